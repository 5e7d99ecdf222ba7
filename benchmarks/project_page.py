"""The project's page at two sizes, and Design all against calculating the same elements, as CPU time in one run.

python benchmarks/project_page.py [NUMBER_OF_ELEMENTS_TO_DESIGN]
"""

import logging
import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROUNDS = 7


def timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def page_cost(user: Any, size: int) -> tuple[float, int]:
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from projects.models import Item

    project = user.projects.create(number=f"T{size}", name="Table")
    columns = {"kind": "element", "verdict": "pass", "product": "T-075-0140", "utilisation": 0.8, "weight_kn": 50}
    Item.objects.bulk_create(Item(project=project, mark=f"S-{number}", **columns) for number in range(size))
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    seconds = min(timed(lambda: client.get(project.get_absolute_url())) for _ in range(ROUNDS))
    with CaptureQueriesContext(connection) as queries:
        assert client.get(project.get_absolute_url()).status_code == 200
    return seconds, len(queries)


def design_cost(user: Any, count: int) -> None:
    from anchors.engine.lifting.starters import default_element
    from projects import store
    from projects.calculation import summaries_of
    from projects.jobs.service import start_job
    from projects.office.design_all import design_all

    chance = random.Random(1)
    ranges_mm = {"length_mm": (2000, 8000, 50), "width_mm": (1200, 3000, 50), "thickness_mm": (160, 300, 20)}
    shapes = [
        {"kind": "panel"} | {key: chance.randrange(*each) for key, each in ranges_mm.items()} for _ in range(count)
    ]
    designs = [default_element(f"E-{n}", shape, chance.choice(["slab", "wall"])) for n, shape in enumerate(shapes)]
    project = user.projects.create(number="D", name="Design")
    ids = [item.pk for item in store.create_items(project=project, designs=designs, user=user)]
    floor = timed(lambda: summaries_of([design.changed() for design in designs], project))
    arguments = {"item_ids": ids, "replace": "failing", "oversizing_percent": 100}
    seconds = timed(
        lambda: start_job(design_all, owner=user, project=project, title="", arguments=arguments, at_once=True)
    )
    print(f"Design all and standardise, {count} elements: {seconds:.1f} s, {seconds / floor:.1f} x placing them once")
    print(project.jobs.get().message)


def main() -> None:
    import django

    django.setup()
    logging.disable(logging.INFO)
    from precast_site.accounts.models import User
    from precast_site.setup import ensure_set_up

    ensure_set_up()
    user = User.objects.create_user("designer", full_name="Designer", is_designer=True)
    (small, few), (large, many) = page_cost(user, 100), page_cost(user, 5_000)
    print(f"Project page, 100 elements: {small * 1000:.0f} ms, {few} queries")
    print(f"Project page, 5,000 elements: {large * 1000:.0f} ms, {many} queries, {large / small:.1f} x")
    design_cost(user, int(sys.argv[1]) if len(sys.argv) > 1 else 500)


if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    os.environ.pop("DATABASE_URL", None)
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"LIFTPOINT_DATA": folder, "DJANGO_SETTINGS_MODULE": "precast_site.settings"}
        main()
