"""Screening a catalogue against the demands on one set of anchors. Values only: nothing here is printed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from anchors.engine.geometry.sites import Site
from anchors.engine.lifting.capacity import Demand, best_row, capacity_kn, fits, tables_at
from anchors.engine.lifting.catalogue import Anchor, CapacityRow, LiftingCatalogue

# A site with what the stages ask of the anchor in it.
Task = tuple[Site, list[Demand]]


@dataclass(frozen=True, slots=True)
class Candidate:
    """An anchor that passes every stage of its set."""

    anchor: Anchor
    utilisation: float
    strength_assumed: bool
    """It rests on a row whose concrete strength the maker does not state."""

    @property
    def name(self) -> str:
        return self.anchor.name


@dataclass(frozen=True, eq=False, slots=True)
class Entry:
    """An anchor with its rows in order of preference, and grouped by the concrete that they need."""

    anchor: Anchor
    groups: tuple[tuple[CapacityRow, ...], ...]
    most_kn: float


def entry_of(anchor: Anchor) -> Entry:
    groups: dict[tuple[object, ...], list[CapacityRow]] = {}
    # Of equal capacities, take one with a stated strength, then one that needs no extra bars.
    for row in sorted(anchor.capacities, key=lambda row: (row.strength_assumed, row.table == "wall-reinforced")):
        key = (
            row.strength_assumed,
            row.table,
            row.min_thickness_mm,
            row.min_edge_mm,
            row.min_depth_mm,
            row.bar_depth_mm,
        )
        groups.setdefault(key, []).append(row)
    # No cable angle factor reaches 1.5 within 45°.
    most_kn = max((row.capacity_kn * (1.5 if row.includes_cable_factor else 1) for row in anchor.capacities), default=0)
    return Entry(anchor, tuple(map(tuple, groups.values())), most_kn)


@lru_cache(maxsize=64)
def entries_of(catalogue: LiftingCatalogue, families: tuple[str, ...], finish: str | None) -> tuple[Entry, ...]:
    """The rated anchors that may be chosen, by load class and then length."""
    return tuple(entry_of(anchor) for anchor in catalogue.rated if is_offered(anchor, families, finish))


def is_offered(anchor: Anchor, families: Sequence[str], finish: str | None) -> bool:
    in_family = not families or anchor.family.slug in families
    return in_family and (finish is None or any(product.finish == finish for product in anchor.products))


class Fitting:
    """Remembers which of an anchor's rows the concrete at a site allows. Sites that measure alike count as one."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.tables = tables_at(site)
        self._rows: dict[Entry, list[CapacityRow]] = {}

    def rows(self, entry: Entry) -> list[CapacityRow]:
        found = self._rows.get(entry)
        if found is None:
            found = self._rows[entry] = []
            for group in entry.groups:
                if group[0].table in self.tables and fits(entry.anchor, group[0], self.site):
                    found += group
        return found


class Screen:
    def __init__(self) -> None:
        self._fittings: dict[tuple[object, ...], Fitting] = {}

    def fitting(self, site: Site) -> Fitting:
        key = (site.slab, site.member, site.is_sandwich_edge)
        found = self._fittings.get(key)
        if found is None:
            found = self._fittings[key] = Fitting(site)
        return found

    def distinct(self, tasks: Iterable[Task]) -> list[tuple[Fitting, list[Demand]]]:
        """The tasks without repeats, the heaviest first."""
        grouped: dict[Fitting, set[Demand]] = {}
        for site, demands in tasks:
            grouped.setdefault(self.fitting(site), set()).update(demands)
        ordered = [(fitting, sorted(demands, reverse=True)) for fitting, demands in grouped.items()]
        return sorted(ordered, key=lambda task: task[1][0], reverse=True)

    def passing(self, entries: Iterable[Entry], tasks: Iterable[Task]) -> Iterator[Candidate]:
        distinct = self.distinct(tasks)
        heaviest_kn = distinct[0][1][0].load_kn
        for entry in entries:
            if entry.most_kn >= heaviest_kn and (candidate := _candidate(entry, distinct)):
                yield candidate


def _candidate(entry: Entry, distinct: list[tuple[Fitting, list[Demand]]]) -> Candidate | None:
    utilisation, assumed = 0.0, False
    for fitting, demands in distinct:
        rows = fitting.rows(entry)
        if not rows:
            return None
        for demand in demands:
            row = best_row(rows, demand)
            if row is None or demand.load_kn > (row_kn := capacity_kn(row, demand)):
                return None
            utilisation, assumed = max(utilisation, demand.load_kn / row_kn), assumed or row.strength_assumed
    return Candidate(entry.anchor, utilisation, assumed)


def ranked(candidates: Iterable[Candidate]) -> tuple[Candidate, ...]:
    """They come by load class and length; those on an assumed strength go last."""
    return tuple(sorted(candidates, key=lambda candidate: candidate.strength_assumed))
