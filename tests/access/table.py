"""Who may open what. Each area lists its URLs in a `rows_*.py` beside this file, and `test_access.py` tries them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from projects.review.models import Revision
from tests.review.helpers import submit

# The designer, checker and administrator are members of the project. The outsider (a designer and checker)
# and the outside administrator are not. Nobody is not signed in.
DESIGNERS = frozenset({"designer", "outsider"})
CHECKERS = frozenset({"checker", "outsider"})
ADMINISTRATORS = frozenset({"administrator", "outside_administrator"})
MEMBERS = frozenset({"designer", "checker", "administrator"})
SIGNED_IN = DESIGNERS | CHECKERS | ADMINISTRATORS
EVERYONE = SIGNED_IN | {"nobody"}
NOT_ALLOWED = frozenset()

_OF_A_PROJECT = ("project", "item", "connection", "revision")


@dataclass
class World:
    project: Any
    item: Any
    connection: Any
    designer: Any
    checker: Any
    administrator: Any
    outsider: Any
    outside_administrator: Any
    nobody: None = None

    @property
    def user(self):
        return self.designer

    @cached_property
    def revision(self) -> Revision:
        """Waiting for a checker."""
        return submit(self.item, self.designer)

    def resolve(self, value):
        return value(self) if callable(value) else value

    def argument(self, value):
        return getattr(self, value).pk if value in (*_OF_A_PROJECT, "user") else self.resolve(value)


@dataclass(frozen=True)
class Row:
    """`get` and `post` say who is let in. A value of `kwargs`, `query` and `data` may be a function of the `World`."""

    name: str
    kwargs: dict[str, Any] = field(default_factory=dict)
    get: frozenset[str] = NOT_ALLOWED
    post: frozenset[str] = NOT_ALLOWED
    query: str | Callable = ""
    data: dict | str | Callable | None = None
    content_type: str = ""
    # A function of the user, for URLs that take a token instead of a session.
    headers: Callable | None = None
    # Set it where the URL names something of the project in another way than by the usual `kwargs`.
    in_project: bool = False

    @property
    def is_in_project(self) -> bool:
        """Then the roles count for members only, and everyone else who is signed in must get 404."""
        names = {f"{kind}_id" for kind in _OF_A_PROJECT}
        return self.in_project or any(key in names or value in _OF_A_PROJECT for key, value in self.kwargs.items())
