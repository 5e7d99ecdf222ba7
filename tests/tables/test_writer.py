import csv
import io
import random

import pytest
from openpyxl import load_workbook

from anchors.tables import Column, read_table, write_csv, write_xlsx

COLUMNS = [Column("text"), Column("number", "number"), Column("flag", "flag")]
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "'=A1", '="x"', "a;=1+1", "a\n=1", "#REF!"]


@pytest.mark.parametrize("write", [write_csv, lambda rows: write_xlsx({"A/B": rows})])
def test_an_export_reads_back_unchanged(write):
    chance = random.Random(2)
    letters = "=+-@'\",;\t\r\n aü1"
    texts = [*FORMULAS, "007", "1,200", "_x0041_", "'s-Hertogenbosch"]
    texts += ["".join(chance.choices(letters, k=5)).strip() or "a" for _ in range(500)]
    numbers = [1.125, -3, 0.1 + 0.2, 1e-7, 1200, 0, None]
    rows = [[text, chance.choice(numbers), chance.choice([True, False])] for text in texts]
    table = read_table(write([["text", "number", "flag"], *rows]), COLUMNS)
    assert table.errors == []
    assert [list(row.values.values()) for row in table.rows] == rows


@pytest.mark.parametrize("separator", ",;\t")
def test_no_csv_cell_starts_a_formula_whatever_the_spreadsheet_splits_on(separator):
    text = write_csv([["a", formula] for formula in FORMULAS] + [[" =1"], ["\t=1"]]).decode()
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@"))]


def test_no_xlsx_cell_is_a_formula():
    sheet = load_workbook(io.BytesIO(write_xlsx({"A": [FORMULAS, FORMULAS, ["a\x00"]]}))).active
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}
    assert [cell.value for cell in sheet[2]] == FORMULAS
