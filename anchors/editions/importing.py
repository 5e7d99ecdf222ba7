"""Reads an edition from CSV or XLSX: all of it, or every error with its row and column."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from anchors import tables as files
from anchors.editions.cells import clean_cell
from anchors.editions.content import Content, content_in_force, key_of
from anchors.editions.differences import pair_rows
from anchors.editions.guide import EDITION_COLUMNS, EDITION_RECORD, GUIDE_SHEET
from anchors.findings import Row, Rows
from anchors.models import Anchor, Capacity, Edition, Family
from anchors.schema import Table, complete_row, fields_of, tables_of
from anchors.tables import CellError, Column, Limits, TableError, fold
from anchors.tables.header import recogniser_for

LIMITS = Limits(file_bytes=10 * 1024 * 1024, rows=20_000)

_KIND_OF_FIELD: dict[str, Literal["text", "number", "integer", "flag"]] = {
    "FloatField": "number",
    "PositiveSmallIntegerField": "integer",
    "BooleanField": "flag",
}
_HEADING_FIELDS = {
    "family_kind": (Family, "kind"),
    "maker": (Family, "maker"),
    "family_name": (Family, "name"),
    "edition_label": (Edition, "label"),
    "manual_title": (Edition, "manual_title"),
}
_ANY_ROW = {"record", "family", "comment"}
# A maker's capacity table often repeats these on every row.
_ANCHOR_CELLS = ("load_class_kn", "length_mm")


@dataclass(frozen=True)
class Reading:
    content: Content
    notes: list[str]
    """How the file was understood: encoding, separator, tables kept from the edition in force."""


def read_edition(data: bytes) -> Reading:
    """Tables that the file leaves out are kept from the edition in force. Raises `TableError`."""
    sheets = files.read_sheets(data, limits=LIMITS, recognise=recogniser_for(_columns()))
    tables = [
        files.table_of(each, _columns(), limits=LIMITS) for each in sheets if fold(each.name) != fold(GUIDE_SHEET)
    ]
    for table in tables:
        if not table.positions:
            table.errors[:] = map(_without_the_list_of_columns, table.errors)
    if any(table.errors and not table.rows for table in tables):
        _raise_errors(tables)
    by_record = _by_record(tables)
    slug = _family_slug(tables)
    base = content_in_force(slug)
    heading = _heading(slug, by_record, base, tables)
    rows, kept = _rows(heading["family_kind"], by_record, base)
    _raise_errors(tables)
    notes = [note for table in tables for note in table.notes if not note.startswith("Columns not read")]
    if kept:
        notes.append(_("Not in the file, so kept from the edition in force: %(tables)s.") % {"tables": ", ".join(kept)})
    return Reading(Content(family=slug, rows=rows, **heading), list(dict.fromkeys(notes)))


@cache
def _all_tables() -> dict[str, Table]:
    return {table.record: table for kind in Family.Kind.values for table in tables_of(kind)}


@cache
def _columns() -> tuple[Column, ...]:
    columns = {name: Column(name) for name in ("record", *EDITION_COLUMNS)}
    columns["comment"] = Column("comment", names=("comments", "remark", "remarks"))
    for table in _all_tables().values():
        for field in fields_of(table):
            # A row of units under the header repeats the unit that the name ends in.
            with_unit = f"{field.name} {field.name.rpartition('_')[2]}"
            kind = _KIND_OF_FIELD.get(field.get_internal_type(), "text")
            columns[field.name] = Column(field.name, kind, names=(with_unit,))
    return tuple(columns.values())


def _without_the_list_of_columns(error: CellError) -> CellError:
    """The reader would list the eighty columns of all tables."""
    message = _("No header of a catalogue table was found. Start from an export or a template, with no other sheets.")
    return replace(error, message=message) if error.code == "missing_column" else error


def _raise_errors(tables: list[files.Table], *others: CellError) -> None:
    errors = list(others)
    for table in tables:
        # A cell that is no number would be reported again as empty: the first error of a cell is enough.
        first_of_cell: dict[object, CellError] = {}
        for error in table.errors:
            first_of_cell.setdefault((error.row, error.column or error.message), error)
        errors += sorted(first_of_cell.values(), key=lambda error: error.row or 0)
    if errors:
        raise TableError(errors)


def _by_record(tables: list[files.Table]) -> dict[str, list[files.Row]]:
    """The rows under their record names. A table that the file holds is there even if it is empty."""
    records = {fold(record): record for record in (EDITION_RECORD, *_all_tables())}
    found: dict[str, list[files.Row]] = defaultdict(list)
    for table in tables:
        # A misspelt column would otherwise drop a condition in silence.
        for name in table.ignored:
            message = _('No column is called "%(name).60s". Put remarks in a column called "comment".') % {"name": name}
            table.fail(table.header_row, None, message, "unknown_column")
        if "record" in table.positions:
            for row in table.rows:
                if record := records.get(fold(row["record"] or "")):
                    found[record].append(row)
                else:
                    row.fail("record", _("Give one of: %(values)s.") % {"values": ", ".join(records.values())})
        elif record := records.get(fold(table.sheet)) or _record_of_header(table):
            found[record] += table.rows
        else:
            table.fail(table.header_row, None, _('The header needs a column "record" that says what each row is.'))
    return dict(found)


def _record_of_header(table: files.Table) -> str | None:
    given = set(table.positions)
    fitting = [model for model in _all_tables().values() if given <= _allowed_columns(model)]
    if len(fitting) > 1:
        fitting = [model for model in fitting if given.issuperset(_needed_columns(model))]
    return fitting[0].record if len(fitting) == 1 else None


def _needed_columns(model: Table) -> list[str]:
    return [field.name for field in fields_of(model) if not field.blank and not field.has_default()]


@cache
def _allowed_columns(model: Table) -> frozenset[str]:
    extra = _ANCHOR_CELLS if model is Capacity else ()
    return frozenset((*(field.name for field in fields_of(model)), *extra, *_ANY_ROW))


def _family_slug(tables: list[files.Table]) -> str:
    naming = [row for table in tables for row in table.rows if row["family"]]
    if not naming:
        _raise_errors(tables, CellError(_('No cell of a column "family" says which family this is.')))
    slug = naming[0]["family"].lower()
    try:
        clean_cell(_field(Family, "slug"), slug)
    except ValidationError:
        naming[0].fail("family", _("Use at most 60 letters, digits and hyphens, as acme-pin."))
        _raise_errors(tables)
    for other, row in {row["family"].lower(): row for row in reversed(naming)}.items():
        if other != slug:
            row.fail("family", _("A file holds one family, and this one began with %(family)s.") % {"family": slug})
    return slug


def _heading(
    slug: str, by_record: dict[str, list[files.Row]], base: Content | None, tables: list[files.Table]
) -> dict[str, str]:
    heading = {column: getattr(base, column) for column in _HEADING_FIELDS} if base else {}
    stated = by_record.get(EDITION_RECORD, [])
    if not stated and not base:
        message = _("%(family)s is a new family, so the file needs an edition row with: %(columns)s.")
        message %= {"family": slug, "columns": ", ".join(EDITION_COLUMNS)}
        _raise_errors(tables, CellError(message))
    for row in stated[1:]:
        row.fail(None, _("A file has one edition row."))
    for row in stated[:1]:
        _refuse_strays(row, EDITION_RECORD, frozenset((*EDITION_COLUMNS, *_ANY_ROW)))
        for column, (model, name) in _HEADING_FIELDS.items():
            value = _cell(row, column, _field(model, name), row[column] or heading.get(column))
            if base and model is Family and value not in (None, heading[column]):
                message = _('%(family)s is published with "%(value)s" here, which cannot change.')
                row.fail(column, message % {"family": slug, "value": heading[column]})
            else:
                heading[column] = value
    if not heading.get("family_kind"):
        _raise_errors(tables)
    return heading


def _rows(kind: str, by_record: dict[str, list[files.Row]], base: Content | None) -> tuple[Rows, list[str]]:
    own = {table.record: table for table in tables_of(kind)}
    for record in by_record.keys() - own.keys() - {EDITION_RECORD}:
        for row in by_record[record][:1]:
            message = _("A family of the kind %(kind)s has no %(record)s rows.")
            row.fail(None, message % {"kind": kind, "record": record})
    # An exported CSV holds the whole edition: a table with no rows there is an empty table.
    is_whole = any("record" in row.table.positions for row in by_record.get(EDITION_RECORD, []))
    rows: Rows = {}
    kept = []
    for record, table in own.items():
        before = base.rows[record] if base else []
        if record in by_record or is_whole or not base:
            rows[record] = _table_rows(table, by_record.get(record, []), before)
        else:
            rows[record] = [dict(row) for row in before]
            kept.append(record)
    if kind == Family.Kind.LIFTING:
        _take_anchor_cells(by_record.get("capacity", []), rows["anchor"], listed="anchor" in by_record)
    return rows, kept


def _table_rows(table: Table, source: list[files.Row], before: list[Row]) -> list[Row]:
    for sheet in {id(row.table): row.table for row in source}.values():
        if missing := [name for name in _needed_columns(table) if name not in sheet.positions]:
            message = _("The %(record)s rows need the columns: %(columns)s.")
            sheet.fail(sheet.header_row, None, message % {"record": table.record, "columns": ", ".join(missing)})
            return []
    given = [(row, values) for row in source if (values := _values(table, row)) is not None]
    # A column that the file lacks keeps its old cells: leaving out strength_assumed must not confirm a strength.
    pairs = pair_rows(table, before, [complete_row(table, values) for _row, values in given])
    rows = [complete_row(table, old | values) for (_row, values), (old, _new) in zip(given, pairs, strict=False)]
    first_seen: dict[tuple, files.Row] = {}
    for (row, _values_given), complete in zip(given, rows, strict=True):
        first = first_seen.setdefault(key_of(table, complete), row)
        if first is not row:
            message = _("This duplicates row %(number)d: %(columns)s are alike.")
            row.fail(None, message % {"number": first.number, "columns": ", ".join(table.key_fields)}, "duplicate")
        try:
            table(**complete).clean()
        except ValidationError as error:
            for name, messages in error.message_dict.items():
                row.fail(name, " ".join(messages))
    return rows


def _values(table: Table, row: files.Row) -> Row | None:
    _refuse_strays(row, table.record, _allowed_columns(table))
    given = (field for field in fields_of(table) if field.name in row.table.positions)
    values = {field.name: _cell(row, field.name, field, row[field.name]) for field in given}
    return values if row.valid else None


def _refuse_strays(row: files.Row, record: str, allowed: frozenset[str]) -> None:
    for column in row.table.positions:
        if column not in allowed and row[column] is not None:
            message = _("This column does not apply to %(record)s rows. Have the cells slipped?")
            row.fail(column, message % {"record": record})


def _cell(row: files.Row, column: str, field: Any, value: Any) -> Any:
    try:
        return clean_cell(field, value)
    except ValidationError as error:
        row.fail(column, " ".join(error.messages))
        return None


def _take_anchor_cells(capacities: list[files.Row], anchors: list[Row], *, listed: bool) -> None:
    """Load class and length beside a capacity describe its anchor, and must agree wherever the file gives them."""
    by_name = {anchor["anchor"]: anchor for anchor in anchors}
    stated = {(name, column) for name in by_name for column in _ANCHOR_CELLS} if listed else set()
    for row in capacities:
        given = [column for column in _ANCHOR_CELLS if row[column] is not None]
        cells = {column: _cell(row, column, _field(Anchor, column), row[column]) for column in given}
        if not row.valid:
            continue
        name = clean_cell(_field(Anchor, "anchor"), row["anchor"] or "?")
        if name not in by_name and len(cells) == len(_ANCHOR_CELLS):
            by_name[name] = complete_row(Anchor, {"anchor": name, **cells})
            anchors.append(by_name[name])
        for column, value in cells.items() if name in by_name else ():
            if (name, column) in stated and by_name[name][column] != value:
                message = _("Another row gives %(value)g for %(anchor)s.")
                row.fail(column, message % {"value": by_name[name][column], "anchor": name})
            else:
                by_name[name][column] = value
                stated.add((name, column))


def _field(model: Any, name: str) -> Any:
    return model._meta.get_field(name)
