from io import StringIO

import pytest
from django.conf import settings
from django.core.management import call_command

from anchors.plates.validation.maker_table import one_axis_values, table_values
from anchors.plates.validation.published import published_comparisons
from anchors.shipped import shipped_catalogue


def test_published_cases_agree_within_half_a_percent():
    comparisons = published_comparisons()
    assert len(comparisons) == 41
    for each in comparisons:
        assert each.calculated == pytest.approx(each.published, rel=0.005), each


def test_no_value_is_more_than_two_percent_above_the_makers_table():
    values = table_values(shipped_catalogue().plates)
    assert len(values) == 90
    assert [value for value in values if not -32 < value.difference_percent <= 2] == []


def test_one_eccentricity_along_one_axis_reproduces_the_tables_tension():
    values = list(one_axis_values(shipped_catalogue().plates))
    assert len(values) == 15
    assert [value for value in values if abs(value.difference_percent) > 1] == []


def test_validation_page_is_current():
    printed = StringIO()
    call_command("validate_plates", stdout=printed)
    assert printed.getvalue() == (settings.BASE_DIR / "docs" / "validation.md").read_text(encoding="utf-8")
