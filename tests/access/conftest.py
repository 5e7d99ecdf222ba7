import pytest

from tests.access.table import World
from tests.conftest import make_user
from tests.review.conftest import short_reports  # noqa: F401


@pytest.fixture
def people_and_project(project, item, connection_item, designer, checker, administrator, outsider):
    project.members.add(administrator)
    outside_administrator = make_user("outside-administrator", is_administrator=True)
    return World(project, item, connection_item, designer, checker, administrator, outsider, outside_administrator)


@pytest.fixture
def world(short_reports, people_and_project):  # noqa: F811
    return people_and_project
