"""Placement and remedies, each as a multiple of one recalculation: `python benchmarks/placement.py`.

A recalculation here is the engine's share alone: validate a design with given positions, screen the whole catalogue,
check bending and build the brief result. The page's own work is left out, which makes the ratios stricter.
"""

import os
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import django

ELEMENTS = 200
LIMIT = 50


def cpu_ms(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(1000 * (time.process_time() - start))
    return statistics.median(times)


def main() -> int:
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    from anchors.engine.lifting.remedies import remedies_for
    from tests.lifting.samples import calculate, catalogue, varied_designs

    def recalculate(design: dict[str, Any]) -> None:
        calculate(design).to_json(brief=True)

    def remedy(design: dict[str, Any]) -> None:
        remedies_for(calculate(design), catalogue())

    recalculations: list[float] = []
    ratios: dict[str, list[float]] = {"Placement that passes": [], "Placement that fails": [], "Remedies": []}
    for design in varied_designs(ELEMENTS):
        result = calculate(design)
        placed = result.placed.to_json()
        recalculations.append(once_ms := cpu_ms(partial(recalculate, placed), 5))
        name = "Placement that passes" if result.status == "pass" else "Placement that fails"
        ratios[name].append(cpu_ms(partial(recalculate, design), 3) / once_ms)
        if result.status == "fail":
            ratios["Remedies"].append(cpu_ms(partial(remedy, placed), 3) / once_ms)

    print(f"One recalculation: {statistics.median(recalculations):.1f} ms of CPU (median of {ELEMENTS} elements)")
    for name, values in ratios.items():
        over = sum(value >= LIMIT for value in values)
        print(
            f"{name}: {len(values)} elements, median {statistics.median(values):.1f} ×, "
            f"mean {statistics.mean(values):.1f} ×, worst {max(values):.1f} ×, {over} at or above {LIMIT} ×"
        )
    return int(any(statistics.mean(values) >= LIMIT for values in ratios.values()))


if __name__ == "__main__":
    sys.exit(main())
