import io
import random
import zipfile

import pytest
from openpyxl import Workbook

from anchors.tables import Column, Limits, TableError, read_table, write_xlsx

COLUMNS = [
    Column("name", required=True),
    Column("load_kn", "number", required=True, names=("Last (kN)",)),
    Column("count", "integer"),
]
CLEAN = "name,load_kn,count\nTür é,12.5,2\nB,1200,\n"
EXPECTED = [
    {"name": "Tür é", "load_kn": 12.5, "count": 2},
    {"name": "B", "load_kn": 1200.0, "count": None},
]


def values(source, **options):
    table = read_table(source, COLUMNS, **options)
    table.raise_errors()
    return [row.values for row in table.rows]


def errors(source, **options):
    with pytest.raises(TableError) as caught:
        values(source, **options)
    return caught.value.errors


def workbook(rows, change=None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert values(CLEAN.encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        "name;load_kn;count\nTür é;12,5;2\nB;1.200;\n",
        "name;load_kn;count\nTür é;12,5;2\nB;1\u00a0200\n",
        'name,load_kn,count\n"Tür é" ,"12,5",2\nB,1200\n',
        "name,load_kn,count\n,kN,-\nTür é,12.5,2\nB,1200,\n",
        "sep=;\nname;load_kn;count\nTür é;12.5;2\nB;1,200;\n",
        "Loads, rev. 2, final\n\n;;\nCOUNT;Last [kN];Name\n2;12,5;Tür é\n\n;1200;B\n;;\n",
        "name;Last;count\n;[kN];\nTür é;12,5;2\nname;Last;count\nB;1,2E3;\n",
    ],
)
def test_files_as_people_save_them(text):
    assert values(text.encode()) == values(text) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        'name,load_kn\nA,"1,200"',
        "name;load_kn\nA;1,200",
        "name\tload_kn\nA\t1.200",
        "name;load_kn\nA;1,200\nB;1,5\nC;1.5",
        "name;load_kn\n1.5;1,200",  # a name is no evidence
    ],
)
def test_a_number_that_reads_two_ways_is_refused(text):
    (error,) = errors(text)
    assert (error.code, error.row, error.column) == ("ambiguous", 2, "B (load_kn)")
    assert "1200 or 1.2" in error.message


def test_the_user_can_settle_the_decimal_mark():
    assert values("name;load_kn\nA;1,200", decimal_mark=",")[0]["load_kn"] == 1.2
    assert values("name;load_kn\nA;1,200", decimal_mark=".")[0]["load_kn"] == 1200


def test_all_errors_come_at_once_with_row_and_column():
    found = errors("Title\n\nname,load_kn,count\nA,nan,1.5\n,3,1\nC,1,5,2\n")
    assert [(error.row, error.column) for error in found] == [
        (4, "B (load_kn)"),
        (4, "C (count)"),
        (5, "A (name)"),
        (6, ""),
    ]
    assert str(found[0]) == 'Row 4, column B (load_kn): "nan" is not a number.'


def test_missing_and_repeated_columns():
    assert [error.code for error in errors("name,count,Name\nA,1,B")] == [
        "repeated_column",
        "missing_column",
    ]


def test_one_foreign_byte_does_not_garble_a_utf8_file():
    (error,) = errors(CLEAN.encode().replace(b"B,", b"B\xe9,"))
    assert (error.row, "UTF-8" in error.message) == (3, True)


def test_a_stray_quote_does_not_swallow_rows():
    (error,) = errors('load_kn,name\n1,"A\n2,B\n3,C\n')
    assert (error.row, "never closed" in error.message) == (2, True)


def test_the_sheet_with_the_table_is_found():
    rows = [["Loads"], [], [None, "Name", "Count", "load_kn"]]
    rows += [[None, "Tür é", 2, "12,5"], [None, "B", None, 1200]]
    assert values(write_xlsx({"Read me": [["Hello"]], "Data": rows})) == EXPECTED
    twice = write_xlsx({"Old": rows[:4], "New": rows})
    assert "Several sheets" in errors(twice)[0].message
    assert values(twice, sheet="new") == EXPECTED


@pytest.mark.parametrize(("cell", "cause"), [("=1+1", "no saved result"), ("#REF!", "an error")])
def test_a_formula_without_a_value_is_not_an_empty_cell(cell, cause):
    (error,) = errors(workbook([["name", "load_kn", "count"], ["A", 1, cell]]))
    assert (error.row, error.column) == (2, "C (count)")
    assert cause in error.message


def test_merged_cells_hold_for_each_row_and_numeric_names_stay_whole():
    rows = [["name", "load_kn", "count"], [101, 1, 4], [102, 2]]
    data = workbook(rows, lambda sheet: sheet.merge_cells("C2:C3"))
    assert [(row["name"], row["count"]) for row in values(data)] == [("101", 4), ("102", 4)]


def test_limits():
    rows = [["name", "load_kn"], *[["A", 1]] * 3]
    far_corner = workbook(rows, lambda sheet: sheet.cell(1_048_576, 16_384, "x"))
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 3_000_000)
    assert len(values(workbook(rows), limits=Limits(rows=3))) == 3
    for source, limits in [
        (workbook(rows), Limits(rows=2)),
        (CLEAN, Limits(rows=1)),
        (CLEAN, Limits(file_bytes=10)),
        (far_corner, Limits()),
        (bomb.getvalue(), Limits(unpacked_bytes=2_000_000)),
    ]:
        assert errors(source, limits=limits)[0].code == "too_large"


@pytest.mark.parametrize("data", [b"", b"\n\n", b"%PDF-1.7", b"\xd0\xcf\x11\xe0", b"PK\x03\x04zz", bytes(range(256))])
def test_other_files_are_refused(data):
    assert len(errors(data)) == 1


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(data))
        data[at : at + chance.randint(0, 3)] = chance.choice([b'"', b";", b"9", b"\n", b"\xff", b""])
    return bytes(data)


def with_damaged_part(data, chance):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w") as target:
        victim = chance.choice([name for name in source.namelist() if name.startswith("xl/")])
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, damaged(part, chance) if name == victim else part)
    return output.getvalue()


def test_damaged_files_give_a_table_or_a_table_error():
    chance = random.Random(6)
    book = write_xlsx({"A": [["name", "load_kn"], ["A", 1.5]]})
    sources = [damaged(CLEAN.encode(), chance) for _ in range(400)]
    sources += [harm(book, chance) for harm in (damaged, with_damaged_part) for _ in range(100)]
    refused = 0
    for source in sources:
        try:
            assert all(isinstance(row["load_kn"], float) for row in values(source))
        except TableError:
            refused += 1
    assert 0 < refused < len(sources)
