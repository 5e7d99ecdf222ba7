"""The sheet that tells an administrator how to fill in a workbook. Its examples together make a valid edition."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from anchors.schema import Table, fields_of, label_of

GUIDE_SHEET = "Guide"
EDITION_RECORD = "edition"
EDITION_COLUMNS = {
    "family": _("The family's short name in design files: small letters, digits and hyphens. It cannot change later."),
    "family_kind": _("lifting or plates."),
    "maker": _("The maker's name. It cannot change later."),
    "family_name": _("The product line's name, without the maker. It cannot change later."),
    "edition_label": _("The revision and date of the manual."),
    "manual_title": _("The title that reports cite."),
}

_STEPS = (
    _("Fill in the other sheets below their first row, and keep the names of sheets and columns."),
    _("Type numbers without their unit: the column's name ends in it. Loads are in kN, and 1 t is 10 kN."),
    _("An empty limit is no limit, so fill in every limit that the manual states."),
    _("Remarks of your own go in an added column called comment."),
    _("Upload the file under Catalogue, Upload an edition. It becomes a draft, which changes no design."),
)
_SHEETS = {
    EDITION_RECORD: _("One row, which names the family and its manual."),
    "anchor": _("One row for each size. Its name must be unique among all makers, and spelled alike on every sheet."),
    "product": _("One row for each finish in which a size is made."),
    "capacity": _("One row for each load in the maker's tables, with all the conditions under which it holds."),
    "reinforcement": _("One row for each kind of bar or mesh that a size needs."),
    "plate": _("One row for each plate. Its anchors stand in a grid about the plate's centre."),
    "resistance": _("One row for each plate that has tabulated design resistances."),
    "thread": _("One row for each thread size that a plate has."),
    "erratum": _("One row for each fault that you find in the manual. The sheet may stay empty."),
}
# Where the field's own help text says too little to someone who has never seen an edition.
_MEANINGS = {
    ("anchor", "form"): _("How it is drawn; headed if left empty. A flat anchor in a slab must face its sling."),
    ("anchor", "clutch_group_kn"): _("The load group of the lifting device, in kN."),
    ("product", "finish"): _("The steel or its coating. A project can limit itself to the finishes that it stocks."),
    ("capacity", "table"): _("Where the anchor sits: in a slab's face, or in the edge of a wall, beam or sandwich."),
    ("capacity", "direction"): _("A diagonal row also covers axial pull. Tilting is pull across a wall's edge."),
    ("capacity", "max_beta_deg"): _(
        "The sling's greatest angle to the anchor, up to 45. 30 includes 30°; <30 does not."
    ),
    ("capacity", "min_thickness_mm"): _("The least thickness of the slab, wall or bearing leaf."),
    ("capacity", "min_depth_mm"): _("The least height of the wall or beam, along the anchor's axis."),
    ("capacity", "bar_depth_mm"): _("If a bent bar carries the load: from the concrete's face to below that bar."),
    ("capacity", "min_edge_mm"): _("The least distance from the anchor's axis to an end or edge."),
    ("capacity", "min_spacing_mm"): _("The least distance to the nearest anchor."),
    ("capacity", "min_cube_strength_mpa"): _("The least cube strength when lifting, from 15: C25/30 is 30."),
    ("capacity", "capacity_kn"): _("The admissible load on one anchor, with the maker's safety factors in it."),
    ("reinforcement", "bar"): _("The kind of reinforcement."),
}
_PIN, _PLATE = {"anchor": "AP 25-120"}, {"plate": "ACME 200x200-200/16"}
_EXAMPLES: dict[str, dict[str, Any]] = {
    EDITION_RECORD: {"maker": "Acme", "edition_label": "2, March 2027", "manual_title": "Acme Technical Manual"},
    "anchor": _PIN | {"load_class_kn": 25, "length_mm": 120, "form": "headed", "shaft_mm": 14, "foot_mm": 35},
    "product": _PIN | {"finish": "zinc", "product_number": "004512"},
    "capacity": _PIN
    | {"table": "slab", "direction": "diagonal", "max_beta_deg": "45", "min_thickness_mm": 160, "min_edge_mm": 400}
    | {"min_spacing_mm": 800, "min_cube_strength_mpa": 15, "capacity_kn": 22.5, "source": "Table 4"},
    "reinforcement": _PIN | {"bar": "diagonal_bar", "from_beta_deg": "30", "count": 1, "diameter_mm": 10},
    "plate": _PLATE
    | {"kind": "single", "thread_mm": 16, "b_mm": 200, "l_mm": 200, "height_mm": 200, "thickness_mm": 8}
    | {"hef_mm": 190, "s1_mm": 120, "s2_mm": 120, "columns": 2, "rows": 2},
    "resistance": _PLATE | {"n_rd_kn": 95, "v_rd_kn": 60, "source": "Table 4"},
    "thread": {"thread_mm": 16, "diameter_mm": 16, "head_diameter_mm": 40, "head_thickness_mm": 8, "c_min_mm": 60}
    | {"n_rd_s_kn": 60, "v_rd_s_kn": 20, "stress_area_mm2": 157, "engagement_mm": 20, "torque_nm": 100}
    | {"wrench_mm": 24, "source": "Table 3"},
    "erratum": {"code": "A1", "text": "Tables 4 and 5 differ. The lower load is used."},
}


def meaning_of(table: Table, field: models.Field) -> str:
    return str(_MEANINGS.get((table.record, field.name)) or field.help_text or label_of(table, field.name))


def allowed_values(field: models.Field) -> list[str]:
    return ["yes", "no"] if isinstance(field, models.BooleanField) else [value for value, _label in field.flatchoices]


def guide_rows(kind: str, tables: tuple[Table, ...]) -> list[list[Any]]:
    name = "Pin" if kind == "lifting" else "Plate"
    heading = _EXAMPLES[EDITION_RECORD] | {"family": f"acme-{name.lower()}", "family_kind": kind, "family_name": name}
    rows: list[list[Any]] = [[_("Sheet"), _("Column"), _("Required"), _("Meaning"), _("Example"), _("Allowed values")]]
    rows += [[None, None, None, step] for step in _STEPS]
    rows.append([EDITION_RECORD, None, None, _SHEETS[EDITION_RECORD]])
    rows += [[EDITION_RECORD, column, _("yes"), text, heading[column]] for column, text in EDITION_COLUMNS.items()]
    for table in tables:
        rows.append([table.record, None, None, _SHEETS[table.record]])
        for field in fields_of(table):
            required = _("no") if field.blank or field.has_default() else _("yes")
            example, allowed = _EXAMPLES[table.record].get(field.name), ", ".join(allowed_values(field))
            rows.append([table.record, field.name, required, meaning_of(table, field), example, allowed])
    return rows
