"""The operators of a grid. A swap changes only the flows of its two facilities.

``ints`` holds what stands in each cell: a facility, or a higher number for nothing.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import Genome, Operators, copy_genome, record
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.genes.permutations import pmx, random_order, two_places
from layoutgen.structures.scoring import vectors
from layoutgen.structures.scoring.flows import (
    Flows,
    X,
    Y,
    centre_anchors,
    partner_of,
    span,
    total_cost,
)
from layoutgen.structures.scoring.vectors import VECTOR_SIZE


class Grid(NamedTuple):
    flows: Flows
    centres: np.ndarray  # float32 [cell, x y]
    nearby: np.ndarray  # [cell, k]: the others, nearest first
    matrix: np.ndarray  # float32 [facility, place], and a row of zeros; no row if flows are sparse


class Shares(NamedTuple):
    anywhere: float = 0.06
    by_partner: float = 0.2
    by_partner_if_sparse: float = 0.7


_SHARES = Shares()
SWAP = record(wholes="here there")  # the two cells on trial


class GridWork(NamedTuple):
    centres: np.ndarray  # float32 [x y, place]
    cell_of: np.ndarray
    swap: np.ndarray  # one SWAP
    rng: np.ndarray


@inlined
def cross(grid: Grid, mother: Genome, father: Genome, child: Genome, work: GridWork) -> None:
    low, high = two_places(work.rng, len(child.ints))
    copy_genome(mother, child)
    pmx(child.ints, father.ints, len(child.ints), low, high, work.cell_of)


@inlined
def score(grid: Grid, genome: Genome, work: GridWork) -> tuple[float, float]:
    centre_anchors(grid.flows, work.centres)
    for cell in range(len(genome.ints)):
        _occupy(grid, genome, work, cell, genome.ints[cell])
    return total_cost(grid.flows, work.centres), 0.0


@inlined
def _occupy(grid: Grid, genome: Genome, work: GridWork, cell: int, item: int) -> None:
    at, f = unsigned(cell), unsigned(item)
    genome.ints[at], work.cell_of[f] = item, cell
    if item < grid.flows.movable:
        work.centres[X, f], work.centres[Y, f] = grid.centres[at, 0], grid.centres[at, 1]


@inlined
def _target(grid: Grid, work: GridWork, f: int, here: int) -> int:
    """The cell to swap with: anywhere, beside a partner, or else close by."""
    rng, near, drawn = work.rng, here, uniform(work.rng) - _SHARES.anywhere
    if drawn > 0.0:
        if drawn < (_SHARES.by_partner if len(grid.matrix) else _SHARES.by_partner_if_sparse):
            partner = partner_of(grid.flows, f, rng)
            near = whole(work.cell_of[unsigned(partner)]) if partner < grid.flows.movable else here
        rank = below(rng, 1 + below(rng, grid.nearby.shape[1]))  # the nearer, the likelier
        there = whole(grid.nearby[unsigned(near), unsigned(rank)])
        if there != here:
            return there
    return other_than(rng, len(grid.centres), here)


@inlined
def propose(
    grid: Grid, genome: Genome, work: GridWork, cost: float, breach: float
) -> tuple[float, float]:
    f = below(work.rng, grid.flows.movable)
    here = whole(work.cell_of[unsigned(f)])
    there = _target(grid, work, f, here)
    work.swap[0].here, work.swap[0].there = here, there
    g = min(whole(genome.ints[unsigned(there)]), grid.flows.movable)
    if not len(grid.matrix):
        change = _flow_change(grid, work, f, g, here, there)
        change += _flow_change(grid, work, g, f, there, here)
    elif grid.flows.euclidean:
        change = _swapped(grid, work, f, g, here, there, True)
    else:
        change = _swapped(grid, work, f, g, here, there, False)
    return cost + change, 0.0


@inlined
def _flow_change(grid: Grid, work: GridWork, f: int, but: int, start: int, end: int) -> float:
    """What the flows of ``f`` cost more in another cell, but for one that keeps its length."""
    flows, centres, change = grid.flows, work.centres, 0.0
    if f < flows.movable:
        x, y = np.float64(grid.centres[end, 0]), np.float64(grid.centres[end, 1])
        old_x, old_y = np.float64(grid.centres[start, 0]), np.float64(grid.centres[start, 1])
        for link in range(flows.first[f], flows.first[f + 1]):
            g = flows.partner[link]
            if g != but or but == flows.movable:
                now = span(flows, x - centres[X, g], y - centres[Y, g])
                before = span(flows, old_x - centres[X, g], old_y - centres[Y, g])
                change += flows.weight[link] * (now - before)
    return change


@inlined
def _swapped(
    grid: Grid, work: GridWork, f: int, g: int, here: int, there: int, euclidean: bool
) -> float:
    """The same for both at once, over their whole rows of the matrix."""
    ours, theirs = grid.matrix[unsigned(f)], grid.matrix[unsigned(g)]
    x0, y0 = grid.centres[unsigned(here), 0], grid.centres[unsigned(here), 1]
    x1, y1 = grid.centres[unsigned(there), 0], grid.centres[unsigned(there), 1]
    change = 0.0
    for element in range(0, VECTOR_SIZE, vectors.at_once()):
        sums = vectors.spread(np.float32(0))
        for k in range(element, len(ours), VECTOR_SIZE):
            xs, ys = vectors.load(work.centres[X], k), vectors.load(work.centres[Y], k)
            now = vectors.lengths(xs - vectors.spread(x1), ys - vectors.spread(y1), euclidean)
            before = vectors.lengths(xs - vectors.spread(x0), ys - vectors.spread(y0), euclidean)
            sums = sums + (vectors.load(ours, k) - vectors.load(theirs, k)) * (now - before)
        change += vectors.total(sums)
    between = np.float64(theirs[unsigned(f)])  # counted twice as lost, but keeps its length
    return change + 2.0 * between * span(grid.flows, np.float64(x1) - x0, np.float64(y1) - y0)


@inlined
def settle(grid: Grid, genome: Genome, work: GridWork, keep: bool) -> None:
    if keep:
        here, there = whole(work.swap[0].here), whole(work.swap[0].there)
        f, g = genome.ints[unsigned(here)], genome.ints[unsigned(there)]
        _occupy(grid, genome, work, here, g)
        _occupy(grid, genome, work, there, f)


OPERATORS = Operators(random_order, cross, score, propose, settle)
