"""Rows of any table, laid out for reading."""

from collections.abc import Collection
from dataclasses import dataclass

from django.db import models
from django.utils.text import capfirst

from anchors.editions.content import cell_text
from anchors.findings import Row
from anchors.schema import Table, fields_of


@dataclass(frozen=True)
class Cell:
    text: str
    is_number: bool


@dataclass(frozen=True)
class Grid:
    title: str
    header: list[Cell]
    rows: list[list[Cell]]


def grid_of(table: Table, rows: list[Row], *, leaving_out: Collection[str] = ()) -> Grid:
    """Columns that are empty in every row are left out."""
    fields = [
        field for field in fields_of(table) if field.name not in leaving_out and any(row[field.name] for row in rows)
    ]
    return Grid(
        title=capfirst(str(table._meta.verbose_name_plural)),
        header=[Cell(capfirst(str(field.verbose_name)), _is_number(field)) for field in fields],
        rows=[[_cell(field, row[field.name]) for field in fields] for row in rows],
    )


def _cell(field: models.Field, value: object) -> Cell:
    return Cell(str(dict(field.flatchoices).get(value) or cell_text(value)), _is_number(field))


def _is_number(field: models.Field) -> bool:
    return isinstance(field, models.FloatField | models.IntegerField) or field.name.endswith("_deg")
