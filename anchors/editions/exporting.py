"""Editions as files: one CSV table whose `record` column tells the rows apart, or a workbook with a sheet each."""

from typing import Any

from anchors.editions.content import Content
from anchors.schema import Table, fields_of, tables_of
from anchors.tables import write_csv, write_xlsx

GUIDE_SHEET = "Guide"
EDITION_RECORD = "edition"
EDITION_COLUMNS = {
    "family": "The family's short name in design files: small letters, digits and hyphens, as acme-pin.",
    "family_kind": "lifting or plates.",
    "maker": "The maker's name.",
    "family_name": "The product line's name, without the maker.",
    "edition_label": "The revision and date of the manual.",
    "manual_title": "The title that reports cite.",
}


def as_csv(content: Content, *, bom: bool = False) -> bytes:
    columns = ["record", "family", *(field.name for table in content.tables for field in fields_of(table))]
    columns = list(dict.fromkeys([*columns, *EDITION_COLUMNS]))
    rows = [{"record": EDITION_RECORD, **_heading(content)}]
    for table in content.tables:
        rows += [{"record": table.record, "family": content.family, **row} for row in content.rows[table.record]]
    return write_csv([columns, *([row.get(column) for column in columns] for row in rows)], bom=bom)


def as_workbook(content: Content) -> bytes:
    sheets: dict[str, Any] = {EDITION_RECORD: [list(EDITION_COLUMNS), list(_heading(content).values())]}
    for table in content.tables:
        columns = [field.name for field in fields_of(table)]
        sheets[table.record] = [columns, *([row[column] for column in columns] for row in content.rows[table.record])]
    return write_xlsx({**sheets, GUIDE_SHEET: _guide(content.tables)})


def template_workbook(kind: str) -> bytes:
    """Every sheet with its header and no data, and the guide to the columns."""
    rows: dict[str, list] = {table.record: [] for table in tables_of(kind)}
    return as_workbook(Content(**dict.fromkeys(EDITION_COLUMNS, "") | {"family_kind": kind}, rows=rows))


def _heading(content: Content) -> dict[str, str]:
    return {column: getattr(content, column) for column in EDITION_COLUMNS}


def _guide(tables: tuple[Table, ...]) -> list[list[str]]:
    guide = [["Sheet", "Column", "Required", "Meaning", "Allowed values"]]
    guide += [[EDITION_RECORD, column, "yes", meaning, ""] for column, meaning in EDITION_COLUMNS.items()]
    for table in tables:
        for field in fields_of(table):
            is_flag = field.get_internal_type() == "BooleanField"
            allowed = ["yes", "no"] if is_flag else [value for value, _label in field.choices or ()]
            required = "no" if field.blank or field.has_default() else "yes"
            meaning = str(field.help_text or field.verbose_name)
            guide.append([table.record, field.name, required, meaning, ", ".join(allowed)])
    return guide
