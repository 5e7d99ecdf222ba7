"""An element's concrete, seen along one of its axes. Every shape is a set of prisms, so one routine draws them all."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from anchors.engine.geometry import rings
from anchors.engine.geometry.solid import PLANE_AXES, Prism, Solid, X, Y, Z
from projects.drawings.canvas import Canvas
from projects.drawings.pens import Pen
from projects.drawings.plane import Box, Point, Ring

# A profile with more corners than this stands for a curve, whose facets are not edges.
_MAX_EDGES = 140
# The plan is seen from above, the elevation from y = 0, and the end view from the far end, so none is mirrored.
_VIEWER_SIDE = {X: 1, Y: -1, Z: 1}

Turn = Callable[[Point], Point]


@dataclass(frozen=True, slots=True)
class Face:
    pen: Pen
    rings: Sequence[Ring]


def flattened(point_mm: Sequence[float], axis: int) -> Point:
    """A point of the element as it is seen along an axis."""
    across, up = PLANE_AXES[axis]
    return point_mm[across], point_mm[up]


def bounds_along(solid: Solid, axis: int) -> Box:
    (u0, u1), (v0, v1) = (solid.bounds_mm[each] for each in PLANE_AXES[axis])
    return u0, v0, u1, v1


def draw_body(canvas: Canvas, solid: Solid, axis: int, turn: Turn | None = None) -> None:
    """`turn` maps the view's points, for an element that is shown standing or tilted."""
    faces, lines = _faces(solid, axis), [line for prism in solid.prisms for line in _edges(prism, axis)]
    for face in faces:
        outline, *holes = ([turn(point) for point in ring] for ring in face.rings) if turn else face.rings
        canvas.polygon(outline, face.pen, holes)
    for pen, line in dict.fromkeys(lines):
        canvas.line([turn(point) for point in line] if turn else line, pen)


def _faces(solid: Solid, axis: int) -> list[Face]:
    """From the back to the front."""
    if solid.envelope:
        return [Face(Pen.ENVELOPE, solid.prisms[0].seen_along(axis))]
    if solid.is_sandwich and axis == Z:
        return [Face(Pen.CONCRETE, solid.prisms[0].profile)]
    side = _VIEWER_SIDE[axis]
    prisms = sorted(solid.prisms, key=lambda prism: max(side * at for at in prism.corners_mm[axis]))
    faces = [
        Face(Pen.INSULATION if each.material == "insulation" else Pen.CONCRETE, each.seen_along(axis))
        for each in prisms
    ]
    if solid.mould and axis == Z:
        faces += [Face(Pen.HIDDEN, prism.profile[1:]) for prism in solid.prisms[1:]]
    return faces


def _edges(prism: Prism, axis: int) -> Iterator[tuple[Pen, tuple[Point, Point]]]:
    """The lines that a profile's corners draw along the prism, where they fall inside its silhouette."""
    corners = [corner for ring in prism.profile for corner in ring]
    if prism.axis == axis or len(corners) > _MAX_EDGES or prism.material == "insulation":
        return
    sight = PLANE_AXES[prism.axis].index(axis)
    across, side = 1 - sight, _VIEWER_SIDE[axis]
    limits = prism.corners_mm[3 - axis - prism.axis]
    nearest: dict[float, float] = {}
    for corner in corners:
        nearest[corner[across]] = max(nearest.get(corner[across], -1e12), side * corner[sight])
    for at, depth in nearest.items():
        if at in (limits[0], limits[-1]):
            continue
        spans = [span for step in (-0.01, 0.01) for span in rings.spans(prism.profile, across, at + step)]
        covered = any(side * end > depth + 1 for span in spans for end in span)
        ends = (prism.from_mm, at), (prism.to_mm, at)
        lengthwise = PLANE_AXES[axis][0] == prism.axis
        yield Pen.HIDDEN if covered else Pen.EDGE, ends if lengthwise else ((at, prism.from_mm), (at, prism.to_mm))
