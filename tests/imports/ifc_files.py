"""Small IFC files, written the ways that exporters write them. Every length is given in millimetres."""

from itertools import pairwise

import ifcopenshell
import ifcopenshell.guid

MM_PER_UNIT = {"mm": 1, "cm": 10, "m": 1000, "ft": 304.8}
# Outward faces of a box whose corner i is at (i & 1, i & 2, i & 4).
BOX_FACES = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]


def box_corners(size, at=(0, 0, 0)):
    return [tuple(at[axis] + size[axis] * (index >> axis & 1) for axis in range(3)) for index in range(8)]


def rectangle(length, width):
    return [(0, 0), (length, 0), (length, width), (0, width)]


class Model:
    def __init__(self, schema="IFC4", unit="mm"):
        self.file, self.scale = ifcopenshell.file(schema=schema), 1 / MM_PER_UNIT[unit]
        self.new = self.file.create_entity
        prefix = {"mm": "MILLI", "cm": "CENTI"}.get(unit)
        length = self.new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix=prefix, Name="METRE")
        if unit == "ft":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.3048), length)
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes())
        self.units = self.new("IfcUnitAssignment", [length])
        self.rooted("IfcProject", Name="Test", RepresentationContexts=[self.context], UnitsInContext=self.units)

    def rooted(self, kind, **attributes):
        return self.new(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    def point(self, at):
        return self.new("IfcCartesianPoint", [float(value) * self.scale for value in at])

    def direction(self, towards):
        return self.new("IfcDirection", [float(value) for value in towards])

    def axes(self, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.new("IfcAxis2Placement3D", self.point(at), self.direction(z), self.direction(x))

    def _curve(self, corners):
        points = [self.point(corner) for corner in corners]
        return self.new("IfcPolyline", [*points, points[0]])

    def _swept(self, profile, depth, axes):
        return self.new(
            "IfcExtrudedAreaSolid", profile, self.axes(**axes), self.direction((0, 0, 1)), depth * self.scale
        )

    def prism(self, outline, depth, **axes):
        return self._swept(self.new("IfcArbitraryClosedProfileDef", "AREA", None, self._curve(outline)), depth, axes)

    def box(self, size, at=(0, 0, 0)):
        return self.prism(rectangle(*size[:2]), size[2], at=at)

    def cylinder(self, diameter, depth, **axes):
        centre = self.new("IfcAxis2Placement2D", self.point((0, 0)))
        return self._swept(
            self.new("IfcCircleProfileDef", "AREA", None, centre, diameter / 2 * self.scale), depth, axes
        )

    def mesh(self, corners, faces=BOX_FACES):
        points = self.new("IfcCartesianPointList3D", [[float(value) * self.scale for value in at] for at in corners])
        fans = [(face[0] + 1, b + 1, c + 1) for face in faces for b, c in pairwise(face[1:])]
        return self.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=fans)

    def shell(self, corners, faces=BOX_FACES, kind="IfcClosedShell"):
        points = [self.point(corner) for corner in corners]
        loops = (self.new("IfcPolyLoop", [points[index] for index in face]) for face in faces)
        return self.new(kind, [self.new("IfcFace", [self.new("IfcFaceOuterBound", loop, True)]) for loop in loops])

    def _shape(self, items, identifier="Body"):
        kinds = {"IfcMappedItem": "MappedRepresentation", "IfcExtrudedAreaSolid": "SweptSolid"}
        kinds |= {"IfcTriangulatedFaceSet": "Tessellation", "IfcShellBasedSurfaceModel": "SurfaceModel"}
        return self.new("IfcShapeRepresentation", self.context, identifier, kinds.get(items[0].is_a(), "Brep"), items)

    def mapped(self, *items, mirrored=False, at=(0, 0, 0)):
        source = self.new("IfcRepresentationMap", self.axes(), self._shape(items))
        x, y, z = map(self.direction, ((-1 if mirrored else 1, 0, 0), (0, 1, 0), (0, 0, 1)))
        return self.new(
            "IfcMappedItem", source, self.new("IfcCartesianTransformationOperator3D", x, y, self.point(at), 1.0, z)
        )

    def add(self, kind, name, *items, material="Concrete C30/37", tag=None, inside=None, **axes):
        product = self.rooted(kind, Name=name, Tag=tag)
        product.ObjectPlacement = self.new("IfcLocalPlacement", inside and inside.ObjectPlacement, self.axes(**axes))
        if items:
            product.Representation = self.new("IfcProductDefinitionShape", None, None, [self._shape(items)])
        if material and items:
            named = self.new("IfcMaterial", material) if isinstance(material, str) else material
            self.rooted("IfcRelAssociatesMaterial", RelatedObjects=[product], RelatingMaterial=named)
        if inside and kind != "IfcOpeningElement":
            self.rooted("IfcRelAggregates", RelatingObject=inside, RelatedObjects=[product])
        return product

    def cut(self, host, item):
        opening = self.add("IfcOpeningElement", None, item, material=None, inside=host)
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        return opening

    def layers(self, *layers):
        made = [self.new("IfcMaterialLayer", self.new("IfcMaterial", name), size * self.scale) for name, size in layers]
        return self.new("IfcMaterialLayerSet", made)

    def describe(self, product, name, value, kind="IfcLabel"):
        single = self.new("IfcPropertySingleValue", name, None, self.new(kind, value))
        properties = self.rooted("IfcPropertySet", Name="Data", HasProperties=[single])
        self.rooted("IfcRelDefinesByProperties", RelatedObjects=[product], RelatingPropertyDefinition=properties)

    def wall(self, name="W1", body=None, **options):
        """5000 x 3000 x 200, standing, with a window of 1000 x 1200 at (600, 900): 2.76 m³."""
        wall = self.add("IfcWall", name, body or self.box((5000, 200, 3000)), **options)
        self.cut(wall, self.box((1000, 200, 1200), at=(600, 0, 900)))
        return wall

    def save(self, path):
        path.write_text(self.file.to_string())
        return path
