import csv
import json
import math
from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import call_command

from anchors.catalogue import current_catalogue
from anchors.editions.cells import clean_cell
from anchors.editions.content import content_in_force
from anchors.editions.plausibility import check_content
from anchors.models import Edition
from anchors.schema import fields_of, tables_of
from anchors.shipped import load_shipped_catalogues, shipped_catalogue
from tests.catalogue.editing import apply, draft_of, edited, in_force

REFERENCE = Path(settings.BASE_DIR).parent / "shared" / "reference" / "capacities.csv"


def anchor(name):
    return shipped_catalogue().lifting.anchor(name)


def bars(name, table, direction, beta_deg):
    row = next(row for row in anchor(name).capacities if (row.table, row.direction) == (table, direction))
    return [(bar.kind, bar.size) for bar in anchor(name).reinforcement if bar.required_for(row, beta_deg)]


def test_the_lifting_catalogue_is_complete():
    lifting = shipped_catalogue().lifting
    t_slots = [each for each in lifting.anchors if each.family.slug == "terwa-t-slot"]
    assert (len(lifting.rated), sum(len(each.capacities) for each in lifting.anchors)) == (153, 1028)
    assert (len(t_slots), sum(not each.rated for each in t_slots)) == (104, 48)
    numbers = [product.number for each in lifting.anchors for product in each.products if product.number]
    assert len(numbers) == len(set(numbers)) == 104 * 3 - 4 + 15 * 3 + 33 * 3


@pytest.mark.skipif(not REFERENCE.exists(), reason="the second reading of the tables is not at hand")
def test_every_capacity_row_equals_the_second_reading():
    def text(value):
        return "" if value is None else f"{value:g}" if isinstance(value, float) else value

    with REFERENCE.open() as file:
        reference = [{key: value for key, value in row.items() if key != "errata"} for row in csv.DictReader(file)]
    shipped = []
    for part in (part for part in shipped_catalogue().parts if part.kind == "lifting"):
        anchors = {row["anchor"]: row for row in part.rows["anchor"]}
        for row in part.rows["capacity"]:
            merged = {"family": part.family.slug, **anchors[row["anchor"]], **row}
            shipped.append([text(merged[key]) for key in reference[0]])
    assert sorted(shipped) == sorted(list(row.values()) for row in reference)


def test_no_t_slot_capacity_grows_faster_than_the_root_of_the_strength():
    for each in (each for each in shipped_catalogue().lifting.rated if each.family.slug == "terwa-t-slot"):
        axial_kn = {(r.table, r.min_thickness_mm): r.capacity_kn for r in each.capacities if r.direction == "axial"}
        for row in each.capacities:
            expected_kn = axial_kn[row.table, row.min_thickness_mm] * math.sqrt(row.min_cube_strength_mpa / 15)
            assert row.capacity_kn <= min(each.load_class_kn, 1.01 * expected_kn), (each.name, row)


def test_an_anchor_carries_the_manuals_dimensions_and_product_numbers():
    t_slot = anchor("T-075-0140")
    assert (t_slot.head_mm, t_slot.shaft_mm, t_slot.foot_mm, t_slot.recess_radius_mm) == (46, 24, 60, 59)
    assert [(each.designation, each.number) for each in t_slot.products] == [
        ("T-075-0140", "43842"),
        ("T-075-0140-TV", "43973"),
        ("T-075-0140-SS2", "61874"),
    ]
    assert (t_slot.clutch_group_kn, anchor("EEA 7.5").clutch_group_kn, anchor("EEA 7.5").colour) == (100, 100, "Plum")


def test_reinforcement_follows_table_direction_and_angle():
    mesh = ("mesh", "2 × 160 mm²/m")
    assert bars("T-075-0140", "slab", "diagonal", 29.9) == [mesh]
    assert bars("T-075-0140", "slab", "diagonal", 30) == [mesh, ("diagonal_bar", "1 Ø16 × 2300")]
    assert ("stirrups", "4 Ø10 × 1050") in bars("T-075-0300", "wall-reinforced", "axial", 0)  # 750 + its length
    assert bars("T-075-0300", "wall", "axial", 0) == [mesh]
    diagonal, tilting = ("diagonal_bar", "1 Ø8 × 640"), ("tilt_bar", "1 Ø8 × 420")
    assert diagonal not in bars("TRL-M16-270", "wall", "diagonal", 10)
    assert diagonal in bars("TRL-M16-270", "wall", "diagonal", 10.1)
    assert tilting in bars("TRL-M16-270", "wall", "tilt", 0)
    assert tilting not in bars("TRL-M16-270", "wall", "diagonal", 45)


def test_every_shipped_cell_is_valid_and_plausible(catalogue):
    for part in catalogue.parts:
        assert check_content(content_in_force(part.family.slug), catalogue) == []
        for table in tables_of(part.kind):
            for field in fields_of(table):
                for value in {row[field.name] for row in part.rows[table.record]}:
                    assert clean_cell(field, value) == value


def test_the_database_gives_the_fixtures_values_and_loading_again_adds_nothing(catalogue):
    assert catalogue.lifting.anchors == shipped_catalogue().lifting.anchors
    assert catalogue.plates == shipped_catalogue().plates
    assert load_shipped_catalogues() == []


def test_the_fixtures_are_ordinary_django_fixtures(db):
    call_command("loaddata", "exmet-ehp-1", "threlda-1", verbosity=0)
    assert current_catalogue().lifting.anchor("EHP 5.0") == anchor("EHP 5.0")
    assert len(current_catalogue().plates.plates) == 15


@pytest.fixture
def upgrade(tmp_path):
    """Loads a second shipped edition of EHP, in which EHP 5.0 holds 45 kN."""
    objects = json.loads((settings.FIXTURES_DIR / "exmet-ehp-1.json").read_text().replace("ehp/1", "ehp/2"))
    objects[1]["fields"]["label"] = "R5"
    next(each for each in objects if each["fields"].get("capacity_kn") == 50)["fields"]["capacity_kn"] = 45
    (tmp_path / "exmet-ehp-2.json").write_text(json.dumps(objects))
    return lambda: load_shipped_catalogues(tmp_path)


def ehp_capacity_kn():
    return current_catalogue().lifting.anchor("EHP 5.0").capacities[0].capacity_kn


def test_an_upgrade_replaces_a_shipped_edition(catalogue, upgrade):
    assert [edition.label for edition in upgrade()] == ["R5"]
    assert ehp_capacity_kn() == 45
    assert upgrade() == []


def test_an_upgrade_leaves_the_firms_own_edition_in_force(catalogue, upgrade):
    apply(draft_of(edited("exmet-ehp", "capacity", {"anchor": "EHP 5.0"}, capacity_kn=40)), "publish")
    upgrade()
    assert ehp_capacity_kn() == 40
    assert Edition.objects.get(key="exmet-ehp/2").is_draft


@pytest.mark.parametrize(("action", "stated"), [("withdraw", {}), ("record_check", {"strength_mpa": 25})])
def test_an_upgrade_undoes_neither_a_withdrawal_nor_a_stated_strength(catalogue, upgrade, action, stated):
    apply(in_force("exmet-ehp"), action, **stated)
    stamp = current_catalogue().stamp
    upgrade()
    assert current_catalogue().stamp == stamp
