"""The ropes, blocks and beams of a stage's rig, in the yard's axes: x along, y away from the viewer, z up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from anchors.engine.geometry.rings import Point3
from anchors.engine.lifting.rigging import Rig
from anchors.engine.lifting.shares import Group

Segment = tuple[Point3, Point3]


@dataclass(slots=True)
class Tackle:
    # For each anchor, the upper end of its leg.
    leg_tops: dict[int, Point3] = field(default_factory=dict)
    ropes: list[Segment] = field(default_factory=list)
    beams: list[Segment] = field(default_factory=list)
    blocks: list[Point3] = field(default_factory=list)
    links: list[Point3] = field(default_factory=list)
    # None where plumb legs each go to a hook of their own.
    hook: Point3 | None = None


def _mean(points: Sequence[Point3]) -> Point3:
    x, y, z = (sum(values) / len(points) for values in zip(*points, strict=True))
    return x, y, z


def _towards(start: Point3, end: Point3, fraction: float) -> Point3:
    x, y, z = (a + (b - a) * fraction for a, b in zip(start, end, strict=True))
    return x, y, z


def tackle_of(rig: Rig, anchors: Sequence[Point3], hook: Point3) -> Tackle:
    """`hook` is where the picture has room for it, which may be lower than the real one."""
    if rig.kind == "spreader_beam" and len(anchors) > 1:
        return _under_beam(rig, anchors, hook)
    if rig.hook_height_mm is None:
        lean = math.tan(math.radians(min(rig.angle_deg, 60)))
        tops = [(x + (hook[2] - z) * lean, y, hook[2]) for x, y, z in anchors]
        return Tackle(dict(enumerate(tops)), hook=tops[0] if len(tops) == 1 else None)
    tackle = Tackle(dict.fromkeys(range(len(anchors)), hook), hook=hook)
    for half in rig.balance.halves:
        link = hook
        if len(half) > 1:
            link = _towards(_mean([anchors[index] for group in half for index in group]), hook, 0.62)
            tackle.links.append(link)
            tackle.ropes.append((link, hook))
        for group in half:
            _hang(tackle, group, anchors, link, 0.55)
    return tackle


def _hang(tackle: Tackle, group: Group, anchors: Sequence[Point3], top: Point3, fraction: float) -> None:
    """One anchor hangs by its leg, two from a rolling block, and four from a block that carries two blocks."""
    if len(group) == 1:
        tackle.leg_tops[group[0]] = top
        return
    ordered = sorted(group, key=lambda index: anchors[index][0])
    block = _towards(_mean([anchors[index] for index in group]), top, fraction if len(group) == 2 else 0.72)
    tackle.blocks.append(block)
    tackle.ropes.append((block, top))
    half = len(group) // 2
    for part in (ordered[:half], ordered[half:]):
        _hang(tackle, tuple(part), anchors, block, fraction)


def _balance(tackle: Tackle, group: Group, anchors: Sequence[Point3], top: Point3) -> None:
    """Legs that meet at one block lean. To share a load and stay plumb, they need a beam of their own."""
    if len(group) == 1:
        tackle.leg_tops[group[0]] = top
        return
    ordered = sorted(group, key=lambda index: anchors[index][0])
    parts = tuple(ordered[: len(group) // 2]), tuple(ordered[len(group) // 2 :])
    pivot = _towards(_mean([anchors[index] for index in group]), top, 0.72)
    first, second = ((*_mean([anchors[index] for index in part])[:2], pivot[2]) for part in parts)
    tackle.beams.append((first, second))
    tackle.ropes.append((pivot, top))
    tackle.blocks.append(pivot)
    _balance(tackle, parts[0], anchors, first)
    _balance(tackle, parts[1], anchors, second)


def _under_beam(rig: Rig, anchors: Sequence[Point3], hook: Point3) -> Tackle:
    foot = max(anchor[2] for anchor in anchors)
    rise = hook[2] - foot
    has_cross_beams = any(len(half) > 1 for half in rig.balance.halves)
    level, main_level = foot + rise * (0.48 if has_cross_beams else 0.66), foot + rise * 0.66
    lean = math.tan(math.radians(min(rig.angle_deg, 60)))

    def above(group: Group) -> Point3:
        x, y, z = _mean([anchors[index] for index in group])
        shift = 0 if len(group) > 1 else min((level - z) * lean, 0.7 * abs(hook[0] - x))
        return x + math.copysign(shift, hook[0] - x), y, level

    tackle, ends = Tackle(hook=hook), []
    # A layout that has no determinate rig hangs from one stiff frame.
    for half in rig.balance.halves or [((index,),) for index in range(len(anchors))]:
        tops = [above(group) for group in half]
        for group, top in zip(half, tops, strict=True):
            if len(group) > 1 and not rig.angle_deg:
                _balance(tackle, group, anchors, top)
            else:
                _hang(tackle, group, anchors, top, 0.75)
        x, y, _z = _mean(tops)
        ends.append((x, hook[1] if len(tops) > 1 else y, main_level))
        if len(tops) > 1:
            tackle.beams.append((tops[0], tops[-1]))
        if has_cross_beams:
            tackle.ropes.append(((*ends[-1][:2], level), ends[-1]))
    in_line = max(end[1] for end in ends) - min(end[1] for end in ends) < 20
    ends.sort(key=lambda end: end[0] if in_line else math.atan2(end[1] - hook[1], end[0] - hook[0]))
    tackle.beams += pairwise(ends if in_line or len(ends) < 3 else [*ends, ends[0]])
    tackle.ropes += [(end, hook) for end in ((ends[0], ends[-1]) if in_line else ends)]
    return tackle
