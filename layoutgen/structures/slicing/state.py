"""What the kernels of slicing trees read, and what they keep while they work.

A genome's ``ints`` list the nodes in prefix order: each cut before its two subtrees. A leaf is a
facility or, numbered after those, a spacer of spare floor, whose area is in ``reals``.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import record
from layoutgen.structures.scoring.flows import Flows, new_centres

CUT_X, CUT_Y = -1, -2  # the first subtree lies west, or south, of the second

# The part of the floor that a node has, the area of the leaves below it, and a leaf's breach.
CELL = record(wholes="", reals="left bottom length width area breach")
# The subtree that a move has changed, and whether it has changed the spacers' areas.
TRIAL = record(wholes="root end resized", reals="")


class Floor(NamedTuple):
    left: float
    bottom: float
    length: float
    width: float


class Slicing(NamedTuple):
    nodes: int
    flows: Flows
    sizes: np.ndarray  # as in `Rules`
    spare: float  # what the spacers' areas add up to
    floor: Floor


class SlicingWork(NamedTuple):
    """The tree as kept, by position. A move changes the genome, and what is named for the trial."""

    trial: np.ndarray  # one TRIAL
    kept: np.ndarray  # the nodes
    where: np.ndarray  # by leaf: its position
    parent: np.ndarray
    size: np.ndarray  # of the subtree, in nodes
    trial_size: np.ndarray
    cells: np.ndarray  # CELL
    trial_cells: np.ndarray
    centres: np.ndarray
    rng: np.ndarray


def new_slicing_work(data: Slicing) -> SlicingWork:
    cells = data.nodes + 1  # `lay` reads one past the last leaf
    return SlicingWork(
        trial=np.zeros(1, TRIAL),
        kept=np.zeros(data.nodes, np.int32),
        where=np.zeros(data.nodes, np.int32),
        parent=np.zeros(data.nodes, np.int32),
        size=np.zeros(data.nodes, np.int32),
        trial_size=np.zeros(data.nodes, np.int32),
        cells=np.zeros(cells, CELL),
        trial_cells=np.zeros(cells, CELL),
        centres=new_centres(data.flows),
        rng=np.zeros(4, np.int64),
    )


@inlined
def turned(cut: int) -> int:
    return CUT_X + CUT_Y - cut
