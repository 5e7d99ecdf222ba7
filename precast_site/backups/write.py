"""Write a backup from one snapshot of the database, without holding up those who are saving."""

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from precast_site import __version__
from precast_site.backups import FIRM_AUTHORITY, FORMAT, MANIFEST, SECRETS, BackupError
from precast_site.backups.tables import columns_of, tables_at, write_rows
from precast_site.setup import unknown_migrations

# After a restore everybody signs in again.
_LEFT_OUT = {"django_session"}


def write_backup(path: Path) -> int:
    """Returns the number of rows. The file appears whole or not at all, and only its owner can read it."""
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".liftpoint-backup-", delete=False) as draft:
        try:
            with ZipFile(draft, "w", ZIP_DEFLATED) as archive, _snapshot():
                manifest = _write_database(archive)
                _write_keys(archive)
                archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
            draft.flush()
            os.fsync(draft.fileno())
            Path(draft.name).replace(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)
    return sum(table["rows"] for table in manifest["tables"].values())


@contextmanager
def _snapshot() -> Iterator[None]:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield
        else:
            # atomic() would take the write lock.
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def _write_database(archive: ZipFile) -> dict[str, Any]:
    loader = MigrationLoader(connection)
    migrations = sorted(loader.applied_migrations)
    if not migrations:
        raise BackupError(
            "This database is empty, so there is nothing to back up. Check LIFTPOINT_DATA and DATABASE_URL."
        )
    if unknown_migrations(loader, set(migrations)):
        raise BackupError("A later version of Liftpoint has used this database. Back it up with that version.")
    tables = {}
    for name, table in sorted(tables_at(loader, migrations).items()):
        if name not in _LEFT_OUT:
            with archive.open(f"tables/{name}.jsonl", "w", force_zip64=True) as file:
                tables[name] = {"columns": list(columns_of(table)), "rows": write_rows(table, file)}
    return {
        "format": FORMAT,
        "version": __version__,
        "made_at": timezone.now().isoformat(timespec="seconds"),
        "migrations": migrations,
        "tables": tables,
    }


def _write_keys(archive: ZipFile) -> None:
    for name, setting in SECRETS.items():
        archive.writestr(f"keys/{name}", getattr(settings, setting))
    if settings.SIGNING_AUTHORITY_FILE:
        archive.writestr(f"keys/{FIRM_AUTHORITY}", Path(settings.SIGNING_AUTHORITY_FILE).read_bytes())
