"""The bending moment along an element while it is handled."""

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from anchors.engine.lifting.bending import Bending
from anchors.engine.steps import format_fixed
from projects.drawings.pens import Pen, Text
from projects.drawings.plane import Point
from projects.drawings.svg import Sheet

_MARGIN_PX = 14


def moment_diagram_svg(bending: Bending, width_px: float = 330, height_px: float = 110) -> SafeString:
    """Drawn on the tension side: sagging below the axis."""
    diagram = bending.diagram
    start, end = diagram[0][0], diagram[-1][0]
    hogging, sagging = min(diagram, key=lambda each: each[1]), max(diagram, key=lambda each: each[1])
    top, bottom = 32, height_px - 16
    px_per_knm = (bottom - top) / max(max(sagging[1], 0) - min(hogging[1], 0), 1e-6)
    axis = top - min(hogging[1], 0) * px_per_knm

    def px(at_mm: float, moment_knm: float = 0) -> Point:
        return _MARGIN_PX + (at_mm - start) / (end - start) * (
            width_px - 2 * _MARGIN_PX
        ), axis + moment_knm * px_per_knm

    title = _("Moment along %s, kNm") % bending.direction
    sheet = Sheet(width_px, height_px, title)
    sheet.text((_MARGIN_PX, 8), title, Text.TITLE, align="start")
    curve = [px(*each) for each in diagram]
    sheet.polygon([[px(start), *curve, px(end)]], Pen.DIAGRAM)
    sheet.lines([[px(start), px(end)]], Pen.OUTLINE)
    sheet.keep_clear_of([px(start), px(end)])
    sheet.keep_clear_of(curve[::3])
    for x, y in map(px, bending.supports_mm):
        sheet.polygon([[(x, y), (x - 4.5, y + 8), (x + 4.5, y + 8)]], Pen.PAPER)
        sheet.reserve((x, y + 4), 5)
    x, _y = px(bending.cut_mm)
    sheet.lines([[(x, top - 3), (x, bottom + 3)]], Pen.LIMIT)
    for (at_mm, moment_knm), side in ((hogging, "n"), (sagging, "s")):
        if abs(moment_knm) >= 0.005:
            sheet.label(
                px(at_mm, moment_knm), format_fixed(moment_knm, 2).replace("-", "−"), Text.ANCHOR, prefer=side, gap_px=4
            )
    sheet.text(
        (width_px - _MARGIN_PX, 8), _("Governing cut at %s") % format_fixed(bending.cut_mm, 0), Text.MUTED, align="end"
    )
    return sheet.render()
