"""Headers, limits, error pages, logs and system checks."""

import logging
import re
import tomllib

import pytest
from django.conf import settings as site
from django.db import OperationalError
from django.test import Client
from packaging.requirements import Requirement

from precast_site.accounts import first_run
from precast_site.checks import check_settings
from precast_site.models import Installation

pytestmark = pytest.mark.django_db

MEGABYTE = 1024 * 1024


def fail(*arguments):
    raise OperationalError("the disk is on fire")


@pytest.mark.parametrize("path", ["/sign-in/", "/no-such-page/"])
def test_the_content_security_policy_allows_nothing_inline_or_foreign(client, path):
    policy = dict(part.split(" ", 1) for part in client.get(path)["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'self'"
    assert set(" ".join(policy.values()).split()) == {"'self'", "'none'", "data:"}


def test_health_follows_the_database(client, monkeypatch):
    assert client.get("/health/").json() == {"status": "ok"}
    monkeypatch.setattr(Installation.objects, "exists", fail)
    assert client.get("/health/").status_code == 503


def test_a_server_error_shows_a_reference_that_is_in_the_log_and_nothing_else(monkeypatch, caplog):
    monkeypatch.setattr(first_run, "is_open", fail)
    response = Client(raise_request_exception=False).get("/sign-in/")
    reference = re.search(r"reference (\w{8})", response.text)[1]
    assert response.status_code == 500
    assert "on fire" not in response.text
    assert "on fire" in caplog.text
    assert re.search(f"GET /sign-in/ 500 .* reference={reference}", caplog.text)


def test_error_pages_are_styled_and_say_what_to_do(client, client_of, designer):
    for response, status, words in [
        (client.get("/no-such-page/"), 404, "not a member"),
        (client_of(designer).get("/people/"), 403, "role of administrator"),
        (Client(enforce_csrf_checks=True).post("/sign-in/"), 403, "reload the page"),
        (client.get("/sign-in/", headers={"Host": "example.com"}), 400, "LIFTPOINT_URL"),
        (client.get("/sign-in/?next=%00"), 400, "null character"),
    ]:
        assert response.status_code == status
        assert words in response.text
        assert "liftpoint.css" in response.text


@pytest.mark.parametrize(
    ("path", "megabytes", "refused"),
    [("/sign-in/", 102, True), ("/projects/1/import/", 250, False), ("/projects/1/import/", 261, True)],
)
def test_a_request_is_refused_by_its_declared_length(client, path, megabytes, refused):
    response = client.generic("POST", path, CONTENT_LENGTH=str(megabytes * MEGABYTE))
    assert (response.status_code == 413) == refused


def test_a_form_with_too_many_fields_is_refused(client):
    assert client.post("/sign-in/", "a=1&" * 20_001, "application/x-www-form-urlencoded").status_code == 413


def test_the_log_names_the_user_but_holds_no_link_and_no_forged_line(client, client_of, designer, caplog):
    with caplog.at_level(logging.INFO):
        client_of(designer).get("/profile/")
        client.get(first_run.link_path())
        client.get("/a%0Aforged")
    lines = [record.getMessage() for record in caplog.records if record.name == "precast_site.requests"]
    assert re.match(r"GET /profile/ 200 \d+ms user=designer from=127.0.0.1", lines[0])
    assert lines[1].startswith("GET /welcome/.../ 200")
    assert lines[2].startswith(r"GET /a\nforged 404")


@pytest.mark.parametrize(
    ("setting", "value", "variable"),
    [
        ("BASE_URL", "liftpoint.example.com", "LIFTPOINT_URL"),
        ("BASE_URL", "https://example.com/liftpoint", "LIFTPOINT_URL"),
        ("TIMESTAMP_URL", "time.example.com", "LIFTPOINT_TIMESTAMP_URL"),
        ("SIGNING_AUTHORITY_FILE", "missing.p12", "LIFTPOINT_SIGNING_AUTHORITY_FILE"),
        ("SIGNING_SECRET", "secret", "LIFTPOINT_SIGNING_SECRET"),
        ("JOB_LEASE_SECONDS", 0, "LIFTPOINT_JOB_LEASE_SECONDS"),
    ],
)
def test_a_bad_setting_is_reported_by_its_variable(settings, setting, value, variable):
    assert check_settings() == []
    setattr(settings, setting, value)
    assert [error.msg.split()[0] for error in check_settings()] == [variable]


def test_the_pins_satisfy_what_the_wheel_asks_for():
    project = tomllib.loads((site.BASE_DIR / "pyproject.toml").read_text())["project"]
    for file, wanted in [
        ("requirements.txt", project["dependencies"]),
        ("requirements-ifc.txt", project["optional-dependencies"]["ifc"]),
    ]:
        pins = dict(re.findall(r"^([\w-]+)==(\S+)", (site.BASE_DIR / file).read_text(), re.MULTILINE))
        assert [str(each) for each in map(Requirement, wanted) if pins[each.name] not in each.specifier] == []
