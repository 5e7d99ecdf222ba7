import pytest

from projects.reports.downloads import download, safe_file_name


@pytest.mark.parametrize(
    ("parts", "name"),
    [
        (["P-100", "Wall 7.5 m"], "P-100-Wall-7.5-m.pdf"),
        (["../../etc/passwd"], "etc-passwd.pdf"),
        (['a"\r\nSet-Cookie: b'], "a-Set-Cookie-b.pdf"),
        (["Łódź", "Đặng"], "Łódź-Đặng.pdf"),
        (["C:\\x\\.hidden"], "C-x-hidden.pdf"),
        (["fdp\u202e.exe"], "fdp-exe.pdf"),
        (["nul"], "_nul.pdf"),
        (["", "???"], "liftpoint.pdf"),
    ],
)
def test_file_names(parts, name):
    assert safe_file_name(*parts, extension="pdf") == name


def test_long_names_fit_a_file_system():
    assert len(safe_file_name(*["壁" * 80] * 5, extension="xlsx").encode()) <= 255


def test_a_download_names_its_file_and_is_not_cached():
    response = download(b"%PDF", "P 1", "Łuk", extension="pdf")
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''P-1-%C5%81uk.pdf"
    assert response["Content-Type"] == "application/pdf"
    assert "no-store" in response["Cache-Control"]
