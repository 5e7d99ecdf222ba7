"""One set of anchors at its positions, with everything that the stages ask of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from anchors.engine.geometry.rings import Point
from anchors.engine.geometry.site import Site
from anchors.engine.lifting.actions import Action, actions_on
from anchors.engine.lifting.capacity import Demand, demands_of, spacings_mm
from anchors.engine.lifting.design import Stage
from anchors.engine.lifting.limits import EQUIPMENT_CODES, stage_problems
from anchors.engine.lifting.mass import Mass
from anchors.engine.lifting.selection import Task
from anchors.engine.problems import Problem


@dataclass(frozen=True)
class Layout:
    positions_mm: tuple[Point, ...]
    sites: tuple[Site, ...]
    actions: tuple[Action, ...]

    @cached_property
    def spacings_mm(self) -> list[float]:
        return spacings_mm(self.sites)

    @cached_property
    def demands(self) -> list[list[Demand]]:
        """By stage, then by anchor."""
        return [demands_of(action, self.spacings_mm) for action in self.actions]

    @cached_property
    def problems(self) -> list[list[Problem]]:
        """By stage: what fails whichever anchor is used."""
        return [stage_problems(action) for action in self.actions]

    @property
    def can_be_lifted(self) -> bool:
        return all(problem.code in EQUIPMENT_CODES for problems in self.problems for problem in problems)

    def tasks(self) -> Iterator[Task]:
        for index, site in enumerate(self.sites):
            yield site, [demands[index] for demands in self.demands]


def layout_of(mass: Mass, placement: str, positions_mm: Sequence[Point], stages: Sequence[Stage]) -> Layout:
    sites = tuple(mass.element.sites.at(placement, position) for position in positions_mm)
    return Layout(tuple(positions_mm), sites, tuple(actions_on(stages, placement, sites, mass)))
