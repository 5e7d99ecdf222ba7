"""Restore a backup in one transaction: a damaged file or a crash leaves the database as it was."""

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile, ZipFile

import pydantic
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import locks
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from precast_site.accounts.models import User
from precast_site.backups import FIRM_AUTHORITY, FORMAT, MANIFEST, SECRETS, BackupError
from precast_site.backups.tables import read_rows, tables_at
from precast_site.backups.write import write_backup
from precast_site.data_folder import replace_secret
from precast_site.setup import bring_up_to_date, set_up_lock, unknown_migrations

_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, NotImplementedError, RuntimeError, ValidationError)


class TableEntry(pydantic.BaseModel):
    columns: list[str]
    rows: int


class Manifest(pydantic.BaseModel):
    format: str
    version: str
    made_at: str
    migrations: list[tuple[str, str]]
    tables: dict[str, TableEntry]


@dataclass(frozen=True)
class Restored:
    manifest: Manifest
    # The backup of what was replaced, if anything was.
    previous: Path | None
    firm_authority: Path | None


def restore_backup(path: Path, *, replace: bool) -> Restored:
    archive, manifest, keys = _open(path)
    with archive, _no_server_running(), set_up_lock():
        _check_secret_is_usable(keys)
        stamp = timezone.now().strftime("%Y%m%d-%H%M%S-%f")
        previous = _keep_what_is_there(stamp, replace=replace)
        # SQLite can change a schema inside a transaction only if foreign keys were switched off before it began.
        with connection.constraint_checks_disabled(), transaction.atomic():
            _drop_tables()
            _fill(archive, manifest)
        _install_keys(keys, stamp)
        bring_up_to_date()
    return Restored(manifest, previous, settings.KEYS_DIR / FIRM_AUTHORITY if FIRM_AUTHORITY in keys else None)


def _open(path: Path) -> tuple[ZipFile, Manifest, dict[str, bytes]]:
    try:
        archive = ZipFile(path)
        manifest = Manifest.model_validate_json(archive.read(MANIFEST))
        names = [*SECRETS, *([FIRM_AUTHORITY] if f"keys/{FIRM_AUTHORITY}" in archive.namelist() else [])]
        keys = {name: archive.read(f"keys/{name}") for name in names}
    except _DAMAGE as error:
        raise BackupError(f"{path} is not a Liftpoint backup, or it is damaged.") from error
    if manifest.format != FORMAT or unknown_migrations(MigrationLoader(None), set(manifest.migrations)):
        raise BackupError(
            f"{path} was made by Liftpoint {manifest.version}. Restore it with that version or a later one."
        )
    return archive, manifest, keys


@contextmanager
def _no_server_running() -> Iterator[None]:
    with (settings.DATA_DIR / "serve.lock").open("a") as file:
        if not locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
            raise BackupError("A server is using this data folder. Stop it first.")
        yield


def _check_secret_is_usable(keys: dict[str, bytes]) -> None:
    if os.environ.get("LIFTPOINT_SIGNING_SECRET") and settings.SIGNING_SECRET.encode() != keys["signing-secret"]:
        raise BackupError(
            "LIFTPOINT_SIGNING_SECRET is not the secret that encrypts this backup's signing keys. "
            "Unset it, or set it to the contents of keys/signing-secret in the backup."
        )


def _keep_what_is_there(stamp: str, *, replace: bool) -> Path | None:
    if User._meta.db_table not in connection.introspection.table_names() or not User.objects.exists():
        return None
    if not replace:
        raise BackupError(
            "This installation is in use: it has accounts. Restore into a new data folder or an empty database, "
            "or add --replace, which first backs up what is here."
        )
    previous: Path = settings.DATA_DIR / f"before-restore-{stamp}.zip"
    write_backup(previous)
    return previous


def _drop_tables() -> None:
    loader = MigrationLoader(connection)
    ours = {*tables_at(loader, loader.applied_migrations), MigrationRecorder.Migration._meta.db_table}
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in sorted(ours):
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(name)}{cascade}")


def _fill(archive: ZipFile, manifest: Manifest) -> None:
    executor = MigrationExecutor(connection)
    latest = executor.loader.graph.leaf_nodes()
    plan = [
        step for step in executor.migration_plan(latest) if (step[0].app_label, step[0].name) in manifest.migrations
    ]
    executor.migrate(latest, plan=plan)
    tables = tables_at(executor.loader, manifest.migrations)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            # A migration that adds a foreign key leaves it immediate for the rest of the transaction.
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
    for name, entry in manifest.tables.items():
        try:
            with archive.open(f"tables/{name}.jsonl") as file:
                rows = read_rows(tables[name], entry.columns, file)
        except (*_DAMAGE, DatabaseError) as error:
            raise BackupError(f"Table {name} cannot be restored, and nothing was changed: {error}") from error
        if rows != entry.rows:
            raise BackupError(f"Table {name} has {rows} rows of {entry.rows}. Nothing was changed.")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _install_keys(keys: dict[str, bytes], stamp: str) -> None:
    for name, content in keys.items():
        path = settings.KEYS_DIR / name
        if path.exists() and path.read_bytes() != content:
            # Another database may still depend on it.
            replace_secret(settings.KEYS_DIR / f"replaced-{stamp}" / name, path.read_bytes())
        replace_secret(path, content)
    # The rest of this process works on the restored database.
    settings.SIGNING_SECRET = keys["signing-secret"].decode().strip()
