"""The one reader and writer of tables: CSV, XLSX and pasted cells. Pure Python, no Django.

columns = [Column("name", required=True), Column("n_kn", "number", names=("N", "Tension"))]
table = read_table(upload_bytes_or_pasted_text, columns)
for row in table.rows:
    if row["n_kn"] is not None and row["n_kn"] < 0:
        row.fail("n_kn", "Must not be negative.")
table.raise_errors()  # every error at once, each with its row and column
"""

from anchors.tables.errors import CellError, TableError
from anchors.tables.header import Column, fold
from anchors.tables.numbers import NumberError, parse_number
from anchors.tables.sheets import Limits, Sheet
from anchors.tables.source import read_sheets
from anchors.tables.table import Row, Table, read_table, table_of
from anchors.tables.writer import write_csv, write_xlsx

__all__ = [
    "CellError",
    "Column",
    "Limits",
    "NumberError",
    "Row",
    "Sheet",
    "Table",
    "TableError",
    "fold",
    "parse_number",
    "read_sheets",
    "read_table",
    "table_of",
    "write_csv",
    "write_xlsx",
]
