"""Engineering checks on the rows of a lifting anchor edition. Each looks for one kind of slip."""

from collections.abc import Iterator
from itertools import permutations

from django.utils.translation import gettext as _

from anchors.editions.differences import pair_rows
from anchors.engine.lifting.catalogue import CapacityRow
from anchors.findings import Finding, Row, Rows
from anchors.lifting_values import by_anchor, capacity_row
from anchors.models import Capacity

# A figure in tonnes is a tenth of the one in kN. The shortest shipped anchors still hold 15 % of their class.
TONNES_SHARE = 0.11
SMALLEST_LOAD_CLASS_KN = 4
SHORTEST_ANCHOR_MM = 30
# Shipped anchors hold up to 1.15 kN for each mm of their length, and ask for at least their length as edge distance.
MOST_KN_PER_MM = 3
LEAST_EDGE_TO_LENGTH = 0.5
THINNEST_MEMBER_MM = 40
# Makers ask for an edge distance of half the spacing, and up to 1.05 times the spacing in slabs.
EDGE_TO_SPACING_DOUBTFUL = 1.1
EDGE_TO_SPACING_SWAPPED = 1.5
MOST_ROWS_OF_AN_ANCHOR = 200


def check_lifting_rows(rows: Rows, previous: Rows | None) -> list[Finding]:
    products, capacities, bars = (by_anchor(rows[record]) for record in ("product", "capacity", "reinforcement"))
    findings: list[Finding] = []
    for anchor in rows["anchor"]:
        name = anchor["anchor"]
        table = [capacity_row(row) for row in capacities[name]]
        findings += _units(anchor)
        findings += _completeness(name, table, products[name], bars[name])
        findings += _bent_bar(name, table, bars[name])
        findings += _trends(name, table)
        for row in table:
            findings += _load(anchor, row)
            findings += _geometry(anchor, row)
    if previous:
        findings += _since(previous, rows)
    return findings


def _where(row: CapacityRow) -> str:
    return f"{row.table}, {row.direction}, {row.min_thickness_mm:g} mm, {row.min_cube_strength_mpa:g} MPa"


def _units(anchor: Row) -> Iterator[Finding]:
    if anchor["load_class_kn"] < SMALLEST_LOAD_CLASS_KN:
        message = _("A load class of %(load_class_kn)g kN looks like tonnes. One tonne is 10 kN.")
        yield Finding("tonnes_as_kn", anchor["anchor"], message % anchor, False, "anchor")
    if anchor["length_mm"] < SHORTEST_ANCHOR_MM:
        message = _("A length of %(length_mm)g mm looks like another unit.")
        yield Finding("length_unit", anchor["anchor"], message % anchor, False, "anchor")
    elif anchor["load_class_kn"] > MOST_KN_PER_MM * anchor["length_mm"]:
        message = _("A load class of %(load_class_kn)g kN at a length of %(length_mm)g mm looks like kilograms.")
        yield Finding("kilograms_as_kn", anchor["anchor"], message % anchor, False, "anchor")


def _completeness(name: str, table: list[CapacityRow], products: list[Row], bars: list[Row]) -> Iterator[Finding]:
    if not products:
        message = _("No product row gives its finish, so a project that limits finishes cannot use it.")
        yield Finding("no_product", name, message, False, "product")
    if table and not bars:
        yield Finding("no_reinforcement", name, _("It is rated, yet needs no reinforcement."), False, "reinforcement")
    elif any(row.direction == "tilt" for row in table) and not any(bar["tilt_only"] for bar in bars):
        message = _("It has a tilting capacity but no tilting reinforcement.")
        yield Finding("no_tilt_reinforcement", name, message, False, "reinforcement")


def _bent_bar(name: str, table: list[CapacityRow], bars: list[Row]) -> Iterator[Finding]:
    tables = {bar["table"] for bar in bars if bar["bar"] == "anchor_bar"}
    if any(tables & {"", row.table} and not row.bar_depth_mm for row in table):
        message = _("It needs a bent bar, but a capacity row gives no bar depth, so nothing checks that the bar fits.")
        yield Finding("no_bar_depth", name, message, False, "capacity")


def _load(anchor: Row, row: CapacityRow) -> Iterator[Finding]:
    name, load_class_kn = anchor["anchor"], anchor["load_class_kn"]
    figures = {"kn": row.capacity_kn, "row": _where(row), "class": load_class_kn}
    if row.capacity_kn > load_class_kn:
        message = _("The capacity of %(kn)g kN (%(row)s) exceeds the load class of %(class)g kN.")
        yield Finding("above_load_class", name, message % figures, True, "capacity")
    elif row.direction == "tilt" and row.capacity_kn > load_class_kn / 2:
        message = _(
            "The capacity of %(kn)g kN (%(row)s) exceeds half the load class of %(class)g kN, "
            "the usual limit for tilting."
        )
        yield Finding("tilt_above_half_class", name, message % figures, False, "capacity")
    elif row.capacity_kn <= TONNES_SHARE * load_class_kn:
        message = _("The capacity of %(kn)g kN (%(row)s) looks like tonnes beside the load class of %(class)g kN.")
        yield Finding("tonnes_as_kn", name, message % figures, False, "capacity")


def _geometry(anchor: Row, row: CapacityRow) -> Iterator[Finding]:
    name, needed_mm = anchor["anchor"], anchor["length_mm"] + anchor["head_cover_mm"]
    sizes_mm = {"thickness": row.min_thickness_mm, "edge": row.min_edge_mm, "spacing": row.min_spacing_mm}
    figures = {**sizes_mm, "needed": needed_mm, "row": _where(row)}
    if row.table == "slab" and row.min_thickness_mm < needed_mm:
        message = _("A slab of %(thickness)g mm is thinner than the anchor, which takes %(needed)g mm with its cover.")
        yield Finding("slab_thinner_than_anchor", name, message % figures, True, "capacity")
    if row.table == "slab" and row.direction == "tilt":
        yield Finding("tilt_in_slab", name, _("Only edge anchors tilt, so a slab row cannot."), True, "capacity")
    if row.min_thickness_mm < THINNEST_MEMBER_MM or row.min_edge_mm < LEAST_EDGE_TO_LENGTH * anchor["length_mm"]:
        message = _("A thickness of %(thickness)g mm with an edge distance of %(edge)g mm looks like centimetres.")
        yield Finding("length_unit", name, message % figures, False, "capacity")
    ratio = row.min_edge_mm / row.min_spacing_mm
    if ratio > EDGE_TO_SPACING_DOUBTFUL:
        message = _(
            "The edge distance of %(edge)g mm and the spacing of %(spacing)g mm look swapped (%(row)s). "
            "If in doubt, use the greater for both."
        )
        yield Finding("edge_and_spacing_swapped", name, message % figures, ratio >= EDGE_TO_SPACING_SWAPPED, "capacity")


def _trends(name: str, table: list[CapacityRow]) -> Iterator[Finding]:
    if len(table) > MOST_ROWS_OF_AN_ANCHOR:
        message = _("An anchor may have at most %(most)d capacity rows.") % {"most": MOST_ROWS_OF_AN_ANCHOR}
        yield Finding("too_many_rows", name, message, True, "capacity")
        return
    for low, high in permutations(table, 2):
        if high.capacity_kn >= low.capacity_kn or _series(low) != _series(high):
            continue
        if high.min_edge_mm < low.min_edge_mm or high.min_spacing_mm < low.min_spacing_mm:
            continue
        thicker_mm = high.min_thickness_mm - low.min_thickness_mm
        stronger_mpa = high.min_cube_strength_mpa - low.min_cube_strength_mpa
        if min(thicker_mm, stronger_mpa) == 0 and max(thicker_mm, stronger_mpa) > 0:
            cause = "thickness" if thicker_mm else "strength"
            message = (
                _("The capacity falls with thickness: from %(low)s to %(high)s.")
                if thicker_mm
                else _("The capacity falls with strength: from %(low)s to %(high)s.")
            ) % {"low": f"{low.capacity_kn:g} kN ({_where(low)})", "high": f"{high.capacity_kn:g} kN ({_where(high)})"}
            yield Finding(f"falls_with_{cause}", name, message, False, "capacity")


def _series(row: CapacityRow) -> tuple:
    return row.table, row.direction, row.max_beta_deg, row.device, row.includes_cable_factor


def _since(previous: Rows, rows: Rows) -> Iterator[Finding]:
    """Slips that only the edition in force gives away."""
    classes_kn: dict[str, float] = {row["anchor"]: row["load_class_kn"] for row in previous["anchor"]}
    for row in rows["anchor"]:
        after_kn: float = row["load_class_kn"]
        before_kn = classes_kn.get(row["anchor"], after_kn)
        if before_kn != after_kn:
            hint = " " + _("That looks like tonnes.") if after_kn <= TONNES_SHARE * before_kn else ""
            message = _("The load class was %(old)g kN and is now %(new)g kN.") % {"old": before_kn, "new": after_kn}
            message += hint
            yield Finding("tonnes_as_kn" if hint else "load_class_changed", row["anchor"], message, False, "anchor")
    for old, new in pair_rows(Capacity, previous["capacity"], rows["capacity"]):
        if old and new:
            for code, message in _relaxations(old, new):
                yield Finding(code, new["anchor"], message, False, "capacity")


def _relaxations(old: Row, new: Row) -> Iterator[tuple[str, str]]:
    if old["strength_assumed"] and not new["strength_assumed"]:
        yield "strength_no_longer_assumed", _("Its strength is no longer marked as assumed, so results will not warn.")
    if new["includes_cable_factor"] and not old["includes_cable_factor"]:
        yield "cable_factor_dropped", _("It is now said to include the cable-angle factor, so z will not be applied.")
    edge_mm, spacing_mm = new["min_edge_mm"], new["min_spacing_mm"]
    exchanged = edge_mm != spacing_mm and (spacing_mm, edge_mm) == (old["min_edge_mm"], old["min_spacing_mm"])
    if exchanged and edge_mm <= EDGE_TO_SPACING_DOUBTFUL * spacing_mm:
        message = _("Edge distance and spacing (%(min_edge_mm)g, %(min_spacing_mm)g mm) changed places.")
        yield "edge_and_spacing_swapped", message % new
