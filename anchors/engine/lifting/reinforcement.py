"""The bars and mesh that an anchor needs for the rows that carry it."""

from collections.abc import Iterable
from dataclasses import replace

from anchors.engine.lifting.catalogue import REINFORCEMENT_KINDS, Anchor, CapacityRow, Reinforcement


def reinforcement_for(anchor: Anchor, uses: Iterable[tuple[CapacityRow, float]]) -> tuple[Reinforcement, ...]:
    """Every kind that any (row, cable angle) requires, each at its largest."""
    by_kind: dict[str, Reinforcement] = {}
    distinct = {(id(row), beta_deg): row for row, beta_deg in uses}
    for bars in anchor.reinforcement:
        if any(bars.required_for(row, beta_deg) for (_, beta_deg), row in distinct.items()):
            by_kind[bars.kind] = _larger(by_kind[bars.kind], bars) if bars.kind in by_kind else bars
    return tuple(by_kind[kind] for kind in REINFORCEMENT_KINDS if kind in by_kind)


_SIZES = ("area_mm2_m", "diameter_mm", "count", "length_mm")


def _sizes(bars: Reinforcement) -> tuple[float, ...]:
    return tuple(getattr(bars, name) or 0 for name in _SIZES)


def _larger(one: Reinforcement, other: Reinforcement) -> Reinforcement:
    """Where one row has more bars and the other longer ones, only the greater of each satisfies both."""
    larger, smaller = sorted((one, other), key=_sizes, reverse=True)
    greater = {
        name: getattr(smaller, name) for name in _SIZES if (getattr(smaller, name) or 0) > (getattr(larger, name) or 0)
    }
    return replace(larger, **greater) if greater else larger


def is_provided(needed: Iterable[Reinforcement], fitted: Iterable[Reinforcement]) -> bool:
    by_kind = {bars.kind: _sizes(bars) for bars in fitted}
    return all(
        bars.kind in by_kind and all(has >= needs for has, needs in zip(by_kind[bars.kind], _sizes(bars), strict=True))
        for bars in needed
    )
