from projects.imports.models import Preview
from projects.jobs.models import Job, JobState
from tests.access.table import DESIGNERS, SIGNED_IN, Row

PROJECT = {"project_id": "project"}


def designers_preview(world):
    job = Job.objects.create(owner=world.designer, project=world.project, title="Read", state=JobState.DONE)
    return Preview.objects.create(job=job, name="walls.csv", kind="schedule").pk


PREVIEW = PROJECT | {"preview_id": designers_preview}

ROWS = [
    Row("imports:start", kwargs=PROJECT, get=DESIGNERS, post=DESIGNERS),
    Row("imports:preview", kwargs=PREVIEW, get=DESIGNERS, post=DESIGNERS),
    Row("imports:confirm", kwargs=PREVIEW, post=DESIGNERS),
    Row("imports:discard", kwargs=PREVIEW, post=DESIGNERS),
    Row("imports:example", get=SIGNED_IN),
]
