"""The tables that make up an edition, found from the models, and their rows as plain values."""

from functools import cache
from typing import Any

from django.apps import apps
from django.db import models
from django.utils.text import capfirst

from anchors.findings import Row, Rows
from anchors.models import Edition, EditionRow, Erratum, Family

Table = type[EditionRow]

_APP_OF_KIND = {Family.Kind.LIFTING.value: "anchors", Family.Kind.PLATES.value: "anchors.plates"}


@cache
def tables_of(kind: str) -> tuple[Table, ...]:
    """The first table lists the products; the errata come last."""
    own = [
        model
        for model in apps.get_models()
        if issubclass(model, EditionRow) and model is not Erratum and model._meta.app_config.name == _APP_OF_KIND[kind]
    ]
    return (*own, Erratum)


def table_named(kind: str, record: str) -> Table | None:
    return next((table for table in tables_of(kind) if table.record == record), None)


@cache
def fields_of(table: Table) -> tuple[models.Field, ...]:
    return tuple(field for field in table._meta.concrete_fields if field.name not in ("id", "edition"))


def label_of(table: Table, name: str) -> str:
    """A column's heading on the pages."""
    return capfirst(str(next(field for field in fields_of(table) if field.name == name).verbose_name))


def complete_row(table: Table, values: dict[str, Any]) -> Row:
    """The row as the database would return it: defaults filled in, numbers in their field's type."""
    return {
        field.name: field.to_python(values[field.name]) if field.name in values else field.get_default()
        for field in fields_of(table)
    }


def product_names(kind: str, rows: Rows) -> list[str]:
    products = tables_of(kind)[0]
    return [row[products.product_field] for row in rows[products.record]]


def stored_rows(edition: Edition) -> Rows:
    return {
        table.record: list(
            table._default_manager.filter(edition=edition)
            .order_by("pk")
            .values(*(field.name for field in fields_of(table)))
        )
        for table in tables_of(edition.family.kind)
    }


def store_rows(edition: Edition, rows: Rows) -> None:
    for table in tables_of(edition.family.kind):
        table._default_manager.bulk_create(table(edition=edition, **row) for row in rows[table.record])


def with_stated_strength(rows: Rows, strength_mpa: float | None) -> Rows:
    """Puts the maker's figure into the capacity rows whose strength was only assumed."""
    if strength_mpa is None or "capacity" not in rows:
        return rows
    stated = {"min_cube_strength_mpa": strength_mpa, "strength_assumed": False}
    return {**rows, "capacity": [row | stated if row.get("strength_assumed") else row for row in rows["capacity"]]}


def rows_of(edition: Edition) -> Rows:
    """The rows that calculations, copies and exports use: stored rows with the recorded strength."""
    check = edition.checks.exclude(strength_mpa=None).last()
    return with_stated_strength(stored_rows(edition), check.strength_mpa if check else None)
