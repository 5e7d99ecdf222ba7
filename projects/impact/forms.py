"""What an administrator states for each kind of change. The fields are named as those of `Change`."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from anchors.forms import LineField, NumberField


def _reason(label: Any, help_text: Any = "") -> forms.CharField:
    return LineField(label=label, help_text=help_text, max_length=1000, widget=forms.Textarea(attrs={"rows": 3}))


class ChangeForm(forms.Form):
    edition_stamp = forms.CharField(max_length=32, widget=forms.HiddenInput)


class PublishForm(ChangeForm):
    label = LineField(
        label=_("Edition label"),
        max_length=80,
        help_text=_("The manual's revision and date. Reports cite it, so it must be new."),
    )
    source = LineField(label=_("Source"), max_length=300, help_text=_("The document that the figures come from."))
    reason = _reason(_("Reason"), _("The members of affected projects see it."))
    warnings_reason = _reason(_("Why the warnings can be accepted"))


class WithdrawForm(ChangeForm):
    reason = _reason(_("Reason"), _("The members of affected projects see it."))
    whole_family = forms.BooleanField(
        label=_("Withdraw the whole family"),
        required=False,
        help_text=_("Otherwise the last edition that is not withdrawn, if there is one, is in force."),
    )


class ProductForm(ChangeForm):
    product = forms.CharField(max_length=80, widget=forms.HiddenInput)
    reason = _reason(
        _("Reason"), _("It holds for every edition of the family. The members of affected projects see it.")
    )


class CheckForm(ChangeForm):
    source = LineField(
        label=_("Checked against"), max_length=200, help_text=_("The title and revision of the maker's current manual.")
    )
    strength_mpa = NumberField(
        label=_("Least cube strength that the maker states, MPa"),
        required=False,
        min_value=15,
        max_value=105,
        help_text=_("It replaces the assumed strength. Without it, results keep their warning and rank last."),
    )
    compared = forms.BooleanField(
        label=_("I have compared every row of this edition with that manual"),
        help_text=_("New reports will print your name and today's date in place of the notice that it is unconfirmed."),
    )


FORM_OF_ACTION: dict[str, type[ChangeForm]] = {
    "publish": PublishForm,
    "withdraw": WithdrawForm,
    "withdraw_product": ProductForm,
    "reinstate_product": ProductForm,
    "record_check": CheckForm,
}
