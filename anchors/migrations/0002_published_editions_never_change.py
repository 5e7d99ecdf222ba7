"""Triggers that refuse to update or delete a published edition, its rows, or a recorded check.

SQLite drops a table's triggers when a migration rebuilds it: such a migration must create them again.
"""

from django.db import migrations

MESSAGE = "A published catalogue edition never changes"
ROW_TABLES = [
    "anchors_anchor",
    "anchors_product",
    "anchors_capacity",
    "anchors_reinforcement",
    "anchors_erratum",
    "plates_plate",
    "plates_plateresistance",
    "plates_platethread",
]
FIXED_COLUMNS = "family_id key label manual_title shipped source reason warnings_reason published_by".split()  # noqa: SIM905


def published(row):
    return f"EXISTS (SELECT 1 FROM anchors_edition WHERE id = {row}.edition_id AND published_at IS NOT NULL)"


def refusals():
    """Table, event and the condition under which it is refused."""
    changed = " OR ".join(f'NEW."{column}" <> OLD."{column}"' for column in [*FIXED_COLUMNS, "published_at"])
    yield "anchors_edition", "UPDATE", f"OLD.published_at IS NOT NULL AND (NEW.published_at IS NULL OR {changed})"
    yield "anchors_edition", "DELETE", "OLD.published_at IS NOT NULL"
    for table in [*ROW_TABLES, "anchors_manualcheck"]:
        yield table, "UPDATE", f"{published('OLD')} OR {published('NEW')}"
        yield table, "DELETE", published("OLD")


def create(apps, editor):
    for table, event, condition in refusals():
        name = f"{table}_no_{event.lower()}"
        if editor.connection.vendor == "sqlite":
            editor.execute(
                f"CREATE TRIGGER {name} BEFORE {event} ON {table} WHEN {condition} "
                f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
            )
            continue
        editor.execute(
            f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN IF {condition} THEN "
            f"RAISE EXCEPTION '{MESSAGE}' USING ERRCODE = 'integrity_constraint_violation'; END IF; "
            f"RETURN {'NEW' if event == 'UPDATE' else 'OLD'}; END $$"
        )
        editor.execute(f"CREATE TRIGGER {name} BEFORE {event} ON {table} FOR EACH ROW EXECUTE FUNCTION {name}()")


def drop(apps, editor):
    for table, event, _condition in refusals():
        name = f"{table}_no_{event.lower()}"
        is_sqlite = editor.connection.vendor == "sqlite"
        editor.execute(f"DROP TRIGGER IF EXISTS {name}" if is_sqlite else f"DROP FUNCTION IF EXISTS {name}() CASCADE")


class Migration(migrations.Migration):
    dependencies = [("anchors", "0001_initial"), ("plates", "0001_initial")]
    operations = [migrations.RunPython(create, drop)]
