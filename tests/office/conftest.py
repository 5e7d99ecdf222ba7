import pytest


@pytest.fixture
def web(client_of, designer):
    return client_of(designer)
