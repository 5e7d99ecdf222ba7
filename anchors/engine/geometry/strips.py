"""A plane region as upright strips, for following a member away from an anchor."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from anchors.engine.geometry.rings import TOUCH_MM, Region, Span, edges


class Trapezoid(NamedTuple):
    """Solid between two straight edges, each given by its level at the strip's start and end."""

    bottom: Span
    top: Span


class Strips:
    """Between two neighbouring corners, a region is a stack of trapezoids."""

    def __init__(self, region: Region) -> None:
        self.corners = sorted({point[0] for ring in region for point in ring})
        index_of = {at: index for index, at in enumerate(self.corners)}
        lines: list[list[Span]] = [[] for _ in self.corners[1:]]
        for edge in edges(region):
            (u0, v0), (u1, v1) = sorted(edge)
            for index in range(index_of[u0], index_of[u1]):
                start, end = self.corners[index : index + 2]
                slope = (v1 - v0) / (u1 - u0)
                lines[index].append((v0 + slope * (start - u0), v0 + slope * (end - u0)))
        self._stacks = [_stack(each) for each in lines]

    def walk(self, start: float, direction: int) -> Iterator[tuple[float, float, list[Trapezoid]]]:
        """Each strip in turn from `start`: its near and far distance, and its trapezoids from near to far."""
        index = (bisect_right if direction > 0 else bisect_left)(self.corners, start) - 1
        while 0 <= index < len(self._stacks):
            low, high = self.corners[index : index + 2]
            near, far = (max(low, start), high) if direction > 0 else (min(high, start), low)
            parts = (near - low) / (high - low), (far - low) / (high - low)
            stack = [Trapezoid(_between(each.bottom, parts), _between(each.top, parts)) for each in self._stacks[index]]
            yield abs(near - start), abs(far - start), stack
            index += direction


def _between(line: Span, parts: Span) -> Span:
    rise = line[1] - line[0]
    return line[0] + rise * parts[0], line[0] + rise * parts[1]


def _stack(lines: list[Span]) -> list[Trapezoid]:
    lines.sort(key=sum)
    stack: list[Trapezoid] = []
    for bottom, top in zip(lines[::2], lines[1::2], strict=True):
        if stack and sum(bottom) - sum(stack[-1].top) <= TOUCH_MM:
            stack[-1] = Trapezoid(stack[-1].bottom, top)
        else:
            stack.append(Trapezoid(bottom, top))
    return stack
