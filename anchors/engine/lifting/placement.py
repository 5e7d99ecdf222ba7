"""Placing a set of anchors: the first layout, in order of preference, on which an anchor passes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from anchors.engine.geometry.rings import Point, Point3
from anchors.engine.geometry.sites import NoSiteError
from anchors.engine.lifting.actions import hook_cases
from anchors.engine.lifting.beam_model import Beams
from anchors.engine.lifting.design import AnchorSet, Stage
from anchors.engine.lifting.factors import MAX_UNCOMPENSATED_LEGS
from anchors.engine.lifting.layout import Layout, layout_of
from anchors.engine.lifting.limits import layout_problems
from anchors.engine.lifting.patterns import Patterns, Spot
from anchors.engine.lifting.selection import Entry, Fitting, Screen

# Layouts that are calculated in full, for each count. The rest are ruled out by an estimate that errs towards passing.
MAX_TRIALS = 120
# Further trials for an anchor with a stated concrete strength, once one with an assumed strength has passed.
TRIALS_FOR_STATED_STRENGTH = 6
CLEAR_OF_OTHER_SETS_MM = 200.0


class NoPlaceError(ValueError):
    """The shape has no room for the anchors at all."""


class _Place(NamedTuple):
    position_mm: Point
    fitting: Fitting


def place(
    anchor_set: AnchorSet,
    stages: Sequence[Stage],
    beams: Beams,
    entries: Sequence[Entry],
    screen: Screen,
    taken_mm: Sequence[Point3],
) -> Layout:
    """A passing layout if one is found; otherwise a sensible one, whose result then says what fails."""
    search = _Search(anchor_set.placement, stages, beams, entries, screen, taken_mm)
    counts = (anchor_set.count,) if anchor_set.count else search.patterns.usual_counts()
    is_compensated = all(stage.rigging != "slings" for stage in stages)
    for count in counts:
        if (is_compensated or count <= MAX_UNCOMPENSATED_LEGS) and (layout := search.passing(count)):
            return layout
    for count in counts:
        if layout := search.most_promising(count):
            return layout
    raise NoPlaceError("The anchors cannot be placed in this shape. Give their positions, or another placement.")


class _Search:
    def __init__(
        self,
        placement: str,
        stages: Sequence[Stage],
        beams: Beams,
        entries: Sequence[Entry],
        screen: Screen,
        taken_mm: Sequence[Point3],
    ) -> None:
        self._placement, self._stages, self._mass = placement, stages, beams.mass
        self._entries, self._screen, self._taken_mm = entries, screen, taken_mm
        self.patterns = Patterns(beams, placement, any(stage.kind == "tilt" for stage in stages))
        self._places: dict[Point, _Place | None] = {}
        self._limits: dict[Fitting, dict[Entry, tuple[float, float, float]]] = {}
        self._hook_loads_kn = [
            max(formula(**inputs) for formula, inputs in hook_cases(stage, self._mass, 0.5)[2]) for stage in stages
        ]

    def passing(self, count: int) -> Layout | None:
        on_assumed_strength, trials_left, is_first = None, MAX_TRIALS, True
        for spots, places in self._layouts(count):
            # The first layout usually passes, and then no estimate is needed.
            if not is_first and not self._may_pass(spots, places):
                continue
            is_first = False
            layout = self._layout(places)
            if not any(problem for action in layout.actions for problem in layout_problems(action)):
                for candidate in self._screen.passing(self._entries, layout.tasks()):
                    if not candidate.strength_assumed:
                        return layout
                    if on_assumed_strength is None:
                        on_assumed_strength, trials_left = layout, TRIALS_FOR_STATED_STRENGTH + 1
            trials_left -= 1
            if trials_left == 0:
                break
        return on_assumed_strength

    def most_promising(self, count: int) -> Layout | None:
        """Of the preferred layouts, the first that hangs level and has about as much concrete as any of them."""
        found = []
        for _, (_, places) in zip(range(30), self._layouts(count), strict=False):
            found.append((min(self._most_share(each.fitting) for each in places), places))
        enough = 0.9 * max((share for share, _ in found), default=0.0)
        layouts = (self._layout(places) for share, places in found if share >= enough)
        first = next(layouts, None)
        if first is None or first.actions[0].rig.balance.is_held:
            return first
        return next((layout for layout in layouts if layout.actions[0].rig.balance.is_held), first)

    def _layout(self, places: Sequence[_Place]) -> Layout:
        return layout_of(self._mass, self._placement, [each.position_mm for each in places], self._stages)

    def _layouts(self, count: int) -> Iterator[tuple[list[Spot], list[_Place]]]:
        for spots in self.patterns.of(count):
            places = []
            for x_mm, y_mm, _, _ in spots:
                if (x_mm, y_mm) not in self._places:
                    self._places[x_mm, y_mm] = self._place(x_mm, y_mm)
                if (found := self._places[x_mm, y_mm]) is None:
                    break
                places.append(found)
            else:
                yield spots, places

    def _place(self, x_mm: float, y_mm: float) -> _Place | None:
        sites = self._mass.element.sites
        position_mm = (x_mm, y_mm if self._placement == "face" else round(sites.top_edge_mm(x_mm) or 0.0, 1))
        try:
            site = sites.at(self._placement, position_mm)
        except NoSiteError:
            return None
        if any(math.dist(site.point_mm, other) < CLEAR_OF_OTHER_SETS_MM for other in self._taken_mm):
            return None
        return _Place(position_mm, self._screen.fitting(site))

    def _may_pass(self, spots: Sequence[Spot], places: Sequence[_Place]) -> bool:
        """False only if no anchor could pass even with plumb legs."""
        needs = []
        for (_, _, along, across), each in zip(spots, places, strict=True):
            limits = self._limits_at(each.fitting)
            if not limits:
                return False
            needs.append((limits, along * across, min(along, across)))
        spacing_mm = min(
            (math.dist(one[:2], other[:2]) for index, one in enumerate(spots) for other in spots[:index]),
            default=math.inf,
        )
        for entry in needs[0][0]:
            for limits, compensated, uncompensated in needs:
                limit = limits.get(entry)
                if limit is None or compensated > limit[0] or uncompensated > limit[1] or spacing_mm < limit[2]:
                    break
            else:
                return True
        return False

    def _most_share(self, fitting: Fitting) -> float:
        return max((min(limit[:2]) for limit in self._limits_at(fitting).values()), default=0.0)

    def _limits_at(self, fitting: Fitting) -> dict[Entry, tuple[float, float, float]]:
        """For each anchor that fits: its greatest share in compensated stages and on slings, and its least spacing."""
        if fitting not in self._limits:
            self._limits[fitting] = {
                entry: limit
                for entry in self._entries
                if fitting.rows(entry) and (limit := self._limit(entry, fitting))
            }
        return self._limits[fitting]

    def _limit(self, entry: Entry, fitting: Fitting) -> tuple[float, float, float] | None:
        shares, rows = [math.inf, math.inf], fitting.rows(entry)
        for stage, hook_kn in zip(self._stages, self._hook_loads_kn, strict=True):
            is_tilt, most_kn = stage.kind == "tilt", 0.0
            for row in rows:
                if (
                    row.capacity_kn > most_kn
                    and row.min_cube_strength_mpa <= stage.strength_mpa
                    and (row.direction == "tilt") == is_tilt
                    and row.device in ("", stage.device)
                ):
                    most_kn = row.capacity_kn
            if most_kn == 0:
                return None
            on_slings = stage.rigging == "slings"
            shares[on_slings] = min(shares[on_slings], most_kn / hook_kn)
        return shares[0], shares[1], min(row.min_spacing_mm for row in rows)
