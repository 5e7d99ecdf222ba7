"""A person with an account, and the roles that they hold."""

from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

ROLE_LABELS = {"designer": _("Designer"), "checker": _("Checker"), "administrator": _("Administrator")}


class UserManager(BaseUserManager["User"]):
    def create_user(self, username: str, password: str | None = None, **fields: object) -> "User":
        """Without a password the account cannot sign in until its owner sets one."""
        user = self.model(username=username, **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, username: str, password: str | None = None, **fields: object) -> "User":
        """Someone with every role."""
        return self.create_user(username, password, **{f"is_{role}": True for role in ROLE_LABELS}, **fields)

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))


class User(AbstractBaseUser):
    """Accounts are deactivated, never deleted: signatures and audit events refer to them."""

    username = models.CharField(_("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    # X.509 allows a common name 64 characters, and this name goes into the person's certificate.
    full_name = models.CharField(_("full name"), max_length=64, help_text=_("As it is printed in signed reports."))
    email = models.EmailField(_("e-mail address"), blank=True)
    is_designer = models.BooleanField(_("designer"), default=False)
    is_checker = models.BooleanField(_("checker"), default=False)
    is_administrator = models.BooleanField(_("administrator"), default=False)
    is_active = models.BooleanField(_("active"), default=True)
    date_joined = models.DateTimeField(_("joined"), default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS: ClassVar[list[str]] = ["full_name"]

    class Meta:
        ordering = ("full_name", "username")
        constraints = (
            models.UniqueConstraint(
                Lower("username"),
                name="user_name_unique_in_any_case",
                violation_error_message=_("Someone already has this user name."),
            ),
        )

    def __str__(self) -> str:
        return self.full_name or self.username

    def save(self, *args: object, **kwargs: object) -> None:
        self.username = self.normalize_username(self.username)
        super().save(*args, **kwargs)  # type: ignore[arg-type]

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).strip().lower()

    def has_role(self, role: str) -> bool:
        held = {"designer": self.is_designer, "checker": self.is_checker, "administrator": self.is_administrator}
        return self.is_active and held[role]

    @property
    def role_labels(self) -> list[str]:
        return [str(label) for role, label in ROLE_LABELS.items() if getattr(self, f"is_{role}")]


class AccountEvent(models.Model):
    """Who changed whose account. Whoever resets a password could sign in that name, so it is kept on record."""

    at = models.DateTimeField(default=timezone.now)
    person = models.ForeignKey(User, models.PROTECT, related_name="account_events")
    # Empty for a command run on the server.
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    description = models.TextField()

    class Meta:
        ordering = ("-at", "-id")

    def __str__(self) -> str:
        return self.description
