import shutil

import pytest
from django.db import connection

from tests.platform.installation import Installation, postgres_database


@pytest.fixture(scope="session")
def set_up_folder(tmp_path_factory):
    """Setting up takes seconds, so it is done once and copied."""
    installation = Installation(tmp_path_factory.mktemp("set-up"))
    installation.run("setup")
    return installation.folder


@pytest.fixture
def installation(set_up_folder, tmp_path):
    """Set up on SQLite, with no accounts yet."""
    with Installation(shutil.copytree(set_up_folder, tmp_path / "data")) as installation:
        yield installation


@pytest.fixture
def empty_postgres_url(db):
    if connection.vendor != "postgresql":
        pytest.skip("needs PostgreSQL: run it under scripts/with-postgres")
    with postgres_database(connection.settings_dict) as url:
        yield url
