"""Equal machines on a grid, against SciPy's `quadratic_assignment` with restarts, at equal time.

Each gets 10 s on two cores. SciPy runs its FAQ method from random starts, in two processes with a
thread each. Gaps are to the best known; `grids.png` plots their mean against time.
"""

import os
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter

import numpy as np
from matplotlib.figure import Figure
from scipy.optimize import quadratic_assignment

import layoutgen
from benchmarks.common import cases_in, heading, row
from layoutgen.structures.grid.cells import cells_of
from layoutgen.structures.parts import Parts

SECONDS = 10.0
MOMENTS = np.geomspace(0.1, SECONDS, 40)

History = list[tuple[float, float]]  # seconds, and a cost found by then


def restarted(flows: np.ndarray, distances: np.ndarray, seed: int) -> History:
    options = {"P0": "randomized", "rng": np.random.default_rng(seed)}
    began, history = perf_counter(), []
    while perf_counter() - began < SECONDS:
        cost = quadratic_assignment(flows, distances, options=options).fun / 2
        history.append((perf_counter() - began, cost))
    return history


def gaps(history: History, known: float) -> list[float]:
    first = min(history)[1]
    bests = (min((cost for at, cost in history if at <= now), default=first) for now in MOMENTS)
    return [100 * (best / known - 1) for best in bests]


def main(cases: Path) -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # for the processes that start below
    heading("Case", "SciPy at 1 s, %", "at 10 s", "layoutgen at 1 s, %", "at 10 s")
    curves: dict[str, list[list[float]]] = {"SciPy, restarted": [], "layoutgen": []}
    one_second = int(np.searchsorted(MOMENTS, 1.0, side="right")) - 1
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        for problem, reference in cases_in(cases / "grids"):
            parts = Parts(problem)
            cells, run = cells_of(parts), layoutgen.solve(problem, time=SECONDS, seed=1).run
            assert cells is not None and run is not None
            distances = np.abs(cells[:, None, :2] - cells[:, :2]).sum(axis=2)
            first, second = pool.map(partial(restarted, parts.matrix, distances), (1, 2))
            for curve, history in zip(curves.values(), (first + second, run.history), strict=True):
                curve.append(gaps(list(history), float(reference["known"])))
            shown = (f"{curve[-1][k]:.2f}" for curve in curves.values() for k in (one_second, -1))
            row(reference["case"], *shown)
    figure = Figure(figsize=(6, 3.2), layout="constrained")
    axes = figure.subplots()
    for name, curve in curves.items():
        axes.plot(MOMENTS, np.mean(curve, axis=0), label=name, drawstyle="steps-post")
    axes.set(xscale="log", xlabel="Seconds", ylabel="Mean gap to the best known, %", ylim=(0, 2))
    axes.legend()
    figure.savefig("grids.png", dpi=100)
