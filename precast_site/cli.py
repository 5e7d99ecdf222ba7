"""The `liftpoint` command, which `manage.py` runs too."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "precast_site.settings"
    execute_from_command_line(sys.argv)
