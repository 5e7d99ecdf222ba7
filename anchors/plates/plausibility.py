"""Engineering checks on the rows of a plate edition, before it is published."""

import math
from collections.abc import Iterator

from anchors.engine.plates.catalogue import Plate
from anchors.engine.plates.cone import BASIC_CONE, cone_factor
from anchors.findings import Finding, Row, Rows
from anchors.plates.catalogue import plates_of_edition

TABLE_FCK_MPA = 25
TABLE_GAMMA_MC = 1.5
# No reinforcing or structural steel that anchors are made of gives a higher design stress.
HIGHEST_STEEL_STRESS_MPA = 450


def check_plate_rows(rows: Rows) -> list[Finding]:
    threads = {row["thread_mm"] for row in rows.get("thread", [])}
    findings = [
        Finding("thread_missing", row["plate"], f"No thread row describes M{row['thread_mm']}.", True, "plate")
        for row in rows.get("plate", [])
        if row["thread_mm"] not in threads
    ]
    for row in rows.get("thread", []):
        findings += _thread_findings(row)
    for plate in plates_of_edition(None, rows):
        faults = list(_geometry_faults(plate))
        findings += [Finding("plate_geometry", plate.name, fault, True, "plate") for fault in faults]
        if not faults:
            findings += _resistance_findings(plate)
    return findings


def _thread_findings(row: Row) -> Iterator[Finding]:
    name = f"M{row['thread_mm']}"
    if row["stress_area_mm2"] > math.pi / 4 * row["thread_mm"] ** 2:
        yield Finding("stress_area", name, "The stress area exceeds the bolt's whole section.", True, "thread")
    if 1000 * row["n_rd_s_kn"] > HIGHEST_STEEL_STRESS_MPA * math.pi / 4 * row["diameter_mm"] ** 2:
        message = f"{row['n_rd_s_kn']:g} kN stresses the bar beyond {HIGHEST_STEEL_STRESS_MPA} MPa."
        yield Finding("steel_stress", name, message, False, "thread")
    if row["v_rd_s_kn"] > row["n_rd_s_kn"]:
        yield Finding("shear_above_tension", name, "The anchor resists more shear than tension.", False, "thread")


def _geometry_faults(plate: Plate) -> Iterator[str]:
    x_mm, y_mm = plate.anchors_mm[0]
    if 2 * abs(x_mm) + plate.diameter_mm > plate.b_mm or 2 * abs(y_mm) + plate.diameter_mm > plate.l_mm:
        yield "The anchors lie outside the plate."
    if plate.is_double:
        if "-H/" not in plate.name:
            yield "A double plate's code must have -H/ where its length goes."
        if not plate.h_min_mm:
            yield "Its thread row gives no least height."
    elif not (plate.hef_mm and plate.height_mm and plate.head_thickness_mm):
        yield "A plate with headed anchors needs H, hef and the head's thickness."
    elif plate.hef_mm > plate.height_mm:
        yield f"hef, {plate.hef_mm:g} mm, exceeds H, {plate.height_mm:g} mm."
    elif plate.head_diameter_mm <= plate.diameter_mm:
        yield "The head must be wider than the bar."


def _resistance_findings(plate: Plate) -> Iterator[Finding]:
    table, count = plate.table, len(plate.anchors_mm)
    if table is None:
        message = "It has no resistance row: " + ("it cannot pass." if plate.is_double else "it is always calculated.")
        yield Finding("not_rated", plate.name, message, False, "resistance")
        return
    for symbol, group_kn, anchor_kn in (
        ("NRd", table.n_rd_kn, plate.n_rd_s_kn),
        ("VRd", table.v_rd_kn, plate.v_rd_s_kn),
    ):
        if group_kn > count * anchor_kn:
            message = f"{symbol}, {group_kn:g} kN, exceeds the {count * anchor_kn:g} kN of its anchors' steel."
            yield Finding("above_steel", plate.name, message, True, "resistance")
    if not plate.is_double and table.n_rd_kn > (cone_kn := _centric_cone_kn(plate)):
        message = f"NRd, {table.n_rd_kn:g} kN, exceeds the {cone_kn:.0f} kN of a centrically loaded cone in C25/30."
        yield Finding("above_cone", plate.name, message, False, "resistance")


def _centric_cone_kn(plate: Plate) -> float:
    one_kn = BASIC_CONE(k_1=cone_factor(cracked=True), f_ck=TABLE_FCK_MPA, h_ef=plate.hef_mm)
    x_mm, y_mm = plate.anchors_mm[0]
    side_mm = 3 * plate.hef_mm
    return one_kn * (1 + 2 * abs(x_mm) / side_mm) * (1 + 2 * abs(y_mm) / side_mm) / TABLE_GAMMA_MC
