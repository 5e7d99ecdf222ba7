"""The concrete around one anchor, in the terms of the makers' tables."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from anchors.engine.geometry.rings import Point3, Span

Layer = tuple[float, float, float, float]
Widths = tuple[Layer, ...]


class Reach(NamedTuple):
    """A stretch of member on one side of an anchor. Falls and floors are measured down from the anchor's level."""

    near_mm: float
    far_mm: float
    fall_mm: Span
    floor_mm: Span


@dataclass(frozen=True, slots=True)
class SlabSite:
    """For each layer down from the top face: its lower depth, and the radius that is solid down to there."""

    layers: tuple[tuple[float, float], ...]

    @property
    def edge_mm(self) -> float:
        return self.layers[0][1]

    def thickness_mm(self, radius_mm: float) -> float:
        """The concrete under the anchor, throughout a zone of this radius."""
        thickness_mm = 0.0
        for depth_mm, clear_mm in self.layers:
            if clear_mm < radius_mm:
                break
            thickness_mm = depth_mm
        return thickness_mm


@dataclass(frozen=True, slots=True)
class MemberSite:
    """An anchor in the top of a wall, beam or rib that runs along `axis`."""

    axis: int
    edge_mm: float
    reaches: tuple[Reach, ...]
    """To both sides, the nearest first."""
    widths: Widths
    """For each layer down the anchor's axis: its two depths, and twice the smaller side distance at each."""

    _thicknesses: dict[float, float] = field(default_factory=dict, compare=False, repr=False)
    _zones: dict[float, tuple[float, float]] = field(default_factory=dict, compare=False, repr=False)

    def thickness_mm(self, depth_mm: float) -> float:
        """At its narrowest over this depth, or over the member's if that is less."""
        first = self.widths[0]
        if depth_mm <= first[1] and first[2] == first[3]:
            return first[2]
        if depth_mm not in self._thicknesses:
            self._thicknesses[depth_mm] = tidy(min(_least(*layer, depth_mm) for layer in self.widths))
        return self._thicknesses[depth_mm]

    def zone(self, half_width_mm: float) -> tuple[float, float]:
        """Over this distance to both sides: the solid depth, and the seat's depth from which it is counted."""
        found = self._zones.get(half_width_mm)
        if found is None:
            seat_mm, floor_mm = 0.0, math.inf
            for near_mm, far_mm, fall, floor in self.reaches:
                if near_mm >= half_width_mm:
                    break
                floor_mm = min(floor_mm, _least(near_mm, far_mm, *floor, half_width_mm))
                if fall[0] > 0 or fall[1] > 0:
                    seat_mm = max(seat_mm, -_least(near_mm, far_mm, -fall[0], -fall[1], half_width_mm))
            depth_mm = max(0.0, floor_mm - seat_mm) if self.reaches else 0.0
            found = self._zones[half_width_mm] = tidy(depth_mm), tidy(seat_mm) if seat_mm else 0.0
        return found


def _least(start_mm: float, end_mm: float, first: float, last: float, within_mm: float) -> float:
    """Of a value that runs straight from `first` to `last`, over the part of its run that lies within reach."""
    if start_mm >= within_mm:
        return math.inf
    if last >= first:
        return first
    return first + (last - first) * min(1.0, (within_mm - start_mm) / (end_mm - start_mm))


@dataclass(frozen=True, slots=True)
class Site:
    """A place for an anchor. It has a `slab` if the slab tables can apply, and a `member` if the wall tables can."""

    point_mm: Point3
    slab: SlabSite | None
    member: MemberSite | None
    is_sandwich_edge: bool = False


def tidy(length_mm: float) -> float:
    """To a thousandth of a millimetre, so that floating-point dust cannot fail a length that is just enough."""
    return round(length_mm, 3)
