"""Shorthand for changing catalogue rows in tests."""

import copy
import csv
import io
from dataclasses import replace

from anchors.catalogue import current_edition
from anchors.editions.changes import Change, apply_change
from anchors.editions.content import content_in_force
from anchors.editions.drafts import create_draft
from anchors.models import Family


def in_force(slug):
    return current_edition(Family.objects.get(slug=slug))


def edited(slug, record, where, **cells):
    return with_cells(content_in_force(slug), record, where, cells)


def with_cells(content, record, where, cells):
    """A copy with these cells set in every row that matches."""
    rows = copy.deepcopy(content.rows)
    matching = [row for row in rows[record] if where.items() <= row.items()]
    assert matching
    for row in matching:
        row.update(cells)
    return replace(content, rows=rows)


def draft_of(content, label="Second edition"):
    return create_draft(content=replace(content, edition_label=label))


def change_to(edition, action, **stated):
    edition.refresh_from_db()
    stated = {"reason": "Reissued", "source": "The new manual", **stated}
    return Change(action=action, edition_id=edition.pk, edition_stamp=edition.stamp, **stated)


def apply(edition, action, **stated):
    return apply_change(change_to(edition, action, **stated), by="Administrator")


def cells_of(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def csv_of(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)
