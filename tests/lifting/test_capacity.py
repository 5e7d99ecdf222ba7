"""Which rows apply, and what is chosen. Figures are from the makers' capacity tables."""

from dataclasses import replace

import pytest

from anchors.engine.inputs import validate
from anchors.engine.lifting.calculate import calculate_element
from anchors.engine.lifting.catalogue import LiftingCatalogue
from anchors.engine.lifting.design import Element
from anchors.engine.lifting.starters import DEFAULT_SHAPES
from tests.lifting.samples import calculate, catalogue, check, codes, design, panel, stage
from tests.lifting.test_examples import DOUBLE_T

T_140 = {"anchor": "T-075-0140"}
EDGE = [[1200, 2000], [4800, 2000]]


def in_wall(anchor, stages=None, shape=None, positions=EDGE):
    return check(shape or panel(6000, 2000, 180), positions, stages, "edge", {"anchor": anchor})


def grid(x, y):
    return [[x, y], [5000 - x, y], [x, 2000 - y], [5000 - x, 2000 - y]]


def test_strength_is_never_interpolated():
    capacities = [check(stages=[stage(strength=each)], anchors=T_140).stages[0].capacity_kn for each in (25, 34.9)]
    assert capacities == [49.9, 49.9]


def test_an_axial_row_below_30_degrees_excludes_30():
    rows = [check(stages=[stage(angle=each, strength=15)], anchors=T_140).stages[0].row for each in (29.9, 30)]
    assert [row.direction for row in rows] == ["axial", "diagonal"]


@pytest.mark.parametrize(
    ("enough", "too_little", "code", "required"),
    [
        ({"shape": panel(thickness=180)}, {"shape": panel(thickness=179)}, "thickness", 180),
        ({"positions": grid(1000, 465)}, {"positions": grid(1000, 464)}, "edge_distance", 465),
        ({"positions": grid(1000, 725)}, {"positions": grid(1000, 726)}, "spacing", 550),
    ],
)
def test_slab_conditions_at_their_limits(enough, too_little, code, required):
    assert check(anchors=T_140, **enough).status == "pass"
    result = check(anchors=T_140, **too_little)
    assert (result.status, result.stages[0].capacity_kn) == ("fail", None)
    assert [(problem.code, problem.required) for problem in result.problems] == [(code, required)]


def test_the_designers_own_anchor_can_fail_on_load():
    result = check(anchors={"anchor": "T-075-0100"})
    assert (result.status, result.product, codes(result.problems)) == ("fail", "T-075-0100", {"capacity"})
    assert result.utilisation == pytest.approx(37.7 / 31.6)
    assert "T-075-0140" in result.anchor_sets[0].passing


def test_an_opening_in_the_zone_fails_the_row():
    def beside(x):
        return in_wall("T-075-0300", shape=panel(6000, 2000, 180, [(x, 500, 6000 - 2 * x, 1000)]))

    assert beside(1200 + 455).status == "pass"
    assert [(each.code, each.actual, each.required) for each in beside(1200 + 454).problems] == [("depth", 500, 610)]


def test_a_bent_bar_needs_its_depth():
    result = in_wall("EEA 1.4", shape=panel(2000, 560, 120), positions=[[400, 560], [1600, 560]])
    assert [(each.code, each.required) for each in result.problems] == [("bar_depth", 565)]


def test_slings_must_stay_in_the_plane_of_a_rib():
    shape = DOUBLE_T | {"stem_depth_mm": 700}

    def lifted(x):
        positions = [[x, 750], [8500 - x, 750], [x, 2250], [8500 - x, 2250]]
        return check(shape, positions, [stage(rigging="compensated_slings")], anchors={"anchor": "T-075-0300"})

    assert (lifted(1750).status, codes(lifted(2250).problems)) == ("pass", {"gamma"})


def test_a_ribbed_unit_keeps_its_adhesion_without_a_reason():
    positions = [[1750, 750], [6750, 750], [1750, 2250], [6750, 2250]]
    result = check(DOUBLE_T, positions, [stage("demould", formwork="oiled_steel")])
    assert result.stages[0].hook_load_kn == pytest.approx(306)
    assert "ribbed_adhesion" in codes(result.warnings)


def test_sandwich_anchors_are_for_sandwich_panels_and_the_lean_counts():
    def sandwich(height):
        leaves = {"bearing_leaf_mm": 150, "insulation_mm": 250, "outer_leaf_mm": 100, "insulation_weight_kn_m3": 0}
        shape = {"kind": "sandwich", "length_mm": 4000, "width_mm": height, **leaves}
        return in_wall("EHS 5.0", shape=shape, positions=[[800, height], [3200, height]])

    # The centre is 0.4 × 375 = 150 mm beside the anchors.
    assert (sandwich(2000).status, sandwich(2000).stages[0].rig.lean_deg) == ("pass", 8.54)
    assert codes(sandwich(1600).problems) == {"gamma"}
    assert codes(in_wall("EHS 5.0").problems) == {"no_table"}


def test_sockets_do_not_tilt_with_a_loop_and_t_slots_not_at_all():
    def tilted(anchor, device):
        stages = [stage("tilt", "spreader_beam", 0, device=device)]
        return in_wall(anchor, stages, panel(3000, 2000, 140), [[700, 2000], [2300, 2000]])

    assert tilted("HBB M20x180", "rotating_eye").status == "pass"
    assert codes(tilted("HBB M20x180", "loop").problems) == {"device"}
    assert "no_direction" in codes(tilted("T-025-0120", "loop").problems)


def test_ranking_is_by_class_and_length_with_assumed_strengths_last():
    candidates = check().anchor_sets[0].candidates
    keys = [
        (each.anchor.family.maker.upper().startswith("EXMET"), each.anchor.load_class_kn, each.anchor.length_mm)
        for each in candidates
    ]
    assert keys == sorted(keys)
    assert {key[0] for key in keys} == {False, True}


def test_every_other_anchor_says_why_not():
    result = check().anchor_sets[0]
    assert len(result.rejections) + len(result.passing) == len(catalogue().anchors)
    assert all(each.problems for each in result.rejections)
    thick = next(each for each in result.rejections if each.name == "T-050-0180").problems
    assert ("thickness", 200) in [(each.code, each.actual) for each in thick]


def test_reinforcement_is_what_any_stage_needs():
    def kinds(*angles):
        stages = [stage(angle=each, name=str(each)) for each in angles]
        return {bars.kind for bars in in_wall("T-075-0300", stages).anchor_sets[0].reinforcement}

    assert "diagonal_bar" not in kinds(15)
    assert kinds(15, 30) >= kinds(15) | {"diagonal_bar"}


def test_families_and_finish_limit_the_choice():
    assert check(families=["exmet-ehf"]).product.startswith("EHF")
    chosen = check(anchors={"finish": "hot_dip"}).anchor_sets[0]
    assert chosen.product.finish == "hot_dip"


def with_anchor(anchor, data):
    return calculate_element(validate(Element, data), LiftingCatalogue(catalogue().families, (anchor,)))


def test_a_withdrawn_anchor_fails_with_its_reason():
    result = with_anchor(catalogue().anchor("T-075-0140").barred("Withdrawn: recall"), design(anchors=T_140))
    assert result.status == "fail"
    assert "recall" in result.problems[0].message


def test_a_table_that_includes_the_cable_factor_counts_it_once():
    anchor = catalogue().anchor("T-075-0140")
    marked = replace(anchor, capacities=tuple(replace(row, includes_cable_factor=True) for row in anchor.capacities))
    assert with_anchor(marked, design()).utilisation == pytest.approx(32.5 / 49.9)


def test_face_anchors_strip_and_edge_anchors_erect():
    data = design(stages=[stage("demould", formwork="oiled_steel"), stage("tilt", "spreader_beam", 0, anchor_set="B")])
    data["anchor_sets"].append({"name": "B", "placement": "edge", "count": 2})
    result = calculate(data)
    assert result.status == "pass"
    assert [(each.anchor_set.name, each.added) for each in result.stages] == [
        ("A", False),
        ("B", False),
        ("A", True),
        ("B", True),
    ]


def test_two_sets_in_one_place_fail():
    data = design(stages=[stage(), stage(name="again", anchor_set="B")])
    data["anchor_sets"].append(data["anchor_sets"][0] | {"name": "B"})
    assert (calculate(data).status, codes(calculate(data).problems)) == ("fail", {"sets_clash"})


def test_an_element_given_by_weight_says_what_is_not_checked():
    result = check({"kind": "given", **DEFAULT_SHAPES["given"]}, None)
    assert (result.status, result.weight_kn, result.bending_verdict) == ("pass", 45, "not checked")
    assert any("edge distance" in text and "Confirm" in text for text in result.unchecked)
    assert next(each.actual for each in result.anchor_sets[0].geometry_checks if each.code == "thickness") == 200


def test_least_demoulding_strength_allows_for_the_lift_that_follows():
    def least(angle):
        return check(stages=[stage("demould", angle=angle, strength=35, formwork="oiled_steel")], anchors=T_140)

    assert least(15).least_demoulding_strength_mpa == 15
    # At 35° demoulding is 36.9 kN, within the 38.6 kN at 15 MPa; the lift that follows is 40.0 kN.
    assert least(35).least_demoulding_strength_mpa == 25


def test_an_assumed_strength_never_lowers_the_demoulding_strength():
    demould = stage("demould", "spreader_beam", 0, strength=30, formwork="oiled_steel")
    wall = check(panel(6000, 2000, 180), [[1200, 2000], [4800, 2000]], [demould], "edge", {"family": "exmet-eea"})
    assert (wall.status, wall.least_demoulding_strength_mpa) == ("pass", 30)
