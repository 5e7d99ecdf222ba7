"""Settings, read from the environment. docs/operations.md lists every variable."""

from pathlib import Path
from typing import Any

import environ

from precast_site.data_folder import default_data_folder, stored_secret

env = environ.Env()

# A wheel carries templates, static files and fixtures inside this package; a checkout has them at its top.
_PACKAGE_DIR = Path(__file__).resolve().parent
_IS_INSTALLED = (_PACKAGE_DIR / "resources").is_dir()
BASE_DIR = _PACKAGE_DIR / "resources" if _IS_INSTALLED else _PACKAGE_DIR.parent
FIXTURES_DIR = BASE_DIR / "fixtures"
STATIC_DIR = BASE_DIR / "static"
FIXTURE_DIRS = [FIXTURES_DIR]

DATA_DIR = Path(env.str("LIFTPOINT_DATA", "") or default_data_folder(None if _IS_INSTALLED else BASE_DIR))
DATA_DIR = DATA_DIR.expanduser().resolve()
KEYS_DIR = DATA_DIR / "keys"
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = env.str("LIFTPOINT_SECRET_KEY", "") or stored_secret(KEYS_DIR / "secret-key")
# Encrypts the signing keys in the database. Apart from SECRET_KEY, so that one can change without the other.
SIGNING_SECRET = env.str("LIFTPOINT_SIGNING_SECRET", "") or stored_secret(KEYS_DIR / "signing-secret")
SIGNING_AUTHORITY_FILE = env.str("LIFTPOINT_SIGNING_AUTHORITY_FILE", "")
SIGNING_AUTHORITY_PASSWORD = env.str("LIFTPOINT_SIGNING_AUTHORITY_PASSWORD", "")
TIMESTAMP_URL = env.str("LIFTPOINT_TIMESTAMP_URL", "")

DEBUG = env.bool("LIFTPOINT_DEBUG", False)
# The address that people type, such as https://liftpoint.example.com. Empty on a single computer.
BASE_URL = env.str("LIFTPOINT_URL", "").rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]

_LIFTPOINT_APPS = [
    "anchors",
    "anchors.plates",
    "projects",
    "projects.review",
    "projects.imports",
    "projects.jobs",
    "projects.office",
    "projects.api",
    "projects.impact",
]
INSTALLED_APPS = [
    "precast_site",
    "precast_site.accounts",
    *(app for app in _LIFTPOINT_APPS if (BASE_DIR / app.replace(".", "/") / "__init__.py").exists()),
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "axes",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "precast_site.urls"
WSGI_APPLICATION = "precast_site.wsgi.application"

# With no "loaders" option Django uses its cached loader.
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

_database: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "liftpoint.sqlite3"}
if env.str("DATABASE_URL", ""):
    _database = env.db_url("DATABASE_URL")
if _database["ENGINE"] == "django.db.backends.sqlite3":
    _database["CONN_MAX_AGE"] = None
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    _database["CONN_MAX_AGE"] = 0
    _database["CONN_HEALTH_CHECKS"] = True
    _database.setdefault("OPTIONS", {})["pool"] = {"min_size": 1, "max_size": 10, "timeout": 10}
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "accounts:login"
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25
AXES_RESET_ON_SUCCESS = True
AXES_VERBOSE = False

LANGUAGE_CODE = "en-gb"
TIME_ZONE = env.str("LIFTPOINT_TIME_ZONE", "UTC")
USE_TZ = True

# WhiteNoise serves the files where they lie, so no installation needs collectstatic.
STATIC_URL = "/static/"
STATICFILES_DIRS = [STATIC_DIR] if STATIC_DIR.is_dir() else []
WHITENOISE_USE_FINDERS = True

# The review page shows the report in a frame of its own origin.
X_FRAME_OPTIONS = "SAMEORIGIN"
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
