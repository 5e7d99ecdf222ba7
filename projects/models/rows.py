"""What the rows of a design have in common."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

from django.db import models

from anchors.engine.inputs import MAX_NAME_LENGTH


class DesignRow(models.Model):
    """One object of the design file. `COLUMNS` are its keys that have a column; the rare ones go in `options`."""

    COLUMNS: ClassVar[tuple[str, ...]]

    options = models.JSONField(default=dict, blank=True)

    class Meta:
        abstract = True

    @classmethod
    def from_json(cls, data: dict[str, Any], **place: int) -> Self:
        columns = {key: value for key, value in data.items() if key in cls.COLUMNS}
        return cls(**place, **columns, options={key: value for key, value in data.items() if key not in columns})

    @classmethod
    def json_of(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """From a row of `QuerySet.values()`. An empty column is a key that was left out."""
        return {key: values[key] for key in cls.COLUMNS if values[key] not in (None, "")} | values["options"]


class NamedRow(DesignRow):
    """A row of an ordered list."""

    position = models.PositiveSmallIntegerField()
    name = models.CharField(max_length=MAX_NAME_LENGTH)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name
