"""Everything that writes a draft. Each function refuses a published edition."""

from collections.abc import Collection, Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from anchors.catalogue import current_edition
from anchors.editions.content import Content, EditionError, content_of, key_of, row_name
from anchors.findings import Row
from anchors.models import Edition, Family
from anchors.models.editions import new_edition_key
from anchors.schema import Table, fields_of, store_rows, tables_of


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
    stamp: str,
    table: Table,
    changed: Mapping[int, Row],
    added: Collection[Row] = (),
    deleted: Collection[int] = (),
) -> None:
    """All or nothing. `stamp` is the draft's as the editor saw it. Deleting a product deletes its other rows too."""
    draft = _claim(draft, stamp)
    stored = table._default_manager.filter(edition=draft)
    names = [field.name for field in fields_of(table)]
    before = {row.pop("pk"): row for row in stored.order_by("pk").values("pk", *names)}
    after = {pk: changed.get(pk, row) for pk, row in before.items() if pk not in deleted}
    # A row that someone else deleted meanwhile comes back as typed.
    added = [*added, *(row for pk, row in changed.items() if pk not in before)]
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
        raise EditionError(
            _("Someone changed this draft after you opened the page. Send this page again to go ahead all the same.")
        )
    locked.stamp = new_edition_key()
    locked.save(update_fields=["stamp"])
    return locked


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
