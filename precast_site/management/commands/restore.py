from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from precast_site.backups import BackupError
from precast_site.backups.restore import restore_backup
from precast_site.checks import SETTINGS_TAG


class Command(BaseCommand):
    help = "Read a backup, keys included, into this data folder and database. Stop every server and worker first."
    requires_system_checks = [SETTINGS_TAG]

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="replace an installation that has accounts, after backing it up"
        )

    def handle(self, *args: object, **options: Any) -> None:
        path = Path(options["file"])
        if not path.is_file():
            raise CommandError(f"There is no file {path}.")
        try:
            restored = restore_backup(path, replace=options["replace"])
        except BackupError as error:
            raise CommandError(str(error)) from error
        rows = sum(table.rows for table in restored.manifest.tables.values())
        self.stdout.write(f"Restored {rows:,} rows and the keys, as of {restored.manifest.made_at}.")
        if restored.previous:
            self.stdout.write(f"What was here before is in {restored.previous}")
        if restored.firm_authority:
            self.stdout.write(
                f"The firm's authority, for LIFTPOINT_SIGNING_AUTHORITY_FILE, is {restored.firm_authority}"
            )
