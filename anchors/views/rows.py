"""One table of an edition: to read, or as a grid of inputs if it is a draft."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from anchors.editions.content import EditionError
from anchors.editions.drafts import RowConflictError, edit_rows
from anchors.editions.guide import meaning_of
from anchors.forms import ROWS_PER_PAGE, row_formset
from anchors.models import Edition
from anchors.schema import Table, fields_of, label_of, rows_of, table_named
from anchors.views.editions import edition_for, frame_of
from anchors.views.grids import grid_of
from precast_site.accounts.roles import require_role

ROWS_PER_READING_PAGE = 200


@require_http_methods(["GET", "HEAD", "POST"])
def rows(request: HttpRequest, edition_id: int, record: str) -> HttpResponse:
    edition = edition_for(request, edition_id)
    table = table_named(edition.family.kind, record)
    if table is None:
        raise Http404
    context = frame_of(edition) | {"record": record, "has_products": bool(table.product_field)}
    context["meanings"] = [(label_of(table, field.name), meaning_of(table, field)) for field in fields_of(table)]
    if request.method == "POST":
        require_role(request, "administrator")
        formset = row_formset(table)(request.POST.copy())
        problem = _save(edition, table, formset)
        if not problem:
            messages.success(request, _("The rows were saved."))
            return redirect(request.get_full_path())
        return render(request, "catalogue/rows_edit.html", context | {"formset": formset, "problem": problem})
    if edition.is_editable:
        stored = table._default_manager.filter(edition=edition).order_by("pk")
        listed = list(stored.values("id", *(field.name for field in fields_of(table))))
    else:
        listed = rows_of(edition)[record]
    if table.product_field and (query := request.GET.get("q", "").strip().casefold()):
        listed = [row for row in listed if query in row[table.product_field].casefold()]
    per_page = ROWS_PER_PAGE if edition.is_editable else ROWS_PER_READING_PAGE
    context["page"] = page = Paginator(listed, per_page).get_page(request.GET.get("page"))
    if edition.is_editable:
        formset = row_formset(table)(initial=[row | {"seen": row} for row in page])
        return render(request, "catalogue/rows_edit.html", context | {"formset": formset})
    return render(request, "catalogue/rows.html", context | {"grid": grid_of(table, list(page))})


def _save(edition: Edition, table: Table, formset: Any) -> str:
    """What stopped the save, or an empty string."""
    if not formset.is_valid():
        return _("Nothing was saved. Mend the marked cells.")
    changed, added, deleted = {}, [], []
    for form in formset:
        pk = form.cleaned_data.get("id")
        if form.cleaned_data.get("delete"):
            deleted += [pk] if pk else []
        elif pk:
            changed[pk] = form.cleaned_data["seen"], form.row()
        elif form.cleaned_data:
            added.append(form.row())
    try:
        edit_rows(draft=edition, table=table, changed=changed, added=added, deleted=deleted)
    except RowConflictError as conflict:
        for form in formset:
            if (pk := form.cleaned_data.get("id")) in conflict.theirs:
                form.show_conflict(conflict.theirs[pk])
        return str(conflict)
    except EditionError as error:
        return str(error)
    return ""
