from django.db import models

from projects.models.item import Item
from projects.models.rows import DesignRow, NamedRow


class Connection(DesignRow):
    COLUMNS = ("family", "plate", "concrete", "tolerance_mm", "route")

    item = models.OneToOneField(Item, models.CASCADE, primary_key=True, related_name="connection")
    # The element that it is cast into. A foreign key, so that the tie survives a change of mark.
    cast_into = models.ForeignKey(Item, models.SET_NULL, null=True, blank=True, related_name="cast_in_connections")
    family = models.TextField(blank=True)
    plate = models.TextField(blank=True)
    concrete = models.JSONField()
    tolerance_mm = models.FloatField()
    route = models.CharField(max_length=20)

    class Meta:
        constraints = (
            models.CheckConstraint(condition=models.Q(tolerance_mm__gte=0), name="connection_tolerance_not_negative"),
        )

    def __str__(self) -> str:
        return str(self.item)


class LoadCase(NamedRow):
    COLUMNS = ("name", "n_kn", "vx_kn", "vy_kn", "mx_knm", "my_knm", "t_knm")

    connection = models.ForeignKey(Connection, models.CASCADE, related_name="load_cases")
    n_kn = models.FloatField()
    vx_kn = models.FloatField()
    vy_kn = models.FloatField()
    mx_knm = models.FloatField()
    my_knm = models.FloatField()
    t_knm = models.FloatField()

    class Meta:
        ordering = ("position",)
        constraints = (models.UniqueConstraint(fields=["connection", "position"], name="load_case_position_unique"),)
