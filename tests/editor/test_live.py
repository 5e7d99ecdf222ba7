import random

import pytest

from tests.editor.forms import text_of


def test_the_slab_example_shows_the_manuals_loads_and_an_anchor(slab):
    result = slab.result()
    assert all(text in result for text in ("Pass", "36.40", "33.80", "37.70", "T-075-0140"))


def test_no_input_is_sent_back(slab):
    assert 'name="shape.' not in slab.post("recalculate").text


def test_a_decimal_comma_reads_like_a_point(slab):
    # 24.5 x 2 m3 = 49 kN; (49 + 2 x 10) x 1.04 / 2 = 35.88 kN.
    assert "35.88" in slab.type({"unit_weight_kn_m3": " 24,5 "}).result()


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("shape.length_mm", "", "required"),
        ("shape.length_mm", "-5000", "more than 0"),
        ("shape.length_mm", "nan", "not a number"),
        ("shape.length_mm", "1e999", "not a number"),
        ("shape.length_mm", "5,000", "ambiguous"),
        ("shape.thickness_mm", "0,2", "not metres"),
        ("stages.1.strength_mpa", "high", "not a number"),
        ("stages.1.dynamic_factor", "1,1", "written reason"),
        ("stages.1.dynamic_factor", "x", "not a number"),
        ("anchor_sets.0.anchor", "T-999", "No anchor is named"),
        ("anchor_sets.0.positions_mm.1.1", "", "required"),
        ("quantity", "1,5", "whole number"),
        ("mark", "a\x00b", "control characters"),
    ],
)
def test_bad_input_gets_a_message_at_its_field_and_no_verdict(slab, name, text, message):
    slab.type({name: text})
    assert message in slab.faults()[name]
    assert "Pass" not in slab.result()
    assert "Not saved" in text_of(slab.save())


def test_an_anchor_in_an_opening_is_named(slab):
    slab.command("add:shape.openings")
    slab.type({"shape.openings.0.y_mm": "200"})
    assert "in an opening" in slab.faults()["anchor_sets.0.positions_mm.0"]


def test_edge_anchors_follow_a_change_of_height(editor_of, examples):
    # 6 x 2.4 x 0.18 x 25 = 64.8 kN; 64.8 x 1.3 / 2 = 42.12 kN.
    assert "42.12" in editor_of(examples["Wall 6 m"]).type({"shape.width_mm": "2400"}).result()


@pytest.mark.parametrize(
    ("tab", "expected"),
    [
        ("alternatives", "T-075-0140"),
        ("rejected", "T-040-0170"),
        ("rigging", "Hook load"),
        ("bending", "kNm"),
        ("workings", "36.40"),
    ],
)
def test_details(slab, tab, expected):
    assert expected in text_of(slab.post("details", **{"view.tab": tab}))


def test_a_plate_shows_the_manuals_selection(plate):
    assert "THRELDA 150x150-220/16" in plate.result()


@pytest.mark.parametrize("editor", ["slab", "plate"])
def test_a_mangled_form_is_never_a_server_error(request, editor):
    editor, chance = request.getfixturevalue(editor), random.Random(1)
    names, sound = sorted(editor.values), dict(editor.values)
    junk = ["", "0", "-1", "1e308", "٣", "1 2\n3", "panel", "edge", "x" * 600, "<script>", "9" * 5000]
    editor.values = {}
    assert "mark" in editor.faults()
    for _ in range(20):
        editor.values = {name: value for name, value in sound.items() if chance.random() > 0.02}
        editor.type({chance.choice(names) + chance.choice(["", "", ".0"]): chance.choice(junk) for _ in range(2)})
        verb = chance.choice(["add", "remove", "later", "shape", "paste", "replace"])
        target = chance.choice(names).rsplit(".", chance.randrange(3))[0]
        assert editor.post("recalculate").status_code == 200
        assert editor.post("change_form", command=f"{verb}:{target}").status_code == 200
