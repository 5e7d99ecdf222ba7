from dataclasses import asdict

from anchors.editions.drafts import copy_to_draft
from projects.impact.models import Assessment
from tests.access.table import ADMINISTRATORS, CHECKERS, DESIGNERS, MEMBERS, SIGNED_IN, Row
from tests.catalogue.editing import change_to, in_force


def published(world):
    return in_force("exmet-ehp").pk


def draft(world):
    return copy_to_draft(edition=in_force("exmet-ehp")).pk


def preview(world):
    return Assessment.objects.create(
        title="Withdrawing", change=asdict(change_to(in_force("exmet-ehp"), "withdraw"))
    ).pk


ROWS = [
    Row("anchors:index", get=SIGNED_IN, query="family=exmet-ehp"),
    Row("anchors:plates", get=SIGNED_IN),
    Row("anchors:product", kwargs={"slug": "exmet-ehp"}, query="name=EHP+5.0", get=SIGNED_IN),
    Row("anchors:editions", get=SIGNED_IN),
    Row("anchors:edition", kwargs={"edition_id": published}, get=SIGNED_IN, post=ADMINISTRATORS),
    Row("anchors:edition", kwargs={"edition_id": draft}, get=ADMINISTRATORS, post=ADMINISTRATORS),
    Row("anchors:rows", kwargs={"edition_id": published, "record": "anchor"}, get=SIGNED_IN, post=ADMINISTRATORS),
    Row("anchors:rows", kwargs={"edition_id": draft, "record": "anchor"}, get=ADMINISTRATORS, post=ADMINISTRATORS),
    Row("anchors:export", kwargs={"edition_id": published, "extension": "csv"}, get=SIGNED_IN),
    Row("anchors:export", kwargs={"edition_id": draft, "extension": "csv"}, get=ADMINISTRATORS),
    Row("anchors:copy", kwargs={"edition_id": published}, post=ADMINISTRATORS),
    Row("anchors:discard", kwargs={"edition_id": draft}, post=ADMINISTRATORS),
    Row("anchors:upload", get=ADMINISTRATORS, post=ADMINISTRATORS),
    Row("anchors:template", kwargs={"kind": "plates"}, get=SIGNED_IN),
    Row(
        "impact:propose",
        kwargs={"edition_id": published, "action": "withdraw"},
        get=ADMINISTRATORS,
        post=ADMINISTRATORS,
    ),
    Row("impact:history", get=ADMINISTRATORS),
    Row("impact:assessment", kwargs={"assessment_id": preview}, get=ADMINISTRATORS, post=ADMINISTRATORS),
    Row("impact:assessment_csv", kwargs={"assessment_id": preview}, get=ADMINISTRATORS),
    Row("impact:notices", kwargs={"project_id": "project"}, get=MEMBERS),
    Row("impact:acknowledge", kwargs={"project_id": "project"}, post=DESIGNERS | CHECKERS),
]
