"""Edge anchors stay in the top edge when a wall's height or outline changes, so the page asks only for their x."""

from contextlib import suppress
from typing import Any

from anchors.engine.geometry.shapes import SHAPES
from anchors.engine.geometry.sites import NoSiteError, Sites
from anchors.engine.inputs import InputError, validate
from projects.forms.entries import Entries


def with_stand_in_heights(element: Entries) -> Entries:
    """A hidden y must neither be missed nor keep a row alive whose x is blank."""
    return element | {"anchor_sets": [_with_stand_ins(each) for each in element["anchor_sets"]]}


def _with_stand_ins(anchor_set: Entries) -> Entries:
    if anchor_set["placement"] != "edge":
        return anchor_set
    rows = [row and row | {"1": "0" if row["0"].strip() else ""} for row in anchor_set["positions_mm"]]
    return anchor_set | {"positions_mm": rows}


def put_on_edge(element: dict[str, Any]) -> None:
    """Where there is no edge to put them on, validating the element reports the shape or the anchor."""
    edge_sets = (each for each in element["anchor_sets"] if each.get("placement") == "edge")
    positions = [position for each in edge_sets for position in each.get("positions_mm", ())]
    shape_type = SHAPES.get(element["shape"]["kind"])
    if not positions or shape_type is None:
        return
    with suppress(InputError):
        shape: Any = validate(shape_type, element["shape"])
        sites = Sites(shape.solid())
        for position in positions:
            with suppress(NoSiteError):
                position[1] = sites.top_edge_mm(position[0]) or 0
