import pytest

from anchors.editions.content import Content
from anchors.editions.plausibility import check_content
from anchors.shipped import shipped_catalogue
from tests.catalogue.editing import with_cells

EHP_5 = {"anchor": "EHP 5.0"}


@pytest.mark.parametrize(
    ("slug", "record", "where", "cells", "expected"),
    [
        # As the manual prints them: ETHB 3.0 with 40 kN; EHP 5.0 with a 50 mm slab, 480 mm edge and 240 mm spacing.
        ("exmet-ethb", "capacity", {"anchor": "ETHB 3.0-200"}, {"capacity_kn": 40}, ("above_load_class", True)),
        ("exmet-ehp", "capacity", EHP_5, {"min_thickness_mm": 50}, ("slab_thinner_than_anchor", True)),
        ("exmet-ehp", "capacity", EHP_5, {"min_spacing_mm": 240}, ("edge_and_spacing_swapped", True)),
        (
            "exmet-ethb",
            "capacity",
            {"anchor": "ETHB 1.4-110"},
            {"direction": "tilt", "capacity_kn": 7},
            ("no_tilt_reinforcement", False),
        ),
        ("exmet-ehp", "capacity", EHP_5, {"capacity_kn": 5}, ("tonnes_as_kn", False)),
        ("exmet-ehp", "anchor", {"anchor": "EHP 10.0"}, {"load_class_kn": 10}, ("tonnes_as_kn", False)),
        ("exmet-ehp", "capacity", EHP_5, {"strength_assumed": False}, ("strength_no_longer_assumed", False)),
        ("exmet-ehp", "capacity", EHP_5, {"includes_cable_factor": True}, ("cable_factor_dropped", False)),
        ("exmet-ehp", "capacity", EHP_5, {"anchor": "EHP 5"}, ("unknown_product", True)),
        ("exmet-ehp", "capacity", EHP_5, {"errata": "X1"}, ("unknown_erratum", True)),
        ("exmet-ehp", "anchor", EHP_5, {"anchor": "eea 5.0"}, ("name_taken", True)),
        (
            "exmet-eea",
            "capacity",
            {"anchor": "EEA 5.0"},
            {"direction": "tilt", "max_beta_deg": "30"},
            ("duplicate", True),
        ),
        ("terwa-t-slot", "capacity", {"capacity_kn": 59}, {"capacity_kn": 49}, ("falls_with_strength", False)),
        ("terwa-t-slot", "capacity", {"capacity_kn": 47.8}, {"capacity_kn": 44}, ("falls_with_thickness", False)),
        ("threlda", "resistance", {"n_rd_kn": 111}, {"n_rd_kn": 1110}, ("above_steel", True)),
    ],
)
def test_plausibility_checks_catch(slug, record, where, cells, expected):
    part = shipped_catalogue().part(slug)
    described = dict.fromkeys(("maker", "family_name", "edition_label", "manual_title"), "Any")
    content = with_cells(Content(family=slug, family_kind=part.kind, rows=part.rows, **described), record, where, cells)
    assert expected in {(finding.code, finding.blocks) for finding in check_content(content, shipped_catalogue())}
