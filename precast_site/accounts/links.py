"""Links with which a person sets their password. One dies when used, when replaced, or after seven days."""

import logging

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import send_mail
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from precast_site.accounts.models import User

logger = logging.getLogger(__name__)


def password_link_path(person: User) -> str:
    return reverse("accounts:set_password", args=[person.pk, default_token_generator.make_token(person)])


def password_link(request: HttpRequest, person: User) -> str:
    path = password_link_path(person)
    return settings.BASE_URL + path if settings.BASE_URL else request.build_absolute_uri(path)


def person_for(user_id: int, token: str) -> User | None:
    person = User.objects.filter(pk=user_id, is_active=True).first()
    return person if default_token_generator.check_token(person, token) else None


def can_email(person: User) -> bool:
    return settings.EMAIL_IS_CONFIGURED and bool(person.email)


def email_link(*, person: User, actor: User, link: str) -> bool:
    """False if the mail server would not take it; the administrator can still pass the link on."""
    body = render_to_string("accounts/link_email.txt", {"person": person, "actor": actor, "link": link})
    try:
        send_mail(_("Set your Liftpoint password"), body, None, [person.email])
    except OSError as error:
        logger.error("The e-mail to %s was not sent: %s", person.username, error)
        return False
    return True
