"""Bad input is refused at its own path, and never calculated."""

import math

import pytest

from anchors.engine.inputs import InputError
from anchors.engine.lifting.starters import DEFAULT_SHAPES
from tests.lifting.samples import calculate, design, panel, stage


def outline(points):
    return {"kind": "outline", "outline_mm": points, "thickness_mm": 200}


def shape(kind, **changes):
    return {"kind": kind, **DEFAULT_SHAPES[kind], **changes}


CIRCLE = [[3000 + 2000 * math.cos(i / 80), 3000 + 2000 * math.sin(i / 80)] for i in range(501)]
LOW_FLIGHT = {"steps": 2, "waist_mm": 200, "bottom_landing_mm": 0, "top_landing_mm": 900, "landing_thickness_mm": 400}
POSITION = "anchor_sets[0].positions_mm"

CASES = [
    (design(panel(thickness=0.2)), "shape.thickness_mm", "not metres"),
    (design(panel(length=5)), "shape.length_mm", "not metres"),
    (design(panel(width=-2000)), "shape.width_mm", "more than 0"),
    (design(panel(width=math.nan)), "shape.width_mm", "finite"),
    (design(panel(width="")), "shape.width_mm", "number"),
    (design(panel(width=True)), "shape.width_mm", "number"),
    (design(panel(openings=[(2000, 500, 1.2, 800)])), "shape.openings[0].length_mm", "not metres"),
    (design(panel(openings=[(2000, 500, 600, 600), (2500, 900, 600, 600)])), "shape.openings[1]", "overlaps"),
    (design(panel(openings=[(4500, 500, 600, 600)])), "shape.openings[0]", "outside"),
    (design(panel(openings=[(2000, 0, 600, 2000)])), "shape.openings[0]", "separate pieces"),
    (design(panel(openings=[(0, 0, 5000, 2000)])), "shape.openings[0]", "nothing"),
    (design(panel(openings=[(800, 300, 400, 400)])), f"{POSITION}[0]", "opening"),
    (design(positions=[[1000, 500], [5200, 500]]), f"{POSITION}[1]", "outside"),
    (design(positions=[[1, 0.5], [4, 1.5]]), f"{POSITION}[1]", "millimetres"),
    (design(positions=[[2.5, 1]]), f"{POSITION}[0]", "millimetres"),
    (design(positions=[]), POSITION, "at least 1"),
    (design(positions=[[1000, 1500], [4000, 2000]], placement="edge"), f"{POSITION}[0]", "y = 2000"),
    (design(anchors={"count": 2}), "anchor_sets[0].count", "4 positions"),
    (design(anchors={"anchor": "T-075-140"}), "anchor_sets[0].anchor", "T-075-0140"),
    (design(anchors={"anchor": "EEA 5.0", "family": "terwa-trl"}), "anchor_sets[0].anchor", "exmet-eea"),
    (design(anchors={"family": "acme"}), "anchor_sets[0].family", "terwa-t-slot"),
    (design(families=["acme"]), "families[0]", "acme"),
    (design(outline([[0, 0], [5000, 2000], [5000, 0], [0, 2000]])), "shape.outline_mm", "crosses"),
    (design(outline([[0, 0], [1000, 1000], [2000, 2000]])), "shape.outline_mm", "no area"),
    (design(outline([[0, 0], [0, 0], [0, 0]])), "shape.outline_mm", "no area"),
    (design(outline([[0, 0], [5, 0], [5, 2], [0, 2]])), "shape.outline_mm", "not metres"),
    (design(outline(CIRCLE)), "shape.outline_mm", "at most 500"),
    (design(shape("double_t", stem_spacing_mm=2300), None), "shape.stem_spacing_mm", "outside"),
    (design(shape("i_beam", flange_mm=450), None), "shape.flange_mm", "web"),
    (design(shape("given", centre_x_mm=2), None), "shape.centre_x_mm", "inside"),
    (design(shape("given", weight_kn=4500), None), "shape.weight_kn", "kN"),
    (design(shape("sandwich", on_mould="bearing_leaf")), f"{POSITION}[0]", "outer leaf"),
    (design(shape("sandwich", on_mould="bearing_leaf"), None), "anchor_sets[0].count", "cannot be placed"),
    (design(unit_weight_kn_m3=2.5), "unit_weight_kn_m3", "at least"),
    (design(stages=[stage(dynamic_factor=1.1)]), "stages[0].dynamic_factor", "reason"),
    (design(stages=[stage(dynamic_factor=2, handling="flat_terrain")]), "stages[0].dynamic_factor", "2.5"),
    (
        design(stages=[stage("demould", formwork="rough_timber", adhesion_kn_m2=2)]),
        "stages[0].adhesion_kn_m2",
        "reason",
    ),
    (design(stages=[stage("demould")]), "stages[0].formwork", "needs"),
    (design(stages=[stage(angle=None)]), "stages[0].cable_angle_deg", "Give"),
    (design(stages=[stage(hook_height_mm=3000)]), "stages[0].hook_height_mm", "only one"),
    (design(stages=[stage(angle=None, hook_height_mm=3)]), "stages[0].hook_height_mm", "not metres"),
    (design(stages=[stage(anchor_set="B")]), "stages[0].anchor_set", "B"),
    (design() | {"anchor_sets": design()["anchor_sets"] * 2}, "anchor_sets[1].name", "twice"),
    (design(stages=[stage("lift", "spreader_beam", None, sling_length_mm=900)]), "stages[0].sling_length_mm", "beam"),
    (design(shape("stair", **LOW_FLIGHT), None), "shape.landing_thickness_mm", "high"),
    (design(colour="red"), "colour", "not known"),
]


@pytest.mark.parametrize(("data", "path", "words"), CASES, ids=[f"{path} {words}" for _, path, words in CASES])
def test_refused_at_its_path(data, path, words):
    with pytest.raises(InputError) as caught:
        calculate(data)
    (fault,) = map(str, caught.value.faults)
    assert fault.startswith(f"{path}: ")
    assert words in fault


def test_a_copy_with_another_shape_measures_that_shape():
    element = calculate(design()).element
    other = calculate(design(panel(thickness=300))).element.shape
    assert element.model_copy(update={"shape": other}).solid.volume_m3 == pytest.approx(3)
