"""Tags and filters that print the engine's steps and numbers. None of them calculates."""

from collections.abc import Iterable

from django import template
from django.utils.safestring import SafeString, mark_safe

from anchors.engine.steps import Step, format_fixed, format_number, format_utilisation
from projects.reports import typeset

register = template.Library()

NO_VALUE = "–"


@register.simple_tag
def steps(lines: Iterable[Step]) -> SafeString:
    """A table with a row for each step: title, equation and source."""
    rows = "".join(map(typeset.step_row_html, lines))
    return mark_safe(f'<table class="steps"><tbody>{rows}</tbody></table>' if rows else "")


@register.simple_tag
def step(line: Step) -> SafeString:
    return steps([line])


@register.simple_tag
def equation(line: Step) -> SafeString:
    """The mathematics of a step alone."""
    return mark_safe(typeset.equation_html(line))


@register.filter
def symbol(name: str) -> SafeString:
    return mark_safe(typeset.symbol_html(name))


@register.filter
def unit(name: str) -> str:
    return typeset.unit_text(name)


@register.filter
def utilisation(value: float | None) -> str:
    """Rounded up, so that nothing above 1 reads 1.00."""
    return format_utilisation(value) if isinstance(value, int | float) else NO_VALUE


@register.filter
def number(value: float | None, decimals: int | None = None) -> str:
    """As the steps print it: with a decimal point in every language, to five digits unless decimals are given."""
    if not isinstance(value, int | float):
        return NO_VALUE
    return (format_number(value) if decimals is None else format_fixed(value, decimals)).replace("-", "−")


@register.filter
def quantity(value: float, unit_name: str) -> str:
    return typeset.with_unit(format_number(value), unit_name)
