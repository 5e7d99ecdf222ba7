from django.conf import settings
from django.db import models
from django.utils import timezone

from projects.models.item import Item
from projects.models.project import Project


class AuditEvent(models.Model):
    """One line of a project's history. Database triggers refuse its update and deletion."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="audit_events")
    item = models.ForeignKey(Item, models.PROTECT, null=True, blank=True, related_name="audit_events")
    # Empty for what a command did.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    # A stable code for programs, such as `item.saved`, and a sentence for people.
    action = models.CharField(max_length=40)
    text = models.TextField()

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.text
