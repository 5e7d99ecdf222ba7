from django.conf import settings
from django.db import models
from django.utils import timezone

from projects.review.models.revision import Revision


class Comment(models.Model):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    subject = models.TextField(blank=True, help_text="The stage or check; empty for the whole design.")
    text = models.TextField()

    class Meta:
        ordering = ("pk",)
        constraints = (models.CheckConstraint(condition=~models.Q(text=""), name="comment_has_text"),)

    def __str__(self) -> str:
        return self.text
