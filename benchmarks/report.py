"""The slab example's report against bare WeasyPrint on the same HTML, as CPU time in one run.

The report includes calculating, drawing, the template, PDF/A and the attachment. Bare WeasyPrint is given the finished
HTML, with the stylesheet parsed and the font loaded beforehand, and writes a plain PDF.

python benchmarks/report.py
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

LIMIT = 1.25
PAGES = 3
ROUNDS = 7


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def measure() -> bool:
    from anchors.shipped import shipped_catalogue
    from projects.calculation import calculate
    from projects.examples import example_designs
    from projects.reports.printer import Printer
    from projects.reports.render import RenderedReport, render_report, report_html
    from projects.reports.title_block import TitleBlock

    slab, catalogue, printer = example_designs()[0], shipped_catalogue(), Printer()
    title_block = TitleBlock(project_number="P-1", revision="A", verify_url="https://liftpoint.example/r/0123456789")
    html = report_html(slab, calculate(slab, catalogue), title_block, draft=False)

    def report() -> RenderedReport:
        return render_report(slab, calculate(slab, catalogue), title_block, draft=False)

    def bare() -> bytes:
        return printer.lay_out(html).write_pdf()

    page_count, _warm = report().page_count, bare()
    rounds = [(cpu_seconds(report), cpu_seconds(bare)) for _ in range(ROUNDS)]
    report_s, bare_s = (statistics.median(times) for times in zip(*rounds, strict=True))
    ratio = statistics.median(ours / theirs for ours, theirs in rounds)
    print(f"Report {report_s:.2f} s, bare WeasyPrint {bare_s:.2f} s: {ratio:.2f} times (limit {LIMIT})")
    print(f"{page_count} pages (limit {PAGES})")
    return ratio <= LIMIT and page_count <= PAGES


if __name__ == "__main__":
    import django

    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="precast_site.settings", LIFTPOINT_DATA=folder)
        django.setup()
        sys.exit(0 if measure() else 1)
