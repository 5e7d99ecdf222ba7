"""What an SVG view and a DXF view can both draw, in millimetres with y up."""

from collections.abc import Iterable
from typing import Protocol

from projects.drawings.pens import Pen
from projects.drawings.plane import Point, Ring, Side


class Canvas(Protocol):
    def polygon(self, points: Ring, pen: Pen, holes: Iterable[Ring] = ()) -> None: ...

    def line(self, points: Ring, pen: Pen) -> None: ...

    def circle(self, centre: Point, radius_mm: float, pen: Pen) -> None: ...

    def centre_of_gravity(self, at: Point) -> None: ...

    def chain(self, side: Side, positions_mm: Iterable[float], row: int = 0) -> None: ...
