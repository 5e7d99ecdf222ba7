from precast_site.accounts import first_run, links
from precast_site.accounts.models import User
from tests.access.table import ADMINISTRATORS, EVERYONE, NOT_ALLOWED, SIGNED_IN, Row


def invited(world):
    return User.objects.get_or_create(username="invited", defaults={"password": "!", "is_designer": True})[0]


def link_token(world):
    return links.password_link_path(invited(world)).split("/")[-2]


PERSON = {"user_id": lambda world: invited(world).pk}

ROWS = [
    Row("health", get=EVERYONE),
    Row(
        "accounts:first_run",
        kwargs={"token": lambda _: first_run.link_path().split("/")[-2]},
        get=EVERYONE,
        post=EVERYONE,
    ),
    Row("accounts:login", get=EVERYONE, post=EVERYONE),
    Row("accounts:logout", get=NOT_ALLOWED, post=EVERYONE),
    Row("accounts:set_password", kwargs=PERSON | {"token": link_token}, get=EVERYONE, post=EVERYONE),
    Row("accounts:profile", get=SIGNED_IN, post=SIGNED_IN),
    Row("accounts:people", get=ADMINISTRATORS),
    Row("accounts:invite", get=ADMINISTRATORS, post=ADMINISTRATORS),
    Row("accounts:person", kwargs=PERSON, get=ADMINISTRATORS, post=ADMINISTRATORS),
    Row("accounts:reset", kwargs=PERSON, get=NOT_ALLOWED, post=ADMINISTRATORS),
    Row("accounts:deactivate", kwargs=PERSON, get=NOT_ALLOWED, post=ADMINISTRATORS),
    Row("accounts:reactivate", kwargs=PERSON, get=NOT_ALLOWED, post=ADMINISTRATORS),
]
