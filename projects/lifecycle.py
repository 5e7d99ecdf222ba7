"""Creating a project and changing its settings."""

from collections.abc import Collection

from django.db import transaction

from anchors.engine.plates.design import Connection
from precast_site.accounts.models import User
from projects import audit, store
from projects.calculation import project_factors
from projects.impact.approvals import match_approvals
from projects.models import Project

_SETTINGS = ("number", "name", "client", "site", "stocked_families", "stocked_finishes", "gamma_mc", "gamma_ms_re")
_AFFECTING_RESULTS = {"stocked_families", "stocked_finishes", "gamma_mc", "gamma_ms_re"}


@transaction.atomic
def create_project(*, project: Project, user: User, members: Collection[User] = ()) -> Project:
    project.save()
    project.members.add(user, *members)
    audit.record(project=project, user=user, action="project.created", text=f"Created project {project}")
    return project


@transaction.atomic
def update_project(*, project: Project, user: User, members: Collection[User]) -> None:
    """`project` carries the new settings, unsaved."""
    before = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
    changed = [name for name in _SETTINGS if getattr(project, name) != getattr(before, name)]
    project.save()
    for name in changed:
        text = f"Changed {name.replace('_', ' ')} from {_shown(before, name)} to {_shown(project, name)}"
        audit.record(project=project, user=user, action="project.changed", text=text)
    _set_members(project, user, members)
    if _AFFECTING_RESULTS.intersection(changed):
        _recalculate(project, before, user)


def _shown(project: Project, name: str) -> str:
    value = getattr(project, name)
    return (", ".join(value) or "all") if isinstance(value, list) else f"“{value}”"


def _set_members(project: Project, user: User, members: Collection[User]) -> None:
    current = set(project.members.all())
    for member in set(members) - current:
        audit.record(project=project, user=user, action="project.member_added", text=f"Added {member}")
    for member in current - set(members):
        audit.record(project=project, user=user, action="project.member_removed", text=f"Removed {member}")
    project.members.set(members)


def _recalculate(project: Project, before: Project, user: User) -> None:
    """Store every verdict anew. Connections that followed the project's partial factors go on following them."""
    items = list(project.items.live())
    changes = []
    for item, design in zip(items, store.designs_of(items), strict=True):
        if isinstance(design, Connection) and design.partial_factors == project_factors(before):
            design = design.model_copy(update={"partial_factors": project_factors(project)})
        changes.append(store.Change(item, design, item.version))
    store.save_items(changes=changes, user=user)
    match_approvals(project.items.all())
