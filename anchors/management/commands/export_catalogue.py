import sys
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from anchors.catalogue import current_catalogue
from anchors.editions.content import content_in_force
from anchors.editions.exporting import as_csv
from precast_site.setup import ensure_set_up


class Command(BaseCommand):
    help = "Prints a family's edition in force as CSV, which import_catalogue reads back."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("family", metavar="FAMILY", help="as design files name it, such as terwa-t-slot")

    def handle(self, *args: Any, family: str, **options: Any) -> None:
        ensure_set_up()
        content = content_in_force(family) if family.isprintable() else None
        if content is None:
            known = ", ".join(each.slug for each in current_catalogue().families)
            raise CommandError(f"There is no family {family!r}. Choose from: {known}.", returncode=2)
        if options.get("stdout") or not hasattr(sys.stdout, "buffer"):
            self.stdout.write(as_csv(content).decode(), ending="")
        else:
            # As bytes, so that the file is UTF-8 whatever the terminal's encoding.
            sys.stdout.buffer.write(as_csv(content))
