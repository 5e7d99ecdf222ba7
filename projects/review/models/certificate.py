from django.conf import settings
from django.db import models
from django.db.models import Q


class Certificate(models.Model):
    """An authority or a person's certificate. Old ones stay, so that old reports still verify."""

    class Kind(models.TextChoices):
        OWN_AUTHORITY = "own_authority"
        FIRM_AUTHORITY = "firm_authority"
        PERSON = "person"

    kind = models.CharField(max_length=20, choices=Kind)
    name = models.TextField()
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="certificates")
    issuer = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    fingerprint = models.CharField(max_length=64, unique=True, help_text="SHA-256 of the certificate.")
    chain_pem = models.TextField(help_text="The certificate, then its issuers up to the root.")
    encrypted_key = models.TextField(blank=True, help_text="Empty for the firm's authority: its key stays in its file.")
    valid_until = models.DateTimeField()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["kind"], condition=Q(kind="own_authority"), name="one_own_authority"),
            models.CheckConstraint(
                condition=Q(kind="person", owner__isnull=False, issuer__isnull=False)
                | (~Q(kind="person") & Q(owner__isnull=True, issuer__isnull=True)),
                name="only_personal_certificates_have_an_owner",
            ),
        )

    def __str__(self) -> str:
        return self.name
