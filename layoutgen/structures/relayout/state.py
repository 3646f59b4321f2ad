"""What the kernels of relayout read, and what they keep while they work.

No facility belongs to a row: each has its own box, which is either its home, where it is drawn, or
elsewhere.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import GeneCounts, Genome, record
from layoutgen.structures.plant.state import Plant, shared_scratch

ELSEWHERE = -2  # in place of a row, as is AS_DRAWN
LARGEST_GROUP = 24  # that is tiled anew in one move

# Where a facility is drawn, with any aprons. `breach` is that of the rules that it breaks there
# all by itself.
HOME = record(
    wholes="drawn turn sided askew", reals="x0 y0 x1 y1 in_x in_y out_x out_y price breach"
)
CLASH = record(wholes="a b")  # two that cannot both stay at home
TILE = record(wholes="facility", reals="strip along")


class Existing(NamedTuple):
    """The plant as it stands today."""

    plant: Plant
    limit: int  # of the moves
    bay_axis: int  # along which the bays stand side by side, if they must be kept
    retile_share: float  # of the search's moves
    homes: np.ndarray  # HOME
    clashes: np.ndarray  # CLASH


class RelayoutWork(NamedTuple):
    """From ``totals`` on, as in ``shared_scratch``."""

    displaced: np.ndarray  # those that are not at home in the kept layout
    tiles: np.ndarray  # TILE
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


def new_relayout_work(plant: Plant, junctions: int) -> RelayoutWork:
    """``moves`` counts the drawn facilities that stand elsewhere; ``displaced`` adds the new."""
    return RelayoutWork(
        displaced=np.zeros(plant.movable, np.int32),
        tiles=np.zeros(LARGEST_GROUP, TILE),
        **shared_scratch(plant, junctions, own_totals="moves kept_moves displaced"),
    )


def gene_counts(plant: Plant) -> GeneCounts:
    """Each facility's turn; then its box, and each aisle's."""
    return GeneCounts(ints=plant.movable, reals=4 * plant.movable + 4 * plant.drafts.shape[2])


@inlined
def copy_genes(source: Genome, target: Genome, f: int) -> None:
    target.ints[f] = source.ints[f]
    for gene in range(4 * f, 4 * f + 4):
        target.reals[gene] = source.reals[gene]
