"""The tables of an anchor plate edition. Help texts become the template workbook's guide."""

from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from anchors.models.editions import EditionRow

KINDS = [
    ("single", _("Headed anchors")),
    ("double_t", _("Double, with bearing plates")),
    ("double_s", _("Double, loaded from both sides")),
]
THREAD_HELP = _("The metric thread: 20 for M20.")


def _number(label: Any, help_text: Any, *, optional: bool = False, most: float = 5_000) -> models.FloatField:
    limits = [MinValueValidator(0.1), MaxValueValidator(most)]
    return models.FloatField(label, validators=limits, null=optional, blank=optional, help_text=help_text)


def _whole(label: Any, help_text: Any, *, most: int) -> models.PositiveSmallIntegerField:
    limits = [MinValueValidator(1), MaxValueValidator(most)]
    return models.PositiveSmallIntegerField(label, validators=limits, help_text=help_text)


def _errata() -> models.CharField:
    help_text = _("Codes of this edition's errata, separated by spaces.")
    return models.CharField(max_length=60, blank=True, default="", help_text=help_text)


class Plate(EditionRow):
    record = "plate"
    key_fields = ("plate",)
    product_field = "plate"

    plate = models.CharField(max_length=70, help_text=_("The product code. A double plate's has -H/ for its length."))
    kind = models.CharField(max_length=10, choices=KINDS, default="single", help_text=_("How it is anchored."))
    thread_mm = _whole(_("thread, mm"), THREAD_HELP, most=64)
    b_mm = _number(_("B, mm"), _("Width along x."))
    l_mm = _number(_("L, mm"), _("Length along y."))
    height_mm = _number(_("H, mm"), _("Overall height; empty for a double plate."), optional=True)
    thickness_mm = _number(_("t, mm"), _("Thickness of the plate."), most=200)
    hef_mm = _number(_("hef, mm"), _("Effective depth; empty for a double plate."), optional=True)
    s1_mm = _number(_("s1, mm"), _("Spacing along x."))
    s2_mm = _number(_("s2, mm"), _("Spacing along y."))
    columns = _whole(_("nx"), _("Anchors along x."), most=4)
    rows = _whole(_("ny"), _("Anchors along y."), most=4)
    weight_kg = _number(_("weight, kg"), _("Empty where it varies."), optional=True)
    errata = _errata()

    class Meta:
        verbose_name_plural = _("plates")
        constraints = (
            models.UniqueConstraint(fields=("edition", "plate"), name="plate_once"),
            models.CheckConstraint(condition=Q(kind__in=[kind for kind, _label in KINDS]), name="plate_kind_known"),
            models.CheckConstraint(
                condition=Q(b_mm__gt=0, l_mm__gt=0, s1_mm__gt=0, s2_mm__gt=0, thickness_mm__gt=0)
                & Q(columns__gte=1, rows__gte=1),
                name="plate_sizes_positive",
            ),
        )

    def __str__(self) -> str:
        return self.plate


class PlateResistance(EditionRow):
    record = "resistance"
    key_fields = ("plate",)
    product_field = "plate"

    plate = models.CharField(max_length=70, help_text=_("The plate's product code."))
    n_rd_kn = _number(_("NRd, kN"), _("Tension far from edges, in cracked C25/30, with 15 mm tolerance."))
    v_rd_kn = _number(_("VRd, kN"), _("Shear along x or y, under the same conditions."))
    n_rd_edge_kn = _number(_("NRd at an edge, kN"), _("For information."), optional=True)
    v_rd_edge_kn = _number(_("VRd at an edge, kN"), _("For information."), optional=True)
    n_rd_corner_kn = _number(_("NRd in a corner, kN"), _("For information."), optional=True)
    v_rd_corner_kn = _number(_("VRd in a corner, kN"), _("For information."), optional=True)
    source = models.CharField(max_length=80, help_text=_("The manual's table."))

    class Meta:
        verbose_name_plural = _("resistances")
        constraints = (
            models.UniqueConstraint(fields=("edition", "plate"), name="plate_resistance_once"),
            models.CheckConstraint(condition=Q(n_rd_kn__gt=0, v_rd_kn__gt=0), name="plate_resistance_positive"),
        )

    def __str__(self) -> str:
        return self.plate


class PlateThread(EditionRow):
    record = "thread"
    key_fields = ("thread_mm",)

    thread_mm = _whole(_("thread, mm"), THREAD_HELP, most=64)
    diameter_mm = _number(_("d, mm"), _("Diameter of the anchor bar."), most=60)
    head_diameter_mm = _number(_("dh, mm"), _("Diameter of the head; empty for double plates."), optional=True)
    head_thickness_mm = _number(_("hk, mm"), _("Thickness of the head; empty for double plates."), optional=True)
    c_min_mm = _number(_("cmin, mm"), _("Least edge distance, from the anchor's axis."))
    min_height_mm = _number(_("least H, mm"), _("Of a double plate."), optional=True)
    n_rd_s_kn = _number(_("NRd,s, kN"), _("Steel resistance of one anchor in tension."))
    v_rd_s_kn = _number(_("VRd,s, kN"), _("Steel resistance of one anchor in shear."))
    stress_area_mm2 = _number(_("As, mm²"), _("Stress area of the bolt."))
    engagement_mm = _number(_("meff, mm"), _("Greatest engagement of the bolt."), most=200)
    torque_nm = _number(_("torque, Nm"), _("Recommended tightening torque."))
    wrench_mm = _number(_("wrench, mm"), _("Size of the wrench."), most=200)
    source = models.CharField(max_length=80, help_text=_("The manual's tables."))
    errata = _errata()

    class Meta:
        verbose_name_plural = _("threads")
        constraints = (
            models.UniqueConstraint(fields=("edition", "thread_mm"), name="plate_thread_once"),
            models.CheckConstraint(
                condition=Q(diameter_mm__gt=0, c_min_mm__gt=0, n_rd_s_kn__gt=0, v_rd_s_kn__gt=0)
                & Q(stress_area_mm2__gt=0, engagement_mm__gt=0),
                name="plate_thread_positive",
            ),
        )

    def __str__(self) -> str:
        return f"M{self.thread_mm}"
