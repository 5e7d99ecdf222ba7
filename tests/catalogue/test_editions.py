from dataclasses import replace

import pytest
from django.db import IntegrityError, transaction

from anchors.catalogue import current_catalogue
from anchors.editions import drafts
from anchors.editions.changes import apply_change, proposed_catalogue
from anchors.editions.content import EditionError, content_in_force, content_of
from anchors.editions.differences import differences
from anchors.models import Anchor, Capacity, Edition, Family
from anchors.schema import complete_row, tables_of
from tests.catalogue.editing import apply, change_to, draft_of, edited, in_force

pytestmark = pytest.mark.usefixtures("catalogue")
EHP_5 = {"anchor": "EHP 5.0"}


def anchor(name, catalogue=None):
    return (catalogue or current_catalogue()).lifting.anchor(name)


def lowered(capacity_kn=40, label="Second edition"):
    return draft_of(edited("exmet-ehp", "capacity", EHP_5, capacity_kn=capacity_kn), label)


def test_a_draft_and_a_preview_change_nothing_and_publishing_is_seen_at_once(django_assert_num_queries):
    before, draft = current_catalogue(), lowered()
    assert anchor("EHP 5.0", proposed_catalogue(change_to(draft, "publish"), by="A")).capacities[0].capacity_kn == 40
    with django_assert_num_queries(1):
        assert current_catalogue() is before
    apply(draft, "publish")
    assert anchor("EHP 5.0").capacities[0].capacity_kn == 40
    assert anchor("EHP 5.0").family.label == "Second edition"


def test_the_database_refuses_to_change_a_published_edition():
    editions = Edition.objects.filter(family__slug="exmet-ehp")
    attempts = [lambda: editions.update(label="x"), lambda: editions.update(published_at=None), editions.delete]
    attempts.append(Anchor(edition=editions.get(), anchor="New", load_class_kn=10, length_mm=100).save)
    for slug, kind in (("exmet-ehp", "lifting"), ("threlda", "plates")):
        for table in tables_of(kind):
            rows = table.objects.filter(edition=in_force(slug))
            attempts += [rows.delete, lambda rows=rows, slug=slug: rows.update(edition=in_force(slug))]
    for attempt in attempts:
        with pytest.raises(IntegrityError, match="never changes"), transaction.atomic():
            attempt()


@pytest.mark.parametrize(
    ("capacity_kn", "label", "stated", "message"),
    [
        (60, "New", {"warnings_reason": "Fine"}, "exceeds the load class"),
        (5, "New", {}, "why the warnings"),
        (40, "New", {"source": " "}, "source"),
        (40, "New", {"reason": ""}, "reason"),
        (40, "R4, December 2022", {}, "label"),
    ],
)
def test_publishing_is_refused(capacity_kn, label, stated, message):
    with pytest.raises(EditionError, match=message):
        apply(lowered(capacity_kn, label), "publish", **stated)
    assert in_force("exmet-ehp").shipped


def test_a_draft_edited_after_its_preview_is_not_published():
    draft = lowered()
    change = change_to(draft, "publish")
    drafts.describe_draft(draft=draft, label="Other", manual_title="Other")
    with pytest.raises(EditionError, match="in the meantime"):
        apply_change(change, by="A")


def test_withdrawing_an_edition_brings_back_the_one_before_unless_the_whole_family_goes():
    apply(apply(lowered(), "publish"), "withdraw")
    assert anchor("EHP 5.0").capacities[0].capacity_kn == 50
    apply(apply(lowered(label="Third"), "publish"), "withdraw", whole_family=True, reason="Recall")
    assert (anchor("EHP 5.0").capacities, anchor("EHP 5.0").unavailable) == ((), "Withdrawn: Recall")


def test_a_withdrawn_product_stays_withdrawn_in_later_editions_until_reinstated():
    apply(in_force("exmet-ehp"), "withdraw_product", product="EHP 5.0")
    edition = apply(lowered(), "publish")
    assert not anchor("EHP 5.0").rated
    assert anchor("EHP 2.5").rated
    apply(edition, "reinstate_product", product="EHP 5.0")
    assert anchor("EHP 5.0").rated


def test_a_check_replaces_the_notice_and_only_the_makers_figure_confirms_the_strength():
    assert "not confirmed" in anchor("EHP 5.0").family.notice
    apply(in_force("exmet-ehp"), "record_check", source="Manual R5")
    assert anchor("EHP 5.0").family.notice.startswith("Checked against Manual R5 by Administrator")
    assert anchor("EHP 5.0").strength_assumed
    apply(in_force("exmet-ehp"), "record_check", strength_mpa=25)
    apply(in_force("exmet-ehp"), "record_check")
    apply(lowered(), "publish")
    row = anchor("EHP 5.0").capacities[0]
    assert (row.min_cube_strength_mpa, row.strength_assumed) == (25, False)
    assert not anchor("EHP 5.0").family.confirmed


def test_a_plant_stocks_some_families_and_finishes(catalogue):
    stocked = catalogue.stocked(["terwa-hbb", "terwa-trl"], ["hot_dip"])
    assert {each.family.slug for each in stocked.lifting.rated} == {"terwa-hbb"}
    assert [each.number for each in anchor("HBB M20x180", stocked).products] == ["45291"]
    assert "does not stock" in anchor("T-075-0140", stocked).unavailable
    assert not any(plate.unavailable for plate in stocked.plates.plates)
    assert catalogue.stocked([], []) is catalogue


def test_differences_name_each_cell_even_if_it_identifies_the_row():
    old = content_in_force("exmet-ehp")
    new = edited("exmet-ehp", "capacity", EHP_5, min_thickness_mm=160.0, capacity_kn=45.5)
    new.rows["product"].pop()
    new.rows["anchor"].reverse()
    new.rows["anchor"].append(complete_row(Anchor, {"anchor": "EHP 20", "load_class_kn": 200, "length_mm": 250}))
    added, removed, changed = differences(old, new)
    assert (added.change, added.row, removed.change, removed.row) == (
        "added",
        "EHP 20",
        "removed",
        "EHP 10.0, stainless_a4",
    )
    assert str(changed).endswith("min_thickness_mm: 150 -> 160; capacity_kn: 50 -> 45.5")


def test_a_products_rows_follow_when_it_is_renamed_or_deleted():
    draft = lowered()
    first, second = Anchor.objects.filter(edition=draft).order_by("pk")[:2]
    seen = content_of(draft).rows["anchor"][0]
    renamed = (seen, seen | {"anchor": "EHP small"})
    drafts.edit_rows(draft=draft, table=Anchor, changed={first.pk: renamed}, deleted=[second.pk])
    names = Capacity.objects.filter(edition=draft).order_by("pk").values_list("anchor", flat=True)
    assert list(names) == ["EHP small", "EHP 5.0", "EHP 10.0"]


def test_discarding_the_only_draft_of_a_new_family_removes_the_family():
    drafts.discard_draft(draft=draft_of(replace(content_in_force("exmet-ehp"), family="acme")))
    assert not Family.objects.filter(slug="acme").exists()


def test_reports_name_the_recorded_strength_even_after_a_later_check():
    apply(in_force("exmet-ehp"), "record_check", strength_mpa=25)
    apply(in_force("exmet-ehp"), "record_check")
    assert "least cube strength of 25 MPa" in current_catalogue().part("exmet-ehp").family.notice
