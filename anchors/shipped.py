"""The catalogues that come with the software: one Django fixture per edition, named `<family>-<number>.json`."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from anchors.catalogue import Catalogue, Part, current_edition, describe, in_order
from anchors.findings import Rows
from anchors.models import Edition, Family
from anchors.schema import complete_row, product_names, store_rows, tables_of


@dataclass(frozen=True)
class ShippedEdition:
    family: dict[str, Any]
    edition: dict[str, Any]
    rows: Rows


def load_shipped_catalogues(folder: Path | None = None) -> list[Edition]:
    """Adds the shipped editions that the database has never seen, and returns them.

    A newer edition comes into force only in place of an older shipped one. Where the firm has published its own,
    withdrawn the family, or recorded the maker's strength, it arrives as a draft for the administrator to judge.
    """
    known = set(Edition.objects.filter(shipped=True).values_list("key", flat=True))
    added = (_add(_read(path)) for path in _fixtures(folder) if _key_of(path) not in known)
    return [edition for edition in added if edition]


@cache
def shipped_catalogue() -> Catalogue:
    """The newest shipped edition of every family, straight from the fixtures, without a database."""
    parts = {}
    for shipped in map(_read, _fixtures(None)):
        family = Family(**shipped.family)
        edition = Edition(family=family, **shipped.edition)
        parts[family.slug] = Part(family.kind, describe(edition, shipped.rows), shipped.rows)
    return Catalogue(in_order(parts.values()))


def _fixtures(folder: Path | None) -> list[Path]:
    paths = (folder or settings.FIXTURES_DIR).glob("*-[0-9]*.json")
    return sorted(paths, key=lambda path: (int(path.stem.rpartition("-")[2]), path.stem))


def _key_of(path: Path) -> str:
    slug, _, number = path.stem.rpartition("-")
    return f"{slug}/{number}"


def _read(path: Path) -> ShippedEdition:
    # loaddata would take seconds: it looks up the edition's natural key and saves once for every row.
    family, edition, *objects = json.loads(path.read_text(encoding="utf-8"))
    tables = {table._meta.label_lower: table for table in tables_of(family["fields"]["kind"])}
    rows: Rows = {table.record: [] for table in tables.values()}
    for each in objects:
        table = tables[each["model"]]
        rows[table.record].append(complete_row(table, each["fields"]))
    fields = {name: value for name, value in edition["fields"].items() if name not in ("family", "published_at")}
    return ShippedEdition(family["fields"], fields, rows)


@transaction.atomic
def _add(shipped: ShippedEdition) -> Edition | None:
    family, _ = Family.objects.select_for_update().get_or_create(slug=shipped.family["slug"], defaults=shipped.family)
    # Another process may have added it meanwhile, or the firm may use the slug for another kind of product.
    if family.kind != shipped.family["kind"] or Edition.objects.filter(key=shipped.edition["key"]).exists():
        return None
    current = current_edition(family)
    edition = Edition.objects.create(family=family, based_on=current, **shipped.edition)
    store_rows(edition, shipped.rows)
    if (current is None or _may_be_replaced(current)) and not _names_clash(family, shipped.rows):
        edition.published_at = timezone.now()
        edition.published_by = "Liftpoint"
        edition.save()
    return edition


def _may_be_replaced(current: Edition) -> bool:
    return current.shipped and not current.withdrawn_at and not current.checks.exclude(strength_mpa=None).exists()


def _names_clash(family: Family, rows: Rows) -> bool:
    """Whether the firm has published one of these products under a family of its own."""
    products = tables_of(family.kind)[0]
    own = products._default_manager.filter(edition__shipped=False, edition__published_at__isnull=False)
    names = own.exclude(edition__family=family).values_list(products.product_field, flat=True)
    return not set(names).isdisjoint(product_names(family.kind, rows))
