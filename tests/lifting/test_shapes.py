"""Volumes, centres of gravity, areas and local concrete, against hand calculations."""

import math

import pytest

from anchors.engine.geometry.shapes import SHAPE_LABELS, SHAPES, Shape
from anchors.engine.geometry.sites import Sites
from anchors.engine.inputs import validate
from anchors.engine.lifting.mass import mass_of
from anchors.engine.lifting.starters import DEFAULT_SHAPES, default_element
from tests.lifting.samples import panel
from tests.lifting.test_examples import DOUBLE_T

FLANGED = {"length_mm": 1000, "width_mm": 600, "height_mm": 700, "web_mm": 200, "flange_mm": 100}
GABLE = {
    "kind": "outline",
    "outline_mm": [[0, 0], [6000, 0], [6000, 2000], [3000, 3000], [0, 2000]],
    "thickness_mm": 200,
}
# A 3-4-5 slope, so that the waist of 160 is 200 when measured upright.
STAIR = {"kind": "stair", "width_mm": 1000, "steps": 10, "rise_mm": 210, "going_mm": 280, "waist_mm": 160}
WAFFLE = {
    "kind": "waffle",
    "length_mm": 3000,
    "width_mm": 2000,
    "flange_mm": 100,
    "rib_depth_mm": 300,
    "rib_width_mm": 200,
    "long_rib_count": 2,
    "cross_rib_count": 3,
}


def solid(shape):
    return validate(Shape, shape).solid()


def site(shape, placement, *position):
    return Sites(solid(shape)).at(placement, position)


@pytest.mark.parametrize(
    ("shape", "volume_m3", "centre_mm"),
    [
        (
            panel(6000, 3000, 200, [(600, 0, 1000, 2100)]),
            3.18,
            [(54 - 2.1 * 1.1) / 15.9e-3, (27 - 2.1 * 1.05) / 15.9e-3, 100],
        ),
        (GABLE, 3.0, [3000, (12 * 1000 + 3 * 7000 / 3) / 15, 100]),
        (
            GABLE | {"polygon_openings": [{"outline_mm": [[1000, 500], [1000, 1500], [2500, 500]]}]},
            2.85,
            [(45000 - 0.75 * 1500) / 14.25, (19000 - 0.75 * 2500 / 3) / 14.25, 100],
        ),
        (DOUBLE_T, 4.08, [4250, 1500, (0.3 * 350 + 0.18 * 100 * 950 / 600) / 0.48]),
        ({"kind": "l_beam", **FLANGED}, 0.18, [500, (60 * 300 + 120 * 100) / 180, (60 * 50 + 120 * 400) / 180]),
        ({"kind": "t_beam", **FLANGED}, 0.18, [500, 300, (60 * 650 + 120 * 300) / 180]),
        ({"kind": "inverted_t_beam", **FLANGED}, 0.18, [500, 300, (60 * 50 + 120 * 400) / 180]),
        ({"kind": "i_beam", **FLANGED}, 0.22, [500, 300, 350]),
        (
            {"kind": "polygon_beam", "length_mm": 1000, "section_mm": [[0, 0], [0, 600], [300, 0]]},
            0.09,
            [500, 100, 200],
        ),
        (WAFFLE, 0.6 + 0.3 * (6 - 2.4 * 1.6), [1500, 1000, (0.6 * 350 + 0.648 * 150) / 1.248]),
    ],
)
def test_volume_and_centre(shape, volume_m3, centre_mm):
    mass = mass_of(default_element("A", shape))
    assert mass.weight_kn == pytest.approx(25 * volume_m3)
    assert mass.centre_mm == pytest.approx(centre_mm)


def test_stair_volume():
    steps, waist, cut_off_at_the_foot = 10 * 0.21 * 0.28 / 2, 2.8 * 0.2, 0.2 * (0.2 * 280 / 210) / 2
    assert solid(STAIR).volume_m3 == pytest.approx(steps + waist - cut_off_at_the_foot)
    # With landings as thick as the upright waist, each adds a plain rectangle and nothing is cut off.
    landings = {"bottom_landing_mm": 1000, "top_landing_mm": 800, "landing_thickness_mm": 200}
    assert solid(STAIR | landings).volume_m3 == pytest.approx(steps + waist + 1.8 * 0.2)


def test_sandwich_centre_is_off_the_bearing_leaf():
    leaves = {"bearing_leaf_mm": 150, "insulation_mm": 100, "outer_leaf_mm": 50, "insulation_weight_kn_m3": 1}
    mass = mass_of(default_element("A", {"kind": "sandwich", "length_mm": 4000, "width_mm": 2500, **leaves}))
    assert mass.weight_kn == pytest.approx(37.5 + 1 + 12.5)
    assert mass.centre_mm[2] == pytest.approx((37.5 * 225 + 1 * 100 + 12.5 * 25) / 51)


def test_upstands_and_point_weights_move_the_centre():
    upstand = {"x_mm": 0, "y_mm": 0, "length_mm": 5000, "width_mm": 100, "height_mm": 800}
    weights = [{"weight_kn": 4, "x_mm": 500, "y_mm": 1000, "z_mm": 200}]
    mass = mass_of(default_element("A", panel() | {"kind": "balcony", "upstands": [upstand]}, point_weights=weights))
    assert mass.weight_kn == pytest.approx(64)
    assert mass.centre_mm == pytest.approx([152000 / 64, 54500 / 64, 11800 / 64])


def test_contact_areas():
    wall = solid(panel(6000, 3000, 200, [(600, 0, 1000, 2100)]))
    assert (wall.mould_area_m2, wall.side_area_m2) == pytest.approx((15.9, (18 + 2 * 2.1) * 0.2))
    # The manuals give 35.8 m², with the flanks taken as upright.
    assert solid(DOUBLE_T).mould_area_m2 == pytest.approx(8.5 * (3 - 0.2 + 4 * math.hypot(0.3, 0.05)))
    assert solid(WAFFLE).mould_area_m2 == pytest.approx(6 + 2 * 2 * (1.2 + 1.6) * 0.3)


def test_face_anchor_measures_to_an_openings_corner():
    assert site(panel(openings=[(1300, 1400, 500, 300)]), "face", 1000, 1000).slab.edge_mm == 500


def test_over_a_stem_the_slab_is_only_the_flange():
    found = site(DOUBLE_T, "face", 1750, 750)
    assert [found.slab.thickness_mm(radius) for radius in (120, 130, 700)] == [400, 100, 100]
    assert found.member.thickness_mm(250) == pytest.approx(300, abs=0.01)
    assert found.member.zone(500) == (400, 0)
    assert site(DOUBLE_T, "face", 1750, 800).member.thickness_mm(400) == pytest.approx(150, abs=0.01)
    assert site(DOUBLE_T, "face", 1750, 1500).member is None


def test_where_ribs_cross_only_one_ribs_width_counts():
    assert site(WAFFLE, "face", 1500, 100).member.thickness_mm(250) == 200
    assert site(WAFFLE | {"long_rib_count": 3}, "face", 1500, 1000).member.thickness_mm(250) == 200


def test_the_edge_of_a_stair_is_no_thicker_than_its_waist():
    assert site(STAIR, "edge", 4.5 * 280, 1000).member.thickness_mm(200) == 160


def test_edge_anchor_sees_a_window_only_within_its_zone():
    member = site(panel(6000, 3000, 200, [(2000, 1000, 1000, 1600)]), "edge", 1500, 3000).member
    assert (member.edge_mm, member.thickness_mm(500)) == (1500, 200)
    assert [member.zone(half)[0] for half in (500, 501)] == [3000, 400]


def test_a_step_down_is_an_end_and_a_step_up_is_not():
    outline = [[0, 0], [6000, 0], [6000, 2000], [3000, 2000], [3000, 3000], [0, 3000]]
    shape = {"kind": "outline", "outline_mm": outline, "thickness_mm": 200}
    assert site(shape, "edge", 2600, 3000).member.edge_mm == 400
    assert site(shape, "edge", 3400, 2000).member.edge_mm == 2600


def test_sloping_edge_needs_a_seat():
    member = site(GABLE, "edge", 1500, 2500).member
    assert member.zone(600) == pytest.approx((2300, 200))
    assert member.edge_mm == pytest.approx(900)


def test_a_step_narrows_towards_the_soffit():
    member = site(STAIR, "face", 4.5 * 280, 500).member
    assert member.zone(400)[0] == pytest.approx(305)
    assert member.thickness_mm(150) == pytest.approx(280)
    assert member.thickness_mm(275) == pytest.approx(2 * 30 * 280 / 210, abs=0.01)


def test_every_kind_has_a_label_an_example_and_three_views():
    assert set(SHAPES) == set(SHAPE_LABELS) == set(DEFAULT_SHAPES)
    for kind, dimensions in DEFAULT_SHAPES.items():
        assert all(solid({"kind": kind, **dimensions}).silhouette(axis) for axis in range(3))
