import pytest
from playwright.sync_api import expect

from precast_site.accounts import first_run
from tests.access.axe import violations
from tests.conftest import PASSWORD

pytestmark = pytest.mark.browser


def assert_accessible(page):
    """For the states that the sweep of all pages does not reach."""
    assert list(violations(page)) == []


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
    page.get_by_label("Checker").check()
    page.get_by_label("Full name").focus()
    type_in(page, "Senior checker", "checker", "checker@example.com")
    link = page.get_by_role("textbox", name="Link to set a password").input_value()

    page = page_of(None)
    page.goto(link)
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
