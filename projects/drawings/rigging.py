"""One stage as the crane crew sees it: the element on its rig, with the cable angle and the forces."""

import math

from django.utils.translation import gettext as _

from anchors.engine.geometry.rings import Point3
from anchors.engine.lifting.stage_result import StageResult
from projects.drawings.oblique import Pose, draw_solid, on_paper
from projects.drawings.pens import Pen, Text
from projects.drawings.plane import Box, Point, arc_points, between, bounds_of
from projects.drawings.svg import Sheet, View
from projects.drawings.tackle import Tackle, tackle_of

_TILTING_DEG = 28
_HOOK_PX = 20
# Under a high hook the element would shrink to nothing. It keeps this part of its size, and the legs are shown broken.
_LEAST_SIZE = 0.62


def _pose(stage: StageResult) -> Pose:
    if stage.rig.attitude == "standing":
        return Pose(stage.stage.table_angle_deg if stage.stage.kind == "demould" else 90)
    return Pose(_TILTING_DEG if stage.rig.attitude == "tilting" else 0)


def draw_rigging(sheet: Sheet, stage: StageResult, box_px: Box) -> None:
    mass, rig, pose = stage.action.mass, stage.rig, _pose(stage)
    solid = mass.element.solid
    anchors = [pose.in_yard(leg.point_mm) for leg in rig.legs]
    centre = pose.in_yard(mass.centre_mm)
    over = centre[1] if rig.attitude == "flat" else sum(anchor[1] for anchor in anchors) / len(anchors)
    foot = (centre[0], over, max(anchor[2] for anchor in anchors))
    envelope = pose.envelope(solid)
    left, top, right, bottom = box_px
    room = (left + 6, top + _HOOK_PX, right - 6, bottom - 4)
    rise = _drawn_rise_mm(rig.hook_height_mm, bounds_of(envelope), on_paper(foot)[1], room)
    hook = (foot[0], foot[1], foot[2] + rise)
    tackle = tackle_of(rig, anchors, hook)
    view = sheet.view(bounds_of([*envelope, *map(on_paper, [hook, *tackle.leg_tops.values()])]), room)
    if rig.attitude == "tilting":
        _draw_ground(view, stage, pose)
    draw_solid(view, solid, pose)
    view.line([on_paper(centre), on_paper(hook)], Pen.CENTRE_LINE)
    view.centre_of_gravity(on_paper(centre))
    _draw_tackle(view, tackle, anchors, broken=rise < (rig.hook_height_mm or 0) - 1)
    _draw_angle(view, stage, tackle, anchors)
    _draw_forces(view, stage, tackle, anchors)


def _drawn_rise_mm(true_mm: float | None, element: Box, foot_mm: float, room: Box) -> float:
    x0, y0, x1, y1 = element
    width_px, height_px = room[2] - room[0], room[3] - room[1]
    largest = min(width_px / (x1 - x0), 0.8 * height_px / (y1 - y0))
    if true_mm is None:
        return height_px / min(largest, 0.52 * height_px / (y1 - y0)) - (foot_mm - y0)
    return max(min(true_mm, height_px / (_LEAST_SIZE * largest) - (foot_mm - y0)), 1)


def _draw_ground(view: View, stage: StageResult, pose: Pose) -> None:
    """Where the element lay, and its lower edge still rests."""
    (x0, x1), (y0, y1), (z0, _z1) = stage.action.mass.element.solid.bounds_mm
    _x, near, level = pose.in_yard((x0, y0, z0))
    far = near + y1 - y0
    view.polygon([on_paper((x, y, level)) for x, y in ((x0, near), (x1, near), (x1, far), (x0, far))], Pen.ENVELOPE)


def _draw_tackle(view: View, tackle: Tackle, anchors: list[Point3], *, broken: bool) -> None:
    sheet = view.sheet
    legs = [(anchors[index], top) for index, top in tackle.leg_tops.items()]
    ropes = [view.all_px([on_paper(start), on_paper(end)]) for start, end in (*legs, *tackle.ropes)]
    sheet.lines(ropes, Pen.RIGGING)
    for rope in ropes:
        sheet.keep_clear_of(rope)
    for start, end in tackle.beams:
        beam = view.all_px([on_paper(start), on_paper(end)])
        sheet.stroke(beam, Pen.BEAM, 4.5)
        sheet.keep_clear_of(beam)
    for link in tackle.links:
        view.dot(on_paper(link), Pen.PAPER, 3)
    for block in tackle.blocks:
        view.dot(on_paper(block), Pen.STEEL, 4.5)
    for anchor in anchors:
        view.dot(on_paper(anchor), Pen.ANCHOR, 2.8)
    for top in [tackle.hook] if tackle.hook else tackle.leg_tops.values():
        x, y = view.px(on_paper(top))
        sheet.arrow((x, y - 3), (x, y - _HOOK_PX + 1))
        view.dot(on_paper(top), Pen.PAPER, 3.5)
        if broken:
            _draw_break(sheet, [rope for rope in ropes if rope[1] == (x, y)])


def _draw_break(sheet: Sheet, ropes: list[list[Point]]) -> None:
    """Two strokes across each rope to the hook: it is longer than drawn."""
    strokes = []
    for start, end in ropes:
        length = max(math.dist(start, end), 1)
        ax, ay = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        for along in (-1.8, 1.8):
            x, y = between(start, end, 0.62 + along / length)
            strokes.append(
                [(x - 4 * ay - 1.5 * ax, y + 4 * ax - 1.5 * ay), (x + 4 * ay + 1.5 * ax, y - 4 * ax + 1.5 * ay)]
            )
    sheet.lines(strokes, Pen.EDGE)


def _draw_angle(view: View, stage: StageResult, tackle: Tackle, anchors: list[Point3]) -> None:
    """At the flattest leg; of several, the one furthest left."""
    legs = stage.rig.legs
    index = max(range(len(legs)), key=lambda each: (legs[each].angle_deg, -on_paper(anchors[each])[0]))
    if not legs[index].angle_deg:
        return
    (x, y), top = view.px(on_paper(anchors[index])), view.px(on_paper(tackle.leg_tops[index]))
    radius = min(30, 0.6 * math.dist((x, y), top))
    plumb = [(x, y), (x, y - radius - 7)]
    arc = arc_points((x, y), radius, -90, math.degrees(math.atan2(top[1] - y, top[0] - x)))
    view.sheet.lines([plumb, arc], Pen.EDGE)
    view.sheet.keep_clear_of(plumb)
    text = f"β = {round(legs[index].angle_deg, 1):g}°"
    view.sheet.label((x, y - radius), text, prefer="w nw n" if top[0] > x else "e ne n", gap_px=4)


def _draw_forces(view: View, stage: StageResult, tackle: Tackle, anchors: list[Point3]) -> None:
    """Equal forces are written once."""
    texts = [f"{load_kn:.2f} kN" for load_kn in stage.anchor_loads_kn]
    order = sorted(range(len(texts)), key=lambda index: -on_paper(anchors[index])[0])
    all_equal = len(set(texts)) == 1 < len(texts)
    for index in order:
        start, top = view.px(on_paper(anchors[index])), view.px(on_paper(tackle.leg_tops[index]))
        length = max(math.dist(start, top), 1)
        view.sheet.arrow(start, between(start, top, min(19 / length, 0.8)))
        if not all_equal or index == order[0]:
            text = _("%s each") % texts[index] if all_equal else texts[index]
            outwards = "e ne se" if start[0] >= view.px(on_paper(tackle.hook or anchors[0]))[0] else "w nw sw"
            view.sheet.label(between(start, top, min(16 / length, 0.7)), text, Text.FORCE, prefer=outwards, gap_px=8)
    if tackle.hook:
        x, y = view.px(on_paper(tackle.hook))
        view.sheet.label((x, y - 11), f"{stage.hook_load_kn:.1f} kN", Text.FORCE, prefer="e w", gap_px=7)
