import random

import pytest

from anchors.tables import NumberError, parse_number
from anchors.tables.numbers import format_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12,5", 12.5),
        ("0,200", 0.2),
        ("1234,567", 1234.567),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1,200,000", 1_200_000),
        ("1'200", 1200),
        ("1\u202f200,5", 1200.5),
        ("\u22123", -3),
        ("+.5", 0.5),
        ("1,5E+03", 1500),
    ],
)
def test_numbers(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_000", "1,2,3", "12 5", "1.2.3", "5 kN", "-", "1,200"])
def test_not_numbers(text):
    with pytest.raises(NumberError):
        parse_number(text)


def test_any_style_reads_as_its_value():
    chance = random.Random(1)
    for _ in range(2000):
        places = chance.randint(0, 4)
        value = round(chance.uniform(-1, 1) * 10 ** chance.randint(0, 7), places)
        group, mark = chance.choice([(",", "."), (".", ","), (" ", ","), ("'", "."), ("", ",")])
        text = f"{value:,.{places}f}".translate({ord(","): group, ord("."): mark})
        assert parse_number(text, mark) == value
        assert parse_number(format_number(value)) == value
        try:
            assert parse_number(text) == value
        except NumberError as error:
            assert error.ambiguous
