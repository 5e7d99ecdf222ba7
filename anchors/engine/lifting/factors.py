"""The tabulated factors and limits of VDI/BV-BS 6205, as the makers' manuals give them."""

from types import MappingProxyType

SOURCE = "VDI/BV-BS 6205"
METHOD = "Liftpoint lifting method"

ADHESION_KN_M2 = MappingProxyType({"oiled_steel": 1.0, "varnished_timber": 2.0, "rough_timber": 3.0})
ADHESION_FACTORS = MappingProxyType({"double_t": 2.0, "ribbed": 3.0, "waffle": 4.0})
DYNAMIC_FACTORS = MappingProxyType({"crane": 1.3, "flat_terrain": 2.5, "rough_terrain": 4.0})

MIN_STRENGTH_MPA = 15.0
PREFERRED_BETA_DEG = 30.0
MAX_BETA_DEG = 45.0
MAX_TILT_BETA_DEG = 30.0
MAX_GAMMA_DEG = 10.0
MIN_TABLE_ANGLE_DEG = 80.0
MAX_UNCOMPENSATED_LEGS = 4
# Of the element's extent: how far the centre of gravity may lie outside the anchors.
BALANCE_TOLERANCE = 0.01
FOOT_COVER_MM = 25.0

# Every choice in a design, as people read it.
LABELS = MappingProxyType(
    {
        "face": "Top face",
        "edge": "Top edge",
        "demould": "Demould",
        "tilt": "Tilt up",
        "lift": "Lift",
        "slings": "Slings",
        "compensated_slings": "Compensated slings",
        "spreader_beam": "Spreader beam",
        "oiled_steel": "Oiled steel",
        "varnished_timber": "Varnished timber",
        "rough_timber": "Rough timber",
        "double_t": "Double-T mould",
        "ribbed": "Ribbed mould",
        "waffle": "Waffle mould",
        "crane": "Crane",
        "flat_terrain": "Flat terrain",
        "rough_terrain": "Rough terrain",
        "rotating_eye": "Rotating eye",
        "loop": "Lifting loop",
        "outer_leaf": "Outer leaf",
        "bearing_leaf": "Bearing leaf",
    }
)


def tabulated_dynamic_factor(kind: str, handling: str | None) -> float | None:
    """Demoulding has none, unless the designer names the handling."""
    if handling is None and kind == "demould":
        return None
    return DYNAMIC_FACTORS[handling or "crane"]
