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
        ("threlda", "resistance", {"n_rd_kn": 111}, {"n_rd_kn": 11.1}, ("tonnes_as_kn", False)),
        ("threlda", "thread", {"thread_mm": 16}, {"n_rd_s_kn": 6.2}, ("tonnes_as_kn", False)),
        ("exmet-ehp", "anchor", {"anchor": "EHP 1.4"}, {"load_class_kn": 1400}, ("kilograms_as_kn", False)),
        ("exmet-ehp", "capacity", EHP_5, {"min_edge_mm": 48, "min_spacing_mm": 48}, ("length_unit", False)),
        ("exmet-eea", "capacity", {"anchor": "EEA 5.0"}, {"bar_depth_mm": None}, ("no_bar_depth", False)),
    ],
)
def test_plausibility_checks_catch(slug, record, where, cells, expected):
    assert expected in {(each.code, each.blocks) for each in findings(with_cells(shipped(slug), record, where, cells))}


def shipped(slug):
    part = shipped_catalogue().part(slug)
    described = dict.fromkeys(("maker", "family_name", "edition_label", "manual_title"), "Any")
    return Content(family=slug, family_kind=part.kind, rows=part.rows, **described)


def findings(content):
    return check_content(content, shipped_catalogue())


T_WALL = {"anchor": "T-025-0170", "table": "wall", "min_thickness_mm": 100, "direction": "axial"}
T_BAR = {"anchor": "T-025-0170", "bar": "diagonal_bar"}
LESS_BARS = "required in fewer cases: T-025-0170, diagonal_bar"


@pytest.mark.parametrize(
    ("slug", "record", "where", "cells", "said"),
    [
        ("terwa-t-slot", "capacity", T_WALL, {"min_depth_mm": None}, "Least depth, mm: 350 → empty"),
        ("terwa-t-slot", "capacity", T_WALL, {"capacity_kn": 21}, "Capacity, kN: 20.7 → 21"),
        ("terwa-t-slot", "capacity", T_WALL, {"max_beta_deg": "30"}, "<30 → 30"),
        ("terwa-t-slot", "capacity", T_WALL, {"min_edge_mm": 200}, "262.5 → 200"),
        (
            "terwa-t-slot",
            "capacity",
            T_WALL,
            {"min_depth_mm": 300, "min_edge_mm": 200, "min_spacing_mm": 400, "min_thickness_mm": 90},
            "A new row allows",
        ),
        ("terwa-t-slot", "reinforcement", T_BAR, {"diameter_mm": 8}, LESS_BARS),
        ("terwa-t-slot", "reinforcement", T_BAR, {"from_beta_deg": ">30"}, LESS_BARS),
        ("terwa-t-slot", "reinforcement", T_BAR, {"bar_length_mm": None}, LESS_BARS),
        ("terwa-t-slot", "reinforcement", T_BAR, {"bar": "lateral_bar"}, LESS_BARS),
        ("terwa-trl", "capacity", {"device": "rotating_eye"}, {"device": ""}, "Device: rotating_eye → empty"),
        ("exmet-ehf", "anchor", {"anchor": "EHF 0.7"}, {"form": "headed"}, "flat → headed"),
        ("threlda", "thread", {"thread_mm": 16}, {"c_min_mm": 5}, "50 → 5"),
        ("threlda", "resistance", {"n_rd_kn": 111}, {"v_rd_kn": 70}, "67 → 70"),
    ],
)
def test_a_cell_that_allows_more_needs_a_reason(slug, record, where, cells, said):
    assert said in "\n".join(map(str, findings(with_cells(shipped(slug), record, where, cells))))


@pytest.mark.parametrize(
    ("record", "where", "cells"),
    [
        ("capacity", T_WALL, {"capacity_kn": 19, "min_depth_mm": 400, "min_edge_mm": 300, "min_spacing_mm": 600}),
        ("reinforcement", T_BAR, {"diameter_mm": 12, "bar_length_mm": 1600, "from_beta_deg": ""}),
    ],
)
def test_a_stricter_cell_needs_none(record, where, cells):
    assert findings(with_cells(shipped("terwa-t-slot"), record, where, cells)) == []
