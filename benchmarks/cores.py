"""The same search on one thread and on two: the median of five pairs of runs."""

from pathlib import Path
from statistics import median

import layoutgen
from benchmarks.common import heading, row, settings_file

GENERATIONS = {"AB20-ar5": 128, "SC35": 8, "Du62": 36}  # of a few seconds each
PAIRS = 5


def seconds(problem: layoutgen.Problem, generations: int, threads: int) -> float:
    with settings_file(f"threads = {threads}") as config:
        run = layoutgen.solve(problem, generations=generations, seed=1, config=config).run
    assert run is not None
    return run.seconds


def main(cases: Path) -> None:
    heading("Case", "One thread, s", "Two, s", "Ratio", "Range")
    for name, generations in GENERATIONS.items():
        problem = layoutgen.read(cases / "literature" / f"{name}.geojson")
        runs = [
            [seconds(problem, generations, threads) for threads in (1, 2)] for _ in range(PAIRS)
        ]
        one, two = map(median, zip(*runs, strict=True))
        ratios = sorted(alone / shared for alone, shared in runs)
        spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
        row(name, f"{one:.2f}", f"{two:.2f}", f"{median(ratios):.2f}", spread)
