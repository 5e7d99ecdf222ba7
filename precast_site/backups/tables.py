"""Rows to and from JSON lines. Django's serialisers would cut times to milliseconds and stamp `auto_now` anew."""

import base64
import json
from collections.abc import Iterable
from itertools import islice
from typing import IO, Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

Table = type[models.Model]

_BATCH_ROWS = 500
# A row with a binary column may hold a whole report.
_BATCH_BINARY_ROWS = 10


def tables_at(loader: MigrationLoader, migrations: Iterable[tuple[str, str]]) -> dict[str, Table]:
    """The models as they were when exactly these migrations had run, by table name."""
    state = loader.project_state([key for key in migrations if key in loader.graph.nodes])
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if model._meta.managed and not model._meta.proxy}


def columns_of(table: Table) -> dict[str, Any]:
    return {str(field.column): field for field in table._meta.local_concrete_fields if not field.generated}


def write_rows(table: Table, file: IO[bytes]) -> int:
    names = [field.attname for field in columns_of(table).values()]
    count = 0
    for row in table._base_manager.order_by("pk").values_list(*names).iterator(_batch_size(table)):
        file.write(json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n")
        count += 1
    return count


def read_rows(table: Table, columns: list[str], file: IO[bytes]) -> int:
    fields = [columns_of(table)[column] for column in columns]
    quote = connection.ops.quote_name
    name = quote(table._meta.db_table)
    insert = f"INSERT INTO {name} ({', '.join(map(quote, columns))}) VALUES ({', '.join(['%s'] * len(columns))})"
    count = 0
    with connection.cursor() as cursor:
        if table._base_manager.exists():
            # Rows that a migration made; the backup has its own.
            cursor.execute(f"DELETE FROM {name}")
        while lines := list(islice(file, _batch_size(table))):
            rows = [[_stored(*pair) for pair in zip(fields, json.loads(line), strict=True)] for line in lines]
            cursor.executemany(insert, rows)
            count += len(rows)
    return count


def _batch_size(table: Table) -> int:
    has_binary = any(isinstance(field, models.BinaryField) for field in columns_of(table).values())
    return _BATCH_BINARY_ROWS if has_binary else _BATCH_ROWS


def _as_text(value: object) -> str:
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _stored(field: Any, value: object) -> Any:
    if value is None and isinstance(field, models.JSONField) and not field.null:
        return connection.ops.adapt_json_value(None, None)
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)
