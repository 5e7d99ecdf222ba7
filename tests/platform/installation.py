"""A real installation, run as its own processes. The tests and the scripts beside them share this."""

import os
import re
import secrets
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote, urlencode

CHECKOUT = Path(__file__).resolve().parents[2]
# Without bytecode each of the many commands would compile the product again.
_NOT_INHERITED = ("DATABASE_URL", "PYTHONPATH", "PYTHONDONTWRITEBYTECODE")


def wait_for(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.05)
    return found


class Process:
    """A command that keeps running, in a process group of its own."""

    def __init__(self, arguments, environment, log):
        self.log_path = log
        with log.open("wb") as file:
            self.popen = subprocess.Popen(
                arguments, env=environment, cwd=log.parent, stdout=file, stderr=file, start_new_session=True
            )

    @property
    def log(self):
        return self.log_path.read_text()

    def printed(self, pattern):
        def look():
            found = re.search(pattern, self.log)
            assert found or self.popen.poll() is None, f"It ended without printing {pattern}:\n{self.log}"
            return found

        return wait_for(look, pattern)[1]

    @property
    def url(self):
        return self.printed(r"running at (\S+)/")

    def members(self):
        """The living processes of its group: {pid: command line}."""
        listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,pgid=,stat=,args="], text=True)
        rows = [line.split(None, 3) for line in listing.splitlines()]
        return {int(row[0]): row[3] for row in rows if int(row[1]) == self.popen.pid and row[2][0] != "Z"}

    def kill(self):
        """All of it at once, with no chance to tidy up."""
        if self.popen.poll() is None or self.members():
            with suppress(ProcessLookupError):
                os.killpg(self.popen.pid, signal.SIGKILL)
        self.popen.wait()


class Installation:
    def __init__(self, folder, command=(sys.executable, str(CHECKOUT / "manage.py")), **variables):
        self.folder = Path(folder)
        self.folder.parent.mkdir(parents=True, exist_ok=True)
        self.command = list(command)
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("LIFTPOINT_") and name not in _NOT_INHERITED
        }
        self.environment = inherited | {"LIFTPOINT_DATA": str(folder)} | variables
        self.processes = []

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.kill()

    def run(self, *arguments, expect=0, **variables):
        done = subprocess.run(
            [*self.command, *map(str, arguments)],
            env=self.environment | variables,
            cwd=self.folder.parent,
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert done.returncode == expect, f"{arguments} ended with {done.returncode}:\n{done.stdout}\n{done.stderr}"
        assert "Traceback" not in done.stderr, done.stderr
        return done

    def python(self, code):
        """What the code prints, run inside the installation."""
        return self.run("shell", "--verbosity", "0", "--command", code).stdout.strip()

    def start(self, *arguments):
        log = self.folder.parent / f"{arguments[0]}-{secrets.token_hex(4)}.log"
        self.processes.append(Process([*self.command, *map(str, arguments)], self.environment, log))
        return self.processes[-1]

    def serve(self, *arguments, port=0):
        return self.start("serve", "--port", port, "--processes", 1, *arguments)

    def kill(self):
        while self.processes:
            self.processes.pop().kill()


@contextmanager
def postgres_database(server):
    """The URL of a new database on the tests' PostgreSQL server, dropped afterwards."""
    import psycopg

    host = server["OPTIONS"].get("host") or server["HOST"]
    address = {"host": host, "port": server["PORT"], "user": server["USER"], "password": server["PASSWORD"]}
    address = {key: value for key, value in address.items() if value}
    name = f"liftpoint_test_{secrets.token_hex(4)}"
    with psycopg.connect(dbname="postgres", autocommit=True, **address) as control:
        control.execute(f"CREATE DATABASE {name}")
        try:
            account = f"{quote(server['USER'], safe='')}:{quote(server['PASSWORD'] or '', safe='')}"
            where = urlencode({key: address[key] for key in ("host", "port") if key in address})
            yield f"postgres://{account}@/{name}?{where}"
        finally:
            control.execute(f"DROP DATABASE {name} WITH (FORCE)")
