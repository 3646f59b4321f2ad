"""The island GA against its own local search alone: the mean gap to the best known after 4 s.

Alone, every search starts from a random layout, and may be four times as long as the GA's longest.
"""

from pathlib import Path
from statistics import mean

import layoutgen
from benchmarks.common import cases_in, heading, row, settings_file

ALONE = 'topology = "none"\n[tuning]\npatience = 0\ndoublings = 6'
# The smaller cases cannot tell the two apart.
RUNS = {"AB20-ar3": "free", "AB20-ar7": "free", "SC30": "bays", "SC35": "bays", "Du62": "bays"}


def gap(problem: layoutgen.Problem, structure: str, known: float, config: Path | None) -> float:
    results = [
        layoutgen.solve(problem, structure=structure, time=4, seed=seed, config=config)
        for seed in (1, 2, 3)
    ]
    return 100 * (mean(r.cost if r.feasible else float("inf") for r in results) / known - 1)


def main(cases: Path) -> None:
    heading("Case", "Structure", "Local search alone, %", "Islands, %")
    with settings_file(ALONE) as alone:
        for problem, reference in cases_in(cases / "literature"):
            if structure := RUNS.get(reference["case"]):
                known = float(reference["known_bays" if structure == "bays" else "known"])
                gaps = (gap(problem, structure, known, config) for config in (alone, None))
                row(reference["case"], structure, *(f"{percent:+.2f}" for percent in gaps))
