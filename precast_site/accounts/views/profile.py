"""A person's own account. Only an administrator changes the name, since it goes into signatures."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from precast_site.accounts import people
from precast_site.accounts.forms import ChangePasswordForm, EmailForm
from precast_site.accounts.roles import signed_in_user


@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def profile(request: HttpRequest) -> HttpResponse:
    user = signed_in_user(request)
    email_form = EmailForm(request.POST if "email" in request.POST else None, initial={"email": user.email})
    password_data = request.POST if "old_password" in request.POST else None
    password_form = ChangePasswordForm(password_data, person=user, request=request)
    if email_form.is_valid():
        people.change_details(person=user, details=email_form.cleaned_data, actor=user)
        messages.success(request, _("Your e-mail address is saved."))
        return redirect("accounts:profile")
    if password_form.is_valid():
        changed = people.set_password(person=user, password=password_form.cleaned_data["new_password1"])
        update_session_auth_hash(request, changed)
        messages.success(request, _("Your password is changed, and you are signed out everywhere else."))
        return redirect("accounts:profile")
    context = {
        "email_form": email_form,
        "password_form": password_form,
        "events": user.account_events.select_related("actor")[:20],
    }
    return render(request, "accounts/profile.html", context)
