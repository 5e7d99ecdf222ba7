"""The plate catalogue as the engine sees it: plain frozen values."""

from dataclasses import dataclass
from typing import Literal

from anchors.engine.editions import FamilyEdition

Point = tuple[float, float]
Kind = Literal["single", "double_t", "double_s"]
"""Headed anchors; through bars with bearing end plates; through bars with end plates that bear nothing."""


@dataclass(frozen=True, slots=True)
class Thread:
    """What goes with one bolt size."""

    size_mm: int
    stress_area_mm2: float
    engagement_mm: float
    torque_nm: float
    wrench_mm: float


@dataclass(frozen=True, slots=True)
class TableRow:
    """The maker's design resistances. Those near an edge or a corner are shown, but never used."""

    n_rd_kn: float
    v_rd_kn: float
    source: str
    n_rd_edge_kn: float | None = None
    v_rd_edge_kn: float | None = None
    n_rd_corner_kn: float | None = None
    v_rd_corner_kn: float | None = None


@dataclass(frozen=True, slots=True)
class Plate:
    """A catalogue plate or a custom one. A double plate has no height, depth or head until it is fitted to a member."""

    name: str
    kind: Kind
    b_mm: float
    l_mm: float
    anchors_mm: tuple[Point, ...]
    diameter_mm: float
    area_mm2: float
    """Sets an anchor's axial stiffness."""
    n_rd_s_kn: float
    v_rd_s_kn: float
    c_min_mm: float
    height_mm: float = 0
    thickness_mm: float = 0
    hef_mm: float = 0
    head_diameter_mm: float = 0
    head_thickness_mm: float = 0
    h_min_mm: float = 0
    """A least member thickness that holds whatever the cover."""
    weight_kg: float | None = None
    thread: Thread | None = None
    table: TableRow | None = None
    family: FamilyEdition | None = None
    errata: tuple[str, ...] = ()

    @property
    def is_double(self) -> bool:
        return self.kind != "single"

    @property
    def rank(self) -> tuple[float, float, float]:
        return (self.b_mm * self.l_mm, self.thread.size_mm if self.thread else 0, self.height_mm)

    @property
    def unavailable(self) -> str:
        return self.family.unavailable(self.name) if self.family else ""

    def code(self, member_thickness_mm: float) -> str:
        """The product code: a double plate is ordered as long as the member is deep."""
        return self.name.replace("-H/", f"-{member_thickness_mm:g}/") if self.is_double else self.name


@dataclass(frozen=True, slots=True)
class PlateCatalogue:
    families: tuple[FamilyEdition, ...] = ()
    plates: tuple[Plate, ...] = ()
    """Smallest first."""

    def family(self, slug: str) -> FamilyEdition | None:
        return next((family for family in self.families if family.slug == slug), None)

    def plates_of(self, slug: str) -> tuple[Plate, ...]:
        return tuple(plate for plate in self.plates if plate.family and plate.family.slug == slug)


def grid(columns: int, rows: int, s1_mm: float, s2_mm: float) -> tuple[Point, ...]:
    """Anchors about the origin, column by column from -x, each from +y down."""
    return tuple(
        ((column - (columns - 1) / 2) * s1_mm, ((rows - 1) / 2 - row) * s2_mm)
        for column in range(columns)
        for row in range(rows)
    )
