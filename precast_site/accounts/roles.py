"""What views call to learn who is asking, and whether they may."""

from typing import Literal

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils.translation import gettext as _

from precast_site.accounts.models import ROLE_LABELS, User

Role = Literal["designer", "checker", "administrator"]


def signed_in_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied(_("Sign in first."))
    return request.user


def require_role(request: HttpRequest, *roles: Role) -> User:
    """The signed-in user if they hold any of the roles; otherwise the request ends with 403."""
    user = signed_in_user(request)
    if not any(user.has_role(role) for role in roles):
        needed = _(" or ").join(str(ROLE_LABELS[role]).lower() for role in roles)
        raise PermissionDenied(_("This needs the role of %(role)s. An administrator can give it.") % {"role": needed})
    return user
