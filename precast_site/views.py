"""The health endpoint and the error pages."""

import logging

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from precast_site.models import Installation

logger = logging.getLogger(__name__)

# The key in request.META of the code that ties an error page to its line in the log.
REFERENCE = "liftpoint.reference"


@login_not_required
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        Installation.objects.exists()
    except DatabaseError as error:
        logger.error("The database does not answer: %s", error)
        return JsonResponse({"status": "unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


def error_page(request: HttpRequest, status: int, title: str, advice: str) -> HttpResponse:
    """Rendered without the request, so that it needs neither the session nor the database."""
    if request.path.startswith("/api/v1/"):
        return JsonResponse({"detail": f"{title}. {advice}"}, status=status)
    return HttpResponse(
        render_to_string("error.html", {"status": status, "title": title, "advice": advice}), status=status
    )


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return too_large(request)
    advice = _("Check the address. If it is right, the server may not know its own name: see LIFTPOINT_URL.")
    return error_page(request, 400, _("The request was not understood"), advice)


def too_large(request: HttpRequest) -> HttpResponse:
    advice = _("Nothing was stored. The request is over the size limit of this page. Send it in smaller parts.")
    return error_page(request, 413, _("That is too much at once"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, _("Not allowed"), str(exception) or _("Your roles do not allow this."))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("Nothing was changed. Go back, reload the page and try again. Liftpoint needs cookies to be allowed.")
    return error_page(request, 403, _("That form is out of date"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("The address is wrong, the page was deleted, or it belongs to a project of which you are not a member.")
    return error_page(request, 404, _("Page not found"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _("Go back and try again. If it happens again, give your administrator the reference %(reference)s.")
    reference = request.META.get(REFERENCE, "-")
    return error_page(request, 500, _("Something went wrong on the server"), advice % {"reference": reference})
