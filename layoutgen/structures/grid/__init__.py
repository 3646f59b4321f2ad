"""Equal facilities, each in a cell of one grid: the quadratic assignment problem."""

import numpy as np
from scipy.spatial import KDTree

from layoutgen.model import Rect, Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.finish.bay_outlines import rows_in
from layoutgen.structures.grid.operators import OPERATORS, SWAP, Grid, GridWork
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE, new_centres
from layoutgen.structures.scoring.vectors import VECTOR_SIZE
from layoutgen.structures.start.sketch import sketches

_MOST_NEARBY = 48
_SPARSE = 16  # with fewer flows than one pair in so many, lists of partners beat the matrix


def species(parts: Parts, cells: np.ndarray) -> Species[Result]:
    count, centres = parts.count, (cells[:, :2] + cells[:, 2:]) / 2
    columns = -(-len(parts.index) // VECTOR_SIZE) * VECTOR_SIZE
    nearby = KDTree(centres).query(centres, min(len(cells), _MOST_NEARBY + 1))[1][:, 1:]
    matrix = np.zeros((0, columns), np.float32)
    if _SPARSE * 2 * len(parts.weights) >= count * columns:
        matrix = np.zeros((count + 1, columns), np.float32)
        matrix[:count, : len(parts.index)] = parts.matrix[:count]
    grid = Grid(parts.flows, centres.astype(np.float32), nearby.astype(np.int32), matrix)
    step = parts.pull * parts.side  # about what it costs to move a facility by its own size
    moves = min(60 * count**2, 2_000_000)

    def express(genome: Genome) -> Result:
        boxes = cells[np.argsort(genome.ints)[:count]]
        return evaluate(parts.layout(boxes.ravel(), rows_in([Rect(*b) for b in boxes.tolist()])))

    return Species(
        name="grid",
        operators=OPERATORS,
        data=grid,
        genes=GeneCounts(len(cells), 0),
        scratch=GridWork(
            centres=new_centres(parts.flows),
            cell_of=np.zeros(len(cells), np.int32),
            swap=np.zeros(1, SWAP),
            rng=np.zeros(4, np.int64),
        ),
        express=express,
        starts=[_start(centres, sketch) for sketch in sketches(parts, centres)],
        hot=1.0 * step,
        cold=0.2 * step,
        penalty=parts.pull,
        moves=moves,
        ramp=2,
        tick=max(1024, 16 * count),
        move_seconds=1e-7,
        stagnation=min(400 * moves, 200_000_000),
        islands=2,
        population=6 if count <= LARGE else 3,
    )


def _start(centres: np.ndarray, sketch: np.ndarray) -> Genome:
    """Each facility in a cell, as near as may be to where the sketch has it."""
    from scipy.optimize import linear_sum_assignment
    from scipy.spatial.distance import cdist

    taken = linear_sum_assignment(cdist(sketch, centres, "sqeuclidean"))[1]
    cell_of = np.r_[taken, np.setdiff1d(np.arange(len(centres)), taken)]
    return Genome(np.argsort(cell_of).astype(np.int32), np.zeros(0))
