from django.conf import settings
from django.core.management import BaseCommand

from precast_site.checks import SETTINGS_TAG
from precast_site.setup import bring_up_to_date, set_up_lock


class Command(BaseCommand):
    help = "Create or upgrade the database, load the shipped catalogues and make the keys. Safe to repeat."
    requires_system_checks = [SETTINGS_TAG]

    def handle(self, *args: object, **options: object) -> None:
        with set_up_lock():
            bring_up_to_date()
        if options["verbosity"]:
            self.stdout.write(f"Liftpoint is set up. Its data folder is {settings.DATA_DIR}")
