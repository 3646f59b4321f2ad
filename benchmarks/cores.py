"""The same search on one thread and on two: the median of three runs."""

from pathlib import Path
from statistics import median

import layoutgen
from benchmarks.common import heading, row, settings_file

GENERATIONS = {"AB20-ar5": 128, "SC35": 8, "Du62": 12}  # of a few seconds each


def seconds(problem: layoutgen.Problem, generations: int, threads: int) -> float:
    with settings_file(f"threads = {threads}") as config:
        run = layoutgen.solve(problem, generations=generations, seed=1, config=config).run
    assert run is not None
    return run.seconds


def main(cases: Path) -> None:
    heading("Case", "One thread, s", "Two, s", "Ratio")
    for name, generations in GENERATIONS.items():
        problem = layoutgen.read(cases / "literature" / f"{name}.geojson")
        runs = [[seconds(problem, generations, threads) for threads in (1, 2)] for _ in range(3)]
        one, two = map(median, zip(*runs, strict=True))
        row(name, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}")
