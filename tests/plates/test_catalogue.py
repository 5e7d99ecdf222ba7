from collections import Counter

import pytest

from anchors.plates.plausibility import check_plate_rows
from anchors.shipped import shipped_catalogue
from tests.plates.designs import SMALL


def rows(plate=None, thread=None, resistance=None):
    """The smallest plate's rows, with changes."""
    return {
        "plate": [
            {"plate": SMALL, "kind": "single", "thread_mm": 16, "b_mm": 150, "l_mm": 150, "height_mm": 220}
            | {"thickness_mm": 5, "hef_mm": 210, "s1_mm": 90, "s2_mm": 90, "columns": 2, "rows": 2}
            | {"weight_kg": 2.83, "errata": ""}
            | (plate or {})
        ],
        "thread": [
            {"thread_mm": 16, "diameter_mm": 16, "head_diameter_mm": 38, "head_thickness_mm": 10, "c_min_mm": 50}
            | {"min_height_mm": None, "n_rd_s_kn": 62, "v_rd_s_kn": 20, "stress_area_mm2": 157, "engagement_mm": 22}
            | {"torque_nm": 120, "wrench_mm": 24, "errata": ""}
            | (thread or {})
        ],
        "resistance": [
            {"plate": SMALL, "n_rd_kn": 111, "v_rd_kn": 67, "source": "Table 8"}
            | dict.fromkeys(["n_rd_edge_kn", "v_rd_edge_kn", "n_rd_corner_kn", "v_rd_corner_kn"])
            | (resistance or {})
        ],
    }


def test_all_plates_are_shipped_and_rated():
    plates = shipped_catalogue().plates.plates
    assert Counter(plate.family.slug for plate in plates if plate.table) == {
        "threlda": 15,
        "threlda-double-t": 8,
        "threlda-double-s": 8,
    }


def test_each_code_agrees_with_its_dimensions():
    for plate in shipped_catalogue().plates.plates:
        height = "H" if plate.is_double else f"{plate.height_mm:g}"
        assert plate.name.endswith(f" {plate.b_mm:g}x{plate.l_mm:g}-{height}/{plate.thread.size_mm}")
        assert plate.hef_mm + plate.head_thickness_mm == plate.height_mm


def test_the_database_gives_the_same_catalogue(catalogue):
    assert catalogue.plates.plates == shipped_catalogue().plates.plates


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"plate": {"thread_mm": 20}}, [("thread_missing", True)]),
        ({"plate": {"s1_mm": 900}}, [("plate_geometry", True)]),
        ({"plate": {"hef_mm": 2100}}, [("plate_geometry", True)]),
        ({"plate": {"hef_mm": None}}, [("plate_geometry", True)]),
        ({"plate": {"kind": "double_t"}}, [("plate_geometry", True)] * 2),
        ({"thread": {"head_diameter_mm": None}}, [("plate_geometry", True)]),
        # Beside such steel, the plate's sound table figure is about a tenth of what its anchors hold.
        ({"thread": {"n_rd_s_kn": 620}}, [("steel_stress", False), ("tonnes_as_kn", False)]),
        ({"thread": {"v_rd_s_kn": 200}}, [("shear_above_tension", False), ("tonnes_as_kn", False)]),
        ({"thread": {"stress_area_mm2": 1570}}, [("stress_area", True)]),
        ({"resistance": {"v_rd_kn": 670}}, [("above_steel", True)]),
        ({"resistance": {"n_rd_kn": 141}}, [("above_cone", False)]),
        ({"resistance": {"plate": "Another"}}, [("not_rated", False)]),
    ],
)
def test_implausible_rows_are_found(changes, expected):
    assert [(finding.code, finding.blocks) for finding in check_plate_rows(rows(**changes))] == expected
