"""Finding what a request names. To an outsider none of it exists."""

from collections.abc import Iterable

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from precast_site.accounts.roles import signed_in_user
from projects.review.models.revision import Revision, RevisionQuerySet

_MAX_ID_DIGITS = 18


def revisions_for(request: HttpRequest) -> RevisionQuerySet:
    revisions = Revision.objects.filter(item__project__members=signed_in_user(request))
    return revisions.select_related("item__project", "submitted_by", "decided_by")


def revision_for(request: HttpRequest, revision_id: int) -> Revision:
    return get_object_or_404(revisions_for(request).defer("pdf", "catalogue_rows"), pk=revision_id)


def ids_in(values: Iterable[str]) -> list[int]:
    values = list(values)
    if not all(value.isascii() and value.isdigit() and len(value) <= _MAX_ID_DIGITS for value in values):
        raise Http404
    return list(dict.fromkeys(map(int, values)))
