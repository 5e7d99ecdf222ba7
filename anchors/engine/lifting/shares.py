"""How anchors share a load. Points are in plan as the element hangs, measured from its centre of gravity."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from anchors.engine.geometry.rings import Point, nearest_on_segment
from anchors.engine.lifting.factors import BALANCE_TOLERANCE

# Anchors this close in x or y are in one line.
IN_LINE_MM = 10.0
_DUST = 1e-9


class Ratio(NamedTuple):
    """One factor of a share, with the symbols under which it is printed."""

    top_symbol: str
    bottom_symbol: str
    top: float
    bottom: float


Factors = tuple[Ratio, ...]
# One way in which the anchors can hold the element: the factors of each loaded anchor's share, by its index.
Hold = dict[int, Factors]
Group = tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Balance:
    holds: tuple[Hold, ...]
    """One if the rig is determinate."""
    offset_mm: Point
    """From the centre of gravity to the nearest point that the anchors can hold; (0, 0) when it is among them."""
    is_held: bool
    is_compensated: bool = False
    halves: tuple[tuple[Group, ...], ...] = ()
    """Of a compensated rig: each half's groups. The anchors of one group are joined by rolling blocks."""


def share(factors: Factors) -> float:
    result = 1.0
    for ratio in factors:
        result *= ratio.top / ratio.bottom
    return result


def on_slings(points: Sequence[Point], extents_mm: Point) -> Balance:
    """Every set of up to three legs that holds the element."""
    scaled = [(u / extents_mm[0], v / extents_mm[1]) for u, v in points]
    line = _line_through(scaled)
    triangles = [] if line else list(_triangles(points, (0.0, 0.0)))
    if triangles:
        return Balance(tuple(triangles), (0.0, 0.0), True)
    nearest = _nearest_held(scaled)
    offset_mm = (nearest[0] * extents_mm[0], nearest[1] * extents_mm[1])
    holds = _levers(points, offset_mm, line) if line else _triangles(points, offset_mm)
    return Balance(tuple(holds), offset_mm, max(map(abs, nearest)) <= BALANCE_TOLERANCE + _DUST)


def on_compensated_rig(points: Sequence[Point], extents_mm: Point) -> Balance:
    """The determinate rig with the most even halves, or plain slings if the layout allows none."""
    count = len(points)
    order = sorted(range(count), key=lambda index: points[index])
    rigs = [
        (abs(2 * split - count), round(max(map(share, rig.holds[0].values())), 9), split, rig)
        for split in range(1, count)
        if points[order[split]][0] - points[order[split - 1]][0] > IN_LINE_MM
        and (rig := _rig(points, order[:split], order[split:], extents_mm))
    ]
    return min(rigs)[-1] if rigs else on_slings(points, extents_mm)


def _rig(points: Sequence[Point], left: list[int], right: list[int], extents_mm: Point) -> Balance | None:
    halves = (_rows(points, left), _rows(points, right))
    groups = [group for half in halves for group in half]
    is_two_fours = [len(group) for group in groups] == [4, 4]
    if max(map(len, halves)) > 2 or (max(map(len, groups)) > 2 and not is_two_fours):
        return None
    nodes = [_midpoint(points, group) for group in groups]
    balance = _four_nodes(nodes) if len(nodes) == 4 else on_slings(nodes, extents_mm)
    if balance is None or not balance.is_held or len(balance.holds) > 1:
        return None
    hold = {
        index: (*factors, Ratio("1", "m", 1, len(groups[node]))) if len(groups[node]) > 1 else factors
        for node, factors in balance.holds[0].items()
        for index in groups[node]
    }
    return Balance((hold,), balance.offset_mm, True, True, halves)


def _rows(points: Sequence[Point], half: list[int]) -> tuple[Group, ...]:
    rows: list[list[int]] = []
    for index in sorted(half, key=lambda index: points[index][1]):
        if rows and points[index][1] - points[rows[-1][-1]][1] <= IN_LINE_MM:
            rows[-1].append(index)
        else:
            rows.append([index])
    return tuple(tuple(row) for row in rows)


def _midpoint(points: Sequence[Point], group: Group) -> Point:
    if len(group) == 1:
        return points[group[0]]
    return sum(points[index][0] for index in group) / len(group), sum(points[index][1] for index in group) / len(group)


def _four_nodes(nodes: Sequence[Point]) -> Balance | None:
    """Each half balances across y at the centre of gravity; the halves then balance along x."""
    across, centres = [], []
    for low, high in (nodes[:2], nodes[2:]):
        if not low[1] <= 0 <= high[1]:
            return None
        span_mm = high[1] - low[1]
        across += [Ratio("b_y", "l_y", high[1], span_mm), Ratio("b_y", "l_y", -low[1], span_mm)]
        centres.append((low[0] * high[1] - high[0] * low[1]) / span_mm)
    if not centres[0] <= 0 <= centres[1]:
        return None
    along = [Ratio("b_x", "l_x", arm_mm, centres[1] - centres[0]) for arm_mm in (centres[1], -centres[0])]
    return Balance(({node: (along[node // 2], across[node]) for node in range(4)},), (0.0, 0.0), True)


def _line_through(scaled: Sequence[Point]) -> tuple[int, int] | None:
    """The two end anchors if all lie in one line. A triangle flatter than the tolerance is no better than a line."""
    if len(scaled) <= 2:
        return 0, len(scaled) - 1
    pairs = combinations(range(len(scaled)), 2)
    first, last = max(pairs, key=lambda pair: math.dist(scaled[pair[0]], scaled[pair[1]]))
    in_line = all(nearest_on_segment(point, scaled[first], scaled[last])[0] <= BALANCE_TOLERANCE for point in scaled)
    return (first, last) if in_line else None


def _nearest_held(scaled: Sequence[Point]) -> Point:
    nearest = scaled[0]
    for start, end in combinations(scaled, 2):
        distance, part = nearest_on_segment((0.0, 0.0), start, end)
        if distance < math.hypot(*nearest):
            nearest = (start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1]))
    return nearest


def _levers(points: Sequence[Point], target: Point, ends: tuple[int, int]) -> list[Hold]:
    start, end = points[ends[0]], points[ends[1]]
    length_mm = math.dist(start, end)
    if length_mm == 0:
        return [{index: ()} for index in range(len(points))]
    du, dv = (end[0] - start[0]) / length_mm, (end[1] - start[1]) / length_mm
    arms = sorted((round((u - target[0]) * du + (v - target[1]) * dv, 9), index) for index, (u, v) in enumerate(points))
    holds: list[Hold] = [
        {one: (Ratio("b", "l", high, high - low),), other: (Ratio("b", "l", abs(low), high - low),)}
        for (low, one), (high, other) in combinations(arms, 2)
        if low <= 0 <= high and high > low
    ]
    return holds or [{min(arms, key=lambda arm: abs(arm[0]))[1]: ()}]


def _triangles(points: Sequence[Point], target: Point) -> Iterator[Hold]:
    """Area coordinates: an anchor's share is the part of the triangle that lies opposite it. Areas are in m²."""
    around = [((u - target[0]) / 1000, (v - target[1]) / 1000) for u, v in points]
    for corners in combinations(range(len(points)), 3):
        a, b, c = (around[index] for index in corners)
        areas = [(p[0] * q[1] - p[1] * q[0]) / 2 for p, q in ((b, c), (c, a), (a, b))]
        whole = sum(areas)
        if abs(whole) > _DUST and all(area / whole >= -_DUST for area in areas):
            yield {
                index: (Ratio("A_i", "A", abs(area), abs(whole)),) for index, area in zip(corners, areas, strict=True)
            }
