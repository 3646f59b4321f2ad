"""One cost of Du62: the kernel that the search calls, against a compiled loop over the flows."""

import timeit
from pathlib import Path

import numba
import numpy as np

import layoutgen
from benchmarks.common import heading, row
from layoutgen.search import rng
from layoutgen.search.genome import new_work
from layoutgen.structures import bays
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import Flows, total_cost

CALLS = 200_000


# As in the search, a centre changes before each call, so nothing can be kept from the last.
@numba.njit(_nrt=False, error_model="numpy")
def tiled(flows: Flows, centres: np.ndarray, calls: int) -> float:
    total = 0.0
    for call in range(calls):
        centres[0, call & 31] += np.float32(1 - 2 * (call >> 5 & 1))
        total += total_cost(flows, centres)
    return total


@numba.njit(_nrt=False, error_model="numpy")
def scalar(ends: np.ndarray, weights: np.ndarray, centres: np.ndarray, calls: int) -> float:
    total, x, y = 0.0, centres[0], centres[1]
    for call in range(calls):
        x[call & 31] += 1 - 2 * (call >> 5 & 1)
        for k in range(len(weights)):
            a, b = ends[k, 0], ends[k, 1]
            total += weights[k] * (abs(x[a] - x[b]) + abs(y[a] - y[b]))
    return total


def main(cases: Path) -> None:
    parts = Parts(layoutgen.read(cases / "literature" / "Du62.geojson"))
    species = bays.species(parts)
    genome, work = species.blank(), new_work(species.scratch, rng.seeded(np.random.SeedSequence(1)))
    species.operators.create(species.data, genome, work)
    species.operators.score(species.data, genome, work)
    ends, weights = np.array(list(parts.weights), np.uint32), np.array(list(parts.weights.values()))
    runs = (
        lambda: scalar(ends, weights, work.centres.astype(np.float64), CALLS),
        lambda: tiled(parts.flows, work.centres.copy(), CALLS),
    )
    np.testing.assert_allclose(runs[0](), runs[1](), rtol=1e-6)
    slow, fast = (min(timeit.repeat(run, number=1, repeat=7)) / CALLS * 1e9 for run in runs)
    heading("Flows", "Scalar loop, ns", "Kernel, ns", "Ratio")
    row(len(weights), f"{slow:.0f}", f"{fast:.0f}", f"{slow / fast:.1f}")
