"""The tables of a lifting anchor edition. Help texts become the template workbook's guide."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from anchors.engine.lifting.catalogue import (
    DEFAULT_HEAD_COVER_MM,
    FINISHES,
    REINFORCEMENT_KINDS,
)
from anchors.models.editions import EditionRow

FORMS = [("headed", _("Headed")), ("socket", _("Socket")), ("flat", _("Flat"))]
TABLES = [
    ("slab", _("Slab")),
    ("wall", _("Wall or beam")),
    ("wall-reinforced", _("Reinforced wall")),
    ("sandwich", _("Sandwich panel")),
]
DIRECTIONS = [("axial", _("Axial")), ("diagonal", _("Diagonal")), ("tilt", _("Tilting"))]
DEVICES = [("loop", _("Lifting loop")), ("rotating_eye", _("Rotating eye"))]

MILLIMETRES = [MinValueValidator(1), MaxValueValidator(20_000)]
KILONEWTONS = [MinValueValidator(0.1), MaxValueValidator(2_000)]
ANGLE = r"(45|(4[0-4]|[1-3]?[0-9])(\.[0-9]{1,2})?)\Z"
ANCHOR_HELP = _("The anchor's name, as design files spell it.")
ERRATA_HELP = _("Codes of this edition's errata, separated by spaces.")
SOURCE_HELP = _("The manual's table.")


def _length(label: Any, help_text: Any, *, optional: bool = False) -> models.FloatField:
    return models.FloatField(
        label,
        validators=MILLIMETRES,
        null=optional,
        blank=optional,
        help_text=help_text,
    )


def _text(max_length: int, help_text: Any) -> models.CharField:
    return models.CharField(
        max_length=max_length,
        blank=True,
        default="",
        help_text=help_text,
    )


def _among(field: str, choices: list) -> Q:
    return Q(**{f"{field}__in": [value for value, _label in choices]})


class Anchor(EditionRow):
    record = "anchor"
    key_fields = ("anchor",)
    product_field = "anchor"

    anchor = models.CharField(max_length=80, help_text=ANCHOR_HELP)
    load_class_kn = models.FloatField(_("load class, kN"), validators=KILONEWTONS, help_text=_("In kN: 2.5 t is 25."))
    length_mm = _length(_("length, mm"), _("Overall length."))
    head_cover_mm = models.FloatField(
        _("head cover, mm"),
        default=DEFAULT_HEAD_COVER_MM,
        validators=[MinValueValidator(0), MaxValueValidator(200)],
        help_text=_("From the concrete's face to the anchor's head; 15 if left empty."),
    )
    form = models.CharField(
        max_length=10,
        choices=FORMS,
        default="headed",
        help_text=_("How it is drawn. A flat anchor in a slab must be turned to face its sling."),
    )
    shaft_mm = _length(_("shaft, mm"), _("Shaft diameter, or flat steel's width."), optional=True)
    head_mm = _length(_("head, mm"), _("Head or thread diameter."), optional=True)
    foot_mm = _length(_("foot, mm"), _("Diameter or length of the foot."), optional=True)
    steel_thickness_mm = _length(_("steel thickness, mm"), _("Of flat steel."), optional=True)
    recess_radius_mm = _length(_("recess radius, mm"), _("Of the recess former."), optional=True)
    dimensions = _text(200, _("All dimensions under the manual's symbols, for people to read."))
    clutch = _text(80, _("The lifting device, as the bill of materials lists it."))
    clutch_group_kn = models.FloatField(_("clutch load group, kN"), validators=KILONEWTONS, null=True, blank=True)
    colour = _text(40, _("The colour code of the load group."))
    errata = _text(60, ERRATA_HELP)

    class Meta:
        verbose_name_plural = _("anchors")
        constraints = (
            models.UniqueConstraint(fields=("edition", "anchor"), name="anchor_once"),
            models.CheckConstraint(
                condition=Q(load_class_kn__gt=0, length_mm__gt=0, head_cover_mm__gte=0),
                name="anchor_sizes_positive",
            ),
            models.CheckConstraint(condition=_among("form", FORMS), name="anchor_form_known"),
        )

    def __str__(self) -> str:
        return self.anchor


class Product(EditionRow):
    record = "product"
    key_fields = ("anchor", "finish")
    product_field = "anchor"

    anchor = models.CharField(max_length=80, help_text=ANCHOR_HELP)
    finish = models.CharField(max_length=20, choices=list(FINISHES.items()))
    designation = _text(80, _("The name to order by, if it is not the anchor's."))
    product_number = _text(40, _("The maker's article number."))

    class Meta:
        verbose_name_plural = _("products")
        constraints = (models.UniqueConstraint(fields=("edition", "anchor", "finish"), name="product_once"),)

    def __str__(self) -> str:
        return f"{self.anchor}, {self.finish}"


class Capacity(EditionRow):
    record = "capacity"
    key_fields = (
        "anchor",
        "table",
        "direction",
        "max_beta_deg",
        "device",
        "min_thickness_mm",
        "min_cube_strength_mpa",
        "min_edge_mm",
        "min_spacing_mm",
    )
    product_field = "anchor"

    anchor = models.CharField(max_length=80, help_text=ANCHOR_HELP)
    table = models.CharField(max_length=20, choices=TABLES)
    direction = models.CharField(
        max_length=10, choices=DIRECTIONS, help_text=_("A diagonal row also covers axial pull.")
    )
    max_beta_deg = models.CharField(
        _("greatest β, °"),
        max_length=6,
        validators=[RegexValidator(f"^<?{ANGLE}", _("Give an angle up to 45, as 30 or <30."))],
        help_text=_("30 includes 30°; <30 excludes it."),
    )
    device = models.CharField(
        max_length=20, choices=DEVICES, blank=True, default="", help_text=_("Empty: every device.")
    )
    min_thickness_mm = _length(_("least thickness, mm"), _("Of the slab, wall or bearing leaf."))
    min_depth_mm = _length(_("least depth, mm"), _("Along the anchor's axis."), optional=True)
    bar_depth_mm = _length(_("bar depth, mm"), _("The depth a bent bar needs."), optional=True)
    min_edge_mm = _length(_("least edge distance, mm"), _("From the anchor's axis."))
    min_spacing_mm = _length(_("least spacing, mm"), _("To the nearest anchor."))
    min_cube_strength_mpa = models.FloatField(
        _("least cube strength, MPa"),
        validators=[MinValueValidator(15), MaxValueValidator(105)],
        help_text=_("C25/30 is 30."),
    )
    capacity_kn = models.FloatField(_("capacity, kN"), validators=KILONEWTONS, help_text=_("Admissible load."))
    strength_assumed = models.BooleanField(default=False, help_text=_("Yes if the manual states no concrete strength."))
    includes_cable_factor = models.BooleanField(
        default=False,
        help_text=_("Yes if the table already allows for the cable-angle factor z."),
    )
    source = _text(120, SOURCE_HELP)
    errata = _text(60, ERRATA_HELP)

    class Meta:
        verbose_name_plural = _("capacities")
        constraints = (
            models.CheckConstraint(
                condition=Q(
                    capacity_kn__gt=0,
                    min_thickness_mm__gt=0,
                    min_edge_mm__gt=0,
                    min_spacing_mm__gt=0,
                    min_cube_strength_mpa__gte=15,
                ),
                name="capacity_figures_in_range",
            ),
            models.CheckConstraint(
                condition=_among("table", TABLES) & _among("direction", DIRECTIONS),
                name="capacity_table_and_direction_known",
            ),
        )

    def __str__(self) -> str:
        return f"{self.anchor}, {self.table}, {self.direction}"


class Reinforcement(EditionRow):
    record = "reinforcement"
    key_fields = ("anchor", "bar", "table", "tilt_only", "from_beta_deg")
    product_field = "anchor"

    anchor = models.CharField(max_length=80, help_text=ANCHOR_HELP)
    bar = models.CharField(max_length=20, choices=list(REINFORCEMENT_KINDS.items()))
    table = models.CharField(
        max_length=20,
        choices=TABLES,
        blank=True,
        default="",
        help_text=_("Required with this table only. Empty: with every table."),
    )
    tilt_only = models.BooleanField(default=False, help_text=_("Yes if only tilting needs it."))
    from_beta_deg = models.CharField(
        _("from β, °"),
        max_length=6,
        blank=True,
        default="",
        validators=[RegexValidator(f"^>?{ANGLE}", _("Give an angle up to 45, as 30 or >10."))],
        help_text=_("30 requires it from 30°; >10 above 10°. Empty: at every angle."),
    )
    count = models.PositiveSmallIntegerField(
        validators=[MinValueValidator(1), MaxValueValidator(100)],
        help_text=_("Bars per anchor, or layers of mesh."),
    )
    diameter_mm = _length(_("diameter, mm"), _("Empty for mesh."), optional=True)
    bar_length_mm = _length(_("length, mm"), _("Before bending. Empty if it runs along the edge."), optional=True)
    area_mm2_m = _length(_("area, mm²/m"), _("Of one layer of mesh."), optional=True)
    note = _text(200, _("Printed in the reinforcement schedule."))
    source = _text(120, SOURCE_HELP)
    errata = _text(60, ERRATA_HELP)

    class Meta:
        verbose_name_plural = _("reinforcement")
        constraints = (
            models.CheckConstraint(
                condition=Q(diameter_mm__isnull=False, area_mm2_m=None) | Q(diameter_mm=None, area_mm2_m__isnull=False),
                name="reinforcement_is_bars_or_mesh",
            ),
            models.CheckConstraint(condition=Q(count__gt=0), name="reinforcement_count_positive"),
        )

    def __str__(self) -> str:
        return f"{self.anchor}, {self.bar}"

    def clean(self) -> None:
        if (self.diameter_mm is None) == (self.area_mm2_m is None):
            raise ValidationError({"diameter_mm": _("Give a diameter for bars or an area for mesh, not both.")})
