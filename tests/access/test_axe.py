"""A page that is added to the access table is checked here without being named again."""

from functools import cache

import pytest
from playwright.sync_api import expect

from tests.access.axe import violations
from tests.access.pages import pages_in

pytestmark = pytest.mark.browser


@pytest.fixture
def pages(transactional_db, world):
    """Made before the browser starts, since nothing can be signed beside its event loop."""
    return list(pages_in(world))


def test_axe_finds_nothing_on_any_page(pages, world, page_of):
    assert {"accounts:login", "accounts:people", "office:project", "review:inbox"} <= {page.name for page in pages}
    window_of = cache(lambda visitor: page_of(getattr(world, visitor)))
    found = []
    for page in pages:
        window = window_of(page.visitor)
        window.goto(page.address)
        expect(window.locator(".stale")).to_have_count(0, timeout=30_000)
        found += [f"{page.name}, {violation}" for violation in violations(window)]
    assert found == []


def test_faint_text_is_noticed_in_both_themes(page):
    page.set_content('<p style="color: #777; background: #666">Faint</p>')
    assert [text.split(":")[0] for text in violations(page) if "contrast" in text] == ["light", "dark"]
