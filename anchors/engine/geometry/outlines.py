"""Checks of drawn outlines, and faces net of their openings. Shapely is imported late: plain boxes never need it."""

from collections.abc import Sequence
from typing import Any

from anchors.engine.geometry.rings import Point, Region, Ring, anticlockwise, bounds, hole
from anchors.engine.inputs import refuse

MIN_AREA_MM2 = 100.0
# Overlaps below this are rounding, as where a door is drawn on a sloping edge.
_SLIVER_MM2 = 1.0


def check_outline(points: Sequence[Point], *path: str | int, least_extent_mm: float = 20) -> None:
    """Refuse an outline that encloses nothing, crosses itself, or looks as if it were in metres."""
    import shapely

    ring = anticlockwise(points)
    if len(set(ring)) < 3 or shapely.polygons(ring).convex_hull.area == 0:
        refuse("The outline encloses no area.", *path)
    if min(high - low for low, high in bounds([ring])) < least_extent_mm:
        refuse(f"The outline must span {least_extent_mm:g} mm each way. Give millimetres, not metres.", *path)
    polygon = shapely.polygons(ring)
    if not polygon.is_valid:
        refuse("The outline crosses or touches itself. Give its corners in order, once round.", *path)
    if polygon.area < MIN_AREA_MM2:
        refuse("The outline encloses no area.", *path)


def check_openings(outline: Ring, openings: Sequence[tuple[Ring, tuple[str | int, ...]]]) -> None:
    """Each opening comes with its path. Openings may touch the outline and each other, but not cut the face in two."""
    if not openings:
        return
    import shapely

    whole = shapely.polygons(outline)
    face: shapely.geometry.base.BaseGeometry = whole
    for ring, path in openings:
        opening = shapely.polygons(ring)
        rest = face.difference(opening)
        if face.area - rest.area < opening.area - _SLIVER_MM2:
            if opening.difference(whole).area > _SLIVER_MM2:
                refuse("The opening reaches outside the outline.", *path)
            refuse("The opening overlaps an earlier one.", *path)
        if rest.geom_type != "Polygon" or rest.area < MIN_AREA_MM2:
            refuse("The opening cuts the element into separate pieces, or leaves nothing of it.", *path)
        face = rest


def net_face(outline: Ring, openings: Sequence[Ring]) -> Region:
    """The outline less its openings. A door becomes part of the outer ring."""
    if not openings:
        return (anticlockwise(outline),)
    import shapely

    face: shapely.geometry.base.BaseGeometry = shapely.polygons(outline)
    for ring in openings:
        face = face.difference(shapely.polygons(ring))
    return _region(face)


def united(rings: Sequence[Ring]) -> Region:
    """Everything that any of the rings covers."""
    if len(rings) == 1:
        return (anticlockwise(rings[0]),)
    import shapely

    return _region(shapely.union_all([shapely.polygons(ring) for ring in rings]).simplify(0))


def _region(geometry: Any) -> Region:
    rings = []
    for polygon in getattr(geometry, "geoms", [geometry]):
        rings.append(anticlockwise(list(polygon.exterior.coords)))
        rings.extend(hole(list(interior.coords)) for interior in polygon.interiors)
    return tuple(rings)
