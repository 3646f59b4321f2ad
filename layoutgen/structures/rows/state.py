"""The genome of rows, and what their kernels keep while they work."""

from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import GeneCounts, Genome
from layoutgen.structures.plant.row_geometry import ROWS_AN_AISLE
from layoutgen.structures.plant.state import Plant, shared_scratch


class RowWork(NamedTuple):
    """From ``totals`` on, as in ``shared_scratch``."""

    edited: np.ndarray  # the rows that the move has changed; `totals.edited` counts them
    members: np.ndarray  # [row, slot], as kept
    row_sizes: np.ndarray  # how many members each has, as kept
    lineup: np.ndarray  # one row's members, as the move would have them
    obstacles: np.ndarray  # boxes of aisles and of other rows that stand in its way
    gap_surcharges: np.ndarray  # [row, page]
    totals: np.ndarray
    positions: np.ndarray
    kept: np.ndarray
    touched: np.ndarray
    boxes: np.ndarray
    corners: np.ndarray
    aisles: np.ndarray
    junctions: np.ndarray
    crossings: np.ndarray
    distances: np.ndarray
    accesses: np.ndarray
    flow_costs: np.ndarray
    trial_flow_costs: np.ndarray
    rng: np.ndarray


def new_row_work(plant: Plant, junctions: int) -> RowWork:
    aisles = plant.drafts.shape[2]
    rows = ROWS_AN_AISLE * aisles
    return RowWork(
        edited=np.zeros(rows, np.int32),
        members=np.zeros((rows, plant.movable), np.int32),
        row_sizes=np.zeros(rows, np.int32),
        lineup=np.zeros(plant.movable, np.int32),
        obstacles=np.zeros((4, len(plant.places) + aisles)),
        gap_surcharges=np.zeros((rows, 2)),
        **shared_scratch(plant, junctions, own_totals="edited"),
    )


def gene_counts(plant: Plant) -> GeneCounts:
    """Each facility's row and turn; then its start, depth and setback, and each aisle's box."""
    return GeneCounts(ints=2 * plant.movable, reals=3 * plant.movable + 4 * plant.drafts.shape[2])


@inlined
def read_position(genome: Genome, f: int, position: Any) -> None:
    position.row, position.turn = genome.ints[2 * f], genome.ints[2 * f + 1]
    position.start, position.depth = genome.reals[3 * f], genome.reals[3 * f + 1]
    position.setback = genome.reals[3 * f + 2]


@inlined
def write_position(position: Any, genome: Genome, f: int) -> None:
    genome.ints[2 * f], genome.ints[2 * f + 1] = position.row, position.turn
    genome.reals[3 * f], genome.reals[3 * f + 1] = position.start, position.depth
    genome.reals[3 * f + 2] = position.setback
