"""What the kernels of relayout read, and what they keep while they work.

They share the tables and the routes of rows, but no facility belongs to a row: each has its own
box, which is either its home, where it is drawn, or elsewhere.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome
from layoutgen.structures.rows.state import SPOT, WAY, Plant, record

AT_HOME, ELSEWHERE = -1, -2  # in place of a spot's row
LARGEST_GROUP = 24  # that is tiled anew in one move

# Where a facility is drawn, with any aprons. `strain` is that of the rules that it breaks there
# all by itself.
HOME = record(
    wholes="drawn turn sided askew", reals="x0 y0 x1 y1 in_x in_y out_x out_y price strain"
)
# `moves` counts the drawn facilities that stand elsewhere; `roamers` adds the new ones.
TALLY = record(
    wholes="touched rewired void moves kept_moves roamers",
    reals="overlap shortfall paving kept_overlap kept_shortfall kept_paving",
)
TILE = record(wholes="facility", reals="strip along")


class Existing(NamedTuple):
    """The plant as it stands today."""

    plant: Plant
    limit: int  # of the moves
    bay_axis: int  # along which the bays stand side by side, if they must be kept
    retile_share: float  # of the search's moves
    homes: np.ndarray  # HOME
    clashes: np.ndarray  # [k, 2]: those that cannot both stay at home


class RelayoutWork(NamedTuple):
    """A ``Trial``, as in ``RowWork``."""

    tally: np.ndarray  # one TALLY
    spots: np.ndarray
    kept: np.ndarray
    touched: np.ndarray
    roamers: np.ndarray  # those that are not at home in the kept layout
    tiles: np.ndarray  # TILE
    boxes: np.ndarray  # NOWHERE while a facility is lifted
    corners: np.ndarray
    aisles: np.ndarray
    junctions: np.ndarray
    crossings: np.ndarray
    distances: np.ndarray
    ways: np.ndarray
    paid: np.ndarray
    due: np.ndarray
    rng: np.ndarray


def new_relayout_work(plant: Plant, junctions: int) -> RelayoutWork:
    places, aisles, flows = len(plant.places), plant.drafts.shape[2], len(plant.links) // 2
    return RelayoutWork(
        tally=np.zeros(1, TALLY),
        spots=np.zeros(places, SPOT),
        kept=np.zeros(places, SPOT),
        touched=np.zeros(places, np.int32),
        roamers=np.zeros(plant.movable, np.int32),
        tiles=np.zeros(LARGEST_GROUP, TILE),
        boxes=np.zeros((4, places)),
        corners=np.zeros(4 * places),
        aisles=np.zeros((4, aisles)),
        junctions=np.zeros((junctions, 2)),
        crossings=np.zeros((aisles, aisles), np.int32),
        distances=np.zeros((junctions, junctions)),
        ways=np.zeros((places, 2, 2, 4), WAY),
        paid=np.zeros(flows),
        due=np.zeros(flows),
        rng=np.zeros(4, np.int64),
    )


def gene_counts(plant: Plant) -> tuple[int, int]:
    """Each facility's turn; then its box, and each aisle's."""
    return plant.movable, 4 * plant.movable + 4 * plant.drafts.shape[2]


@inlined
def copy_genes(source: Genome, target: Genome, f: int) -> None:
    target.ints[f] = source.ints[f]
    for gene in range(4 * f, 4 * f + 4):
        target.reals[gene] = source.reals[gene]
