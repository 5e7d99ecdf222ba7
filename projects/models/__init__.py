from projects.models.audit import AuditEvent
from projects.models.connection import Connection, LoadCase
from projects.models.element import AnchorSet, Element, LiftStage
from projects.models.item import Item
from projects.models.project import Project

__all__ = ["AnchorSet", "AuditEvent", "Connection", "Element", "Item", "LiftStage", "LoadCase", "Project"]
