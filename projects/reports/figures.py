"""Numbers to a fixed number of decimals, rounded as a checker would round them."""

import math

_DUST = 1e-7


def fixed(value: float, decimals: int) -> str:
    """Halves go away from zero. 50.895 is a hair less than that in binary, and would otherwise print as 50.89."""
    units = math.floor(abs(value) * 10**decimals + 0.5 + _DUST)
    return f"{'−' if value < 0 and units else ''}{units / 10**decimals:.{decimals}f}"
