"""An edition as plain values, whether it comes from the database or from a file."""

from dataclasses import dataclass

from anchors.catalogue import current_edition
from anchors.findings import Row, Rows
from anchors.models import Edition, Family
from anchors.schema import Table, rows_of, tables_of

_FIGURES_IN_A_NAME = {
    "max_beta_deg": "{}°",
    "from_beta_deg": "from {}°",
    "min_thickness_mm": "{} mm",
    "min_cube_strength_mpa": "{} MPa",
    "min_edge_mm": "edge {}",
    "min_spacing_mm": "spacing {}",
    "thread_mm": "M{}",
}


class EditionError(Exception):
    """A request that cannot be carried out. The message is for the administrator."""


@dataclass(frozen=True, kw_only=True)
class Content:
    family: str
    family_kind: str
    maker: str
    family_name: str
    edition_label: str
    manual_title: str
    rows: Rows

    @property
    def tables(self) -> tuple[Table, ...]:
        return tables_of(self.family_kind)


def content_of(edition: Edition) -> Content:
    return Content(
        family=edition.family.slug,
        family_kind=edition.family.kind,
        maker=edition.family.maker,
        family_name=edition.family.name,
        edition_label=edition.label,
        manual_title=edition.manual_title,
        rows=rows_of(edition),
    )


def content_in_force(slug: str) -> Content | None:
    family = Family.objects.filter(slug=slug).first()
    edition = current_edition(family) if family else None
    return content_of(edition) if edition else None


def key_of(table: Table, row: Row) -> tuple:
    return tuple(row[name] for name in table.key_fields)


def cell_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value)


def row_name(table: Table, row: Row) -> str:
    """Enough of a row to find it in the manual: "EEA 5.0, wall, tilt, 30°, 160 mm, 15 MPa, ..."."""
    parts = []
    for name in table.key_fields:
        value = row[name]
        if value is True:
            parts.append(name)
        elif value:
            parts.append(_FIGURES_IN_A_NAME.get(name, "{}").format(cell_text(value)))
    return ", ".join(parts)
