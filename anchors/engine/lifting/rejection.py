"""Why an anchor does not pass, in terms of the row that comes nearest to carrying it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from anchors.engine.geometry.sites import Site
from anchors.engine.lifting.capacity import (
    Demand,
    best_row,
    capacity_kn,
    checks,
    covers,
    is_for,
    lengths_mm,
    not_covered,
)
from anchors.engine.lifting.catalogue import Anchor, CapacityRow
from anchors.engine.lifting.selection import Entry, Fitting
from anchors.engine.problems import Problem

# How a miss in strength, angle or spacing weighs against a miss in size or load, which counts as the part that lacks.
_OTHER_MISS = 0.5


@dataclass(frozen=True, slots=True)
class Rejection:
    anchor: Anchor
    problems: tuple[Problem, ...]

    @property
    def name(self) -> str:
        return self.anchor.name


def reasons(entry: Entry, asked: Iterable[tuple[str, Fitting, Demand]]) -> tuple[Problem, ...]:
    """The worst case of each kind of fault, over (stage name, fitting, demand)."""
    worst: dict[str, Problem] = {}
    for where, fitting, demand in asked:
        for problem in _faults(entry, fitting, demand, where):
            if problem.code not in worst or _severity(problem) > _severity(worst[problem.code]):
                worst[problem.code] = problem
    return tuple(worst.values())


def _severity(problem: Problem) -> float:
    return abs((problem.actual or 0.0) / problem.required - 1) if problem.required else 0.0


def _faults(entry: Entry, fitting: Fitting, demand: Demand, where: str) -> list[Problem]:
    row = best_row(fitting.rows(entry), demand)
    if row is not None:
        return _overload(row, demand, where)
    _, row = _nearest_row(_sized_groups(entry, fitting), demand)
    if row is None:
        return [not_covered(entry.anchor, fitting.site, demand, where)]
    failed = [check.problem(where) for check in checks(entry.anchor, row, fitting.site, demand) if not check.ok]
    return failed + _overload(row, demand, where)


def _overload(row: CapacityRow, demand: Demand, where: str) -> list[Problem]:
    row_kn = capacity_kn(row, demand)
    if demand.load_kn <= row_kn:
        return []
    # Rounded up, so that the load never reads as equal to the capacity that it exceeds.
    load_kn = max(round(demand.load_kn, 2), round(row_kn, 2) + 0.01)
    message = f"The load is {load_kn:.2f} kN in “{where}”; the capacity is {row_kn:.2f} kN."
    return [Problem("capacity", message, demand.load_kn, row_kn, "kN", row.source, where)]


def _size_miss(anchor: Anchor, row: CapacityRow, site: Site) -> float:
    return sum(1 - has / needs for _, has, needs in lengths_mm(anchor, row, site) if has < needs)


def _sized_groups(entry: Entry, fitting: Fitting) -> list[tuple[float, tuple[CapacityRow, ...]]]:
    groups = (group for group in entry.groups if group[0].table in fitting.tables)
    return [(_size_miss(entry.anchor, group[0], fitting.site), group) for group in groups]


def _nearest_row(
    groups: Iterable[tuple[float, tuple[CapacityRow, ...]]], demand: Demand
) -> tuple[float, CapacityRow | None]:
    least, nearest = math.inf, None
    for size_miss, rows in groups:
        for row in rows if size_miss < least else ():
            miss = size_miss + max(0.0, 1 - row.capacity_kn / demand.load_kn if demand.load_kn else 0.0)
            if miss < least and is_for(row, demand):
                miss += 0.0 if covers(row, demand) else _other_miss(row, demand)
                if miss < least:
                    least, nearest = miss, row
    return least, nearest


def _other_miss(row: CapacityRow, demand: Demand) -> float:
    misses = (demand.strength_mpa < row.min_cube_strength_mpa) + (not row.covers_angle(demand.beta_deg))
    return _OTHER_MISS * max(1.0, misses + 0.5)


def nearest_miss(entries: Sequence[Entry], distinct: list[tuple[Fitting, list[Demand]]]) -> Entry | None:
    """Of the anchors that are strong enough somewhere, or else of the strongest, the one that misses by least."""
    heaviest_kn = min(distinct[0][1][0].load_kn, max((entry.most_kn for entry in entries), default=0.0))
    least, nearest = math.inf, None
    for entry in entries:
        if entry.most_kn < heaviest_kn:
            continue
        miss = 0.0
        for fitting, demands in distinct:
            groups = _sized_groups(entry, fitting)
            for demand in demands:
                if miss < least:
                    miss = max(miss, _nearest_row(groups, demand)[0])
            if miss >= least:
                break
        if miss < least:
            least, nearest = miss, entry
    return nearest
