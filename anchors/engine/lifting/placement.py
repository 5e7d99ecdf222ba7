"""Placing a set of anchors: the first layout, in order of preference, on which an anchor passes."""

import math
from collections.abc import Sequence
from itertools import chain, islice
from typing import NamedTuple

from anchors.engine.geometry.rings import Point, Point3
from anchors.engine.geometry.sites import NoSiteError
from anchors.engine.lifting.beam_model import Beams
from anchors.engine.lifting.design import AnchorSet, Stage
from anchors.engine.lifting.estimate import Estimate
from anchors.engine.lifting.factors import MAX_UNCOMPENSATED_LEGS
from anchors.engine.lifting.layout import Layout, layout_of
from anchors.engine.lifting.limits import layout_problems
from anchors.engine.lifting.patterns import Patterns, Spot
from anchors.engine.lifting.selection import Entry, Fitting, Screen

# Layouts that are calculated in full, for each count. The rest are ruled out by an estimate that errs towards passing.
MAX_TRIALS = 60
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
    *,
    must_pass: bool,
) -> Layout:
    """A passing layout if one is found; otherwise, if allowed, a sensible one whose result then says what fails."""
    search = _Search(anchor_set.placement, stages, beams, entries, screen, taken_mm)
    counts = (anchor_set.count,) if anchor_set.count else search.patterns.usual_counts()
    is_compensated = all(stage.rigging != "slings" for stage in stages)
    for count in counts:
        if (is_compensated or count <= MAX_UNCOMPENSATED_LEGS) and (layout := search.passing(count)):
            return layout
    for count in () if must_pass else counts:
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
        self._estimate = Estimate(stages, beams.mass, entries)

    def passing(self, count: int) -> Layout | None:
        if not self._estimate.is_possible(count):
            return None
        on_assumed_strength, trials_left = None, MAX_TRIALS
        for spots in self.patterns.of(count):
            # The first layout usually passes, and then no estimate is needed.
            places = self._places_of(spots, if_strong_enough=trials_left < MAX_TRIALS)
            if not places or (
                trials_left < MAX_TRIALS and not self._estimate.may_pass(spots, [each.fitting for each in places])
            ):
                continue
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
        possible = filter(
            None, (self._places_of(spots) for spots in chain(self.patterns.of(count), self.patterns.anywhere(count)))
        )
        found = [
            (min(self._estimate.most_share(each.fitting) for each in places), places) for places in islice(possible, 20)
        ]
        enough = 0.9 * max((share for share, _ in found), default=0.0)
        first = None
        for _, places in sorted(found, key=lambda pair: pair[0] < enough):
            layout = self._layout(places)
            if layout.actions[0].rig.balance.is_held:
                return layout
            first = first or layout
        return first

    def _layout(self, places: Sequence[_Place]) -> Layout:
        return layout_of(self._mass, self._placement, [each.position_mm for each in places], self._stages)

    def _places_of(self, spots: Sequence[Spot], *, if_strong_enough: bool = False) -> list[_Place]:
        """Empty if any spot is of no use, which spares measuring the others."""
        places = []
        for x_mm, y_mm, along, across in spots:
            if (x_mm, y_mm) not in self._places:
                self._places[x_mm, y_mm] = self._place(x_mm, y_mm)
            found = self._places[x_mm, y_mm]
            if found is None or (
                if_strong_enough and self._estimate.most_share(found.fitting) <= along * across * (1 - 1e-9)
            ):
                return []
            places.append(found)
        return places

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
