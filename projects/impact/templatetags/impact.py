"""Notices for other apps' pages: one query each."""

from typing import Any

from django import template
from django.db.models import Count, Q

from precast_site.accounts.models import User
from projects.impact.models import FAILING_REVISION, Effect, EffectQuerySet
from projects.models import Item, Project

register = template.Library()


@register.simple_tag
def notice_counts(project: Project) -> dict[str, int]:
    return Effect.objects.notices().filter(item__project=project).aggregate(**_counts())


@register.simple_tag
def notices_by_project(user: User) -> list[Any]:
    own = Effect.objects.notices().filter(item__project__members=user)
    by_project: Any = own.values("item__project", "item__project__number", "item__project__name").annotate(**_counts())
    return sorted(by_project.order_by("item__project__number"), key=lambda counts: not counts["failing"])


@register.simple_tag
def item_notices(item: Item) -> EffectQuerySet:
    return Effect.objects.notices().filter(item=item).listed().select_related("assessment").order_by("pk")


def _counts() -> dict[str, Count]:
    failing_draft = Q(kind=Effect.Kind.NOW_FAILS, item__verdict=Item.Verdict.FAIL)
    return {
        "total": Count("item", distinct=True),
        "failing": Count("item", distinct=True, filter=failing_draft | FAILING_REVISION),
    }
