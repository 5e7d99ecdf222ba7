"""A pytest plug-in (-p tests.platform.selection) that keeps only the tests that use the database."""

_DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "django_db_setup"}


def pytest_collection_modifyitems(config, items):
    def uses_database(item):
        return item.get_closest_marker("django_db") or _DATABASE_FIXTURES & set(item.fixturenames)

    config.hook.pytest_deselected(items=[item for item in items if not uses_database(item)])
    items[:] = filter(uses_database, items)
