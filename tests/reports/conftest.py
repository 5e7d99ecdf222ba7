import logging

import pytest


@pytest.fixture(autouse=True)
def weasyprint_has_no_complaints(caplog, request):
    """WeasyPrint only logs a picture that it could not draw, or a rule that it does not know."""
    caplog.set_level(logging.WARNING, logger="weasyprint")
    yield
    if "complaints" not in request.node.name:
        assert [each.getMessage() for each in caplog.get_records("call") if each.name == "weasyprint"] == []
