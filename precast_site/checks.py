"""System checks: a wrong setting is reported at start, by the name of its environment variable."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks

# Commands that serve no page run only these checks: the others import every view, which takes a second.
SETTINGS_TAG = "liftpoint"
_SHORTEST_SECRET = 32


def check_settings(**_options: object) -> list[checks.CheckMessage]:
    return [checks.Error(message, id=f"liftpoint.{code}") for code, message in _faults()]


def _faults() -> Iterator[tuple[str, str]]:
    if settings.BASE_URL and not _is_site_address(settings.BASE_URL):
        yield "E001", "LIFTPOINT_URL must be an address with no path, such as https://liftpoint.example.com."
    if settings.TIMESTAMP_URL and not _is_web_address(settings.TIMESTAMP_URL):
        yield "E002", "LIFTPOINT_TIMESTAMP_URL must begin with http:// or https://."
    if settings.SIGNING_AUTHORITY_FILE and not Path(settings.SIGNING_AUTHORITY_FILE).is_file():
        yield "E003", f"LIFTPOINT_SIGNING_AUTHORITY_FILE names no file: {settings.SIGNING_AUTHORITY_FILE}"
    for name, secret in (("SECRET_KEY", settings.SECRET_KEY), ("SIGNING_SECRET", settings.SIGNING_SECRET)):
        if len(secret) < _SHORTEST_SECRET:
            yield "E004", f"LIFTPOINT_{name} must have at least {_SHORTEST_SECRET} characters."
    if settings.DEBUG and settings.BASE_URL:
        yield "E005", "LIFTPOINT_DEBUG shows visitors the settings. Unset it where LIFTPOINT_URL is set."
    if settings.JOB_LEASE_SECONDS < 1:
        yield "E006", "LIFTPOINT_JOB_LEASE_SECONDS must be 1 or more."


def check_deployment(**_options: object) -> list[checks.CheckMessage]:
    if settings.BEHIND_TLS_PROXY:
        return []
    hint = (
        "Put a TLS proxy in front and set LIFTPOINT_URL to its https address. That also clears the security warnings."
    )
    return [checks.Warning("Passwords would cross the network unencrypted.", hint=hint, id="liftpoint.W001")]


def _is_web_address(text: str) -> bool:
    address = urlsplit(text)
    return address.scheme in ("http", "https") and bool(address.hostname)


def _is_site_address(text: str) -> bool:
    address = urlsplit(text)
    return _is_web_address(text) and not (address.path or address.query or address.fragment or address.username)
