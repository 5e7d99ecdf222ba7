"""The tables and drawings of an element, for templates."""

from collections.abc import Iterable

from django import template

from anchors.engine.lifting import statements
from anchors.engine.lifting.catalogue import Reinforcement
from anchors.engine.lifting.factors import LABELS, MIN_STRENGTH_MPA
from anchors.engine.lifting.stage_result import StageResult
from anchors.engine.steps import round_up
from projects.drawings import element, moments
from projects.reports import tables

register = template.Library()

register.simple_tag(element.sketch_svg, name="sketch")
register.simple_tag(element.rigging_svg, name="rigging")
register.simple_tag(element.set_detail_svg, name="anchor_detail")
register.simple_tag(moments.moment_diagram_svg, name="moment_diagram")
register.filter(tables.general_data)
register.filter(tables.outcome)
register.filter(tables.shape_facts)


@register.filter
def label(choice: str) -> str:
    return LABELS.get(choice, choice)


@register.filter
def requirements(stage: StageResult) -> list[str]:
    return list(statements.stage_requirements(stage))


@register.filter
def legs_differ(stage: StageResult) -> bool:
    return len({(f"{leg.load_kn:.2f}", leg.angle_deg, round(leg.length_mm or 0)) for leg in stage.legs}) > 1


@register.filter
def at_least(value: float, step: int) -> str:
    """A least value is rounded up."""
    return f"{round_up(value, step):.0f}"


@register.filter
def sources(schedule: Iterable[Reinforcement]) -> list[str]:
    return list(dict.fromkeys(bars.source for bars in schedule if bars.source))


@register.filter
def strength(cube_mpa: float) -> str:
    """Nothing is lifted below the least strength, so no lower figure is offered."""
    return f"< {MIN_STRENGTH_MPA:g}" if cube_mpa < MIN_STRENGTH_MPA else f"{cube_mpa:g}"
