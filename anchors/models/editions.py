"""Families, their editions, and what is recorded about an edition after it is published."""

import uuid
from typing import Any, ClassVar

from django.db import IntegrityError, models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class FamilyManager(models.Manager["Family"]):
    def get_by_natural_key(self, slug: str) -> "Family":
        return self.get(slug=slug)


class Family(models.Model):
    """A maker's product line. Design files name it by its slug."""

    class Kind(models.TextChoices):
        LIFTING = "lifting", _("Lifting anchors")
        PLATES = "plates", _("Anchor plates")

    slug = models.SlugField(max_length=60, unique=True)
    kind = models.CharField(max_length=10, choices=Kind.choices)
    maker = models.CharField(max_length=80)
    name = models.CharField(max_length=80)

    objects = FamilyManager()

    class Meta:
        ordering = ("kind", "maker", "name")
        verbose_name_plural = "families"
        constraints = (models.CheckConstraint(condition=Q(kind__in=["lifting", "plates"]), name="family_kind_known"),)

    def __str__(self) -> str:
        return f"{self.maker} {self.name}"

    def natural_key(self) -> tuple[str]:
        return (self.slug,)


def new_edition_key() -> str:
    return uuid.uuid4().hex


class EditionManager(models.Manager["Edition"]):
    def get_by_natural_key(self, key: str) -> "Edition":
        return self.get(key=key)


class Edition(models.Model):
    """A family's data at one time. The last one published and not withdrawn is in force."""

    family = models.ForeignKey(Family, models.PROTECT, related_name="editions")
    key = models.CharField(max_length=80, unique=True, default=new_edition_key, editable=False)
    label = models.CharField(_("edition label"), max_length=80)
    manual_title = models.CharField(_("manual title"), max_length=200)
    shipped = models.BooleanField(default=False)
    source = models.CharField(max_length=300, blank=True, default="")
    reason = models.TextField(blank=True, default="")
    warnings_reason = models.TextField(blank=True, default="")
    # Changes whenever anything about the edition does; caches and forms compare it.
    stamp = models.CharField(max_length=32, default=new_edition_key, editable=False)
    based_on = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    published_at = models.DateTimeField(null=True, blank=True)
    published_by = models.CharField(max_length=200, blank=True, default="")
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawn_by = models.CharField(max_length=200, blank=True, default="")
    withdrawn_reason = models.TextField(blank=True, default="")

    objects = EditionManager()

    class Meta:
        constraints = (
            models.CheckConstraint(
                condition=Q(published_at=None) | (~Q(source="") & ~Q(reason="")),
                name="edition_published_with_source_and_reason",
            ),
            models.CheckConstraint(
                condition=Q(withdrawn_at=None) | (Q(published_at__isnull=False) & ~Q(withdrawn_reason="")),
                name="edition_withdrawn_after_publishing_with_reason",
            ),
        )

    def __str__(self) -> str:
        return f"{self.family}, {self.label}"

    def get_absolute_url(self) -> str:
        return reverse("anchors:edition", args=[self.pk])

    def natural_key(self) -> tuple[str]:
        return (self.key,)

    @property
    def is_draft(self) -> bool:
        return self.published_at is None

    @property
    def is_editable(self) -> bool:
        return self.is_draft and not self.shipped


class EditionRow(models.Model):
    """Base of every table of an edition: flat, scalar fields, one spreadsheet row each.

    Copying, editing, import, export and comparison all work from the fields of the subclass.
    """

    record: ClassVar[str]
    """The table's name in files, unique among the tables of one kind of family."""
    key_fields: ClassVar[tuple[str, ...]]
    """The fields that identify a row within its edition."""
    product_field: ClassVar[str] = ""
    """The field that names the anchor or plate which the row belongs to, if any."""

    edition = models.ForeignKey(Edition, models.CASCADE, related_name="+")

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        # Triggers refuse updates and deletions. They must allow inserts, or no backup or fixture could be loaded.
        if not self.edition.is_draft:
            raise IntegrityError("A published catalogue edition never changes")
        super().save(*args, **kwargs)


class Erratum(EditionRow):
    record = "erratum"
    key_fields = ("code",)

    code = models.SlugField(max_length=10, help_text=_("Rows cite it in their errata column."))
    text = models.CharField(max_length=1000, help_text=_("The fault, and the reading taken."))

    class Meta:
        verbose_name_plural = _("errata")
        constraints = (models.UniqueConstraint(fields=("edition", "code"), name="erratum_once"),)

    def __str__(self) -> str:
        return self.code


class ManualCheck(models.Model):
    """An administrator's record that an edition agrees with the maker's manual."""

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="checks")
    manual = models.CharField(max_length=200)
    strength_mpa = models.FloatField(null=True, blank=True)
    checked_by = models.CharField(max_length=200)
    checked_at = models.DateTimeField()

    class Meta:
        ordering = ("id",)
        constraints = (
            models.CheckConstraint(
                condition=Q(strength_mpa=None) | Q(strength_mpa__gte=15, strength_mpa__lte=105),
                name="check_strength_in_range",
            ),
        )

    def __str__(self) -> str:
        return self.manual


class ProductWithdrawal(models.Model):
    """Bars one product in every edition of its family, until it is reinstated."""

    family = models.ForeignKey(Family, models.PROTECT, related_name="withdrawals")
    product = models.CharField(max_length=80)
    reason = models.TextField()
    withdrawn_by = models.CharField(max_length=200)
    withdrawn_at = models.DateTimeField()
    reinstated_by = models.CharField(max_length=200, blank=True, default="")
    reinstated_at = models.DateTimeField(null=True, blank=True)
    reinstated_reason = models.TextField(blank=True, default="")

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(
                fields=("family", "product"),
                condition=Q(reinstated_at=None),
                name="product_withdrawn_once",
            ),
        )

    def __str__(self) -> str:
        return self.product
