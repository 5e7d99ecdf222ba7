"""Keep child processes running, and let none outlive its parent."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from dataclasses import dataclass

logger = logging.getLogger(__name__)

_SUPERVISOR_PID = "LIFTPOINT_SUPERVISOR_PID"
_STOP_SECONDS = 15
# A child that dies this young, this often in a row, will not be cured by starting it again.
_YOUNG_SECONDS = 5
_MOST_YOUNG_DEATHS = 5


class ChildKeepsDyingError(Exception):
    pass


@dataclass
class Child:
    name: str
    module_arguments: list[str]
    process: subprocess.Popen[bytes] | None = None
    started_at: float = 0
    young_deaths: int = 0

    def keep_running(self) -> None:
        if self.process and self.process.poll() is None:
            return
        if self.process:
            self.young_deaths = self.young_deaths + 1 if time.monotonic() - self.started_at < _YOUNG_SECONDS else 0
            if self.young_deaths >= _MOST_YOUNG_DEATHS:
                raise ChildKeepsDyingError(f"The {self.name} ends each time it is started. Its messages are above.")
            logger.error("The %s ended with status %s; starting it again", self.name, self.process.returncode)
        self.process = subprocess.Popen(
            # -P and the explicit path: a folder named `projects` where the user stands must not be imported.
            [sys.executable, "-P", "-m", *self.module_arguments],
            stdin=subprocess.DEVNULL,
            env=os.environ | {_SUPERVISOR_PID: str(os.getpid()), "PYTHONPATH": os.pathsep.join(sys.path)},
        )
        self.started_at = time.monotonic()


class Supervisor:
    """A context in which `watch` keeps the children running. Leaving it ends them."""

    def __init__(self, children: list[Child]) -> None:
        self.children = children
        self.stopping = False

    def __enter__(self) -> "Supervisor":
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            # nohup has SIGHUP ignored, and means it.
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._stop)
        return self

    def watch(self, seconds: float) -> None:
        for child in self.children:
            child.keep_running()
        time.sleep(seconds)

    def __exit__(self, *_error: object) -> None:
        processes = [child.process for child in self.children if child.process]
        for process in processes:
            process.terminate()
        for process in processes:
            try:
                process.wait(_STOP_SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()

    def _stop(self, *_signal: object) -> None:
        self.stopping = True


def end_with_supervisor() -> None:
    """For a child of `serve`: stop when `serve` is gone, even if it was killed outright."""
    if parent := os.environ.pop(_SUPERVISOR_PID, ""):
        end_with_parent(int(parent))


def end_with_parent(parent_pid: int) -> None:
    def watch() -> None:
        while os.getppid() == parent_pid:
            time.sleep(0.25)
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(_STOP_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, name="parent-watch", daemon=True).start()
