"""An element in oblique projection, turned as it hangs. Lengths and heights stay true; depth is foreshortened."""

import math
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, product

from anchors.engine.geometry import rings
from anchors.engine.geometry.rings import Point3
from anchors.engine.geometry.solid import PLANE_AXES, Prism, Solid, Z
from projects.drawings.pens import Pen
from projects.drawings.plane import Point
from projects.drawings.svg import View

# How far right and up a unit of depth moves a point on paper.
_DEPTH_RIGHT, _DEPTH_UP = 0.42, 0.36
_MAX_SORTED_FACES = 40

Edge = tuple[Point, Point]


class Pose:
    """The element turned about its x axis: 0 degrees as cast, 90 standing. It is seen from the right, or the left."""

    def __init__(self, angle_deg: float, *, from_left: bool = False) -> None:
        self.skew = -_DEPTH_RIGHT if from_left else _DEPTH_RIGHT
        self.cos, self.sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
        # In the element's own axes.
        self.to_viewer = (self.skew, _DEPTH_UP * self.sin - self.cos, self.sin + _DEPTH_UP * self.cos)

    def in_yard(self, point: Sequence[float]) -> Point3:
        x, y, z = point
        return x, y * self.cos - z * self.sin, y * self.sin + z * self.cos

    def on_paper(self, point: Point3) -> Point:
        """From the yard's axes: x along, y away from the viewer, z up."""
        return point[0] + self.skew * point[1], point[2] + _DEPTH_UP * point[1]

    def project(self, point: Sequence[float]) -> Point:
        return self.on_paper(self.in_yard(point))

    def envelope(self, solid: Solid) -> list[Point]:
        return [self.project(corner) for corner in product(*solid.bounds_mm)]


def draw_solid(view: View, solid: Solid, pose: Pose) -> None:
    """Faces are painted from the back. The prisms of a shape are stacked in z, which is seen from above."""

    def nearness(prism: Prism) -> tuple[float, float]:
        return prism.corners_mm[Z][0], sum(a * b for a, b in zip(prism.centroid_mm, pose.to_viewer, strict=True))

    for prism in sorted(solid.prisms, key=nearness):
        _draw_prism(view, prism, pose, is_envelope=bool(solid.envelope))


def _draw_prism(view: View, prism: Prism, pose: Pose, *, is_envelope: bool) -> None:
    def seen(point: Point, level: float) -> Point:
        coordinates = list(point)
        coordinates.insert(prism.axis, level)
        return pose.project(coordinates)

    def pen(is_lit: bool) -> Pen:
        if is_envelope or prism.material == "insulation":
            return Pen.ENVELOPE if is_envelope else Pen.INSULATION
        return Pen.LIT if is_lit else Pen.SHADED

    first, second = PLANE_AXES[prism.axis]
    toward = pose.to_viewer[first], pose.to_viewer[second]
    far, near = (prism.from_mm, prism.to_mm) if pose.to_viewer[prism.axis] > 0 else (prism.to_mm, prism.from_mm)
    for start, end in _sides_from_the_back(prism, toward):
        faces_up = prism.axis != Z and start[0] - end[0] > abs(start[1] - end[1])
        view.polygon([seen(start, far), seen(end, far), seen(end, near), seen(start, near)], pen(faces_up))
    outline, *holes = ([seen(point, near) for point in ring] for ring in prism.profile)
    view.polygon(outline, pen(prism.axis == Z), holes)


def _sides_from_the_back(prism: Prism, toward: Point) -> list[Edge]:
    """The profile's edges that face the viewer. One hides another only where they overlap across the line of sight."""

    def turned(point: Point) -> Point:
        return point[1] * toward[0] - point[0] * toward[1], point[0] * toward[0] + point[1] * toward[1]

    sides = {edge: (turned(edge[0]), turned(edge[1])) for edge in rings.edges(prism.profile)}
    sides = {edge: (start, end) for edge, (start, end) in sides.items() if end[0] > start[0]}
    by_depth = sorted(sides, key=lambda edge: sides[edge][0][1] + sides[edge][1][1])
    if len(sides) > _MAX_SORTED_FACES:
        return by_depth
    behind: dict[Edge, list[Edge]] = {edge: [] for edge in by_depth}
    for one, other in combinations(by_depth, 2):
        low, high = max(sides[one][0][0], sides[other][0][0]), min(sides[one][1][0], sides[other][1][0])
        if high - low > 1e-6:
            back, front = sorted((one, other), key=lambda edge: _nearness(sides[edge], (low + high) / 2))
            behind[front].append(back)
    try:
        return list(TopologicalSorter(behind).static_order())
    except CycleError:
        return by_depth


def _nearness(side: Edge, across: float) -> float:
    (u0, v0), (u1, v1) = side
    return v0 + (v1 - v0) * (across - u0) / (u1 - u0)
