"""XLSX workbooks. Calamine reads the values, once a scan has shown that it safely can."""

import io
import posixpath
import re
import zipfile
import zlib
from typing import Any
from xml.parsers import expat

from anchors.tables.errors import TableError, quoted
from anchors.tables.sheets import (
    HEADER_SEARCH_ROWS,
    MEGABYTE,
    Cell,
    Limits,
    Sheet,
    Unreadable,
    too_large,
    trim,
    without_trailing_blanks,
)

DAMAGED = "The workbook is damaged or is not an XLSX file. Open it and save it as XLSX or CSV."
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_REFERENCE = re.compile(r"([A-Za-z]{1,3})([0-9]{1,7})")
_MOST_PARTS = 2000
_FORMULA_ERROR = Unreadable("The cell's formula gives an error.")
_NO_RESULT = Unreadable("The formula has no saved result. Open the workbook and save it again.")


def read_workbook(data: bytes, limits: Limits) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        scans = _scan_sheets(data, limits)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        hidden = [each.name for each in grids if each.visible != SheetVisibleEnum.Visible]
        notes = tuple(f"The hidden sheet {quoted(name)} was not read." for name in hidden)
        return [
            Sheet(name, _rows(book.get_sheet_by_name(name), scans[name]), notes=notes)
            for name in (each.name for each in grids if each.name not in hidden)
        ]
    except TableError:
        raise
    except (*ZIP_ERRORS, CalamineError, expat.ExpatError, LookupError, OverflowError):
        raise TableError(DAMAGED) from None
    except BaseException as error:
        # A panic inside calamine arrives as a BaseException that cannot be imported.
        if type(error).__name__ == "PanicException":
            raise TableError(DAMAGED) from None
        raise


class _Scan:
    """One pass over a sheet's XML, for what calamine does not tell.

    Calamine allocates the whole used range, so one cell in the far corner would exhaust the
    memory, and it reports an error or a formula without a result as an empty cell.
    """

    def __init__(self, limits: Limits, cells_before: int) -> None:
        self.limits, self.cells_before = limits, cells_before
        self.unreadable: dict[tuple[int, int], Unreadable] = {}
        self.merged: list[tuple[int, int, int]] = []
        self.row = self.column = -1
        self.height = self.width = 0
        self.filled_rows: set[int] = set()
        self.cell_type = ""
        self.awaits_result = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            reference = attributes.get("r")
            self.row, self.column = _place(reference) if reference else (self.row, self.column + 1)
            self.cell_type, self.awaits_result = attributes.get("t", ""), False
        elif tag in ("v", "is", "f"):
            self._note_content(tag)
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag == "mergeCell" and ":" in attributes["ref"]:
            (top, column), (bottom, _) = map(_place, attributes["ref"].split(":"))
            self.merged.append((column, top, bottom))

    def text(self, _text: str) -> None:
        if self.awaits_result:
            self.unreadable.pop((self.row, self.column), None)

    def _note_content(self, tag: str) -> None:
        if self.cell_type == "e":
            self.unreadable[self.row, self.column] = _FORMULA_ERROR
        elif tag == "f" and self.cell_type not in ("str", "inlineStr"):
            self.unreadable[self.row, self.column] = _NO_RESULT
        self.awaits_result = tag == "v" and self.cell_type != "e"
        if self.row not in self.filled_rows or self.column >= self.width:
            self.filled_rows.add(self.row)
            self.height, self.width = (
                max(self.height, self.row + 1),
                max(self.width, self.column + 1),
            )
            cells = self.cells_before + self.height * self.width
            self.limits.check_extent(columns=self.width, cells=cells)
            self.limits.check_rows(len(self.filled_rows), allowance=HEADER_SEARCH_ROWS)


def _place(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if not match or int(match[2]) < 1:
        raise TableError(DAMAGED)
    column = 0
    for letter in match[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


def _parser() -> Any:
    def refuse(*_declaration: object) -> None:
        raise TableError(DAMAGED)

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    return parser


def _elements(archive: zipfile.ZipFile, part: str, name: str) -> list[dict[str, str]]:
    """The attributes of each element of that name, without their prefixes."""
    found = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        if tag.rpartition(":")[2] == name:
            found.append({key.rpartition(":")[2]: value for key, value in attributes.items()})

    parser = _parser()
    parser.StartElementHandler = start
    parser.Parse(archive.read(part), True)
    return found


def _check_archive(archive: zipfile.ZipFile, limits: Limits) -> None:
    parts = archive.infolist()
    if len(parts) > _MOST_PARTS:
        raise too_large(f"The workbook has more than {_MOST_PARTS:,} sheets, pictures and other parts.")
    if sum(part.file_size for part in parts) > limits.unpacked_bytes:
        raise too_large(f"The workbook unpacks to more than {limits.unpacked_bytes // MEGABYTE} MB.")
    if "xl/workbook.xml" not in archive.namelist():
        raise TableError("This archive is not an XLSX workbook. Save the table as XLSX or CSV.")
    # A part that is longer than it claims fails its checksum here.
    if len({part.filename.casefold() for part in parts}) < len(parts) or archive.testzip():
        raise TableError(DAMAGED)


def _scan_sheets(data: bytes, limits: Limits) -> dict[str, _Scan]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        _check_archive(archive, limits)
        links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
        targets = {link["Id"]: posixpath.join("/xl", link["Target"])[1:] for link in links}
        parts = {name.casefold(): name for name in archive.namelist()}
        scans: dict[str, _Scan] = {}
        cells = 0
        for sheet in _elements(archive, "xl/workbook.xml", "sheet"):
            if sheet.get("state", "visible") != "visible":
                continue
            # A part that is listed twice would be read twice, past the limit on unpacked size.
            part = parts.pop(targets[sheet["id"]].casefold())
            scan = scans[sheet["name"]] = _Scan(limits, cells)
            parser = _parser()
            parser.StartElementHandler, parser.CharacterDataHandler = scan.start, scan.text
            with archive.open(part) as stream:
                parser.ParseFile(stream)
            cells += scan.height * scan.width
    return scans


def _rows(sheet: Any, scan: _Scan) -> list[tuple[int, list[Cell]]]:
    values = sheet.to_python(skip_empty_area=False)
    grid: dict[int, list[Cell]] = {}
    for row in sorted(scan.filled_rows):
        cells = [_cell(value) for value in values[row]] if 0 <= row < len(values) else []
        grid[row] = cells + [""] * (scan.width - len(cells))
    for (row, column), unreadable in scan.unreadable.items():
        grid[row][column] = unreadable
    _fill_merged(grid, scan)
    return [(row + 1, cells) for row, cells in grid.items() if without_trailing_blanks(cells)]


def _fill_merged(grid: dict[int, list[Cell]], scan: _Scan) -> None:
    """A cell merged over several rows holds for each of them."""
    done: dict[int, int] = {}
    for column, top, bottom in sorted(scan.merged):
        if top in grid and column < scan.width and top > done.get(column, -1):
            done[column] = bottom
            for row in range(top + 1, min(bottom + 1, scan.height)):
                if row in grid:
                    grid[row][column] = grid[top][column]


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return trim(value)
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    return float(value) if isinstance(value, int | float) else str(value)
