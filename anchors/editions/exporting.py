"""Editions as files: one CSV table whose `record` column tells the rows apart, or a workbook with a sheet each."""

import io
from typing import Any

from anchors.editions.content import Content
from anchors.editions.guide import EDITION_COLUMNS, EDITION_RECORD, GUIDE_SHEET, allowed_values, guide_rows
from anchors.schema import Table, fields_of, tables_of
from anchors.tables import write_csv, write_xlsx

_ROWS_WITH_LISTS = 2000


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
    return write_xlsx({**sheets, GUIDE_SHEET: guide_rows(content.family_kind, content.tables)})


def template_workbook(kind: str) -> bytes:
    """Every sheet with its header and no data. It opens on the guide to the columns."""
    from openpyxl import load_workbook

    rows: dict[str, list] = {table.record: [] for table in tables_of(kind)}
    empty = Content(**dict.fromkeys(EDITION_COLUMNS, "") | {"family_kind": kind}, rows=rows)
    book = load_workbook(io.BytesIO(as_workbook(empty)))
    for table in tables_of(kind):
        _prepare_columns(book[table.record], table)
    _lay_out_guide(book[GUIDE_SHEET])
    book.move_sheet(GUIDE_SHEET, 1 - len(book.sheetnames))
    for sheet in book:
        sheet.sheet_view.tabSelected = sheet.title == GUIDE_SHEET
    book.save(output := io.BytesIO())
    return output.getvalue()


def _heading(content: Content) -> dict[str, str]:
    return {column: getattr(content, column) for column in EDITION_COLUMNS}


def _prepare_columns(sheet: Any, table: Table) -> None:
    """Lists to choose from, and text columns in which a spreadsheet keeps 004512 and 1-2 as they are typed."""
    from openpyxl.worksheet.datavalidation import DataValidation

    for header, field in zip(sheet[1], fields_of(table), strict=True):
        letter, column = header.column_letter, sheet.column_dimensions[header.column_letter]
        if field.get_internal_type() in ("CharField", "SlugField"):
            column.number_format, column.width = "@", max(column.width, 18)
        if values := allowed_values(field):
            cells = f"{letter}2:{letter}{_ROWS_WITH_LISTS}"
            sheet.add_data_validation(DataValidation("list", formula1=f'"{",".join(values)}"', sqref=cells))


def _lay_out_guide(sheet: Any) -> None:
    from openpyxl.styles import Alignment, Font

    sheet.column_dimensions["D"].width = 100
    for row in sheet.iter_rows(min_row=2):
        opens_a_sheet = row[0].value and not row[1].value
        for cell in row:
            cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True)
            if opens_a_sheet:
                cell.font = Font(bold=True)
