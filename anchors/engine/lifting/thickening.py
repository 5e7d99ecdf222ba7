"""Making an element thicker where its anchors sit."""

from types import MappingProxyType

from anchors.engine.lifting.design import Element

# For each kind of shape: the dimension that gives its anchors more concrete, and how to say so.
_DIMENSIONS = MappingProxyType(
    {
        "panel": ("thickness_mm", "the element", "thick"),
        "outline": ("thickness_mm", "the element", "thick"),
        "balcony": ("thickness_mm", "the slab", "thick"),
        "sandwich": ("bearing_leaf_mm", "the bearing leaf", "thick"),
        "stair": ("waist_mm", "the waist", "thick"),
        "double_t": ("stem_depth_mm", "the stems", "deep"),
        "ribbed": ("rib_depth_mm", "the ribs", "deep"),
        "waffle": ("rib_depth_mm", "the ribs", "deep"),
        **dict.fromkeys(("beam", "l_beam", "t_beam", "inverted_t_beam", "i_beam"), ("height_mm", "the beam", "high")),
    }
)


def thickened(element: Element, extra_mm: float) -> tuple[str, Element] | None:
    """A label and the changed design. None for a shape with no single dimension to change."""
    shape = element.shape
    if shape.kind not in _DIMENSIONS:
        return None
    name, part, adjective = _DIMENSIONS[shape.kind]
    size_mm = getattr(shape, name) + extra_mm
    thicker = type(shape).model_validate(dict(shape) | {name: size_mm})
    changes: dict[str, object] = {"shape": thicker}
    if element.stated_weight_kn is not None:
        # A stated weight belongs to the old shape, and must not hide the concrete that is added.
        added_kn = (thicker.solid().volume_m3 - element.solid.volume_m3) * element.unit_weight_kn_m3
        changes["stated_weight_kn"] = element.stated_weight_kn + added_kn
    return f"Make {part} {size_mm:g} mm {adjective}", element.changed(**changes)
