"""Kill the server and the worker while people save, import and sign; then look for anything lost or half done."""

import argparse
import json
import math
import os
import random
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPException
from pathlib import Path

from tests.platform import work
from tests.platform.installation import CHECKOUT, Installation, wait_for

IMPORT_ROWS = 12
# More than are signed while the request waits, so that the worker signs too.
BATCH = 4
# Each kill is aimed at one of these in turn. It is timed once, then killed at a random point of its next run.
AIMS = ("save", "import", "submit", "approve")


class Office:
    """Three people at work, and the record of what the server has acknowledged to them."""

    def __init__(self, server):
        self.designer, self.checker = work.open_office(server)
        self.project = work.new_project(self.designer, "CRASH")
        self.saved_item = work.new_item(self.designer, self.project, "wall", {"mark": "SAVE"} | self.values(1))
        self.signed_items = [
            work.new_item(self.designer, self.project, "slab", {"mark": f"SIGN-{number}"}) for number in range(BATCH)
        ]
        self.last_saved = self.last_sent = 1
        self.saves = self.batches = self.signings = 0
        self.imports, self.submitted, self.approved = {}, set(), set()
        self.interrupted_signing = []
        self.under_way, self.finished, self.killed = set(), set(), threading.Event()
        # The quickest run of each activity.
        self.seconds = {}

    @staticmethod
    def values(number):
        """One number in three tables, so that half a save would show."""
        return {"quantity": number % 9000 + 1, "shape.length_mm": 4000 + number % 2000, "stages.0.name": f"S{number}"}

    @contextmanager
    def doing(self, activity):
        self.under_way.add(activity)
        started = time.monotonic()
        yield
        self.under_way.discard(activity)
        self.finished.add(activity)
        self.seconds[activity] = min(time.monotonic() - started, self.seconds.get(activity, math.inf))

    def is_repeating(self, activity):
        return activity in self.finished and activity in self.under_way

    def keep_on(self, task):
        try:
            while True:
                task()
        except (OSError, HTTPException):
            if not self.killed.is_set():
                raise

    def save(self):
        self.last_sent += 1
        with self.doing("save"):
            work.save(self.designer, self.saved_item, self.values(self.last_sent))
        self.last_saved, self.saves = self.last_sent, self.saves + 1

    def import_schedule(self):
        self.batches += 1
        marks = [f"IMPORT{self.batches}-{row}" for row in range(IMPORT_ROWS)]
        job = work.start_import(self.designer, self.project, marks)
        self.imports[f"IMPORT{self.batches}"] = job.url.split("/")[-2]
        with self.doing("import"):
            assert f"{IMPORT_ROWS} new" in work.finish_job(self.designer, job).text

    def sign(self):
        # A batch that was interrupted resumes by itself; signing the same designs beside it would be refused.
        while self.interrupted_signing:
            job, username = self.interrupted_signing.pop()
            owner = getattr(self, username)
            work.finish_job(owner, owner.get(f"/jobs/{job}/"))
        if waiting := work.waiting_revisions(self.checker):
            self.submitted.update(waiting)
            with self.doing("approve"):
                work.approve(self.checker, waiting)
            self.approved.update(waiting)
            return
        self.signings += 1
        items = self.signed_items if self.signings % 4 == 0 else self.signed_items[:1]
        for item in items:
            work.save(self.designer, item, {"quantity": self.signings + 1})
        with self.doing("submit"):
            work.submit(self.designer, self.project, items)

    def check(self, stored):
        saved = stored["items"]["SAVE"]
        number = int(saved["first_stage"][1:])
        assert self.last_saved <= number <= self.last_sent, f"Save {self.last_saved} is lost: {saved}"
        assert list(saved.values()) == list(self.values(number).values()), f"Half a save: {saved}"
        sizes = Counter(mark.split("-")[0] for mark in stored["items"] if mark.startswith("IMPORT"))
        assert set(sizes.values()) <= {IMPORT_ROWS}, f"Half an import: {sizes}"
        for batch, job in self.imports.items():
            assert (stored["jobs"][job] == "done") == (batch in sizes), f"{batch} and its job disagree"
        failed = {job for job, state in stored["jobs"].items() if state == "failed"}
        assert failed <= set(stored["given_up"]), f"Jobs failed for another reason than being killed: {failed}"
        assert all(str(each) in stored["revisions"] for each in self.submitted), "A submission is lost"
        assert all(stored["revisions"][str(each)] == "approved" for each in self.approved), "An approval is lost"
        self.interrupted_signing = stored["interrupted_signing"]


def inspect(installation, verify_signatures=False):
    code = f"import runpy; runpy.run_path({str(CHECKOUT / 'tests/platform/crash_inspection.py')!r})['inspect']"
    return json.loads(installation.python(f"{code}({verify_signatures})"))


def work_until_killed(installation, office, aim, fraction):
    """Returns what was under way at the kill."""
    office.killed.clear()
    office.under_way.clear()
    office.finished.clear()
    with ThreadPoolExecutor() as threads:
        people = [threads.submit(office.keep_on, task) for task in (office.save, office.import_schedule, office.sign)]
        try:
            wait_for(lambda: office.is_repeating(aim) or any(each.done() for each in people), aim, seconds=300)
            time.sleep(fraction * office.seconds.get(aim, 0))
        finally:
            office.killed.set()
            servers = list(installation.processes)
            installation.kill()
    for person in people:
        person.result()
    assert [server.log for server in servers if "Traceback" in server.log] == []
    return set(office.under_way)


def main():
    parser = argparse.ArgumentParser(prog="scripts/crash-test", description=__doc__)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    chance, hits = random.Random(options.seed), Counter()
    variables = {"LIFTPOINT_JOB_LEASE_SECONDS": "3", "DATABASE_URL": os.environ.get("DATABASE_URL", "")}
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder) / "data", **variables) as installation:
        if "/welcome/" not in (server := installation.serve()).printed(r"(?s)(running at .*)"):
            parser.error("DATABASE_URL names a database that is in use. Give it an empty one.")
        office = Office(server)
        for kill in range(options.kills):
            aim = AIMS[kill % len(AIMS)]
            hit = work_until_killed(installation, office, aim, chance.random())
            hits.update(hit)
            office.check(inspect(installation))
            print(f"Kill {kill + 1}, during {', '.join(sorted(hit)) or 'a pause'}: all is there", flush=True)
            url = installation.serve().url
            office.designer.use(url)
            office.checker.use(url)
        wait_for(lambda: not active_jobs(installation), "the interrupted jobs to end", seconds=300)
        installation.kill()
        stored = inspect(installation, verify_signatures=True)
        office.check(stored)
    print(
        f"{options.kills} kills of server and worker, during {dict(hits)}. "
        f"Acknowledged and found: {office.saves} saves, "
        f"{len(office.imports)} imports, {len(office.submitted)} submissions, {len(office.approved)} approvals. "
        f"All {len(stored['revisions'])} reports verify. Jobs given up, with a message, after repeated kills: "
        f"{len(stored['given_up'])}."
    )


def active_jobs(installation):
    code = "from projects.jobs.models import Job; print(Job.objects.filter(state__in=['queued', 'running']).count())"
    return int(installation.python(code))


if __name__ == "__main__":
    main()
