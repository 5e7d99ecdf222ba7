"""Placement and remedies, each as a multiple of one live recalculation of the same element, as CPU time in one run.

python benchmarks/placement.py
"""

import statistics
import sys
from collections.abc import Callable
from functools import partial

import minimal_post as floor
from django.urls import reverse
from harness import client_of, cpu_seconds, new_project

from anchors.engine.lifting.remedies import remedies_for
from tests.lifting.samples import calculate, catalogue, varied_designs

ELEMENTS = 200
LIMIT = 50


def median_s(work: Callable[[], object]) -> float:
    return statistics.median(cpu_seconds(work) for _ in range(3))


def verdict(design: dict) -> str:
    return calculate(design).status


def remedy(design: dict) -> object:
    return remedies_for(calculate(design), catalogue())


def measure() -> bool:
    project, user = new_project()
    client, url = client_of(user), reverse("projects:recalculate", args=[project.pk, "element"])
    ratios: dict[str, list[float]] = {"Placement that passes": [], "Placement that fails": [], "Remedies": []}
    against_engine = []
    for design in varied_designs(ELEMENTS):
        result = calculate(design)
        once_s = median_s(floor.poster(client, url, floor.posted_values(result.placed), "<svg"))
        name = "Placement that passes" if result.status == "pass" else "Placement that fails"
        ratios[name].append(median_s(partial(verdict, design)) / once_s)
        if result.status == "fail":
            placed = result.placed.to_json()
            remedies_s = median_s(partial(remedy, placed))
            ratios["Remedies"].append(remedies_s / once_s)
            against_engine.append(remedies_s / median_s(partial(verdict, placed)))
    for name, values in ratios.items():
        print(
            f"{name}: {len(values)} elements, median {statistics.median(values):.1f} ×, "
            f"worst {max(values):.1f} × (limit {LIMIT})"
        )
    print(f"Remedies against the engine's verdict alone: worst {max(against_engine):.0f} ×")
    return all(max(values) < LIMIT for values in ratios.values())


if __name__ == "__main__":
    sys.exit(not measure())
