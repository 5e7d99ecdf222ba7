import io

import pytest
from django.core.management import CommandError, call_command

from anchors.engine.design_file import read_design_file


def convert(path, *options):
    output, notes = io.StringIO(), io.StringIO()
    call_command("convert", str(path), *options, stdout=output, stderr=notes)
    return read_design_file(output.getvalue().encode()), notes.getvalue()


def test_a_schedule_is_converted_without_a_database(tmp_path):
    path = tmp_path / "walls.xlsx"  # the content counts, not the name
    path.write_bytes("Pos;Typ;Länge;Höhe;Dicke;Los\nW-Ü1;Scheibe;6,5;2,8;0,2;3\n".encode("cp1252"))
    file, notes = convert(path, "--length-unit=m", "--type=Scheibe=wall", "--column=Los=quantity")
    assert [(each.mark, each.quantity, each.solid.size_mm) for each in file.elements] == [
        ("W-Ü1", 3, (6500, 2800, 200))
    ]
    assert "Windows-1252" in notes
    assert "length in m," in notes


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        (b"", "empty"),
        (b"Mark,Type\nA,wall", "three dimensions"),
        (b"Mark,Type,Length (mm),Width (mm),Thickness (mm)\n", "no elements"),
        (b'{"format": "other"}', "format"),
        (b"PK\x03\x04", "damaged"),
        (b"ISO-10303-21;\nHEADER;", "cut short"),
    ],
)
def test_bad_input_exits_with_2(tmp_path, content, cause):
    pytest.importorskip("ifcopenshell")
    if content is not None:
        (tmp_path / "file").write_bytes(content)
    with pytest.raises(CommandError, match=cause) as caught:
        convert(tmp_path / "file")
    assert caught.value.returncode == 2
