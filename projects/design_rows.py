"""Designs to database rows and back, in a number of queries that does not depend on how many there are."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from anchors.engine.design_file import Design, read_design
from anchors.engine.inputs import InputError
from anchors.engine.plates.design import Connection as ConnectionDesign
from projects.models import AnchorSet, Connection, Element, Item, LiftStage, LoadCase
from projects.models.rows import NamedRow

BATCH_SIZE = 500

_HEADS: dict[str, type[Element] | type[Connection]] = {"element": Element, "connection": Connection}
_LISTS: dict[str, dict[str, Any]] = {
    "element": {"anchor_sets": AnchorSet, "stages": LiftStage},
    "connection": {"load_cases": LoadCase},
}


def kind_of(design: Design) -> str:
    return Item.Kind.CONNECTION if isinstance(design, ConnectionDesign) else Item.Kind.ELEMENT


def read_settled(items: Sequence[Item]) -> list[Design]:
    """For readers that hold no lock."""
    while True:
        try:
            designs = read(items)
        except InputError:
            if not _catch_up(items):
                raise
        else:
            # A save between the queries could mix two versions. Reading again is cheaper than locking writers out.
            if not _catch_up(items):
                return designs


def read(items: Sequence[Item]) -> list[Design]:
    data: dict[int, dict[str, Any]] = {item.pk: {"mark": item.mark, "quantity": item.quantity} for item in items}
    for kind, head in _HEADS.items():
        ids = [item.pk for item in items if item.kind == kind]
        for values in head.objects.filter(pk__in=ids).values():
            data[values["item_id"]].update(head.json_of(values))
        for key, model in _LISTS[kind].items():
            for values in model.objects.filter(**{f"{kind}__in": ids}).values():
                data[values[f"{kind}_id"]].setdefault(key, []).append(model.json_of(values))
    connection_ids = [item.pk for item in items if item.kind == Item.Kind.CONNECTION]
    ties = Connection.objects.filter(pk__in=connection_ids, cast_into__isnull=False)
    for item_id, mark in ties.values_list("pk", "cast_into__mark"):
        data[item_id]["element"] = mark
    return [read_design(item.kind, data[item.pk]) for item in items]


def write(designs: Sequence[tuple[Item, Design]]) -> None:
    """Add the rows beneath items that have none."""
    rows: dict[Any, list[Element | Connection | NamedRow]] = defaultdict(list)
    tied_elements = _tied_elements(designs)
    for item, design in designs:
        data = design.to_json()
        del data["mark"], data["quantity"]
        lists = {model: data.pop(key, []) for key, model in _LISTS[item.kind].items()}
        head = _HEADS[item.kind].from_json(data, item_id=item.pk)
        if isinstance(head, Connection):
            head.cast_into_id = tied_elements.get((item.project_id, data.get("element")))
        rows[type(head)].append(head)
        for model, entries in lists.items():
            owner = {f"{item.kind}_id": item.pk}
            rows[model] += [model.from_json(entry, position=index, **owner) for index, entry in enumerate(entries)]
    for model, instances in rows.items():
        model.objects.bulk_create(instances, batch_size=BATCH_SIZE)


def erase(items: Sequence[Item]) -> None:
    for kind, head in _HEADS.items():
        head.objects.filter(pk__in=[item.pk for item in items if item.kind == kind]).delete()


def _catch_up(items: Sequence[Item]) -> bool:
    versions = dict(Item.objects.filter(pk__in=[item.pk for item in items]).values_list("pk", "version"))
    behind = [item for item in items if item.version != versions[item.pk]]
    for item in behind:
        item.refresh_from_db()
    return bool(behind)


def _tied_elements(designs: Sequence[tuple[Item, Design]]) -> dict[tuple[int, str | None], int]:
    marks = {design.element for _, design in designs if isinstance(design, ConnectionDesign) and design.element}
    projects = {item.project_id for item, _ in designs}
    elements = Item.objects.live().filter(project__in=projects, kind=Item.Kind.ELEMENT, mark__in=marks)
    return {(project_id, mark): pk for project_id, mark, pk in elements.values_list("project", "mark", "pk")}
