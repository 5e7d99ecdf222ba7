"""A condition that is not met, as a failure or as a warning."""

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Problem:
    """`code` is stable, for programs. `message` is a whole sentence that holds the actual and the required value."""

    code: str
    message: str
    actual: float | None = None
    required: float | None = None
    unit: str = ""
    source: str = ""
    # The stage, anchor set or load case that it concerns, by name.
    where: str = ""

    def to_json(self) -> dict[str, Any]:
        return asdict(self)
