"""The base of every input type, and errors that name the place of the fault."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Any, NoReturn, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, StringConstraints, TypeAdapter
from pydantic import ValidationError as PydanticError
from pydantic_core import ErrorDetails, PydanticCustomError

Path = tuple[str | int, ...]
T = TypeVar("T")

MAX_NAME_LENGTH = 80
MAX_TEXT_LENGTH = 500
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")

# An input's name ends in its unit. Longer endings come first.
_UNITS = (
    ("_kn_m3", "kN/m³"),
    ("_kn_m2", "kN/m²"),
    ("_knm", "kNm"),
    ("_kn", "kN"),
    ("_mm2", "mm²"),
    ("_mm", "mm"),
    ("_m2", "m²"),
    ("_mpa", "MPa"),
    ("_deg", "°"),
)


def split_unit(name: str) -> tuple[str, str]:
    """`thickness_mm` gives ("thickness", "mm"); a name without a unit gives an empty one."""
    return next(((name.removesuffix(ending), unit) for ending, unit in _UNITS if name.endswith(ending)), (name, ""))


def _one_line(text: str) -> str:
    if _CONTROL_CHARACTER.search(text):
        raise ValueError("Use one line of text, without control characters.")
    return text


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("Enter a number, not true or false.")
    return value


Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=MAX_NAME_LENGTH), AfterValidator(_one_line)
]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=MAX_TEXT_LENGTH), AfterValidator(_one_line)]
# Put it last among a number's annotations: pydantic would otherwise read true as 1.
NotBoolean = BeforeValidator(_not_boolean)


class Input(BaseModel):
    """Frozen, closed to unknown keys, and free of NaN and infinity."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, validate_by_name=True, serialize_by_alias=True
    )

    def to_json(self) -> dict[str, Any]:
        """Defaults are written out, so that a stored design means the same when a default changes."""
        return self.model_dump(mode="json", exclude_none=True)


@dataclass(frozen=True, slots=True)
class Fault:
    path: Path
    message: str

    def __str__(self) -> str:
        place = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in self.path).removeprefix(".")
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """Bad input, with the path of each fault in the design file's terms."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def under(self, *prefix: str | int) -> "InputError":
        return InputError(Fault((*prefix, *fault.path), fault.message) for fault in self.faults)


def refuse(message: str, *path: str | int) -> NoReturn:
    """Inside a validator: report a fault at `path` below the model or field that is being validated."""
    raise PydanticCustomError("refused", "{message}", {"message": message, "path": path})


def validate(kind: type[T] | TypeAdapter[T], data: object) -> T:
    """Build an input type from plain data, or raise `InputError` with every fault."""
    try:
        if isinstance(kind, type) and issubclass(kind, BaseModel):
            return kind.model_validate(data)
        adapter = kind if isinstance(kind, TypeAdapter) else TypeAdapter(kind)
        return adapter.validate_python(data)
    except PydanticError as error:
        details = error.errors(include_url=False)
        faults = (Fault(_path(detail, data), _message(detail)) for detail in details if not _is_echo(detail, details))
        raise InputError(dict.fromkeys(faults)) from None


def _is_echo(detail: ErrorDetails, details: list[ErrorDetails]) -> bool:
    """pydantic also calls a list too short when it has thrown out the list's bad items."""
    return detail["type"] == "too_short" and len(detail["input"]) >= detail["ctx"]["min_length"]


def _path(detail: ErrorDetails, data: Any) -> Path:
    """Follow the error's place through the data, to leave out the union tags that pydantic puts in."""
    path: list[str | int] = []
    for position, part in enumerate(detail["loc"], start=1):
        if (isinstance(data, dict) and part in data) or (
            isinstance(data, list | tuple) and isinstance(part, int) and part < len(data)
        ):
            path.append(part)
            data = data[part]  # type: ignore[index]
        elif isinstance(data, BaseModel) or (position == len(detail["loc"]) and detail["type"] == "missing"):
            path.append(part)
    context = detail.get("ctx", {})
    if detail["type"].startswith("union_tag"):
        path.append(context["discriminator"].strip("'"))
    return (*path, *context.get("path", ()))


_MESSAGES = {
    "missing": "A value is required.",
    "extra_forbidden": "This key is not known.",
    "finite_number": "Enter a finite number.",
    "float_parsing": "Enter a number.",
    "float_type": "Enter a number.",
    "int_parsing": "Enter a whole number.",
    "int_type": "Enter a whole number.",
    "int_from_float": "Enter a whole number.",
    "greater_than": "Must be more than {gt:g}.",
    "greater_than_equal": "Must be at least {ge:g}.",
    "less_than": "Must be less than {lt:g}.",
    "less_than_equal": "Must be at most {le:g}.",
    "string_type": "Enter text.",
    "string_too_short": "A value is required.",
    "string_too_long": "Use at most {max_length} characters.",
    "too_short": "Give at least {min_length}.",
    "too_long": "Give at most {max_length}.",
    "literal_error": "Must be {expected}.",
    "enum": "Must be {expected}.",
    "tuple_type": "Must be a list.",
    "model_type": "Must be an object.",
    "model_attributes_type": "Must be an object.",
    "union_tag_invalid": "Must be one of {expected_tags}.",
    "union_tag_not_found": "A value is required.",
    "value_error": "{error}",
}


def _message(detail: ErrorDetails) -> str:
    template = _MESSAGES.get(detail["type"])
    return template.format(**detail.get("ctx", {})) if template else detail["msg"]
