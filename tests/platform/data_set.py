"""Have the product write a small data set in today's stored format, for every later version to open."""

import argparse
import json
import tempfile
from pathlib import Path

from tests.platform import work
from tests.platform.installation import Installation

FOLDER = Path(__file__).parent / "data_sets"


def fill(installation):
    """A little of everything. Returns what must be found again."""
    designer, checker = work.open_office(installation.serve(), examples=True)
    project = work.new_project(designer, "P-1")
    wall = work.new_item(designer, project, "wall", {"mark": "Wand Ä-1"})
    plate = work.new_item(designer, project, "connection", {"mark": "C-1"})
    work.finish_job(designer, work.start_import(designer, project, ["W-2", "W-3"]))
    designer.post(f"/items/{work.new_item(designer, project, 'slab', {'mark': 'Deleted'})}/delete/")

    approved = [work.issue(designer, checker, project, wall)]
    work.save(designer, wall, {"quantity": 3})
    approved.append(work.issue(designer, checker, project, wall))
    work.submit(designer, project, [plate])
    (returned,) = work.waiting_revisions(checker)
    page = checker.submit(checker.get(f"/revisions/{returned}/"), {"text": "Is the concrete cracked here?"})
    checker.submit(page, {"reason": "Confirm the edge distances."})
    work.save(designer, plate, {"quantity": 2})
    work.submit(designer, project, [plate])
    (waiting,) = work.waiting_revisions(checker)

    assert "Yard" in designer.submit(designer.get(f"/projects/{project}/stage-templates/new/"), {"name": "Yard"}).text
    token = work.new_token(designer)
    return {
        "password": work.PASSWORD,
        "token": token,
        "approved": approved,
        "portrait": work.portrait(designer, token, [*approved, returned, waiting]),
    }


def main():
    parser = argparse.ArgumentParser(prog="scripts/make-data-set", description=__doc__)
    parser.add_argument("name", help="the version that writes it, such as 1.0.0")
    name = parser.parse_args().name
    backup = FOLDER / f"{name}.zip"
    if backup.exists():
        parser.error(f"{backup} exists. A released data set must never change; choose another name.")
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder) / "data") as installation:
        expected = fill(installation)
        installation.run("backup", backup)
    backup.with_suffix(".json").write_text(json.dumps(expected, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    print(f"Wrote {backup} ({backup.stat().st_size // 1024} kB). Its keys and password protect nothing.")


if __name__ == "__main__":
    main()
