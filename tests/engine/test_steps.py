import math

import pytest

from anchors.engine.steps import CalculationError, Formula, format_fixed, format_number, format_utilisation, round_up

LOAD = Formula("Load", "F_Z", "(F_G + q_adh * A_f) * z / n", "kN", decimals=2)


def test_a_step_prints_the_formula_that_it_evaluated():
    step = LOAD.step(F_G=50, q_adh=2, A_f=10, z=1.04, n=2)
    assert (step.numbers, step.printed_value) == ("(50 + 2 * 10) * 1.04 / 2", "36.40")


def test_negative_numbers_are_bracketed():
    assert Formula("Square", "y", "x**2").step(x=-3).numbers == "(-3)**2"


@pytest.mark.parametrize(
    ("expression", "x"), [("1 / x", 0), ("sqrt(x)", -1), ("x**0.5", -1), ("min(1, x)", math.nan), ("1 / x", math.inf)]
)
def test_a_maths_error_never_becomes_a_number(expression, x):
    with pytest.raises(CalculationError):
        Formula("Test", "y", expression)(x=x)


@pytest.mark.parametrize(("value", "shown"), [(1.004, "1.01"), (1 + 1e-13, "1.01"), (1, "1.00"), (0.07, "0.07")])
def test_utilisation_is_rounded_up(value, shown):
    assert format_utilisation(value) == shown


@pytest.mark.parametrize(("value", "shown"), [(390000, "390000"), (50.895, "50.895"), (0.000123456, "0.00012346")])
def test_numbers_print_without_exponent(value, shown):
    assert format_number(value) == shown


@pytest.mark.parametrize(
    ("value", "shown"), [(50.895, "50.90"), (24.375, "24.38"), (-0.125, "-0.13"), (-0.001, "0.00")]
)
def test_halves_round_away_from_zero(value, shown):
    assert format_fixed(value, 2) == shown


def test_rounding_up_leaves_a_whole_multiple_alone():
    assert (round_up(1.1, 0.01), round_up(1.1547, 0.01)) == (1.1, 1.16)
