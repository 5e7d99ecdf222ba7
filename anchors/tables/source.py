"""Tell what kind of file this is from its content, never from its name."""

from anchors.tables.delimited import read_delimited
from anchors.tables.errors import TableError
from anchors.tables.header import Recogniser
from anchors.tables.sheets import MEGABYTE, Limits, Sheet, too_large
from anchors.tables.workbook import read_workbook

_REFUSED = {
    b"\xd0\xcf\x11\xe0": "an old XLS workbook, or one with a password",
    b"%PDF": "a PDF file",
    b"\x1f\x8b": "a compressed file",
}
DEFAULT_LIMITS = Limits()


def read_sheets(
    source: bytes | str,
    *,
    limits: Limits = DEFAULT_LIMITS,
    recognise: Recogniser = lambda _header: None,
) -> list[Sheet]:
    """The visible, filled sheets of a file's bytes or of pasted text; at least one.

    `recognise` names the column that a header means, which helps to find the separator.
    """
    if len(source) > limits.file_bytes:
        raise too_large(f"A table may be at most {limits.file_bytes / MEGABYTE:.3g} MB.")
    for start, description in _REFUSED.items():
        if isinstance(source, bytes) and source.startswith(start):
            raise TableError(f"This is {description}. Save the table as plain XLSX or CSV.")
    if isinstance(source, bytes) and source.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        sheets = read_workbook(source, limits)
    else:
        sheets = [read_delimited(source, limits, recognise)]
    if filled := [sheet for sheet in sheets if sheet.rows]:
        return filled
    raise TableError("The table is empty.")
