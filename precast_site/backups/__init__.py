"""Backups: one ZIP file that any later version can restore, into either database.

`manifest.json` lists the applied migrations and each table's columns and row count; `tables/<name>.jsonl` holds a
JSON array for each row; `keys/` holds the secrets. Restoring builds the schema of those same migrations, fills it,
and migrates on from there, so a backup needs no upgrade path of its own.
"""

FORMAT = "liftpoint-backup/1"
MANIFEST = "manifest.json"
# File name in keys/ -> the setting, which LIFTPOINT_<setting> overrides.
SECRETS = {"secret-key": "SECRET_KEY", "signing-secret": "SIGNING_SECRET"}
FIRM_AUTHORITY = "firm-authority.p12"


class BackupError(Exception):
    """The message is written for whoever ran the command."""
