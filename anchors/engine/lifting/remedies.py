"""The smallest changes that make a failing design pass. Each is calculated before it is offered."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from anchors.engine.inputs import InputError
from anchors.engine.lifting.calculate import calculate_element, trial_of
from anchors.engine.lifting.catalogue import LiftingCatalogue
from anchors.engine.lifting.design import MAX_ANCHORS, AnchorSet, Element, Stage
from anchors.engine.lifting.factors import MAX_UNCOMPENSATED_LEGS, MIN_STRENGTH_MPA, MIN_TABLE_ANGLE_DEG
from anchors.engine.lifting.result import ElementResult
from anchors.engine.lifting.thickening import thickened

ANGLES_DEG = (45, 40, 35, 30, 25, 20, 15, 10)
EXTRA_THICKNESSES_MM = (10, 20, 30, 40, 60, 80, 100, 140, 200, 300)

_NO_SLING_GEOMETRY = {"hook_height_mm": None, "sling_length_mm": None}

# What to change in a stage; nothing if the change does not concern it.
StageChange = Callable[[Stage], dict[str, Any]]


@dataclass(frozen=True, slots=True)
class Remedy:
    code: str
    """`strength`, `angle`, `compensate`, `spreader_beam`, `device`, `table_angle`, `anchor`, `family`, `move`,
    `more_anchors`, `thicker` or `combined`."""
    label: str
    result: ElementResult

    @property
    def element(self) -> Element:
        """The whole changed design, with its positions written in."""
        return self.result.placed

    @property
    def product(self) -> str:
        return self.result.product

    @property
    def utilisation(self) -> float | None:
        return self.result.utilisation

    @property
    def strength_assumed(self) -> bool:
        """It passes only on an anchor whose concrete strength the maker does not state."""
        return any(row.strength_assumed for each in self.result.anchor_sets for row in each.rows_used)


def remedies_for(result: ElementResult, catalogue: LiftingCatalogue) -> tuple[Remedy, ...]:
    """Changes to the handling come first, then to the anchors, then to the element. Empty for a passing design."""
    if result.status == "pass":
        return ()
    search = _Search(result, catalogue)
    found = [*search.handling(), *search.products(), *search.layouts(), *search.thicker()] or list(search.combined())
    checked = (Remedy(code, label, calculate_element(element, catalogue)) for code, label, element in found)
    return tuple(remedy for remedy in checked if remedy.result.status == "pass")


_Found = tuple[str, str, Element]


class _Search:
    def __init__(self, result: ElementResult, catalogue: LiftingCatalogue) -> None:
        self._result, self._catalogue, self._element = result, catalogue, result.placed
        failing = {stage.anchor_set.name for stage in result.stages if stage.status == "fail"}
        # Sets that only clash with each other have no failing stage: the last one gives way.
        self._failing = failing or {result.anchor_sets[-1].name}

    def _passing(self, element: Element) -> Element | None:
        """The design with its positions written in, if it passes."""
        try:
            trial = trial_of(element, self._catalogue, self._result.anchor_sets[0].screen)
        except InputError:
            return None
        return trial.placed if trial.status == "pass" else None

    def _with_stages(self, element: Element, change: StageChange) -> Element:
        stages = (
            stage.model_copy(update=change(stage)) if element.set_name(stage) in self._failing else stage
            for stage in element.stages
        )
        return element.model_copy(update={"stages": tuple(stages)})

    def _with_sets(self, element: Element, change: Callable[[AnchorSet], dict[str, Any]]) -> Element:
        sets = (
            each.model_copy(update=change(each)) if each.name in self._failing else each for each in element.anchor_sets
        )
        return element.model_copy(update={"anchor_sets": tuple(sets)})

    def _fewest_stages(self, change: StageChange) -> tuple[Element, str] | None:
        """Change every stage; if that passes, put back each one that did not need it. Also names those changed."""
        before = self._element.stages
        element = self._with_stages(self._element, change)
        if element.stages == before or not self._passing(element):
            return None
        for index, stage in enumerate(before):
            stages = (*element.stages[:index], stage, *element.stages[index + 1 :])
            if stages not in (before, element.stages):
                element = self._passing(element.model_copy(update={"stages": stages})) or element
        return element, _listed(
            [f"“{new.name}”" for old, new in zip(before, element.stages, strict=True) if old != new]
        )

    def _first(self, code: str, options: Iterable[tuple[str, StageChange]]) -> Iterator[_Found]:
        for label, change in options:
            if found := self._fewest_stages(change):
                yield code, f"{label} {found[1]}", found[0]
                return

    def _strengths_mpa(self) -> list[float]:
        anchors = (entry.anchor for each in self._result.anchor_sets for entry in each.offered)
        return sorted({max(MIN_STRENGTH_MPA, row.min_cube_strength_mpa) for each in anchors for row in each.capacities})

    def handling(self) -> Iterator[_Found]:
        yield from self._first(
            "strength", ((f"Wait for {mpa:g} MPa before", _at_least(mpa)) for mpa in self._strengths_mpa())
        )
        angles = {
            stage: each.rig.angle_deg for stage, each in zip(self._element.stages, self._result.stages, strict=False)
        }
        if self._passing(self._with_stages(self._element, _steeper(ANGLES_DEG[-1], angles))):
            yield from self._first(
                "angle", ((f"Keep the slings within {deg}° in", _steeper(deg, angles)) for deg in ANGLES_DEG)
            )
        yield from self._first("compensate", [("Use compensated slings in", _compensated)])
        yield from self._first("spreader_beam", [("Use a spreader beam with plumb legs in", _plumb_beam)])
        yield from self._first("device", [("Use a rotating eye in", lambda _: {"device": "rotating_eye"})])
        yield from self._first("table_angle", [(f"Raise the table to {MIN_TABLE_ANGLE_DEG:g}° in", _upright_table)])

    def products(self) -> Iterator[_Found]:
        own_family = self._with_sets(self._element, lambda each: {"anchor": None, "family": self._family_of(each)})
        any_family = self._with_sets(self._element, lambda _: {"anchor": None, "family": None})
        offered = []
        for code, element in (("anchor", own_family), ("family", any_family)):
            if element != self._element and self._passing(element):
                sets = calculate_element(element, self._catalogue).anchor_sets
                anchors = {each.name: each.anchor for each in sets if each.anchor and each.name in self._failing}
                names = _listed([f"{each.name} ({each.family.maker})" for each in anchors.values()])
                if names not in offered:
                    offered.append(names)
                    yield code, f"Use {names}", element

    def _family_of(self, anchor_set: AnchorSet) -> str | None:
        anchor = self._catalogue.anchor(anchor_set.anchor or "")
        return anchor.family.slug if anchor else anchor_set.family

    def _moved(self, element: Element) -> Element | None:
        return self._passing(self._with_sets(element, lambda each: {"positions_mm": None, "count": _count(each)}))

    def _more(self, element: Element) -> tuple[str, Element] | None:
        """Further anchors help only on a rig that makes each take its share."""
        now = max(_count(each) for each in element.anchor_sets if each.name in self._failing)
        for count in (count for count in (2, MAX_UNCOMPENSATED_LEGS, MAX_ANCHORS) if count > now):
            rigged = self._with_stages(element, _compensated) if count > 2 else element
            if found := self._passing(self._with_sets(rigged, _placed_anew(count))):
                return f"{count} anchors" + (" on compensated slings" if rigged.stages != element.stages else ""), found
        return None

    def layouts(self) -> Iterator[_Found]:
        sets = [each for each in self._result.anchor_sets if each.name in self._failing]
        # Placement has already tried what it was left to choose.
        if not all(each.was_placed for each in sets) and (moved := self._moved(self._element)):
            yield "move", f"Move the anchors to {self._positions(moved)}", moved
        if any(each.anchor_set.count or not each.was_placed for each in sets) and (more := self._more(self._element)):
            yield "more_anchors", f"Use {more[0]}", more[1]

    def _positions(self, element: Element) -> str:
        sets = (each for each in element.anchor_sets if each.name in self._failing)
        return ", ".join(f"({x:g}, {y:g})" for each in sets for x, y in each.positions_mm or ())

    def _thicker(self, element: Element, extra_mm: float) -> tuple[str, Element] | None:
        try:
            change = thickened(element, extra_mm)
        except ValidationError:
            return None
        return change if change and self._passing(change[1]) else None

    def thicker(self, element: Element | None = None) -> Iterator[_Found]:
        """Thickness adds weight too, so every step is tried in turn."""
        element, failed_mm = element or self._element, 0
        for extra_mm in EXTRA_THICKNESSES_MM:
            if found := self._thicker(element, extra_mm):
                between = (self._thicker(element, mm) for mm in range(failed_mm + 10, extra_mm, 10))
                yield "thicker", *(next(filter(None, between), found))
                return
            failed_mm = extra_mm

    def combined(self) -> Iterator[_Found]:
        """Where no one change is enough: make them all, then take back each that was not needed."""
        strongest_mpa = max(self._strengths_mpa(), default=MIN_STRENGTH_MPA)
        changes: dict[str, Callable[[Element], Element]] = {
            f"wait for {strongest_mpa:g} MPa": lambda each: self._with_stages(each, _at_least(strongest_mpa)),
            "use a rotating eye": lambda each: self._with_stages(each, lambda _: {"device": "rotating_eye"}),
            "choose from every family": lambda each: self._with_sets(each, lambda _: {"anchor": None, "family": None}),
            "use a spreader beam": lambda each: self._with_stages(each, _plumb_beam),
            f"raise the table to {MIN_TABLE_ANGLE_DEG:g}°": lambda each: self._with_stages(each, _upright_table),
        }
        changes = {text: change for text, change in changes.items() if change(self._element) != self._element}
        start = self._easiest(list(changes.values()))
        if start is None:
            return
        last, element = start
        for text in list(changes):
            others = {key: change for key, change in changes.items() if key != text}
            if self._passing(_applied(element, others.values())):
                changes = others
        label = _listed([*changes, *last])
        yield "combined", label[:1].upper() + label[1:], _applied(element, changes.values())

    def _easiest(self, changes: Sequence[Callable[[Element], Element]]) -> tuple[list[str], Element] | None:
        """The design's shape and layout, changed as little as lets it pass with all of `changes`."""
        eased = _applied(self._element, changes)
        if self._passing(eased):
            return [], self._element
        if placed := self._moved(eased) or self._passing(self._with_sets(eased, _placed_anew(None))):
            by_name = {each.name: each.positions_mm for each in placed.anchor_sets}
            moved = self._with_sets(self._element, lambda each: {"positions_mm": by_name[each.name], "count": None})
            return [f"put the anchors at {self._positions(moved)}"], moved
        for _, label, element in self.thicker(eased):
            return [label[0].lower() + label[1:]], self._element.model_copy(
                update={"shape": element.shape, "stated_weight_kn": element.stated_weight_kn}
            )
        return None


def _applied(element: Element, changes: Iterable[Callable[[Element], Element]]) -> Element:
    for change in changes:
        element = change(element)
    return element


def _count(anchor_set: AnchorSet) -> int:
    return len(anchor_set.positions_mm or ())


def _placed_anew(count: int | None) -> Callable[[AnchorSet], dict[str, Any]]:
    return lambda _: {"positions_mm": None, "count": count}


def _at_least(strength_mpa: float) -> StageChange:
    return lambda stage: {"strength_mpa": max(stage.strength_mpa, strength_mpa)}


def _steeper(angle_deg: float, angles_deg: dict[Stage, float]) -> StageChange:
    change = {"cable_angle_deg": float(angle_deg), **_NO_SLING_GEOMETRY}
    return lambda stage: change if angles_deg[stage] > angle_deg else {}


def _plumb_beam(stage: Stage) -> dict[str, Any]:
    """Not where the hook height is limited: a beam would only hide that check."""
    change = {"rigging": "spreader_beam", "cable_angle_deg": 0.0, **_NO_SLING_GEOMETRY}
    return change if stage.max_hook_height_mm is None else {}


def _compensated(stage: Stage) -> dict[str, Any]:
    return {"rigging": "compensated_slings"} if stage.rigging == "slings" else {}


def _upright_table(stage: Stage) -> dict[str, Any]:
    return {"table_angle_deg": max(stage.table_angle_deg, MIN_TABLE_ANGLE_DEG)}


def _listed(words: Sequence[str]) -> str:
    return " and ".join(words) if len(words) < 3 else f"{', '.join(words[:-1])} and {words[-1]}"
