"""The one representation of every shape: prisms that touch but do not overlap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from anchors.engine.geometry import rings
from anchors.engine.geometry.outlines import united
from anchors.engine.geometry.rings import Moments, Point, Point3, Region, Ring, Span

X, Y, Z = 0, 1, 2
# The coordinates of a plane across each axis, in the order in which its points are written.
PLANE_AXES = ((Y, Z), (X, Z), (X, Y))

Material = Literal["concrete", "facing", "insulation"]


@dataclass(frozen=True)
class Prism:
    """A profile in the plane across `axis`, drawn out along it. Only "concrete" holds anchors and resists bending."""

    name: str
    axis: int
    profile: Region
    from_mm: float
    to_mm: float
    material: Material = "concrete"
    unit_weight_kn_m3: float | None = None
    """None for the element's concrete."""

    @cached_property
    def moments(self) -> Moments:
        return rings.moments(self.profile)

    @property
    def depth_mm(self) -> float:
        return self.to_mm - self.from_mm

    @property
    def volume_m3(self) -> float:
        return self.moments.area * self.depth_mm / 1e9

    @property
    def centroid_mm(self) -> Point3:
        centre = [self.moments.u / self.moments.area, self.moments.v / self.moments.area]
        centre.insert(self.axis, (self.from_mm + self.to_mm) / 2)
        return centre[X], centre[Y], centre[Z]

    @cached_property
    def corners_mm(self) -> tuple[tuple[float, ...], ...]:
        """For each axis, the sorted coordinates at which the prism has a corner."""
        levels = [tuple(sorted({point[index] for ring in self.profile for point in ring})) for index in (0, 1)]
        levels.insert(self.axis, (self.from_mm, self.to_mm))
        return tuple(levels)

    def cut(self, axis: int, at_mm: float) -> Region:
        if axis == self.axis:
            return self.profile if self.from_mm <= at_mm < self.to_mm else ()
        spans = rings.spans(self.profile, PLANE_AXES[self.axis].index(axis), at_mm)
        return tuple(self._strip(axis, span) for span in spans)

    def seen_along(self, axis: int) -> Region:
        """The prism's silhouette."""
        if axis == self.axis:
            return self.profile
        across = self.corners_mm[3 - axis - self.axis]
        return (self._strip(axis, (across[0], across[-1])),)

    def _strip(self, axis: int, span: Span) -> Ring:
        if PLANE_AXES[axis][0] == self.axis:
            return rings.rectangle(self.from_mm, span[0], self.to_mm, span[1])
        return rings.rectangle(span[0], self.from_mm, span[1], self.to_mm)


@dataclass(frozen=True, slots=True)
class Rib:
    """A part of the plan where a top anchor stands in a beam that runs along `axis`."""

    axis: int
    low_mm: Point
    high_mm: Point

    def holds(self, x_mm: float, y_mm: float) -> bool:
        return self.low_mm[X] <= x_mm <= self.high_mm[X] and self.low_mm[Y] <= y_mm <= self.high_mm[Y]

    def width_mm(self, point_mm: Sequence[float]) -> float:
        """Twice the smaller distance to its sides."""
        side = 1 - self.axis
        return 2 * min(point_mm[side] - self.low_mm[side], self.high_mm[side] - point_mm[side])


@dataclass(frozen=True, slots=True)
class Envelope:
    """What is stated about an element whose real shape is not known."""

    weight_kn: float
    centre_mm: Point3
    thickness_mm: float
    edge_anchor_z_mm: float


@dataclass(frozen=True, eq=False)
class Solid:
    prisms: tuple[Prism, ...]
    plate_mm: Span | None = None
    """For a panel: the levels between which its load-bearing plate lies."""
    ribs: tuple[Rib, ...] = ()
    is_sandwich: bool = False
    mould: str = ""
    """`double_t`, `ribbed` or `waffle` where the mould grips the ribs."""
    waist_mm: float | None = None
    """For a sloping slab: its thickness square to the soffit, which is less than an upright cut shows."""
    envelope: Envelope | None = None
    """Set when the single prism is only the box around the element."""

    @cached_property
    def bearing(self) -> tuple[Prism, ...]:
        return tuple(prism for prism in self.prisms if prism.material == "concrete")

    @cached_property
    def corners_mm(self) -> tuple[tuple[float, ...], ...]:
        """For each axis, the sorted coordinates at which the section changes its form."""
        return tuple(
            tuple(sorted({at for prism in self.prisms for at in prism.corners_mm[axis]})) for axis in (X, Y, Z)
        )

    @cached_property
    def bounds_mm(self) -> tuple[Span, ...]:
        return tuple((corners[0], corners[-1]) for corners in self.corners_mm)

    @cached_property
    def size_mm(self) -> tuple[float, ...]:
        return tuple(high - low for low, high in self.bounds_mm)

    @property
    def volume_m3(self) -> float:
        """Of the concrete: insulation does not count."""
        return sum(prism.volume_m3 for prism in self.prisms if prism.material != "insulation")

    def cut(self, axis: int, at_mm: float) -> Region:
        """The net load-bearing section, in the coordinates of `PLANE_AXES[axis]`. Its rings may touch."""
        return tuple(ring for prism in self.bearing for ring in prism.cut(axis, at_mm))

    def spans(self, axis: int, through_mm: Sequence[float]) -> list[Span]:
        """Where the line along `axis` through a point runs in load-bearing concrete."""
        first, second = PLANE_AXES[axis]
        return rings.spans(self.cut(first, through_mm[first]), PLANE_AXES[first].index(second), through_mm[second])

    def silhouette(self, axis: int) -> Region:
        """The outline seen along an axis, with the openings that go right through."""
        views = [prism.seen_along(axis) for prism in self.prisms]
        if all(view == views[0] for view in views) or (axis == Z and self.plate_mm):
            return views[0]
        return united([view[0] for view in views])

    @cached_property
    def mould_area_m2(self) -> float:
        """The net underside: the face on the mould, with the flanks of ribs that stay in it."""
        if self.mould:
            length_mm, width_mm, _ = self.size_mm
            return (self._surface_mm2 - length_mm * width_mm) / 1e6 - self.side_area_m2
        lowest = min(self.prisms, key=lambda prism: prism.corners_mm[Z][0])
        if lowest.axis == Z:
            return lowest.moments.area / 1e6
        # On an anticlockwise outline, the edges that run forwards face down.
        underside = (math.dist(start, end) for start, end in rings.edges(lowest.profile[:1]) if end[0] > start[0])
        return sum(underside) * lowest.depth_mm / 1e6

    @cached_property
    def side_area_m2(self) -> float:
        """The faces against side forms, stop ends and box-outs."""
        first = self.prisms[0]
        if self.mould == "waffle":
            return 2 * (self.size_mm[X] + self.size_mm[Y]) * self.size_mm[Z] / 1e6
        if first.axis == Z:
            return sum(rings.perimeter(prism.profile) * prism.depth_mm for prism in self.prisms) / 1e6
        upright = [(start, end) for start, end in rings.edges(first.profile[:1]) if start[0] == end[0]]
        if self.mould:
            upright = [(start, end) for start, end in upright if start[0] in self.bounds_mm[Y]]
        return (2 * first.moments.area + sum(math.dist(*edge) for edge in upright) * first.depth_mm) / 1e6

    @property
    def _surface_mm2(self) -> float:
        """Of a ribbed unit: one prism, or a flange that covers the whole top of its ribs."""
        surfaces = (2 * prism.moments.area + rings.perimeter(prism.profile) * prism.depth_mm for prism in self.prisms)
        return sum(surfaces) - 2 * sum(prism.moments.area for prism in self.prisms[1:])
