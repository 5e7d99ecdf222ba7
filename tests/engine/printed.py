"""Repeat a printed line the way a checker would: from its printed numbers alone."""

import pytest

from anchors.engine.steps import FUNCTIONS


def assert_recomputes(step):
    if not step.formula:
        return
    by_hand = eval(step.numbers, {"__builtins__": {}, **FUNCTIONS})
    # Five printed digits per input; a difference of near-equal numbers keeps their absolute error.
    largest_input = max((abs(value) for _, value in step.inputs), default=0)
    cancellation = 1e-4 * largest_input if "-" in step.numbers else 0
    assert by_hand == pytest.approx(step.value, rel=5e-4, abs=1e-6 + cancellation), f"{step.symbol} = {step.numbers}"
