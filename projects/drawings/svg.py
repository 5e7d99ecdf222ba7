"""A sheet of SVG and the scale views on it.

A `Sheet` is measured in pixels with y down. A `View` takes millimetres with y up. One string serves page and PDF:

    sheet = Sheet(620, 300, "Plan of W1")
    view = sheet.view((0, 0, 6000, 3000), (60, 20, 600, 250))
    view.rectangle(view.bounds_mm, Pen.CONCRETE)
    view.chain("bottom", [0, 1200, 4800, 6000])
    svg = sheet.render()
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from itertools import pairwise

from django.utils.safestring import SafeString, mark_safe

from projects.drawings.lettering import Lettering, Placer
from projects.drawings.pens import Pen, Text
from projects.drawings.plane import Box, Point, Ring, Side, arc_points, between, corners, hatch_lines, stations

CHAIN_GAP_PX = 22
CHAIN_PITCH_PX = 19
# Directions in which a label may stand from its point, as on a compass.
_COMPASS = {
    "ne": (1, -1),
    "nw": (-1, -1),
    "se": (1, 1),
    "sw": (-1, 1),
    "e": (1, 0),
    "w": (-1, 0),
    "n": (0, -1),
    "s": (0, 1),
}
_HEADS = {Pen.FORCE: Pen.FORCE_HEAD, Pen.CURVE: Pen.ANCHOR, Pen.ANCHOR_LINE: Pen.ANCHOR, Pen.REBAR: Pen.REBAR_CUT}


def _path(points: Iterable[Point]) -> str:
    return "M" + " ".join([f"{x:.1f},{y:.1f}" for x, y in points])


def _data_attributes(data: dict[str, object]) -> str:
    return "".join(f' {name.replace("_", "-")}="{escape(str(value))}"' for name, value in data.items())


class Sheet:
    def __init__(self, width_px: float, height_px: float, title: str) -> None:
        self.width_px, self.height_px, self.title = width_px, height_px, title
        self.placer = Placer(width_px, height_px)
        self.balloons: list[tuple[Point, str]] = []
        self._parts: list[str] = []
        self._waiting: list[tuple[Lettering, Sequence[Point]]] = []

    def view(self, bounds_mm: Box, box_px: Box, *, px_per_mm: float | None = None) -> "View":
        """Centre `bounds_mm` in `box_px`, as large as it fits unless a scale is given."""
        x0, y0, x1, y1 = bounds_mm
        left, top, right, bottom = box_px
        scale = px_per_mm or min((right - left) / max(x1 - x0, 1e-9), (bottom - top) / max(y1 - y0, 1e-9))
        origin = (left + right - (x0 + x1) * scale) / 2, (top + bottom + (y0 + y1) * scale) / 2
        return View(self, bounds_mm, scale, origin)

    def polygon(self, rings: Iterable[Ring], pen: Pen) -> None:
        data = "".join([_path(ring) + "Z" for ring in rings])
        self._parts.append(f'<path {pen.attributes} d="{data}"/>')

    def lines(self, lines: Iterable[Ring], pen: Pen) -> None:
        if data := "".join([_path(line) for line in lines]):
            self._parts.append(f'<path {pen.attributes} d="{data}"/>')

    def stroke(self, line: Ring, pen: Pen, width_px: float) -> None:
        self._parts.append(f'<path {pen.colours} stroke-width="{width_px:.1f}" d="{_path(line)}"/>')

    def circle(self, centre: Point, radius_px: float, pen: Pen) -> None:
        self._parts.append(f'<circle {pen.attributes} cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius_px:.1f}"/>')

    def arrow(self, tail: Point, tip: Point, pen: Pen = Pen.FORCE) -> None:
        length = math.dist(tail, tip)
        if length < 1:
            return
        base = between(tip, tail, min(8 / length, 1))
        dx, dy = (tip[1] - tail[1]) * 3 / length, (tail[0] - tip[0]) * 3 / length
        self.lines([(tail, base)], pen)
        self.polygon([(tip, (base[0] + dx, base[1] + dy), (base[0] - dx, base[1] - dy))], _HEADS.get(pen, Pen.INK))
        self.keep_clear_of([tail, tip])

    def text(
        self,
        at: Point,
        text: str,
        style: Text = Text.NOTE,
        *,
        align: str = "middle",
        symbol: str = "",
        upright: bool = True,
    ) -> None:
        """Text in a fixed place, centred on `at` in height. `align` is start, middle or end."""
        lettering = Lettering(text, style, symbol, upright)
        shift = {"start": 0.5, "middle": 0, "end": -0.5}[align] * lettering.size_px[0]
        self.placer.boxes.append(lettering.box_at((at[0] + shift, at[1])))
        self._parts.append(lettering.svg(at, align))

    def label(
        self, at: Point, text: str, style: Text = Text.NOTE, *, prefer: str = "ne", gap_px: float = 6, symbol: str = ""
    ) -> None:
        """Text near a point, wherever there is room. `prefer` lists compass directions to try first, as "w nw"."""
        lettering = Lettering(text, style, symbol)
        width, height = lettering.size_px
        directions = [_COMPASS[name] for name in dict.fromkeys([*prefer.split(), *_COMPASS])]
        centres = [
            (at[0] + dx * (width / 2 + gap * (0.7 if dy else 1)), at[1] + dy * (height / 2 + gap * (0.7 if dx else 1)))
            for gap in (gap_px, gap_px + 9, gap_px + 20)
            for dx, dy in directions
        ]
        self.offer(lettering, centres)

    def offer(self, lettering: Lettering, centres: Sequence[Point]) -> None:
        """The place is chosen when the sheet is rendered, once everything that the text must avoid is known."""
        self._waiting.append((lettering, centres))

    def keep_clear_of(self, points: Ring) -> None:
        self.placer.lines.extend(pairwise(points))

    def reserve(self, centre: Point, radius_px: float) -> None:
        x, y = centre
        self.placer.boxes.append((x - radius_px, y - radius_px, x + radius_px, y + radius_px))

    @contextmanager
    def group(self, css_class: str, **attributes: object) -> Iterator[None]:
        """Underscores in the attributes' names become hyphens: `data_set`, `aria_label`."""
        self._parts.append(f'<g class="{css_class}"{_data_attributes(attributes)}>')
        yield
        self._parts.append("</g>")

    def render(self, *, role: str = "img", **attributes: object) -> SafeString:
        for centre, number in self.balloons:
            self.circle(centre, 6.5, Pen.BALLOON)
            self.text(centre, number, Text.REBAR)
        labels = [lettering.svg(self.placer.place(lettering, centres)) for lettering, centres in self._waiting]
        self._parts.extend(labels)
        width, height = f"{self.width_px:.0f}", f"{self.height_px:.0f}"
        # Safe: every text and attribute value above went through escape().
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" role="{role}" aria-label="{escape(self.title)}" '
            f'font-family="Liftpoint, Inter, sans-serif" fill-rule="evenodd" stroke-linejoin="round"'
            f"{_data_attributes(attributes)}>{''.join(self._parts)}</svg>"
        )


class View:
    def __init__(self, sheet: Sheet, bounds_mm: Box, px_per_mm: float, origin_px: Point) -> None:
        self.sheet, self.bounds_mm, self.px_per_mm, self.origin_px = sheet, bounds_mm, px_per_mm, origin_px

    def px(self, point: Point) -> Point:
        return self.origin_px[0] + point[0] * self.px_per_mm, self.origin_px[1] - point[1] * self.px_per_mm

    def all_px(self, points: Ring) -> list[Point]:
        (left, bottom), scale = self.origin_px, self.px_per_mm
        return [(left + x * scale, bottom - y * scale) for x, y in points]

    def polygon(self, points: Ring, pen: Pen, holes: Iterable[Ring] = ()) -> None:
        self.sheet.polygon([self.all_px(ring) for ring in (points, *holes)], pen)

    def rectangle(self, box: Box, pen: Pen) -> None:
        self.polygon(corners(box), pen)

    def line(self, points: Ring, pen: Pen, *, keep_clear: bool = False) -> None:
        """An open line, for a pen without fill. Labels avoid it if `keep_clear`."""
        points_px = self.all_px(points)
        self.sheet.lines([points_px], pen)
        if keep_clear:
            self.sheet.keep_clear_of(points_px)

    def circle(self, centre: Point, radius_mm: float, pen: Pen) -> None:
        self.sheet.circle(self.px(centre), radius_mm * self.px_per_mm, pen)

    def dot(self, centre: Point, pen: Pen, radius_px: float = 4) -> None:
        """A mark of fixed size on paper, which labels avoid."""
        self.sheet.circle(self.px(centre), radius_px, pen)
        self.sheet.reserve(self.px(centre), radius_px)

    def hatch(self, points: Ring, holes: Iterable[Ring] = (), *, spacing_px: float = 7, angle_deg: float = 45) -> None:
        rings = [self.all_px(ring) for ring in (points, *holes)]
        self.sheet.lines(hatch_lines(rings, spacing_px, -angle_deg), Pen.HATCH)

    def arrow(self, tail: Point, tip: Point, pen: Pen = Pen.FORCE) -> None:
        self.sheet.arrow(self.px(tail), self.px(tip), pen)

    def label(
        self, at: Point, text: str, style: Text = Text.NOTE, *, prefer: str = "ne", gap_px: float = 6, symbol: str = ""
    ) -> None:
        self.sheet.label(self.px(at), text, style, prefer=prefer, gap_px=gap_px, symbol=symbol)

    def bar(self, points: Ring, diameter_mm: float) -> None:
        """A reinforcing bar at its true thickness."""
        self.sheet.stroke(self.all_px(points), Pen.REBAR, max(diameter_mm * self.px_per_mm, 1.2))

    def balloon(self, at: Point, number: str) -> None:
        """A bar's position number. It is drawn last, over whatever lies there."""
        self.sheet.balloons.append((self.px(at), number))

    def centre_of_gravity(self, at: Point) -> None:
        centre, radius = self.px(at), 5.5
        self.dot(at, Pen.PAPER, radius)
        self.sheet.polygon([[centre, *arc_points(centre, radius, start, start + 90)] for start in (0, 180)], Pen.INK)

    def chain(self, side: Side, positions_mm: Iterable[float], row: int = 0) -> None:
        """Dimensions from each position to the next, along a side of the view's bounds. Rows count outwards."""
        x0, y0, x1, y1 = self.bounds_mm
        edge = {"bottom": y0, "top": y1, "left": x0, "right": x1}[side]
        points = [(at, edge) if side in ("bottom", "top") else (edge, at) for at in stations(positions_mm)]
        offset_px = (CHAIN_GAP_PX if side in ("bottom", "right") else CHAIN_GAP_PX - 8) + row * CHAIN_PITCH_PX
        self._dimensions(points, offset_px if side in ("top", "left") else -offset_px, reach_px=12 if row else None)

    def dimension(self, start: Point, end: Point, offset_px: float, text: str = "", *, symbol: str = "") -> None:
        """One horizontal or vertical dimension. A positive offset sets it above or to the left."""
        self._dimensions(sorted([start, end]), offset_px, text=text, symbol=symbol)

    def _dimensions(
        self, points: Ring, offset_px: float, *, reach_px: float | None = None, text: str = "", symbol: str = ""
    ) -> None:
        if len(points) < 2:
            return
        level = abs(points[-1][0] - points[0][0]) >= abs(points[-1][1] - points[0][1])
        # Unit vectors on paper: along the dimension, and towards the side where its figures stand.
        (ax, ay), (ux, uy) = ((1, 0), (0, -1)) if level else ((0, -1), (-1, 0))
        ticks = [(x + ux * offset_px, y + uy * offset_px) for x, y in self.all_px(points)]
        out = math.copysign(1, offset_px)
        back = out * (reach_px or max(abs(offset_px) - 4, 3))
        witnesses = [((x + ux * out * 3, y + uy * out * 3), (x - ux * back, y - uy * back)) for x, y in ticks]
        self.sheet.lines([(ticks[0], ticks[-1]), *witnesses], Pen.DIMENSION)
        self.sheet.lines([((x - 2.5, y + 2.5), (x + 2.5, y - 2.5)) for x, y in ticks], Pen.OUTLINE)
        self.sheet.placer.lines.extend([(ticks[0], ticks[-1]), *witnesses])
        for (start, end), (first, second) in zip(pairwise(points), pairwise(ticks), strict=True):
            lettering = Lettering(text or f"{math.dist(start, end):.0f}", Text.DIMENSION, symbol, upright=level)
            x, y = between(first, second)
            beyond = (math.dist(first, second) + max(lettering.size_px)) / 2 + 4
            outwards = -beyond if first is ticks[0] and len(ticks) > 2 else beyond
            places = [
                (0, 7),
                (outwards, 7),
                (0, -9),
                (-outwards, 7),
                (outwards, -9),
                (-outwards, -9),
                (0, 18),
                (0, -20),
            ]
            if len(ticks) > 2 and first is not ticks[0] and second is not ticks[-1]:
                # Beside an inner link, a figure would be read as its neighbour's.
                places = [(0, 7), (0, -9), (0, 18), (0, -20)]
            self.sheet.offer(lettering, [(x + ax * along + ux * up, y + ay * along + uy * up) for along, up in places])
