import io
import re
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command
from openpyxl import load_workbook

from anchors.editions.content import content_in_force
from anchors.editions.differences import differences
from anchors.editions.exporting import as_csv, as_workbook
from anchors.editions.importing import read_edition
from anchors.models import Edition
from anchors.tables import TableError
from tests.catalogue.editing import cells_of, csv_of, edited

pytestmark = pytest.mark.usefixtures("catalogue")


def exported(slug="exmet-eea"):
    return cells_of(as_csv(content_in_force(slug)))


def put(rows, record, column, text, nth=0):
    """Sets one cell and returns its row number."""
    index = [index for index, row in enumerate(rows) if row[0] == record][nth]
    rows[index][rows[0].index(column)] = text
    return index + 1


def errors_of(data):
    with pytest.raises(TableError) as raised:
        read_edition(data)
    return raised.value.errors


def test_every_export_imports_again_with_no_differences(catalogue):
    for family in catalogue.families:
        content = content_in_force(family.slug)
        assert read_edition(as_csv(content)).content == content
    for slug in ("terwa-trl", "threlda", "threlda-double-t"):
        assert read_edition(as_workbook(content_in_force(slug))).content == content_in_force(slug)


def test_text_that_looks_like_a_formula_stays_text():
    content = edited("exmet-ehp", "anchor", {"anchor": "EHP 5.0"}, colour="=1+1", clutch="@SUM(A1)")
    assert not [cell for row in cells_of(as_csv(content)) for cell in row if cell.startswith(("=", "@"))]
    assert not [
        c for sheet in load_workbook(io.BytesIO(as_workbook(content))) for r in sheet for c in r if c.data_type == "f"
    ]
    assert read_edition(as_csv(content)).content == read_edition(as_workbook(content)).content == content


@pytest.mark.parametrize(("delimiter", "encoding"), [(";", "cp1252"), ("\t", "utf-16"), (";", "utf-8-sig")])
def test_a_file_as_a_german_spreadsheet_saves_it_reads_like_the_clean_one(delimiter, encoding):
    header, *rows = exported()
    rows = [[cell.replace(".", ",") if re.fullmatch(r"\d+\.\d+", cell) else cell for cell in row] for row in rows]
    table = [
        ["Hole Lock, Ausgabe für 2027"],
        [],
        *([*reversed(row), ""] for row in [list(map(str.upper, header)), *rows]),
        [],
    ]
    assert read_edition(csv_of(table, delimiter, encoding)).content == content_in_force("exmet-eea")


def test_all_errors_come_at_once_with_row_and_column():
    rows = exported()
    faults = [
        ("anchor", "length_mm", "-5", 0),
        ("capacity", "capacity_kn", "NaN", 0),
        ("capacity", "table", "roof", 1),
        ("capacity", "max_beta_deg", "60", 2),
        ("capacity", "min_edge_mm", "", 3),
        ("capacity", "colour", "Plum", 4),
        ("reinforcement", "diameter_mm", "8", 0),
    ]
    expected = [(put(rows, *fault), fault[1]) for fault in faults]
    rows.append(next(row for row in rows if row[0] == "product"))
    *cells, duplicate = errors_of(csv_of(rows))
    assert [(error.row, re.search(r"\((.*)\)", error.column)[1]) for error in cells] == expected
    assert (duplicate.row, duplicate.code) == (len(rows), "duplicate")


def test_a_file_of_something_else_is_refused_in_one_short_sentence():
    (error,) = errors_of(b"Name,Telephone\nFront desk,123\n")
    assert error.message.startswith("No header of a catalogue table")


def test_an_ambiguous_number_is_refused_with_its_cause():
    header = ["family", "anchor", "load_class_kn", "length_mm"]
    (error,) = errors_of(csv_of([header, ["exmet-eea", "EEA 1.4", "14", "1,200"]], ";"))
    assert (error.row, error.code) == (2, "ambiguous")


@pytest.mark.parametrize(
    ("record", "column", "text", "message"),
    [
        ("record", "bar_depth_mm", "bar_dept_mm", 'No column is called "bar_dept_mm"'),
        ("record", "capacity_kn", "comment", "need the columns: capacity_kn"),
        ("capacity", "family", "exmet-eth", "one family"),
        ("capacity", "record", "capacities", "Give one of"),
        ("capacity", "load_class_kn", "15", "Another row gives 14"),
        ("edition", "family_kind", "plates", "cannot change"),
        ("edition", "family", "no spaces", "letters, digits and hyphens"),
    ],
)
def test_a_file_is_refused(record, column, text, message):
    rows = exported()
    put(rows, record, column, text)
    assert message in "\n".join(map(str, errors_of(csv_of(rows))))


def test_a_plain_capacity_table_keeps_the_other_tables_and_the_columns_it_lacks():
    content = content_in_force("exmet-ehp")
    columns = [name for name in content.rows["capacity"][0] if name not in ("strength_assumed", "source")]
    rows = [["exmet-ehp", *(row[name] for name in columns)] for row in content.rows["capacity"]]
    rows[2][columns.index("capacity_kn") + 1] = 45
    reading = read_edition(csv_of([["family", *columns], *rows]))
    assert [str(each).rpartition(": capacity_kn")[2] for each in differences(content, reading.content)] == [
        ": 50 -> 45"
    ]
    assert "anchor, product, reinforcement, erratum" in reading.notes[-1]


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output, stderr=io.StringIO())
    return output.getvalue()


def test_the_commands_export_check_and_store_a_draft(tmp_path, monkeypatch):
    for command in ("export_catalogue", "import_catalogue"):
        monkeypatch.setattr(f"anchors.management.commands.{command}.ensure_set_up", lambda: None)
    path, drafts = tmp_path / "ehp.csv", Edition.objects.filter(published_at=None)
    path.write_text(run("export_catalogue", "exmet-ehp"), newline="")
    assert run("import_catalogue", path, "--check") == "No differences.\n"
    path.write_bytes(as_csv(edited("exmet-ehp", "capacity", {"anchor": "EHP 5.0"}, capacity_kn=45)))
    assert "capacity_kn: 50 -> 45" in run("import_catalogue", path, "--check")
    assert not drafts.exists()
    run("import_catalogue", path)
    assert drafts.get().family.slug == "exmet-ehp"

    implausible = edited("exmet-ehp", "capacity", {"anchor": "EHP 5.0"}, capacity_kn=55)
    for data, status in ((as_csv(implausible), 1), (as_csv(replace(implausible, manual_title="x" * 300)), 2), (b"", 2)):
        path.write_bytes(data)
        with pytest.raises(CommandError) as raised:
            run("import_catalogue", path, "--check")
        assert raised.value.returncode == status
    with pytest.raises(CommandError, match="terwa-t-slot"):
        run("export_catalogue", "t-slot")
