"""The product's settings with a throw-away data folder and quick password hashing."""

import atexit
import os
import shutil
import tempfile

# DATABASE_URL is removed below, so parallel test workers learn of it under another name.
_database_url = os.environ.get("DATABASE_URL") or os.environ.get("PYTEST_DATABASE_URL", "")
os.environ["DATABASE_URL"] = os.environ["PYTEST_DATABASE_URL"] = _database_url
for _name in [name for name in os.environ if name.startswith("LIFTPOINT_")]:
    del os.environ[_name]
os.environ["LIFTPOINT_DATA"] = tempfile.mkdtemp(prefix="liftpoint-test-")
atexit.register(shutil.rmtree, os.environ["LIFTPOINT_DATA"], ignore_errors=True)

from precast_site.settings import *  # noqa: E402, F403
from precast_site.settings import DATA_DIR, DATABASES  # noqa: E402

# Commands that a test starts get a SQLite file of their own, never the database that DATABASE_URL names.
os.environ.pop("DATABASE_URL", None)

if not _database_url:
    # A file, because the live server's threads cannot share an in-memory database safely.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
    DATABASES["default"]["CONN_MAX_AGE"] = 0

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
