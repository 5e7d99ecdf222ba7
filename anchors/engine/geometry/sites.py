"""The concrete around an anchor, measured as the makers' tables measure it."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from anchors.engine.geometry import rings
from anchors.engine.geometry.rings import Point, Point3, Region, Span
from anchors.engine.geometry.solid import PLANE_AXES, Solid, X, Y, Z
from anchors.engine.geometry.strips import Strips

# A position on a sloping edge is typed to the nearest few millimetres.
EDGE_SNAP_MM = 10.0
# Under a sloping edge the anchor is sunk to a level seat. A steeper or deeper fall is the end of the member.
MAX_SEAT_MM = 300.0
MAX_EDGE_SLOPE = 1.0
_INSIDE_MM = 1e-4


class NoSiteError(ValueError):
    """No anchor can sit there. The message tells the designer why."""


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
    widths: tuple[tuple[float, float, float, float], ...]
    """For each layer down the anchor's axis: its two depths, and twice the smaller side distance at each."""

    def thickness_mm(self, depth_mm: float) -> float:
        """At its narrowest over this depth, or over the member's if that is less."""
        least_mm = math.inf
        for top_mm, bottom_mm, upper_mm, lower_mm in self.widths:
            if top_mm >= depth_mm:
                break
            part = min(1.0, (depth_mm - top_mm) / (bottom_mm - top_mm))
            least_mm = min(least_mm, upper_mm, upper_mm + part * (lower_mm - upper_mm))
        return _tidy(least_mm)

    def zone(self, half_width_mm: float) -> tuple[float, float]:
        """Over this distance to both sides: the solid depth, and the seat's depth from which it is counted."""
        seat_mm, floor_mm = 0.0, math.inf
        for near_mm, far_mm, fall, floor in self.reaches:
            if near_mm < half_width_mm:
                part = min(1.0, (half_width_mm - near_mm) / (far_mm - near_mm))
                seat_mm = max(seat_mm, fall[0], fall[0] + part * (fall[1] - fall[0]))
                floor_mm = min(floor_mm, floor[0], floor[0] + part * (floor[1] - floor[0]))
        return _tidy(max(0.0, floor_mm - seat_mm)), _tidy(seat_mm)


@dataclass(frozen=True, slots=True)
class Site:
    """A place for an anchor. It has a `slab` if the slab tables can apply, and a `member` if the wall tables can."""

    point_mm: Point3
    slab: SlabSite | None
    member: MemberSite | None
    is_sandwich_edge: bool = False


class Sites:
    """Measures places on one solid, and remembers them: placement asks for the same ones many times."""

    def __init__(self, solid: Solid) -> None:
        self.solid = solid
        self._sites: dict[tuple[str, Point], Site] = {}
        self._cuts: dict[tuple[int, float], Region] = {}
        self._strips: dict[tuple[int, float], Strips] = {}

    def at(self, placement: str, position_mm: Point) -> Site:
        key = (placement, position_mm)
        if key not in self._sites:
            self._sites[key] = self._face(*position_mm) if placement == "face" else self._edge(*position_mm)
        return self._sites[key]

    def top_edge_mm(self, x_mm: float) -> float | None:
        """The y of the top edge at this x, or None beyond the element."""
        section = self._cut(X, x_mm)
        return _tidy(rings.bounds(section)[0][1]) if section else None

    def _cut(self, axis: int, at_mm: float) -> Region:
        if (axis, at_mm) not in self._cuts:
            self._cuts[axis, at_mm] = self.solid.cut(axis, at_mm)
        return self._cuts[axis, at_mm]

    def _face(self, x_mm: float, y_mm: float) -> Site:
        solid = self.solid
        column = rings.spans(self._cut(X, x_mm), 0, y_mm)
        if not column:
            raise NoSiteError("The anchor is in an opening or outside the element.")
        bottom_mm, top_mm = column[-1]
        if solid.is_sandwich and top_mm < solid.bounds_mm[Z][1]:
            raise NoSiteError("The top face is the outer leaf, which cannot hold anchors. Use edge anchors.")
        if solid.envelope:
            bottom_mm = top_mm - solid.envelope.thickness_mm
        point = (x_mm, y_mm, top_mm)
        slab = self._slab(point, bottom_mm)
        if slab.edge_mm < 10:
            raise NoSiteError("The anchor is on an edge. Face anchors sit inside the top face; give millimetres.")
        rib = next((rib for rib in solid.ribs if rib.holds(x_mm, y_mm)), None)
        return Site(point, slab, self._member(point, rib.axis, Z) if rib else None)

    def _edge(self, x_mm: float, y_mm: float) -> Site:
        solid = self.solid
        top_mm = self.top_edge_mm(x_mm)
        if top_mm is None or min(abs(x_mm - end_mm) for end_mm in solid.bounds_mm[X]) < 10:
            raise NoSiteError("The anchor is at or beyond the element's end. Positions are in millimetres.")
        if abs(y_mm - top_mm) > EDGE_SNAP_MM:
            raise NoSiteError(f"An edge anchor sits in the top edge, which at this x is at y = {top_mm:.0f} mm.")
        through = rings.spans(self._cut(X, x_mm), 0, top_mm - _INSIDE_MM)
        low_mm, high_mm = solid.plate_mm or max(through, key=lambda span: span[1] - span[0])
        point = (x_mm, top_mm, solid.envelope.edge_anchor_z_mm if solid.envelope else (low_mm + high_mm) / 2)
        return Site(point, None, self._member(point, X, Y), solid.is_sandwich)

    def _slab(self, point: Point3, bottom_mm: float) -> SlabSite:
        levels = [point[Z], *(z for z in reversed(self.solid.corners_mm[Z]) if bottom_mm < z < point[Z]), bottom_mm]
        is_upright = all(prism.axis == Z for prism in self.solid.prisms)
        layers, clear_mm = [], math.inf
        for upper, lower in pairwise(levels):
            # Faces are straight within a layer, so it is at its narrowest at its top or at its bottom.
            for z_mm in [(upper + lower) / 2] if is_upright else _just_inside(upper, lower):
                clear_mm = min(clear_mm, rings.clearance(self._cut(Z, z_mm), point[:2]))
            layers.append((_tidy(point[Z] - lower), _tidy(clear_mm)))
        return SlabSite(tuple(layers))

    def _member(self, point: Point3, along: int, up: int) -> MemberSite:
        side = 3 - along - up
        if (side, point[side]) not in self._strips:
            self._strips[side, point[side]] = Strips(self._cut(side, point[side]))
        strips = self._strips[side, point[side]]
        before, after = (_follow(strips, point[along], point[up], direction) for direction in (-1, 1))
        edge_mm = min(reaches[-1].far_mm if reaches else 0.0 for reaches in (before, after))
        return MemberSite(along, _tidy(edge_mm), tuple(sorted({*before, *after})), self._widths(point, along, up))

    def _widths(self, point: Point3, along: int, up: int) -> tuple[tuple[float, float, float, float], ...]:
        side, section = 3 - along - up, self._cut(along, point[along])
        index = PLANE_AXES[along].index(up)
        most_mm = self.solid.envelope.thickness_mm if self.solid.envelope else math.inf
        corners = {corner[index] for ring in section for corner in ring}
        corners.update(low for low, _ in rings.spans(section, 1 - index, point[side]))
        levels = [point[up], *sorted((at for at in corners if at < point[up] - 0.01), reverse=True)]
        widths = []
        for upper, lower in pairwise(levels):
            pair = [
                min(most_mm, _centred_width(rings.spans(section, index, at), point[side]))
                for at in _just_inside(upper, lower)
            ]
            if pair[0] == 0:
                break
            widths.append((point[up] - upper, point[up] - lower, pair[0], pair[1]))
        return tuple(widths) or ((0.0, 1.0, 0.0, 0.0),)


def _follow(strips: Strips, start_mm: float, level_mm: float, direction: int) -> list[Reach]:
    """Follow the member's top from an anchor until it ends, steps down or has fallen too far."""
    reaches: list[Reach] = []
    lowest_mm = level_mm - 0.01
    for near_mm, far_mm, stack in strips.walk(start_mm, direction):
        solid = next((each for each in stack if each.bottom[0] < lowest_mm <= each.top[0]), None)
        if solid is None:
            break
        fall = (level_mm - solid.top[0], level_mm - solid.top[1])
        floor = (level_mm - solid.bottom[0], level_mm - solid.bottom[1])
        slope = (fall[1] - fall[0]) / (far_mm - near_mm) if far_mm > near_mm else 0.0
        # An edge that falls steeply serves only while it is still above the anchor.
        allowed_mm = MAX_SEAT_MM if slope <= MAX_EDGE_SLOPE + 1e-9 else max(fall[0], 0.0)
        if slope > 0 and fall[1] > allowed_mm:
            part = (allowed_mm - fall[0]) / (fall[1] - fall[0])
            if part > 1e-9:
                end_mm, end_floor_mm = near_mm + part * (far_mm - near_mm), floor[0] + part * (floor[1] - floor[0])
                reaches.append(Reach(near_mm, end_mm, (fall[0], allowed_mm), (floor[0], end_floor_mm)))
            break
        if far_mm > near_mm:
            reaches.append(Reach(near_mm, far_mm, fall, floor))
        lowest_mm = min(lowest_mm, solid.top[1] - 0.01)
    return reaches


def _centred_width(spans: list[Span], at_mm: float) -> float:
    return next((2 * min(at_mm - low, high - at_mm) for low, high in spans if low < at_mm < high), 0.0)


def _just_inside(upper_mm: float, lower_mm: float) -> list[float]:
    inset_mm = min(1e-5, (upper_mm - lower_mm) / 3)
    return [upper_mm - inset_mm, lower_mm + inset_mm]


def _tidy(length_mm: float) -> float:
    """To a thousandth of a millimetre, so that floating-point dust cannot fail a length that is just enough."""
    return round(length_mm, 3)
