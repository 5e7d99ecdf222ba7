"""The changes to the catalogue in force. Each can be tried first, to see the catalogue it would leave."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from anchors.catalogue import Catalogue, current_catalogue, current_edition, current_stamp, part_of
from anchors.editions.content import EditionError, content_of
from anchors.editions.plausibility import check_content
from anchors.models import Edition, Family, ManualCheck
from anchors.models.editions import new_edition_key
from anchors.schema import product_names, stored_rows

Action = Literal["publish", "withdraw", "withdraw_product", "reinstate_product", "record_check"]


@dataclass(frozen=True, kw_only=True)
class Change:
    """Plain values only, so that it can wait in the database while its impact is worked out."""

    action: Action
    edition_id: int
    edition_stamp: str
    """The edition as the administrator saw it. If it has changed since, the change is refused."""
    reason: str = ""
    source: str = ""
    warnings_reason: str = ""
    product: str = ""
    whole_family: bool = False
    strength_mpa: float | None = None

    def title(self, edition: Edition) -> str:
        titles = {
            "publish": _("Publishing %(edition)s"),
            "withdraw": _("Withdrawing all of %(family)s") if self.whole_family else _("Withdrawing %(edition)s"),
            "withdraw_product": _("Withdrawing %(product)s"),
            "reinstate_product": _("Reinstating %(product)s"),
            "record_check": _("Recording a check of %(edition)s"),
        }
        return titles[self.action] % {"edition": edition, "family": edition.family, "product": self.product}


def proposed_catalogue(change: Change, *, by: str) -> Catalogue:
    """Makes the change and takes it back, so that what is previewed cannot differ from what is done."""
    with transaction.atomic():
        _lock_catalogue()
        before = current_catalogue()
        family = apply_change(change, by=by).family
        in_force = current_edition(family)
        assert in_force is not None
        part = part_of(in_force)
        transaction.set_rollback(True)
    return before.with_part(part)


@transaction.atomic
def apply_change(change: Change, *, by: str, catalogue_stamp: str | None = None) -> Edition:
    """Raises `EditionError`. Stored verdicts are not touched: `projects.impact` calls this and renews them."""
    _lock_catalogue()
    edition = Edition.objects.select_for_update().filter(pk=change.edition_id).first()
    if edition is None:
        raise EditionError(_("Someone has discarded this draft."))
    if edition.stamp != change.edition_stamp or catalogue_stamp not in (None, current_stamp()):
        raise EditionError(_("The catalogue or this edition has changed in the meantime. Look at it again."))
    if edition.is_draft != (change.action == "publish"):
        raise EditionError(_("It is not published yet.") if edition.is_draft else _("It is published already."))
    if change.action != "record_check" and not change.reason.strip():
        raise EditionError(_("Give a reason."))
    _ACTIONS[change.action](edition, change, by)
    edition.stamp = new_edition_key()
    edition.save()
    return edition


def label_is_taken(draft: Edition) -> bool:
    return draft.family.editions.filter(label=draft.label).exclude(published_at=None).exists()


def _lock_catalogue() -> None:
    list(Family.objects.select_for_update().order_by("pk").values_list("pk"))


def _publish(edition: Edition, change: Change, by: str) -> None:
    findings = check_content(content_of(edition), current_catalogue())
    if errors := [finding for finding in findings if finding.blocks]:
        raise EditionError(_("The plausibility checks find errors, first of all: %(error)s") % {"error": errors[0]})
    if findings and not change.warnings_reason.strip():
        raise EditionError(_("Say why the warnings can be accepted."))
    if not change.source.strip():
        raise EditionError(_("Give the source of the figures."))
    if label_is_taken(edition):
        raise EditionError(_("A published edition already has this label. Reports cite it, so give the draft its own."))
    edition.based_on = current_edition(edition.family)
    edition.source, edition.reason, edition.warnings_reason = change.source, change.reason, change.warnings_reason
    edition.published_at, edition.published_by = timezone.now(), by


def _withdraw(edition: Edition, change: Change, by: str) -> None:
    if edition.withdrawn_at:
        raise EditionError(_("It is withdrawn already."))
    standing = edition.family.editions.exclude(published_at=None).filter(withdrawn_at=None)
    (standing if change.whole_family else standing.filter(pk=edition.pk)).update(
        withdrawn_at=timezone.now(), withdrawn_by=by, withdrawn_reason=change.reason
    )
    edition.refresh_from_db()


def _withdraw_product(edition: Edition, change: Change, by: str) -> None:
    if change.product not in product_names(edition.family.kind, stored_rows(edition)):
        raise EditionError(_("The edition has no such product."))
    withdrawals = edition.family.withdrawals
    if withdrawals.filter(product=change.product, reinstated_at=None).exists():
        raise EditionError(_("It is withdrawn already."))
    withdrawals.create(product=change.product, reason=change.reason, withdrawn_by=by, withdrawn_at=timezone.now())


def _reinstate_product(edition: Edition, change: Change, by: str) -> None:
    withdrawal = edition.family.withdrawals.filter(product=change.product, reinstated_at=None)
    if not withdrawal.update(reinstated_at=timezone.now(), reinstated_by=by, reinstated_reason=change.reason):
        raise EditionError(_("It is not withdrawn."))


def _record_check(edition: Edition, change: Change, by: str) -> None:
    if not change.source.strip():
        raise EditionError(_("Name the manual that the edition was checked against."))
    ManualCheck.objects.create(
        edition=edition,
        manual=change.source,
        strength_mpa=change.strength_mpa,
        checked_by=by,
        checked_at=timezone.now(),
    )


_ACTIONS: dict[str, Callable[[Edition, Change, str], None]] = {
    "publish": _publish,
    "withdraw": _withdraw,
    "withdraw_product": _withdraw_product,
    "reinstate_product": _reinstate_product,
    "record_check": _record_check,
}
