"""The `liftpoint` command, which `manage.py` runs too."""

import os
import sys
from contextlib import suppress
from typing import NoReturn

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import DatabaseError

from precast_site import __version__
from precast_site.supervisor import end_with_supervisor

USAGE = """\
Liftpoint {version}: lifting anchors and anchor plates for precast concrete

Usage: liftpoint COMMAND [OPTIONS]

  serve [--port N]                      Set up, then run the server and the background worker
  setup                                 Create or upgrade the database and load the catalogues
  demo                                  Add the project DEMO and one account per role
  calculate FILE [--pdf OUT] [--brief]  Calculate a design file
  convert FILE                          Print a schedule or an IFC file as a design file
  export_project NUMBER FOLDER          Write a project's design file, reports and bill of materials
  verify_report FILE                    Check that a signed report is intact
  export_catalogue FAMILY               Print a family's catalogue as CSV
  import_catalogue FILE [--check]       Read a catalogue as a draft edition
  backup FILE                           Write everything, keys included, to one file
  restore FILE                          Read a backup into this installation
  reset_link USERNAME                   Print a link with which that person sets a new password
  worker                                Run the background worker alone

`liftpoint COMMAND --help` describes one command; `liftpoint help` lists Django's too."""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["-h"], ["--help"]):
        print(USAGE.format(version=__version__))
    elif arguments in (["--version"], ["version"]):
        print(__version__)
    else:
        _run()


def _run() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "precast_site.settings"
    end_with_supervisor()
    try:
        django.setup()
    except (ImproperlyConfigured, ValueError) as error:
        _fail("A setting is wrong", error)
    except OSError as error:
        _fail("The data folder (LIFTPOINT_DATA) cannot be used", error)
    try:
        execute_from_command_line(sys.argv)
    except DatabaseError as error:
        _fail("The database cannot be used", error)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except OSError as error:
        _fail("The system refused", error)
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        _close_pool()


def _fail(what: str, error: Exception) -> NoReturn:
    if "--traceback" in sys.argv:
        raise error
    print(f"{what}: {error}", file=sys.stderr)
    # Not 1, which `calculate` keeps for a design that fails.
    sys.exit(2)


def _close_pool() -> None:
    from django.db import connection

    with suppress(DatabaseError):
        connection.close()
        if connection.vendor == "postgresql":
            connection.close_pool()  # type: ignore[attr-defined]
