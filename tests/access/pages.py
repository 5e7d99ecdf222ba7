"""Every row of the access table, and the pages among them."""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from django.test import Client
from django.urls import reverse

ROWS = [
    row
    for file in sorted(Path(__file__).parent.glob("rows_*.py"))
    for row in import_module(f"tests.access.{file.stem}").ROWS
]
# A page is seen by the first of these who may open it.
VISITORS = ("nobody", "designer", "checker", "administrator")


@dataclass(frozen=True)
class Page:
    name: str
    visitor: str
    address: str
    html: str


def address_of(row, world):
    path = reverse(row.name, kwargs={name: world.argument(value) for name, value in row.kwargs.items()})
    return f"{path}?{world.resolve(row.query)}".rstrip("?")


def pages_in(world):
    """Whole HTML pages, each opened as soon as what it shows has been made."""
    for row in ROWS:
        if visitor := next((person for person in VISITORS if person in row.get), None):
            yield from opened(row.name, address_of(row, world), visitor, world)
    # What one address shows depends on the kind of design and on who looks.
    yield from opened("projects:item", world.connection.get_absolute_url(), "designer", world)
    yield from opened("review:revision", world.revision.get_absolute_url(), "checker", world)
    yield from opened("not found", "/no-such-page/", "designer", world)


def opened(name, address, visitor, world):
    client = Client()
    if user := getattr(world, visitor):
        client.force_login(user)
    response = client.get(address)
    if response.get("Content-Type", "").startswith("text/html") and "<html" in response.text:
        yield Page(name, visitor, address, response.text)
