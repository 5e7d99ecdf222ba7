"""Plane figures as closed rings of points. Outlines run anticlockwise and holes clockwise."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

Point = tuple[float, float]
Point3 = tuple[float, float, float]
Ring = tuple[Point, ...]
Region = tuple[Ring, ...]
Span = tuple[float, float]

# Far below any tolerance of a mould, far above floating-point dust.
TOUCH_MM = 1e-6


class Moments(NamedTuple):
    """Of a region in (u, v), about the origin: the integrals of 1, u, v, u² and v²."""

    area: float
    u: float
    v: float
    uu: float
    vv: float


def rectangle(u_from: float, v_from: float, u_to: float, v_to: float) -> Ring:
    return ((u_from, v_from), (u_to, v_from), (u_to, v_to), (u_from, v_to))


def edges(region: Iterable[Ring]) -> Iterator[tuple[Point, Point]]:
    for ring in region:
        yield from zip(ring, (*ring[1:], ring[0]), strict=True)


def moments(region: Iterable[Ring]) -> Moments:
    """Exact, by Green's theorem. Holes count negative."""
    area = u = v = uu = vv = 0.0
    for ring in region:
        u0, v0 = ring[-1]
        for u1, v1 in ring:
            cross = u0 * v1 - u1 * v0
            area += cross
            u += (u0 + u1) * cross
            v += (v0 + v1) * cross
            uu += (u0 * u0 + u0 * u1 + u1 * u1) * cross
            vv += (v0 * v0 + v0 * v1 + v1 * v1) * cross
            u0, v0 = u1, v1
    return Moments(area / 2, u / 6, v / 6, uu / 12, vv / 12)


def anticlockwise(points: Sequence[Point]) -> Ring:
    """The ring, turned if need be, without repeated points."""
    ring = tuple(point for index, point in enumerate(points) if point != points[index - 1])
    return ring if not ring or moments([ring]).area >= 0 else ring[::-1]


def hole(points: Sequence[Point]) -> Ring:
    return anticlockwise(points)[::-1]


def bounds(region: Iterable[Ring]) -> tuple[Span, Span]:
    us, vs = zip(*(point for ring in region for point in ring), strict=True)
    return (min(us), max(us)), (min(vs), max(vs))


def perimeter(region: Iterable[Ring]) -> float:
    return sum(math.dist(start, end) for start, end in edges(region))


def spans(region: Iterable[Ring], axis: int, at: float) -> list[Span]:
    """Where the line `coordinate[axis] = at` runs inside the region. On a corner, the side beyond it counts."""
    other = 1 - axis
    crossings = []
    for ring in region:
        start = ring[-1]
        for end in ring:
            if (start[axis] <= at) != (end[axis] <= at):
                part = (at - start[axis]) / (end[axis] - start[axis])
                crossings.append(start[other] + part * (end[other] - start[other]))
            start = end
    crossings.sort()
    return merged(zip(crossings[::2], crossings[1::2], strict=True))


def merged(sorted_spans: Iterable[Span]) -> list[Span]:
    """Join spans that touch, and drop those of no length."""
    result: list[Span] = []
    for low, high in sorted_spans:
        if result and low - result[-1][1] <= TOUCH_MM:
            result[-1] = (result[-1][0], max(high, result[-1][1]))
        elif high - low > TOUCH_MM:
            result.append((low, high))
    return result


def nearest_on_segment(point: Point, start: Point, end: Point) -> tuple[float, float]:
    """The distance to a segment, and how far along it (0 to 1) the nearest point lies."""
    du, dv = end[0] - start[0], end[1] - start[1]
    pu, pv = point[0] - start[0], point[1] - start[1]
    length_squared = du * du + dv * dv
    part = min(1.0, max(0.0, (pu * du + pv * dv) / length_squared)) if length_squared else 0.0
    return math.hypot(pu - part * du, pv - part * dv), part


def clearance(region: Region, point: Point) -> float:
    """The distance from a point to the region's nearest edge; 0 outside it."""
    if not any(low < point[1] < high for low, high in spans(region, 0, point[0])):
        return 0.0
    return min(nearest_on_segment(point, start, end)[0] for start, end in edges(region))
