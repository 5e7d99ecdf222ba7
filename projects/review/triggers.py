"""SQL that makes the database itself protect revisions, comments and audit events. Migrations call it.

SQLite drops a table's triggers when a migration rebuilds the table: such a migration must call `install` again.
"""

from typing import Any

APPEND_ONLY = {
    "projects_auditevent": "An audit event cannot be changed or deleted.",
    "review_comment": "A review comment cannot be changed or deleted.",
}
REVISIONS = "review_revision"
REVISION_REFUSAL = "A revision is frozen. It cannot be deleted, and its outcome is recorded only once."
# All that may change while a revision waits. Once it has an outcome, nothing may.
OUTCOME_COLUMNS = {"state", "decided_by_id", "decided_at", "return_reason", "pdf", "pdf_sha256"}

# The error code is check_violation, so Django raises IntegrityError as it does on SQLite.
_POSTGRESQL_FUNCTION = """
    CREATE OR REPLACE FUNCTION review_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE EXCEPTION USING MESSAGE = TG_ARGV[0], ERRCODE = '23514'; END $$
"""


def install(_apps: Any, editor: Any) -> None:
    remove(_apps, editor)
    is_postgresql = editor.connection.vendor == "postgresql"
    statements = _postgresql if is_postgresql else _sqlite
    if is_postgresql:
        editor.execute(_POSTGRESQL_FUNCTION)
    for table, message in APPEND_ONLY.items():
        for statement in statements(table, message, "TRUE", "id = NEW.id"):
            editor.execute(statement)
    forbidden = _forbidden_revision_update(editor, "IS DISTINCT FROM" if is_postgresql else "IS NOT")
    same_revision = (
        "id = NEW.id OR public_id = NEW.public_id OR signature_id = NEW.signature_id"
        " OR (item_id = NEW.item_id AND number = NEW.number)"
    )
    for statement in statements(REVISIONS, REVISION_REFUSAL, forbidden, same_revision):
        editor.execute(statement)


def remove(_apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute("DROP FUNCTION IF EXISTS review_refuse CASCADE")
        return
    for table in (*APPEND_ONLY, REVISIONS):
        for event in ("update", "delete", "replace"):
            editor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}")


def _forbidden_revision_update(editor: Any, differs: str) -> str:
    with editor.connection.cursor() as cursor:
        columns = [column.name for column in editor.connection.introspection.get_table_description(cursor, REVISIONS)]
    changes = [f'NEW."{name}" {differs} OLD."{name}"' for name in columns if name not in OUTCOME_COLUMNS]
    report_changes = "NEW.state <> 'approved' AND (NEW.pdf <> OLD.pdf OR NEW.pdf_sha256 <> OLD.pdf_sha256)"
    return " OR ".join(["OLD.state <> 'submitted'", f"({report_changes})", *changes])


def _postgresql(table: str, message: str, forbidden_update: str, _same_row: str) -> list[str]:
    refuse = f"EXECUTE FUNCTION review_refuse('{message}')"
    return [
        f"CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table} FOR EACH ROW WHEN ({forbidden_update}) {refuse}",
        f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} FOR EACH ROW {refuse}",
        f"CREATE TRIGGER {table}_no_truncate BEFORE TRUNCATE ON {table} {refuse}",
    ]


def _sqlite(table: str, message: str, forbidden_update: str, same_row: str) -> list[str]:
    refuse = f"BEGIN SELECT RAISE(ABORT, '{message}'); END"
    exists = f"EXISTS (SELECT 1 FROM {table} WHERE {same_row})"
    return [
        f"CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table} WHEN {forbidden_update} {refuse}",
        f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}",
        # INSERT OR REPLACE deletes the old row without firing the trigger above.
        f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {exists} {refuse}",
    ]
