"""Every URL, with GET and POST, as each role, an outsider and nobody."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.access.pages import ROWS, address_of
from tests.access.table import EVERYONE, MEMBERS


def routes(patterns=None, namespace="", prefix=""):
    """Each route of the site, with its full name. One without a name is known by its path."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        path = prefix + str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            inner = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            yield from routes(pattern.url_patterns, inner, path)
        else:
            yield namespace + (pattern.name or path), path, frozenset(pattern.pattern.regex.groupindex)


def missing_from(rows):
    """Routes that share a path are one URL. Routes that share only a name differ in their arguments."""
    listed = {(row.name, frozenset(row.kwargs)) for row in rows}
    covered = {path for name, path, arguments in routes() if (name, arguments) in listed}
    return sorted(f"{name} /{path}" for name, path, _arguments in routes() if path not in covered)


def test_every_url_is_in_the_table():
    assert missing_from(ROWS) == []


def test_a_url_that_is_left_out_is_noticed():
    assert "review:inbox /inbox/" in missing_from([row for row in ROWS if row.name != "review:inbox"])


def expected(row, allowed, person):
    if person == "nobody" and person not in allowed:
        is_public = person in row.get | row.post
        return {"sign in", 405} if is_public or not allowed else {"sign in"}
    if not allowed:
        return {403, 404, 405}
    if row.is_in_project and person not in MEMBERS:
        return {404}
    return {"let in"} if person in allowed else {403, 404}


def outcome(response, path):
    status = response.status_code
    if status == 401 or (status == 302 and response["Location"].startswith(f"{reverse('accounts:login')}?next={path}")):
        return "sign in"
    return status if status in (403, 404, 405) or status >= 500 else "let in"


def attempt(row, method, user, address, world):
    with transaction.atomic():
        client = Client()
        if user:
            client.force_login(user)
        options = {"headers": row.headers(user) if row.headers and user else {}}
        if method == "post":
            options |= {"data": world.resolve(row.data)}
            options |= {"content_type": row.content_type} if row.content_type else {}
        response = getattr(client, method)(address, **options)
        transaction.set_rollback(True)
    return response


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_who_is_let_in(row, world):
    address = address_of(row, world)
    path = address.partition("?")[0]
    # What the data refers to must be made outside the attempts, which are rolled back.
    world.resolve(row.data)
    wrong = []
    for method, allowed in (("get", row.get), ("post", row.post)):
        for person in sorted(EVERYONE):
            got = outcome(attempt(row, method, getattr(world, person), address, world), path)
            if got not in expected(row, allowed, person):
                wrong.append(f"{method.upper()} as {person}: {got}, not {expected(row, allowed, person)}")
    assert wrong == []
