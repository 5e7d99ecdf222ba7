"""The worked examples of the Terwa manuals (T-slot, TRL and HBB: Calculation example 1 to 3)."""

import json

import pytest

from tests.lifting.samples import calculate, check, design, panel, stage

DOUBLE_T = {
    "kind": "double_t",
    "length_mm": 8500,
    "width_mm": 3000,
    "flange_mm": 100,
    "stem_depth_mm": 300,
    "stem_top_mm": 350,
    "stem_bottom_mm": 250,
    "stem_spacing_mm": 1500,
}


def loads(result):
    return [each.load_kn for each in result.stages]


def slab():
    stages = [
        stage("demould", angle=15, strength=15, formwork="varnished_timber"),
        stage(angle=15, strength=15, name="plant"),
        stage(angle=30, strength=35, name="site"),
    ]
    return check(stages=stages, anchors={"family": "terwa-t-slot"})


def wall(length):
    stages = [
        stage("tilt", "spreader_beam", 0, 15, formwork="oiled_steel"),
        stage("lift", "spreader_beam", 0, 15, name="plant"),
        stage(angle=30, strength=35, name="site"),
    ]
    positions = [[0.2 * length, 2000], [0.8 * length, 2000]]
    return check(panel(length, 2000, 180), positions, stages, "edge", {"family": "exmet-eea"})


def double_t():
    stages = [stage("demould", "compensated_slings", formwork="double_t"), stage("lift", "compensated_slings")]
    positions = [[1750, 750], [6750, 750], [1750, 2250], [6750, 2250]]
    return calculate(design(DOUBLE_T, positions, stages, anchors={"family": "terwa-t-slot"}))


def test_slab():
    result = slab()
    assert loads(result) == pytest.approx([36.40, 33.80, 37.70], abs=0.01)
    assert (result.status, result.product, result.anchor_sets[0].load_range_kn) == ("pass", "T-075-0140", 40)


def test_slab_prints_the_manuals_line():
    last = slab().stages[1].steps[-1]
    assert (last.formula, last.numbers, last.printed_value) == ("F_G * psi_dyn * z / n", "50 * 1.3 * 1.04 / 2", "33.80")


@pytest.mark.parametrize(
    ("length", "expected", "load_range", "anchor"),
    [(7500, [24.38, 43.88, 50.90], 75, "EEA 7.5"), (6000, [19.50, 35.10, 40.72], 50, "EEA 5.0")],
)
def test_walls(length, expected, load_range, anchor):
    result = wall(length)
    assert loads(result) == pytest.approx(expected, abs=0.01)
    assert (result.status, result.product, result.anchor_sets[0].load_range_kn) == ("pass", anchor, load_range)
    assert "strength_assumed" in [warning.code for warning in result.warnings]
    assert {"E1", "E6"} <= {erratum.code for erratum in result.errata}


def test_tilting_prints_both_cases():
    values = {step.symbol: step.value for step in wall(7500).stages[0].steps}
    assert [values[symbol] for symbol in ("F_Q_adh", "F_Q_dyn", "F_Q")] == pytest.approx([24.375, 21.9375, 24.375])


def test_no_t_slot_fits_the_double_t_and_the_result_says_why():
    result = double_t()
    assert result.weight_kn == pytest.approx(102)
    assert loads(result) == pytest.approx([88.74, 38.46], abs=0.01)
    assert (result.status, result.anchor_sets[0].anchor, result.anchor_sets[0].load_range_kn) == ("fail", None, 100)
    depth = next(problem for problem in result.problems if problem.code == "depth")
    assert (depth.actual, depth.required) == (400, 680)
    assert "400 mm" in depth.message


def test_json_has_the_public_names_and_loads_even_without_an_anchor():
    data = json.loads(json.dumps(double_t().to_json(brief=True), allow_nan=False))
    assert data["centre_of_gravity_mm"][:2] == pytest.approx([4250, 1500])
    assert (data["anchor_sets"][0]["anchor"], data["anchor_sets"][0]["passing"]) == (None, [])
    first = data["stages"][0]
    assert first["anchor_loads_kn"] == pytest.approx([88.74] * 4)
    assert (first["capacity_kn"], first["utilisation"]) == (None, None)
    assert "steps" not in json.dumps(data)
