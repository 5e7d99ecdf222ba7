"""The tables and drawings of an element, for templates."""

from collections.abc import Iterable

from django import template
from django.utils.translation import gettext as _

from anchors.engine.lifting import statements
from anchors.engine.lifting.catalogue import Reinforcement
from anchors.engine.lifting.factors import LABELS, MIN_STRENGTH_MPA
from anchors.engine.lifting.result import ElementResult
from anchors.engine.lifting.stage_result import StageResult
from anchors.engine.problems import Problem
from anchors.engine.steps import round_up
from projects.drawings import element, moments
from projects.reports import lifting_sheet, tables

register = template.Library()

register.simple_tag(element.sketch_svg, name="sketch")
register.simple_tag(element.rigging_svg, name="rigging")
register.simple_tag(element.set_detail_svg, name="anchor_detail")
register.simple_tag(moments.moment_diagram_svg, name="moment_diagram")
register.filter(lifting_sheet.least_strength_mpa)
register.filter(statements.set_requirements)
register.filter(statements.stage_requirements)
register.filter(tables.general_data)
register.filter(tables.outcome)
register.filter(tables.shape_facts)


@register.filter
def label(choice: str) -> str:
    return LABELS.get(choice, choice)


@register.filter
def legs_differ(stage: StageResult) -> bool:
    return len({(f"{leg.load_kn:.2f}", leg.angle_deg, round(leg.length_mm or 0)) for leg in stage.legs}) > 1


@register.filter
def at_least(value: float, step: float) -> str:
    """A figure that must be provided for is rounded up."""
    return f"{round_up(value, step):.{0 if step >= 1 else 2}f}"


@register.filter
def sources(schedule: Iterable[Reinforcement]) -> list[str]:
    return list(dict.fromkeys(bars.source for bars in schedule if bars.source))


@register.filter
def strength(cube_mpa: float) -> str:
    """Nothing is lifted below the least strength, so no lower figure is offered."""
    return f"< {MIN_STRENGTH_MPA:g}" if cube_mpa < MIN_STRENGTH_MPA else f"{cube_mpa:g}"


@register.filter
def place(problem: Problem, result: object) -> str:
    """The stage, load case or anchor set that a problem concerns, unless its message begins with that."""
    where = problem.where
    if isinstance(result, ElementResult) and any(each.name == where for each in result.anchor_sets):
        return _("Set %s") % where
    return "" if problem.message.startswith(f"{where}:") else where
