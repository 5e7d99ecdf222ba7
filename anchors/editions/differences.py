"""Two editions compared cell by cell."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Literal

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from anchors.editions.content import Content, cell_text, key_of, row_name
from anchors.findings import Row
from anchors.schema import Table, label_of

# A row whose identifying cells were edited is still shown as one changed row, up to this many cells.
_MOST_CELLS_OF_AN_EDIT = 3


@dataclass(frozen=True, slots=True)
class CellChange:
    column: str
    old: str
    new: str
    label: str


@dataclass(frozen=True, slots=True)
class Difference:
    change: Literal["changed", "added", "removed"]
    record: str
    row: str
    cells: tuple[CellChange, ...]
    table_label: str

    def __str__(self) -> str:
        if self.change == "changed":
            cells = (f"{cell.column}: {cell.old or '(empty)'} -> {cell.new or '(empty)'}" for cell in self.cells)
        else:
            cells = (f"{cell.column}: {cell.old or cell.new}" for cell in self.cells)
        return f"{self.change} {self.record} {self.row}: {'; '.join(cells)}"


def differences(old: Content | None, new: Content) -> list[Difference]:
    """Row order does not count. Without an old edition, every row is added."""
    found = []
    labels = {"edition_label": _("Edition label"), "manual_title": _("Manual title")}
    before, after = ({name: getattr(each, name) for name in labels} for each in (old or new, new))
    if heading := _cells(before, after, labels.__getitem__):
        found.append(Difference("changed", "edition", new.family, heading, _("Edition")))
    for table in new.tables:
        for before, after in pair_rows(table, old.rows[table.record] if old else [], new.rows[table.record]):
            if before != after:
                found.append(_difference(table, before, after))
    return found


def pair_rows(table: Table, old: list[Row], new: list[Row]) -> Iterator[tuple[Row, Row]]:
    """Each new row with the old one it replaces, then the old rows that are gone. A missing side is empty."""
    unused = {key_of(table, row): row for row in old}
    matches = [unused.pop(key_of(table, row), None) for row in new]
    spare = defaultdict(list)
    for row in unused.values():
        spare[row.get(table.product_field)].append(row)
    for row, match in zip(new, matches, strict=True):
        if match is None and len(table.key_fields) > 2:
            match = _take_nearest(spare[row.get(table.product_field)], row)
        yield match or {}, row
    for rows in spare.values():
        yield from ((row, {}) for row in rows)


def _take_nearest(candidates: list[Row], row: Row) -> Row | None:
    def distance(candidate: Row) -> int:
        return sum(candidate[name] != value for name, value in row.items())

    nearest = min(candidates, key=distance, default=None)
    if nearest is None or distance(nearest) > _MOST_CELLS_OF_AN_EDIT:
        return None
    candidates.remove(nearest)
    return nearest


def _difference(table: Table, before: Row, after: Row) -> Difference:
    name, cells = row_name(table, before or after), _cells(before, after, partial(label_of, table))
    title = capfirst(str(table._meta.verbose_name_plural))
    if before and after:
        return Difference("changed", table.record, name, cells, title)
    cells = tuple(cell for cell in cells if cell.column not in table.key_fields and "no" not in (cell.old, cell.new))
    return Difference("added" if after else "removed", table.record, name, cells, title)


def _cells(before: Row, after: Row, label: Callable[[str], str]) -> tuple[CellChange, ...]:
    texts = ((name, cell_text(before.get(name)), cell_text(after.get(name))) for name in before or after)
    return tuple(CellChange(name, old, new, label(name)) for name, old, new in texts if old != new)
