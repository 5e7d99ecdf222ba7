import unicodedata
from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from precast_site.accounts.models import ROLE_LABELS, User
from precast_site.accounts.passwords import confirm_password


def _password_field(label: Any, autocomplete: str, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=1000, widget=widget, help_text=help_text)


class SignInForm(AuthenticationForm):
    username = UsernameField(label=_("User name"), widget=forms.TextInput(attrs={"autofocus": True}))
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or the password is wrong."),
    }


class NameForm(forms.Form):
    full_name = User._meta.get_field("full_name").formfield()

    def clean_full_name(self) -> str:
        name = unicodedata.normalize("NFC", " ".join(self.cleaned_data["full_name"].split()))
        # The joiners are part of Persian and Indic spelling; other invisible characters could disguise a signer.
        if any(unicodedata.category(letter) in ("Cc", "Cf") and letter not in "\u200c\u200d" for letter in name):
            raise forms.ValidationError(_("The name contains an invisible character. Type it rather than pasting it."))
        return name


class UsernameForm(forms.Form):
    username = forms.CharField(
        label=_("User name"),
        max_length=150,
        help_text=_("For signing in. Letters, digits and @ . + - _"),
        widget=forms.TextInput(attrs={"autocapitalize": "none", "autocomplete": "username"}),
    )

    def clean_username(self) -> str:
        username = User.normalize_username(self.cleaned_data["username"])
        User._meta.get_field("username").run_validators(username)
        if User.objects.filter(username=username).exists():
            raise forms.ValidationError(_("Someone already has this user name."))
        return username


class NewPasswordForm(forms.Form):
    new_password1 = _password_field(
        _("New password"), "new-password", _("At least 10 characters, and not a common one. You also sign with it.")
    )
    new_password2 = _password_field(_("The same again"), "new-password")

    def __init__(self, *args: Any, person: User | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.person = person

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "new_password1" in data and "new_password2" in data:
            if data["new_password1"] != data["new_password2"]:
                self.add_error("new_password2", _("The two passwords differ."))
            person = self.person or User(username=data.get("username", ""), full_name=data.get("full_name", ""))
            try:
                password_validation.validate_password(data["new_password1"], person)
            except forms.ValidationError as error:
                self.add_error("new_password1", error)
        return data


class ChangePasswordForm(NewPasswordForm):
    old_password = _password_field(_("Current password"), "current-password")
    field_order = ["old_password"]

    def __init__(self, *args: Any, request: HttpRequest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request

    def clean_old_password(self) -> None:
        if not confirm_password(self.request, self.cleaned_data["old_password"]):
            raise forms.ValidationError(_("That is not your current password."))


class FirstRunForm(NewPasswordForm, UsernameForm, NameForm):
    examples = forms.BooleanField(label=_("Add the makers' worked examples as a project"), required=False, initial=True)


class EmailForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"), required=False, max_length=254, help_text=_("Optional."))


class PersonForm(EmailForm, NameForm):
    is_designer = forms.BooleanField(
        label=ROLE_LABELS["designer"], required=False, help_text=_("Makes projects and designs, and submits them.")
    )
    is_checker = forms.BooleanField(
        label=ROLE_LABELS["checker"], required=False, help_text=_("Approves or returns the designs of others.")
    )
    is_administrator = forms.BooleanField(
        label=ROLE_LABELS["administrator"], required=False, help_text=_("Manages people and catalogues.")
    )

    def clean(self) -> dict[str, Any]:
        if not any(self.cleaned_data.get(f"is_{role}") for role in ROLE_LABELS):
            raise forms.ValidationError(_("Choose at least one role."))
        return self.cleaned_data


class InviteForm(PersonForm, UsernameForm):
    field_order = ["full_name", "username"]
