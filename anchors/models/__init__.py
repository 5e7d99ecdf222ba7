from anchors.models.editions import (
    Edition,
    EditionRow,
    Erratum,
    Family,
    ManualCheck,
    ProductWithdrawal,
)
from anchors.models.lifting import Anchor, Capacity, Product, Reinforcement

__all__ = [
    "Anchor",
    "Capacity",
    "Edition",
    "EditionRow",
    "Erratum",
    "Family",
    "ManualCheck",
    "Product",
    "ProductWithdrawal",
    "Reinforcement",
]
