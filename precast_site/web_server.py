"""Granian, as `serve` starts it: python -m precast_site.web_server HOST PORT PROCESSES."""

import gc
import multiprocessing
import os
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from precast_site.supervisor import end_with_parent, end_with_supervisor

# Enough that a report being rendered or signed does not hold up typing; fewer than the database pool has connections.
_THREADS = 8
# Python's 700 would collect several times in each request, and move its objects into ever slower full collections.
_ALLOCATIONS_PER_COLLECTION = 20_000


def load_application(server_pid: int) -> Callable[..., Any]:
    end_with_parent(server_pid)
    from django.urls import get_resolver

    from precast_site.wsgi import application

    # Import every view now rather than during the first request, and spare the collector these lasting objects.
    get_resolver().check()
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    return application


def main(host: str, port: str, processes: str) -> None:
    end_with_supervisor()
    # Forking is not safe once the parent watch, a thread, is running.
    multiprocessing.set_start_method("spawn")
    server = Granian(
        "precast_site.wsgi:application",
        address=host,
        port=int(port),
        interface=Interfaces.WSGI,
        websockets=False,
        workers=int(processes),
        blocking_threads=_THREADS,
        respawn_failed_workers=True,
        workers_kill_timeout=10,
        log_level=LogLevels.error,
    )
    server.serve(target_loader=partial(load_application, os.getpid()), wrap_loader=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
