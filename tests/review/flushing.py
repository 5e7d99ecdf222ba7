"""The database refuses to delete issued revisions and audit events, but a transactional test must empty it."""

from contextlib import contextmanager

import pytest
from django.core.management.commands import flush
from django.db import connection


@contextmanager
def triggers_lifted():
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT DISTINCT tgrelid::regclass::text FROM pg_trigger WHERE NOT tgisinternal")
            switches = [
                (f"ALTER TABLE {table} DISABLE TRIGGER USER", f"ALTER TABLE {table} ENABLE TRIGGER USER")
                for (table,) in cursor.fetchall()
            ]
        else:
            cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'")
            switches = [(f'DROP TRIGGER "{name}"', definition) for name, definition in cursor.fetchall()]
        for off, _on in switches:
            cursor.execute(off)
    try:
        yield
    finally:
        with connection.cursor() as cursor:
            for _off, on in switches:
                cursor.execute(on)


@pytest.fixture(scope="session", autouse=True)
def flush_past_triggers():
    handle = flush.Command.handle

    def handle_without_triggers(self, **options):
        with triggers_lifted():
            return handle(self, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(flush.Command, "handle", handle_without_triggers)
        yield
