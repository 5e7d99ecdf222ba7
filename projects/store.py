"""The only reader and writer of stored designs. Every write is one transaction, with its audit events."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields, replace

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from anchors.engine.design_file import Design
from anchors.engine.inputs import Fault, InputError
from precast_site.accounts.models import User
from projects import audit, design_rows
from projects.calculation import Summary, summaries_of, up_to_date, with_project_factors
from projects.marks import free_mark
from projects.models import Item, Project

SUMMARY_FIELDS = [field.name for field in fields(Summary)]


class Refused(Exception):
    """Nothing was changed; the message says why."""


class Conflict(Refused):
    """Someone else changed or deleted these items first. `items` are as they now stand."""

    def __init__(self, items: Sequence[Item]) -> None:
        self.items = items
        marks = ", ".join(item.mark for item in items[:10])
        super().__init__(_("Changed or deleted by someone else in the meantime: %(marks)s.") % {"marks": marks})


@dataclass(frozen=True)
class Change:
    """A new design for an item, made from the given version of it."""

    item: Item
    design: Design
    version: int


def design_of(item: Item) -> Design:
    return designs_of([item])[0]


def designs_of(items: Iterable[Item]) -> list[Design]:
    """In the order given. Each item is brought up to the version that its design belongs to."""
    return design_rows.read_settled(list(items))


def create_items(
    *, project: Project, designs: Sequence[Design], user: User | None, summaries: Sequence[Summary] | None = None
) -> list[Item]:
    """Long work passes `summaries`, so that it can show progress and holds no lock while it calculates."""
    designs = [with_project_factors(design, project) for design in designs]
    summaries = summaries_of(designs, project) if summaries is None else summaries
    with transaction.atomic():
        project = _lock(project)
        items = [
            Item(project=project, kind=design_rows.kind_of(design), updated_by=user, **_columns(design, summary))
            for design, summary in zip(designs, up_to_date(summaries, designs, project), strict=True)
        ]
        _refuse_taken_marks(project.pk, [design.mark for design in designs])
        Item.objects.bulk_create(items, batch_size=design_rows.BATCH_SIZE)
        design_rows.write(list(zip(items, designs, strict=True)))
        _note_editor(items, user)
        audit.record_each(user=user, action="item.created", texts=((item, f"Created {item.mark}") for item in items))
    return items


def save_item(*, item: Item, design: Design, version: int, user: User | None) -> Item:
    return save_items(changes=[Change(item, design, version)], user=user)[0]


def save_items(
    *, changes: Sequence[Change], user: User | None, summaries: Sequence[Summary] | None = None
) -> list[Item]:
    """Save items of one project, all or none. A design that has not changed keeps its version and its approval."""
    if not changes:
        return []
    project = changes[0].item.project
    changes = [replace(change, design=with_project_factors(change.design, project)) for change in changes]
    summaries = summaries_of([change.design for change in changes], project) if summaries is None else summaries
    with transaction.atomic():
        items = _locked([change.item for change in changes])
        stale = [
            item for item, each in zip(items, changes, strict=True) if item.deleted_at or item.version != each.version
        ]
        if stale:
            raise Conflict(stale)
        _refuse_taken_marks(project.pk, [change.design.mark for change in changes], leaving_out=items)
        summaries = up_to_date(summaries, [change.design for change in changes], items[0].project)
        edited, texts = [], []
        for item, stored, change, summary in zip(items, design_rows.read(items), changes, summaries, strict=True):
            if design_rows.kind_of(change.design) != item.kind:
                raise Refused(_("An element cannot become a connection, nor a connection an element."))
            if change.design != stored or (summary.verdict, summary.product) != (item.verdict, item.product):
                texts.append((item, _describe_save(item, change.design, summary)))
            if change.design != stored:
                _start_version(item, user)
                edited.append((item, change.design))
            for name, value in _columns(change.design, summary).items():
                setattr(item, name, value)
        _update(items, ["mark", "quantity", "version", "updated_at", "updated_by", "review_state", *SUMMARY_FIELDS])
        design_rows.erase([item for item, _design in edited])
        design_rows.write(edited)
        _note_editor([item for item, _design in edited], user)
        audit.record_each(user=user, action="item.saved", texts=texts)
    return items


def duplicate_items(*, items: Sequence[Item], user: User | None) -> list[Item]:
    if not items:
        return []
    project = items[0].project
    taken = marks_in(project)
    copies = []
    for design in designs_of(items):
        copies.append(design.model_copy(update={"mark": free_mark(design.mark, taken)}))
        taken.add(copies[-1].mark)
    return create_items(project=project, designs=copies, user=user)


@transaction.atomic
def delete_items(*, items: Sequence[Item], user: User | None) -> list[Item]:
    """Hide the items; `restore_items` brings them back whole."""
    items = [item for item in _locked(items) if not item.deleted_at]
    waiting = [item.mark for item in items if item.review_state == Item.ReviewState.SUBMITTED]
    if waiting:
        raise Refused(_("Withdraw from review before deleting: %(marks)s.") % {"marks": ", ".join(waiting[:10])})
    now = timezone.now()
    for item in items:
        item.deleted_at = now
    _update(items, ["deleted_at"])
    audit.record_each(user=user, action="item.deleted", texts=((item, f"Deleted {item.mark}") for item in items))
    return items


@transaction.atomic
def restore_items(*, items: Sequence[Item], user: User | None) -> list[Item]:
    """An item whose mark has been given to another comes back under the next free one."""
    items = [item for item in _locked(items) if item.deleted_at]
    if not items:
        return []
    project = items[0].project
    taken = marks_in(project)
    # The catalogue may have changed while they were away.
    for item, summary in zip(items, summaries_of(design_rows.read(items), project), strict=True):
        if item.mark in taken:
            item.mark = free_mark(item.mark, taken)
            _start_version(item, user)
        taken.add(item.mark)
        item.deleted_at = None
        for name, value in asdict(summary).items():
            setattr(item, name, value)
    _update(items, ["deleted_at", "mark", "version", "updated_at", "updated_by", "review_state", *SUMMARY_FIELDS])
    audit.record_each(user=user, action="item.restored", texts=((item, f"Restored {item.mark}") for item in items))
    return items


def marks_in(project: Project) -> set[str]:
    return set(Item.objects.live().filter(project=project).values_list("mark", flat=True))


def _columns(design: Design, summary: Summary) -> dict[str, object]:
    return {"mark": design.mark, "quantity": design.quantity, **asdict(summary)}


def _lock(project: Project) -> Project:
    """Writers of one project take turns, so that a mark found free is still free when it is stored."""
    return Project.objects.select_for_update(no_key=True).get(pk=project.pk)


def _locked(items: Sequence[Item]) -> list[Item]:
    if not items:
        return []
    rows = _lock(items[0].project).items.select_for_update(no_key=True)
    current = {item.pk: item for item in rows.filter(pk__in=[item.pk for item in items])}
    return [current[item.pk] for item in items]


def _update(items: Sequence[Item], columns: list[str]) -> None:
    # An upsert is many times quicker than bulk_update, which builds a CASE for every cell.
    Item.objects.bulk_create(
        items, design_rows.BATCH_SIZE, update_conflicts=True, unique_fields=["id"], update_fields=columns
    )


def _refuse_taken_marks(project_id: int, marks: Sequence[str], leaving_out: Sequence[Item] = ()) -> None:
    # A mark that one item gives up is not free for another in the same write: the database checks row by row.
    own = {item.mark for item, mark in zip(leaving_out, marks, strict=False) if item.mark == mark}
    taken = set(Item.objects.live().filter(project=project_id, mark__in=marks).values_list("mark", flat=True)) - own
    clashes = [mark for mark, count in Counter(marks).items() if count > 1 or mark in taken]
    if clashes:
        message = _("This project already has the mark “%(mark)s”.")
        raise InputError(Fault(("mark",), message % {"mark": mark}) for mark in clashes[:20])


def _start_version(item: Item, user: User | None) -> None:
    item.version += 1
    item.updated_at, item.updated_by = timezone.now(), user
    # A revision that waits for a checker is frozen and stays in the inbox.
    if item.review_state != Item.ReviewState.SUBMITTED:
        item.review_state = Item.ReviewState.DRAFT


def _note_editor(items: Sequence[Item], user: User | None) -> None:
    if user:
        link = Item.editors.through
        links = [link(item_id=item.pk, user_id=user.pk) for item in items]
        link.objects.bulk_create(links, design_rows.BATCH_SIZE, ignore_conflicts=True)


def _describe_save(item: Item, design: Design, summary: Summary) -> str:
    renamed = f" (was {item.mark})" if design.mark != item.mark else ""
    return f"Saved {design.mark}{renamed}: " + ", ".join(filter(None, [summary.verdict, summary.product]))
