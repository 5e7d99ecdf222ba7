"""Everything that writes a draft. Each function refuses a published edition."""

from collections.abc import Collection, Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from anchors.catalogue import current_edition
from anchors.editions.content import Content, EditionError, content_of, key_of, row_name
from anchors.findings import Row
from anchors.models import Edition, Family
from anchors.models.editions import new_edition_key
from anchors.schema import Table, fields_of, store_rows, tables_of


class RowConflictError(EditionError):
    def __init__(self, theirs: dict[int, Row | None]) -> None:
        super().__init__(
            _("Nothing was saved: someone else has changed the marked cells. Save again to replace theirs with yours.")
        )
        self.theirs = theirs
        """By row, the contested cells as they are stored, or None if the row has been deleted."""


@transaction.atomic
def create_draft(*, content: Content) -> Edition:
    described = {"kind": content.family_kind, "maker": content.maker, "name": content.family_name}
    family, _created = Family.objects.select_for_update().get_or_create(slug=content.family, defaults=described)
    if family.kind != content.family_kind:
        raise EditionError(_("%(family)s is a family of another kind.") % {"family": family.slug})
    current = current_edition(family)
    if current is None:
        family.maker, family.name = content.maker, content.family_name
        family.save()
    draft = Edition.objects.create(
        family=family, label=content.edition_label, manual_title=content.manual_title, based_on=current
    )
    store_rows(draft, content.rows)
    return draft


def copy_to_draft(*, edition: Edition) -> Edition:
    return create_draft(content=content_of(edition))


@transaction.atomic
def describe_draft(*, draft: Edition, label: str, manual_title: str, stamp: str | None = None) -> Edition:
    draft = _claim(draft, stamp)
    draft.label, draft.manual_title = label, manual_title
    draft.save()
    return draft


@transaction.atomic
def edit_rows(
    *,
    draft: Edition,
    table: Table,
    changed: Mapping[int, tuple[Row, Row]],
    added: Collection[Row] = (),
    deleted: Collection[int] = (),
) -> None:
    """All or nothing. Deleting a product deletes its other rows too.

    `changed` holds each row as its editor saw it and as they left it. Only the cells that they altered are written,
    so what someone else has saved meanwhile stays. Raises `RowConflictError` if both altered the same cell.
    """
    draft = _claim(draft)
    stored = table._default_manager.filter(edition=draft)
    names = [field.name for field in fields_of(table)]
    before = {row.pop("pk"): row for row in stored.order_by("pk").values("pk", *names)}
    merged = _merged(table, before, changed)
    after = {pk: merged.get(pk, row) for pk, row in before.items() if pk not in deleted}
    _refuse_duplicates(table, [*after.values(), *added])

    # Deleting and inserting lets two rows exchange their names without breaking a unique constraint on the way.
    rewritten = [pk for pk, row in after.items() if row != before[pk]]
    stored.filter(pk__in=[*deleted, *rewritten]).delete()
    table._default_manager.bulk_create(table(edition=draft, **after[pk] | {"pk": pk}) for pk in rewritten)
    table._default_manager.bulk_create(table(edition=draft, **row) for row in added)
    listing, *others = tables_of(draft.family.kind)
    if table is listing:
        _follow_products(draft, table, others, before, after)


@transaction.atomic
def discard_draft(*, draft: Edition) -> None:
    draft = _claim(draft)
    draft.delete()
    if not draft.family.editions.exists():
        draft.family.delete()


def _claim(draft: Edition, stamp: str | None = None) -> Edition:
    """Locks the draft and renews its stamp, which voids every impact list made for it."""
    locked = Edition.objects.select_for_update().filter(pk=draft.pk).first()
    if locked is None:
        raise EditionError(_("Someone has discarded this draft."))
    if not locked.is_editable:
        raise EditionError(_("A published or shipped edition never changes. Copy it to a draft."))
    if stamp is not None and stamp != locked.stamp:
        raise EditionError(_("Someone changed this draft after you opened the page. Look at its differences again."))
    locked.stamp = new_edition_key()
    locked.save(update_fields=["stamp"])
    return locked


def _merged(table: Table, stored: dict[int, Row], changed: Mapping[int, tuple[Row, Row]]) -> dict[int, Row]:
    merged, theirs = {}, dict[int, Row | None]()
    for pk, (seen, typed) in changed.items():
        edits = {name: value for name, value in typed.items() if value != seen.get(name)}
        if not edits:
            continue
        if (row := stored.get(pk)) is None:
            theirs[pk] = None
        elif contested := {name: row[name] for name in edits if row[name] not in (seen.get(name), typed[name])}:
            theirs[pk] = contested
        else:
            merged[pk] = row | edits
    if theirs:
        raise RowConflictError(theirs)
    for row in merged.values():
        try:
            table(**row).clean()
        except ValidationError as error:
            raise EditionError(f"{row_name(table, row)}: {error.messages[0]}") from error
    return merged


def _refuse_duplicates(table: Table, rows: list[Row]) -> None:
    seen = set()
    for row in rows:
        if key_of(table, row) in seen:
            raise EditionError(_("This row would be there twice: %(row)s.") % {"row": row_name(table, row)})
        seen.add(key_of(table, row))


def _follow_products(
    draft: Edition, listing: Table, others: list[Table], before: dict[int, Row], after: dict[int, Row]
) -> None:
    """A product's other rows go with it when it is deleted or renamed."""
    field = listing.product_field
    new_names = {row[field]: after[pk][field] if pk in after else None for pk, row in before.items()}
    moved = {old: new for old, new in new_names.items() if old != new}
    for table in (each for each in others if each.product_field and moved):
        stored = table._default_manager.filter(edition=draft)
        # Rows already under a new name belong to no product yet, and would collide with those that move there.
        taken = {name for name in moved.values() if name and name not in new_names}
        if stored.filter(**{f"{table.product_field}__in": taken}).exists():
            continue
        affected = stored.filter(**{f"{table.product_field}__in": moved})
        rows = list(affected)
        affected.delete()
        for row in rows:
            setattr(row, table.product_field, moved[getattr(row, table.product_field)])
        table._default_manager.bulk_create(row for row in rows if getattr(row, table.product_field))
