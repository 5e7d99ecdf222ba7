import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from precast_site.accounts import first_run
from tests.conftest import PASSWORD

pytestmark = pytest.mark.browser


def assert_accessible(page):
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        results = Axe().run(page)
        assert results.violations_count == 0, results.generate_report()


def type_in(page, *texts):
    """From the focused field on, by keyboard alone."""
    for number, text in enumerate(texts):
        if number:
            page.keyboard.press("Tab")
        page.keyboard.type(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_from_the_first_run_to_a_colleague_signing_in(page_of, catalogue):
    page = page_of(None)
    page.goto(first_run.link_path())
    assert_accessible(page)
    page.get_by_label("Full name").focus()
    type_in(page, "Office administrator", "admin", PASSWORD, PASSWORD)
    expect(page.get_by_text("Your user name is admin")).to_be_visible()

    page.get_by_role("link", name="People").click()
    page.get_by_role("link", name="Invite a person").click()
    assert_accessible(page)
    page.get_by_label("Checker").check()
    page.get_by_label("Full name").focus()
    type_in(page, "Senior checker", "checker", "checker@example.com")
    assert_accessible(page)
    link = page.get_by_role("textbox", name="Link to set a password").input_value()
    for path in ("/people/", "/profile/", "/no-such-page/"):
        page.goto(path)
        assert_accessible(page)

    page = page_of(None)
    page.goto(link)
    assert_accessible(page)
    page.get_by_label("New password").focus()
    type_in(page, PASSWORD, PASSWORD)
    page.locator("summary", has_text="Senior checker").click()
    page.get_by_role("button", name="Sign out").click()
    page.get_by_label("User name").focus()
    type_in(page, "checker", "not the password")
    expect(page.get_by_role("alert")).to_have_text("The user name or the password is wrong.")
    assert_accessible(page)
    page.get_by_label("Password").focus()
    type_in(page, PASSWORD)
    expect(page.get_by_role("link", name="Inbox")).to_be_visible()
