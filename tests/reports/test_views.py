import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from projects.models import AnchorSet
from tests.reports.reading import pages_of
from tests.review.helpers import edit, issue


@pytest.fixture
def get(client_of, designer):
    client = client_of(designer)
    return lambda name, item: client.get(reverse(f"reports:{name}", args=[item.pk]))


def test_a_connection_has_a_draft_report_but_is_not_lifted(get, connection_item):
    response = get("report", connection_item)
    assert response["Content-Disposition"] == 'attachment; filename="P-100-Tension-draft.pdf"'
    first_page = pages_of(response.content)[0]
    assert "Harbour depot" in first_page
    assert "THRELDA 150x150-220/16" in first_page
    assert "DRAFT" in first_page
    assert [get(name, connection_item).status_code for name in ("lifting_sheet", "dxf")] == [404, 404]


def test_an_anchor_that_the_catalogue_lacks_gives_a_message(get, item):
    AnchorSet.objects.update(anchor="T-999")
    response = get("report", item)
    assert response.status_code == 409
    assert "T-999" in response.text


def test_sheet_and_drawing_name_a_revision_only_while_they_repeat_it(get, item, designer, checker):
    assert b"DRAFT" in get("dxf", item).content
    revision = issue(item, designer, checker)
    sheet = get("lifting_sheet", item).content
    link, *_ = PdfReader(io.BytesIO(sheet)).pages[0].annotations
    assert link.get_object()["/A"]["/URI"].endswith(f"/{revision.public_id}/")
    (page,) = pages_of(sheet)
    assert "Repeats approved revision A" in page
    assert "DRAFT" not in page

    project = item.project
    project.stocked_finishes = ["stainless_a4"]
    project.save()
    assert b"revision A" not in get("dxf", item).content
    project.stocked_finishes = []
    project.save()
    assert b"revision A" in get("dxf", item).content

    edit(item, designer, quantity=2)
    assert b"DRAFT" in get("dxf", item).content
