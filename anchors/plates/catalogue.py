"""From an edition's rows to the engine's plate catalogue."""

import math
from collections.abc import Iterator, Sequence

from anchors.engine.editions import FamilyEdition
from anchors.engine.plates.catalogue import Plate, PlateCatalogue, TableRow, Thread, grid
from anchors.findings import Row, Rows


def build_plate_catalogue(editions: Sequence[tuple[FamilyEdition, Rows]]) -> PlateCatalogue:
    plates = [plate for family, rows in editions for plate in plates_of_edition(family, rows)]
    return PlateCatalogue(
        families=tuple(family for family, _rows in editions),
        plates=tuple(sorted(plates, key=lambda plate: (plate.rank, plate.name))),
    )


def plates_of_edition(family: FamilyEdition | None, rows: Rows) -> Iterator[Plate]:
    """A plate without its thread's row cannot be calculated and is left out; such an edition cannot be published."""
    threads = {row["thread_mm"]: row for row in rows.get("thread", [])}
    resistances = {row["plate"]: row for row in rows.get("resistance", [])}
    for row in rows.get("plate", []):
        if row["thread_mm"] in threads:
            yield _plate(family, row, threads[row["thread_mm"]], resistances.get(row["plate"]))


def _plate(family: FamilyEdition | None, row: Row, thread: Row, resistance: Row | None) -> Plate:
    return Plate(
        name=row["plate"],
        kind=row["kind"],
        b_mm=row["b_mm"],
        l_mm=row["l_mm"],
        anchors_mm=grid(row["columns"], row["rows"], row["s1_mm"], row["s2_mm"]),
        diameter_mm=thread["diameter_mm"],
        area_mm2=math.pi / 4 * thread["diameter_mm"] ** 2,
        n_rd_s_kn=thread["n_rd_s_kn"],
        v_rd_s_kn=thread["v_rd_s_kn"],
        c_min_mm=thread["c_min_mm"],
        height_mm=row["height_mm"] or 0,
        thickness_mm=row["thickness_mm"],
        hef_mm=row["hef_mm"] or 0,
        head_diameter_mm=thread["head_diameter_mm"] or 0,
        head_thickness_mm=thread["head_thickness_mm"] or 0,
        h_min_mm=0 if row["kind"] == "single" else thread["min_height_mm"] or 0,
        weight_kg=row["weight_kg"],
        thread=Thread(
            size_mm=thread["thread_mm"],
            stress_area_mm2=thread["stress_area_mm2"],
            engagement_mm=thread["engagement_mm"],
            torque_nm=thread["torque_nm"],
            wrench_mm=thread["wrench_mm"],
        ),
        table=_table_row(resistance) if resistance else None,
        family=family,
        errata=(*row["errata"].split(), *thread["errata"].split()),
    )


def _table_row(row: Row) -> TableRow:
    return TableRow(
        n_rd_kn=row["n_rd_kn"],
        v_rd_kn=row["v_rd_kn"],
        source=row["source"],
        n_rd_edge_kn=row["n_rd_edge_kn"],
        v_rd_edge_kn=row["v_rd_edge_kn"],
        n_rd_corner_kn=row["n_rd_corner_kn"],
        v_rd_corner_kn=row["v_rd_corner_kn"],
    )
