"""Products as solids in millimetres, and what can be measured on a solid."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import ifcopenshell
import numpy as np
import shapely
from ifcopenshell import geom

from projects.imports.ifc.finding import body_of, is_any
from projects.imports.ifc.repair import MeshError, Points, solid_from

# Cuts are made this much too large, so that one that ends flush with a face leaves no skin.
_OVERCUT_MM = 0.02
_MOST_TRIANGLES = 300_000
_SOLID_ITEMS = ("IfcSolidModel", "IfcBooleanResult", "IfcCsgPrimitive3D", "IfcTessellatedFaceSet")


@dataclass(frozen=True)
class Body:
    """Triangles in the product's own axes, and the 4 x 4 matrix from those to the world's."""

    points: Points
    triangles: Any
    item_ids: Any
    placement: Points
    had_errors: bool


class Mesher:
    def __init__(self, *, fine: bool) -> None:
        self.settings = geom.settings()
        # Openings are cut here instead: ifcopenshell leaves out those that it fails to cut.
        self.settings.set("disable-opening-subtractions", True)
        self.settings.set("no-normals", True)
        # This gives a circle 63 sides, which lose under 0.2 % of its area.
        self.settings.set("mesher-angular-deflection", 0.2 if fine else 1.0)

    def body(self, product: Any) -> Body:
        ifcopenshell.get_log()
        try:
            shape: Any = geom.create_shape(self.settings, product, body_of(product))
        except (RuntimeError, ValueError, TypeError):
            raise MeshError("Its geometry cannot be built.") from None
        mesh = shape.geometry
        points = np.array(mesh.verts).reshape(-1, 3) * 1000
        triangles = np.array(mesh.faces, dtype=np.int64).reshape(-1, 3)
        placement = np.array(shape.transformation.matrix).reshape(4, 4).T
        if not len(triangles) or not np.isfinite(points).all() or not np.isfinite(placement).all():
            raise MeshError("Its geometry cannot be built.")
        if len(triangles) > _MOST_TRIANGLES:
            raise MeshError(f"It has more than {_MOST_TRIANGLES:,} triangles.")
        built = set(mesh.item_ids)
        if not all(_was_built(item, built) for item in _solid_items(body_of(product))):
            raise MeshError("A piece of its geometry cannot be built.")
        # Map coordinates may sit in the points themselves. Sums of their products would lose all digits.
        corner = points[triangles[0, 0]]
        placement[:3, 3] = placement[:3, 3] * 1000 + placement[:3, :3] @ corner
        return Body(
            points - corner, triangles, np.array(mesh.item_ids), placement, "[error] [GEO" in ifcopenshell.get_log()
        )


def _solid_items(representation: Any) -> Iterator[Any]:
    for item in representation.Items:
        if item.is_a("IfcMappedItem"):
            yield from _solid_items(item.MappingSource.MappedRepresentation)
        elif is_any(item, _SOLID_ITEMS):
            yield item


def _was_built(item: Any, built: set[int]) -> bool:
    """ifcopenshell leaves out an item that fails. The triangles of the others carry their id, or their shell's."""
    return item.id() in built or any(inner.id() in built for inner in item.file.traverse(item, 1))


def placed(body: Body, origin: Points, *, overcut: bool = False) -> tuple[Any, bool]:
    """The solid in the world's axes, measured from `origin`, and whether it had to be closed."""
    solid, was_open = solid_from(body.points, body.triangles, body.item_ids)
    if overcut:
        low, high = bounds(solid)
        middle = (low + high) / 2
        solid = solid.translate(-middle).scale(1 + _OVERCUT_MM / (high - low)).translate(middle)
    return solid.transform(np.column_stack([body.placement[:3, :3], body.placement[:3, 3] - origin])), was_open


def world_points(body: Body) -> Points:
    return body.points @ body.placement[:3, :3].T + body.placement[:3, 3]


def bounds(solid: Any) -> tuple[Points, Points]:
    box = np.array(solid.bounding_box())
    return box[:3], box[3:]


def corners_of(solid: Any) -> Points:
    """Each triangle's three corners: an array of n x 3 x 3."""
    mesh = solid.to_mesh64()
    return np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts, dtype=np.int64)]


def centre_of_gravity(solid: Any) -> Points:
    """From the signed tetrahedra between the origin and each triangle."""
    corners = corners_of(solid)
    volumes = np.linalg.det(corners)
    return volumes @ corners.sum(axis=1) / (4 * volumes.sum())


def faces_of(solid: Any) -> tuple[Points, Points, Points]:
    """The triangles' outward normals, areas and corners, without the slivers."""
    corners = corners_of(solid)
    products = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(products, axis=1) / 2
    real = areas > 1e-3
    return products[real] / (2 * areas[real, None]), areas[real], corners[real]


def region_of(section: Any) -> Any:
    """A cross-section of manifold's as a shapely polygon or several."""
    rings = sorted((shapely.Polygon(ring) for ring in section.to_polygons() if len(ring) > 2), key=lambda p: -p.area)
    region: Any = shapely.Polygon()
    for ring in rings:
        filled = ring.buffer(0)
        region = region.union(filled) if ring.exterior.is_ccw else region.difference(filled)
    return region
