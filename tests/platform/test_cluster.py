"""Two servers and two workers that share nothing but one PostgreSQL and the two secrets."""

import secrets
from contextlib import ExitStack

import pytest

from tests.platform import work
from tests.platform.installation import Installation

pytestmark = pytest.mark.slow

JOBS = "from projects.jobs.models import Job; print(*Job.objects.values_list('attempt', flat=True))"


def test_any_server_and_any_worker_can_do_any_step(tmp_path, empty_postgres_url):
    shared = {
        "DATABASE_URL": empty_postgres_url,
        "LIFTPOINT_SECRET_KEY": secrets.token_urlsafe(48),
        "LIFTPOINT_SIGNING_SECRET": secrets.token_urlsafe(48),
    }
    with ExitStack() as stack:
        hosts = [stack.enter_context(Installation(tmp_path / name / "data", **shared)) for name in ("one", "two")]
        servers = [host.serve() for host in hosts]
        urls = [server.url for server in servers]
        designer, checker = work.open_office(servers[0])
        designer.use(*urls)
        checker.use(*urls)

        project = work.new_project(designer, "P-1")
        item = work.new_item(designer, project, "wall", {"mark": "W-1"})
        work.save(designer, item, {"quantity": 2})
        imports = [work.start_import(designer, project, [f"I{n}-1", f"I{n}-2"]) for n in range(3)]
        assert all("2 new" in work.finish_job(designer, job).text for job in imports)
        revision = work.issue(designer, checker, project, item)
        signed = work.report(checker, revision)
        assert signed == work.report(checker, revision)
        assert hosts[0].python(JOBS).split() == ["1"] * 6, "each job ran exactly once"
        assert all("user=designer" in server.log for server in servers)

        # Either host alone has everything, and its worker takes the work.
        for number, (host, other) in enumerate([hosts, hosts[::-1]]):
            other.kill()
            url = urls[0] if number == 0 else host.serve().url
            designer.use(url)
            assert "1 new" in work.finish_job(designer, work.start_import(designer, project, [f"L-{number}"])).text
            (host.folder.parent / "signed.pdf").write_bytes(signed)
            host.run("verify_report", "signed.pdf")
