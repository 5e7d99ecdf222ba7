"""A design office's work, done over HTTP through the pages that people use."""

import hashlib
import json
import re
from urllib.parse import urlsplit

from tests.platform.installation import wait_for
from tests.platform.visitor import Visitor

PASSWORD = "only for this test installation"
HTMX = {"HX-Request": "true"}


def open_office(server, examples=False):
    """The first run and one invitation. Returns the visitors `designer` (who has every role) and `checker`."""
    passwords = {"new_password1": PASSWORD, "new_password2": PASSWORD}
    designer = Visitor(server.url)
    account = {"username": "designer", "full_name": "Designer Łđ", "examples": "on" if examples else ""}
    assert designer.submit(designer.get(server.printed(r"(/welcome/\S+)")), account | passwords).status == 200

    invitation = {"username": "checker", "full_name": "Checker", "is_checker": "on"}
    link = designer.submit(designer.get("/people/invite/"), invitation).tree.get_element_by_id("link").value
    checker = Visitor(server.url)
    assert checker.submit(checker.get(urlsplit(link).path), passwords).status == 200
    return designer, checker


def new_project(designer, number):
    """With everybody as a member. Returns its id."""
    page = designer.get("/projects/new/")
    people = page.tree.xpath("//input[@name='people']/@value")
    return _id_in(designer.submit(page, {"number": number, "name": "Test project", "people": people}).url, "projects")


def new_item(designer, project_id, starter, values):
    page = designer.get(f"/projects/{project_id}/new/{starter}/")
    reply = _send_editor(designer, page, values)
    assert "HX-Redirect" in reply.headers, reply.text
    return _id_in(reply.headers["HX-Redirect"], "items")


def save(designer, item_id, values):
    """Returns once the server has acknowledged the save."""
    reply = _send_editor(designer, designer.get(f"/items/{item_id}/"), values)
    assert "liftpoint:saved" in str(reply.headers), f"{reply.status} {reply.text}"


def _send_editor(designer, page, values):
    _action, filled = page.form_with("version")
    assert set(values) <= set(page.tree.xpath("//*/@name")), f"The editor lacks one of {list(values)}"
    return designer.post(page.tree.get_element_by_id("save-sender").get("data-url"), filled | values, headers=HTMX)


def start_import(designer, project_id, marks):
    """Upload a schedule of walls and confirm its preview. Returns the page of the job that imports it."""
    rows = ["Mark,Type,Length (mm),Height (mm),Thickness (mm)"]
    rows += [f"{mark},wall,{4000 + 10 * number},2600,200" for number, mark in enumerate(marks)]
    upload = {"file": ("schedule.csv", "\n".join(rows).encode())}
    preview = finish_job(designer, designer.post(f"/projects/{project_id}/import/", files=upload))
    assert "/import/" in preview.url, preview.text
    job = designer.post(preview.url + "confirm/")
    assert "/jobs/" in job.url, job.text
    return job


def finish_job(visitor, page):
    """The page that is shown once the job, if this is the page of one, has ended."""

    def ended():
        latest = visitor.get(page.url)
        assert latest.status == 200, latest.text
        return None if "/cancel/" in latest.text and "/jobs/" in latest.url else latest

    return wait_for(ended, page.url, seconds=300) if "/jobs/" in page.url else page


def submit(designer, project_id, item_ids):
    page = designer.get(f"/projects/{project_id}/submit/?" + "&".join(f"item={each}" for each in item_ids))
    reply = finish_job(designer, designer.submit(page, {"password": PASSWORD, "acknowledged": "on"}))
    done = "is signed and waits" in reply.text or f"submitted {len(item_ids)} of" in reply.text
    assert done, reply.text


def waiting_revisions(checker):
    return sorted({int(each) for each in re.findall(r'href="/revisions/(\d+)/"', checker.get("/inbox/").text)})


def approve(checker, revision_ids):
    page = checker.get("/inbox/approve/?" + "&".join(f"revision={each}" for each in revision_ids))
    reply = finish_job(checker, checker.submit(page, {"password": PASSWORD}))
    assert "is approved and signed" in reply.text or f"signed {len(revision_ids)} of" in reply.text, reply.text


def issue(designer, checker, project_id, item_id):
    """Submit and approve. Returns the revision's id."""
    submit(designer, project_id, [item_id])
    revision_id = waiting_revisions(checker)[-1]
    approve(checker, [revision_id])
    return revision_id


def report(visitor, revision_id):
    reply = visitor.get(f"/revisions/{revision_id}/report.pdf")
    assert reply.content.startswith(b"%PDF"), reply.status
    return reply.content


def new_token(visitor):
    return re.search(
        r"lp_[\w-]{40,}", visitor.submit(visitor.get("/account/tokens/"), {"name": "Test", "days": "0"}).text
    )[0]


def portrait(visitor, token, revision_ids):
    """What people have entered and signed, read through the public interfaces alone."""

    def api(path):
        reply = visitor.get(f"/api/v1/{path}", headers={"Authorization": f"Bearer {token}"})
        assert reply.status == 200, reply.text
        return json.loads(reply.content)

    projects = api("projects")
    listed = [item for project in projects for item in api(f"projects/{project['id']}/items")["items"]]
    entered = ("id", "project_id", "kind", "version", "review_state", "updated_at", "design")
    items = [api(f"items/{item['id']}") for item in listed]
    return {
        "projects": projects,
        "items": [{key: item[key] for key in entered} for item in items],
        "reports": {str(each): hashlib.sha256(report(visitor, each)).hexdigest() for each in revision_ids},
    }


def _id_in(url, folder):
    found = re.search(rf"/{folder}/(\d+)/", url)
    assert found, url
    return int(found[1])
