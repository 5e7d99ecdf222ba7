"""Points and boxes in a plane, shared by the SVG and DXF writers."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

Point = tuple[float, float]
Ring = Sequence[Point]
# Least x, least y, greatest x, greatest y.
Box = tuple[float, float, float, float]
Side = Literal["bottom", "top", "left", "right"]


def bounds_of(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def corners(box: Box) -> list[Point]:
    x0, y0, x1, y1 = box
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def between(start: Point, end: Point, fraction: float = 0.5) -> Point:
    return start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction


def arc_points(centre: Point, radius: float, start_deg: float, end_deg: float) -> list[Point]:
    count = max(2, math.ceil(abs(end_deg - start_deg) / 10))
    angles = (math.radians(start_deg + (end_deg - start_deg) * step / count) for step in range(count + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def stations(positions_mm: Iterable[float]) -> list[int]:
    """The distinct whole millimetres of a dimension chain. Rounding them first makes the parts add up to the whole."""
    return sorted({round(position) for position in positions_mm})


def hatch_lines(rings: Iterable[Ring], spacing: float, angle_deg: float) -> Iterator[tuple[Point, Point]]:
    """Parallel lines inside the rings, by the even-odd rule."""
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    crossings: dict[int, list[float]] = {}
    for ring in rings:
        turned = [(x * cos + y * sin, (y * cos - x * sin) / spacing) for x, y in ring]
        for (u0, v0), (u1, v1) in zip(turned, [*turned[1:], turned[0]], strict=True):
            for row in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                crossings.setdefault(row, []).append(u0 + (u1 - u0) * (row - v0) / (v1 - v0))
    for row, along in crossings.items():
        v = row * spacing
        points = [(u * cos - v * sin, u * sin + v * cos) for u in sorted(along)]
        yield from zip(points[::2], points[1::2], strict=True)
