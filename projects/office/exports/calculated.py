"""Exports never trust a stored verdict: each design is calculated again with the catalogue in force."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from anchors.catalogue import current_catalogue
from anchors.engine.design_file import Design
from anchors.engine.inputs import InputError
from projects.calculation import Result, calculate
from projects.models import Item, Project

Designs = Iterable[tuple[Item, Design]]


@dataclass(frozen=True)
class Calculated:
    item: Item
    design: Design
    # None if the design names a product that the catalogue lacks.
    result: Result | None
    why_failing: str

    @property
    def passes(self) -> bool:
        return self.result is not None and self.result.status == "pass"


def calculated(project: Project, designs: Designs) -> Iterator[Calculated]:
    catalogue = current_catalogue()
    for item, design in designs:
        try:
            result = calculate(design, catalogue, project)
        except InputError as error:
            yield Calculated(item, design, None, " ".join(fault.message for fault in error.faults))
        else:
            yield Calculated(item, design, result, next((problem.message for problem in result.problems), ""))
