"""Imports run one way: projects -> anchors -> anchors.engine, and the engine knows no Django and no maker."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BARRED = {
    "anchors/engine": r"django|projects|precast_site|anchors\.(?!engine)|(os|pathlib|time|datetime|random|io)(\.|$)",
    "anchors": r"projects",
}


def imports_of(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", BARRED)
def test_imports_run_one_way(folder):
    found = [(file.name, name) for file in (ROOT / folder).rglob("*.py") for name in imports_of(file)]
    assert found
    assert [(file, name) for file, name in found if re.match(BARRED[folder], name)] == []


def test_the_lifting_engine_names_no_family():
    family = re.compile(r"terwa|exmet|t-slot|\b(trl|hbb|eea|eth|ehf|ethb|ehp|ehs)\b", re.IGNORECASE)
    files = list((ROOT / "anchors/engine/lifting").glob("*.py"))
    assert files
    assert [file.name for file in files if family.search(file.read_text(encoding="utf-8"))] == []
