"""From sign-in to approval without a pointer, and without placing the focus by script."""

import pytest
from playwright.sync_api import expect

from projects.review.models import Revision
from tests.conftest import PASSWORD

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

MAX_TABS = 150
FOCUS_IS_SHOWN = """element => {
  const style = getComputedStyle(element);
  return style.outlineStyle !== "none" || style.boxShadow !== "none";
}"""


def tab_to(target, key="Tab"):
    expect(target).to_be_visible()
    for _ in range(MAX_TABS):
        if target.evaluate("element => element === document.activeElement"):
            assert target.evaluate(FOCUS_IS_SHOWN), f"{target} does not show that it has the focus."
            return
        target.page.keyboard.press(key)
    pytest.fail(f"{target} cannot be reached by {key}.")


def press(target, key="Tab"):
    tab_to(target, key)
    target.page.keyboard.press("Enter")


def type_in(target, text):
    """Tabbing into a field selects what it holds."""
    tab_to(target)
    target.page.keyboard.type(text)


def give_password(page):
    type_in(page.get_by_label("Your password").or_(page.get_by_label("Password", exact=True)), PASSWORD)
    page.keyboard.press("Enter")


def sign_in(page, username):
    type_in(page.get_by_label("User name"), username)
    give_password(page)


def test_the_main_flow_by_keyboard_alone(short_reports, project, page):
    def link(name):
        return page.get_by_role("link", name=name, exact=True)

    page.goto("/")
    sign_in(page, "designer")
    press(link("P-100"))
    press(page.locator("main summary", has_text="New"))
    press(link("Sandwich panel"))
    type_in(page.locator('[name="shape.length_mm"]'), "4000")
    # 4 x 2.8 m of (0.18 + 0.07) x 25 + 0.12 x 0.5 kN/m².
    expect(page.locator("#verdict")).to_contain_text("70.67 kN")
    press(page.get_by_role("button", name="Save", exact=True), "Shift+Tab")
    press(link("Submit for checking…"))
    tab_to(page.get_by_label("I have read the warnings"))
    page.keyboard.press("Space")
    give_password(page)
    expect(page.locator("#review-panel")).to_contain_text("Waiting for a checker")
    press(page.locator("header summary"))
    press(page.get_by_role("button", name="Sign out"))

    sign_in(page, "checker")
    press(link("Inbox"))
    press(link("SW-01 revision A"))
    give_password(page)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Approved and current")
    assert Revision.objects.issued().get().design["shape"]["length_mm"] == 4000
