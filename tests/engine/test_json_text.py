import pytest

from anchors.engine.design_file import read_json
from anchors.engine.inputs import InputError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_text_reads_the_same_however_it_was_saved(encoding):
    assert read_json('{"mark": "Träger"}\r\n'.encode(encoding)) == {"mark": "Träger"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"mark": "Träger",\n"note": "'.encode() + b'\xe9"}', "Line 2 is not readable"),
        (b'{"a": 1, "a": 2}', "stands twice"),
        (b'{"a": 1,}', "Remove the comma"),
        (b'// slabs\n{"a": 1}', "no comments"),
    ],
)
def test_doubtful_text_is_refused_with_its_cause(content, message):
    with pytest.raises(InputError, match=message):
        read_json(content)
