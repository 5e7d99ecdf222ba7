"""Words for the design file's codes, and which inputs fold away."""

from django.utils.translation import gettext_lazy as _

from anchors.engine.lifting.catalogue import FINISHES
from anchors.engine.lifting.factors import LABELS

CHOICE_LABELS = {
    **FINISHES,
    **LABELS,
    "auto": _("Table where it applies"),
    "calculated": _("Always calculated"),
    "all": _("Every near edge"),
    "x_minus": _("Left, −x"),
    "x_plus": _("Right, +x"),
    "y_minus": _("Lower, −y"),
    "y_plus": _("Upper, +y"),
}

# What leaving a field empty means.
BLANK_LABELS = {
    "family": _("Any family"),
    "plate_family": _("Default"),
    "anchor": _("Best that passes"),
    "plate": _("Smallest that passes"),
    "count": _("As needed"),
    "finish": _("Any"),
    "formwork": _("None"),
    "handling": _("Default"),
    "element": _("None"),
    "steel": _("Not checked"),
    "dynamic_factor": _("by handling"),
    "adhesion_kn_m2": _("by formwork"),
    "adhesion_factor": _("by formwork"),
    "formwork_area_m2": _("net face"),
    **dict.fromkeys(("x_minus", "x_plus", "y_minus", "y_plus"), _("far")),
}

# One entry of a list, as in "Stage 2" and "Add opening".
ROW_NAMES = {
    "stages": _("Stage"),
    "anchor_sets": _("Anchor set"),
    "positions_mm": _("Anchor"),
    "openings": _("Opening"),
    "polygon_openings": _("Polygonal opening"),
    "voids": _("Void"),
    "upstands": _("Upstand"),
    "point_weights": _("Extra weight"),
    "load_cases": _("Load case"),
}

# The rows of the stage table that are always shown. Others are shown once they hold something.
USUAL_STAGE_ROWS = ("kind", "strength_mpa", "rigging", "cable_angle_deg", "formwork", "handling")
