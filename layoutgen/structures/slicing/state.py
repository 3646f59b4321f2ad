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

CELL = record(wholes="", reals="left bottom length width")  # a node's part of the floor
# Positions: of a cut, of its second subtree, and after that one's last node.
CUT = record(wholes="at second end", reals="")
TRIAL = record(wholes="root end", reals="")  # the subtree that a move has changed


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
    blends: bool  # whether a child has a blend of its parents' centres, or else of their genes


class SlicingWork(NamedTuple):
    # The tree as kept, by position.
    kept: np.ndarray  # the nodes
    parent: np.ndarray
    size: np.ndarray  # of the subtree, in nodes
    cells: np.ndarray  # CELL
    breach: np.ndarray
    where: np.ndarray  # by leaf: its position
    kept_spare: np.ndarray  # by spacer: its area
    # The subtree on trial.
    trial: np.ndarray  # one TRIAL
    cuts: np.ndarray  # CUT, the last first
    leaves: np.ndarray  # their positions
    ends: np.ndarray  # a stack: where the subtrees end that have no parent yet
    area_from: np.ndarray  # by position: of the leaves from there to the subtree's end
    trial_cells: np.ndarray
    centres: np.ndarray
    rng: np.ndarray


def new_slicing_work(data: Slicing) -> SlicingWork:
    nodes, leaves = data.nodes, (data.nodes + 1) // 2
    return SlicingWork(
        kept=np.zeros(nodes, np.int32),
        parent=np.zeros(nodes, np.int32),
        size=np.zeros(nodes, np.int32),
        cells=np.zeros(nodes, CELL),
        breach=np.zeros(nodes),
        where=np.zeros(leaves, np.int32),
        kept_spare=np.zeros(max(leaves - data.flows.movable, 1)),
        trial=np.zeros(1, TRIAL),
        cuts=np.zeros(leaves, CUT),
        leaves=np.zeros(leaves + 1, np.int32),
        ends=np.zeros(nodes + 2, np.int32),
        area_from=np.zeros(nodes + 1),
        trial_cells=np.zeros(nodes, CELL),
        centres=new_centres(data.flows),
        rng=np.zeros(4, np.int64),
    )


@inlined
def turned(cut: int) -> int:
    return CUT_X + CUT_Y - cut
