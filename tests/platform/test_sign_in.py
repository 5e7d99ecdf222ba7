from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth import get_user
from django.db import IntegrityError
from django.urls import reverse
from django.utils import timezone

from precast_site.accounts import first_run
from precast_site.accounts.models import User
from projects.models import Project
from tests.conftest import PASSWORD

pytestmark = pytest.mark.django_db

FIRST_ACCOUNT = {"full_name": "Łukasz Đặng", "username": "First", "new_password1": PASSWORD, "new_password2": PASSWORD}


def sign_in(client, username, password=PASSWORD, **extra):
    return client.post(reverse("accounts:login"), {"username": username, "password": password}, **extra)


def test_the_first_run_link_makes_one_administrator_with_every_role(client):
    link = first_run.link_path()
    assert "one-time link" in client.get(reverse("accounts:login")).text
    assert link not in client.get(reverse("accounts:login")).text

    client.post(link, FIRST_ACCOUNT)
    user = get_user(client)
    assert (user.username, user.full_name) == ("first", "Łukasz Đặng")
    assert user.role_labels == ["Designer", "Checker", "Administrator"]
    assert not Project.objects.exists()

    client.post(link, FIRST_ACCOUNT | {"username": "second"})
    assert User.objects.count() == 1


def test_the_first_run_offers_the_worked_examples(client, catalogue, examples):
    client.post(first_run.link_path(), FIRST_ACCOUNT | {"examples": "on"})
    project = Project.objects.get(members=get_user(client))
    assert set(project.items.values_list("mark", flat=True)) == set(examples)


def test_the_first_run_needs_the_right_link(client):
    assert client.post(reverse("accounts:first_run", args=["0" * 32]), FIRST_ACCOUNT).status_code == 404
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"new_password2": "something different"}, "new_password2"),
        ({"new_password1": "short", "new_password2": "short"}, "new_password1"),
        ({"new_password1": "password123", "new_password2": "password123"}, "new_password1"),
        ({"username": "two words"}, "username"),
        ({"username": "\u0130" * 150}, "username"),
        ({"full_name": " "}, "full_name"),
        ({"full_name": "x" * 65}, "full_name"),
        ({"full_name": "Checker\u202e"}, "full_name"),
    ],
)
def test_bad_first_accounts_are_refused_at_the_field(client, change, field):
    response = client.post(first_run.link_path(), FIRST_ACCOUNT | change)
    assert list(response.context["form"].errors) == [field]
    assert not User.objects.exists()


def test_user_names_ignore_case(client, designer):
    sign_in(client, " DESIGNER ")
    assert get_user(client) == designer
    with pytest.raises(IntegrityError):
        User.objects.create_user("Designer")


def test_signing_in_returns_only_to_this_site(client, designer):
    form = {"username": "designer", "password": PASSWORD}
    assert client.post(reverse("accounts:login"), form | {"next": "/profile/"}).url == "/profile/"
    assert client.post(reverse("accounts:login"), form | {"next": "https://example.com/"}).url == "/"


def test_five_wrong_passwords_lock_the_account_for_a_quarter_of_an_hour(client, designer, checker):
    spellings = ["designer", "Designer", "DESIGNER", "dEsigner", "deSigner"]
    assert [sign_in(client, name, "wrong").status_code for name in spellings] == [200, 200, 200, 200, 429]
    assert "Wait 15 minutes" in sign_in(client, "designer").text
    assert get_user(client).is_anonymous
    assert sign_in(client, "checker").status_code == 302

    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in(client, "designer").status_code == 302


@pytest.mark.parametrize("behind_proxy", [False, True])
def test_a_client_cannot_name_its_own_address_to_escape_the_lock(client, designer, settings, behind_proxy):
    settings.BEHIND_TLS_PROXY = behind_proxy
    for number in range(5):
        response = sign_in(client, "designer", "wrong", HTTP_X_FORWARDED_FOR=f"192.0.2.{number}, 198.51.100.1")
    assert response.status_code == 429
    assert AccessAttempt.objects.get().ip_address == ("198.51.100.1" if behind_proxy else "127.0.0.1")


def test_a_signed_out_page_is_redirected_but_htmx_gets_401(client):
    assert client.get("/profile/").url == "/sign-in/?next=/profile/"
    assert client.post("/profile/", headers={"HX-Request": "true"}).status_code == 401


def change_password(client, old):
    new = "another long password"
    return client.post("/profile/", {"old_password": old, "new_password1": new, "new_password2": new})


def test_changing_the_password_ends_the_other_sessions(client_of, designer):
    here, elsewhere = client_of(designer), client_of(designer)
    change_password(here, PASSWORD)
    assert here.get("/profile/").status_code == 200
    assert elsewhere.get("/profile/").status_code == 302
    assert User.objects.get().check_password("another long password")


def test_guessing_the_current_password_is_throttled_and_no_password_is_stored(client_of, designer):
    client = client_of(designer)
    assert [change_password(client, "my guess").status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    assert change_password(client, PASSWORD).status_code == 429
    assert User.objects.get().check_password(PASSWORD)
    stored = AccessAttempt.objects.get().post_data
    assert "my guess" not in stored
    assert "another long" not in stored


def test_the_profile_changes_the_address_but_neither_name_nor_roles(client_of, designer):
    client_of(designer).post("/profile/", {"email": "a@example.com", "full_name": "Checker", "is_administrator": "on"})
    designer.refresh_from_db()
    assert (designer.email, designer.full_name, designer.role_labels) == ("a@example.com", "Designer", ["Designer"])
