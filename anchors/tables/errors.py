"""Errors that say where in the file they are."""

from collections.abc import Iterable
from dataclasses import dataclass


def column_letter(index: int) -> str:
    """The spreadsheet's name of a column: 0 is A, 26 is AA."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def quoted(text: str) -> str:
    """A user's text, short and printable enough for a message."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text[:60])
    return f'"{shown}…"' if len(text) > 60 else f'"{shown}"'


@dataclass(frozen=True)
class CellError:
    """`row` counts from 1, as a spreadsheet shows it; `column` reads like `C (Length)`."""

    message: str
    row: int | None = None
    column: str = ""
    sheet: str = ""
    code: str = "invalid"

    @property
    def place(self) -> str:
        parts = [
            f"sheet {quoted(self.sheet)}" if self.sheet else "",
            f"row {self.row}" if self.row else "",
            f"column {self.column}" if self.column else "",
        ]
        place = ", ".join(part for part in parts if part)
        return place[:1].upper() + place[1:]

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class TableError(ValueError):
    """Everything that is wrong with a file. `str()` gives one error a line."""

    def __init__(self, errors: str | Iterable[CellError]) -> None:
        self.errors = [CellError(errors)] if isinstance(errors, str) else list(errors)
        super().__init__("\n".join(map(str, self.errors)))
