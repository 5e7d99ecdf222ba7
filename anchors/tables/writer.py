"""Tables out. Text never becomes a formula, and `read_table` gives the same values back."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from anchors.tables.delimited import FORMULA_START
from anchors.tables.numbers import format_number

Rows = Iterable[Sequence[object]]
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
# A spreadsheet set to another separator would start a new cell here.
_FORMULA_AFTER_SEPARATOR = re.compile(r"""([;\t\r\n])(?=['" ]*[=+\-@])""")


def write_csv(rows: Rows, *, bom: bool = False) -> bytes:
    """UTF-8 with commas; the first row is the header. Excel needs `bom` to show accents."""
    output = io.StringIO(newline="")
    csv.writer(output).writerows([_csv_cell(value) for value in row] for row in rows)
    return output.getvalue().encode("utf-8-sig" if bom else "utf-8")


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else _UNWRITABLE.sub("\ufffd", str(value))


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _csv_cell(value: Any) -> str:
    if _is_number(value):
        return format_number(float(value))
    text = _FORMULA_AFTER_SEPARATOR.sub(r"\1'", _text(value))
    return "'" + text if FORMULA_START.match(text) else text


def write_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook with a sheet for each entry. Each first row is a bold, frozen header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    for name, content in sheets.items():
        rows = list(content)
        sheet = book.create_sheet(_sheet_name(name))
        sheet.freeze_panes = "A2"
        for index, width in _widths(rows[:200]).items():
            sheet.column_dimensions[get_column_letter(index + 1)].width = width
        for number, row in enumerate(rows):
            sheet.append([_xlsx_cell(sheet, value, None if number else bold) for value in row])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _sheet_name(name: str) -> str:
    return re.sub(r"[\\/*?:\[\]\s]+", " ", _text(name))[:31].strip("' ") or "Sheet"


def _widths(rows: Rows) -> dict[int, int]:
    widths: dict[int, int] = {}
    for row in rows:
        for index, value in enumerate(row):
            needed = 10 if _is_number(value) else min(len(_text(value)) + 3, 60)
            widths[index] = max(widths.get(index, 10), needed)
    return widths


def _xlsx_cell(sheet: Any, value: Any, font: Any) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if _is_number(value):
        # openpyxl keeps 16 digits of a float, one too few to read every value back.
        cell = WriteOnlyCell(sheet, format_number(float(value)))
        cell.data_type = "n"
    elif text := _text(value):
        cell = WriteOnlyCell(sheet, _LOOKS_ESCAPED.sub("_x005F_", text).replace("\r", "_x000D_"))
        cell.data_type = "s"
        if FORMULA_START.match(text):
            cell.quotePrefix = True  # stays text when someone edits the cell
    else:
        return None
    if font:
        cell.font = font
    return cell
