"""What a result assumes, what it requires of plant and site, and what it could not check."""

from collections.abc import Iterator, Sequence

from anchors.engine.lifting.design import Element
from anchors.engine.lifting.factors import LABELS, MAX_GAMMA_DEG
from anchors.engine.lifting.rigging import SYMMETRY_TOLERANCE_MM, Rig
from anchors.engine.lifting.set_result import SetResult
from anchors.engine.lifting.stage_result import StageResult
from anchors.engine.steps import round_up


def assumptions(element: Element, stages: Sequence[StageResult]) -> Iterator[str]:
    yield "Strengths are cube strengths at the time of the lift. Capacities are the maker's admissible loads."
    yield "The hook is above the centre of gravity. The cable angle factor is rounded up to two decimals."
    if not element.solid.envelope:
        yield f"The concrete is of normal weight and sound, at {element.unit_weight_kn_m3:g} kN/m³ with its steel."
    if any("A_f" in stage.adhesion_inputs for stage in stages):
        if element.formwork_area_m2 is not None:
            yield f"The formwork area of {element.formwork_area_m2:g} m² is the designer's."
        elif element.formwork_sides:
            yield "The formwork area is the net face on the mould together with the side forms."
        else:
            yield "The formwork area is the net face on the mould: side forms and box-outs are struck before lifting."
    if element.solid.is_sandwich:
        yield "The bearing leaf alone holds the anchors and resists bending. The leaves' ties are not checked."
    if element.solid.waist_mm:
        yield "The flight is lifted with its treads level. For its anchors, each step is a beam across the flight."
    for result in stages:
        stage = result.stage
        if result.added:
            yield f"{stage.name}: added, because the element then hangs by its whole weight in concrete just as young."
        if stage.rigging == "spreader_beam" and stage.hook_height_mm is not None:
            yield f"{stage.name}: the legs under the beam are taken to be as flat as slings to a hook at that height."
        if stage.reason:
            yield f"{stage.name}: the designer's reason for departing from the tables: {stage.reason}"


def stage_requirements(result: StageResult) -> Iterator[str]:
    stage, rig = result.stage, result.rig
    if stage.kind == "demould" and rig.attitude == "standing":
        yield f"The tilting table or battery mould stands at {stage.table_angle_deg:g}° or steeper."
    if stage.kind == "tilt":
        yield "The lower edge rests on the ground or the mould throughout."
    yield from _rig_requirements(rig)
    if _may_lean_out_of_ribs(result):
        yield f"At its anchor, no leg leans more than {MAX_GAMMA_DEG:g}° out of the plane of its rib, beam or step."
    if any(leg.row and leg.row.device for leg in result.legs):
        yield f"Lift with a {LABELS[stage.device].lower()} only."


def _may_lean_out_of_ribs(result: StageResult) -> bool:
    """Gamma is measured on the straight line to the hook, which legs below a ring or block need not follow."""
    rig = result.rig
    has_rings = rig.kind == "compensated_slings" and rig.balance.is_compensated and len(rig.legs) > 2
    in_ribs = rig.attitude == "flat" and any(leg.row and leg.row.table != "slab" for leg in result.legs)
    return has_rings and in_ribs and rig.angle_deg > MAX_GAMMA_DEG


def _rig_requirements(rig: Rig) -> Iterator[str]:
    if rig.kind == "spreader_beam":
        legs = "plumb" if rig.angle_deg == 0 else f"at most {rig.angle_deg:g}° from plumb"
        yield f"Spreader beam with its hook above the centre of gravity and its legs {legs}."
    elif (longest_mm := rig.sling_length_mm) is None:
        yield "The legs hang plumb." if rig.angle_deg == 0 else f"The sling is at most {rig.angle_deg:g}° from plumb."
    elif rig.is_symmetric:
        is_even = all(longest_mm - (leg.length_mm or 0.0) <= SYMMETRY_TOLERANCE_MM for leg in rig.legs)
        which = "Equal legs" if is_even else "The longest legs"
        yield f"{which} at least {round_up(longest_mm, 10):.0f} mm long: at most {rig.angle_deg:g}° from plumb."
    else:
        lengths = ", ".join(f"{number}: {leg.length_mm:.0f} mm" for number, leg in enumerate(rig.legs, start=1))
        yield f"Legs of these lengths, so that the hook is above the centre of gravity. Anchor {lengths}."
    if not rig.balance.is_compensated or len(rig.legs) <= 2:
        return
    halves = [_numbers([index for group in half for index in group]) for half in rig.balance.halves]
    yield f"A compensated rig in two halves, each free to rock. Their anchors: {halves[0]}; {halves[1]}."
    if rig.kind != "spreader_beam":
        yield "Each leg's angle holds at its anchor, below any ring or block. Lengths are straight lines to the hook."
    for group in rig.rolling_groups:
        # Two legs that meet at one block cannot both be plumb.
        joined = "over a rolling block" if rig.angle_deg and len(group) == 2 else "by balance beams or pairs of sheaves"
        yield f"Anchors {_numbers(group)} are joined {joined}, with legs at most {rig.angle_deg:g}° from plumb."


def _numbers(indices: Sequence[int]) -> str:
    *others, last = (str(index + 1) for index in sorted(indices))
    return f"{', '.join(others)} and {last}" if others else last


def set_requirements(result: SetResult) -> Iterator[str]:
    anchor = result.anchor
    if anchor is None:
        return
    if anchor.form == "flat" and any(row.table == "slab" for row in result.rows_used):
        yield "Turn each flat anchor to face its sling."
    if any(bars.kind == "diagonal_bar" for bars in result.reinforcement):
        yield "Lay each angled-pull bar against the anchor, pointing away from the pull of the sling."
    for number, seat_mm in enumerate(result.seats_mm, start=1):
        if seat_mm > 0:
            yield (
                f"Anchor {number} is in a sloping edge. Set it plumb, on a level seat "
                f"sunk {round_up(seat_mm, 5):.0f} mm below the edge at its axis, with room for the clutch."
            )


def unchecked(element: Element, sets: Sequence[SetResult]) -> Iterator[str]:
    if not element.solid.envelope:
        return
    yield "The weight, the centre of gravity and the thickness at the anchors are given, and could not be checked."
    yield "Edge distances and depths are measured to the envelope. Openings, recesses and the real edges are not known."
    for result in sets:
        needs = [f"{check.title.lower()} {check.required:g} mm" for check in result.geometry_checks]
        if needs:
            yield f"Confirm on the drawing, for each anchor of set {result.name}, at least: {', '.join(needs)}."
    yield "Bending during handling is not checked."
