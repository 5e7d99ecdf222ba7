"""`setup` and `serve` as an operator runs them."""

import os
import signal
import socket
import stat

import pytest

from precast_site import __version__
from precast_site.setup import ensure_set_up
from tests.platform.installation import Installation, wait_for
from tests.platform.visitor import Visitor

pytestmark = pytest.mark.slow

COUNT_EDITIONS = "from anchors.models import Edition; print(Edition.objects.count())"


def race_to_set_up(installation):
    racers = [installation.start("setup") for _ in range(3)]
    assert [racer.popen.wait() for racer in racers] == [0, 0, 0], [racer.log for racer in racers]
    assert installation.python(COUNT_EDITIONS) == "12"


def test_set_up_may_race_on_a_new_folder_and_keeps_its_keys_private(tmp_path):
    with Installation(tmp_path / "new folder") as installation:
        race_to_set_up(installation)
    keys = {path.name: stat.S_IMODE(path.stat().st_mode) for path in (installation.folder / "keys").iterdir()}
    assert keys == {"secret-key": 0o600, "signing-secret": 0o600}


def test_set_up_may_race_on_postgresql(tmp_path, empty_postgres_url):
    with Installation(tmp_path / "data", DATABASE_URL=empty_postgres_url) as installation:
        race_to_set_up(installation)


def test_commands_pay_two_queries_once_set_up(db, django_assert_num_queries, capsys):
    ensure_set_up()
    with django_assert_num_queries(2):
        ensure_set_up()
    assert capsys.readouterr() == ("", "")


def test_a_database_of_a_later_version_is_left_alone(installation):
    installation.python(
        "from django.db.migrations.recorder import MigrationRecorder as R; "
        "R.Migration.objects.create(app='projects', name='9999_future')"
    )
    assert "later version" in installation.run("setup", expect=1).stderr


def test_serve_restarts_its_worker_and_nothing_outlives_it(installation):
    server = installation.serve()
    assert Visitor(server.url).get(server.printed(r"(/welcome/\S+)")).status == 200

    def workers():
        return [pid for pid, command in server.members().items() if command.endswith("precast_site worker")]

    (worker,) = workers()
    os.kill(worker, signal.SIGKILL)
    wait_for(lambda: workers() and workers() != [worker], "a new worker")

    server.popen.kill()
    wait_for(lambda: not server.members(), "the children to end", seconds=40)


def test_serve_stops_cleanly(installation):
    server = installation.serve()
    assert server.url.startswith("http://127.0.0.1:")
    server.popen.terminate()
    assert server.popen.wait(40) == 0
    wait_for(lambda: not server.members(), "the children to end", seconds=10)
    assert "Traceback" not in server.log


def test_serve_says_when_its_port_is_taken(installation):
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        assert "another --port" in installation.run("serve", "--port", other.getsockname()[1], expect=1).stderr


def test_behind_a_tls_proxy_the_deployment_check_is_clean_and_cookies_are_secure(installation):
    installation.environment["LIFTPOINT_URL"] = "https://liftpoint.example.com"
    installation.run("check", "--deploy", "--fail-level", "WARNING")
    answers = installation.python(
        "from django.test import Client; c = Client(headers={'Host': 'liftpoint.example.com'}); "
        "r = c.get('/sign-in/', headers={'X-Forwarded-Proto': 'https'}); "
        "print(r.cookies['csrftoken']['secure'], 'Strict-Transport-Security' in r, "
        "c.get('/sign-in/').url, c.get('/health/').status_code)"
    )
    assert answers == "True True https://liftpoint.example.com/sign-in/ 200"


def test_wrong_settings_get_a_message_without_a_traceback(tmp_path):
    installation = Installation(tmp_path / "data")
    (tmp_path / "file").write_text("not a folder, and not a database either")
    for variables, words in [
        ({"LIFTPOINT_DATA": str(tmp_path / "file")}, "LIFTPOINT_DATA"),
        ({"DATABASE_URL": "nonsense"}, "DATABASE_URL"),
        ({"DATABASE_URL": f"sqlite:///{tmp_path / 'file'}"}, "not a database"),
        ({"LIFTPOINT_TIME_ZONE": "Mars/Olympus"}, "Mars/Olympus"),
    ]:
        assert words in installation.run("setup", expect=2, **variables).stderr
    assert installation.run("--version").stdout.strip() == __version__
