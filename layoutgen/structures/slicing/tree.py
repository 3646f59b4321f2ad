"""From a tree to cells.

``ints`` lists the nodes, each cut before its two subtrees. A leaf is a facility or a spacer of
spare floor, whose area is in ``reals``. A move changes no area outside the smallest subtree that
holds it, so only that subtree is laid again.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import Genome, Work
from layoutgen.structures.scoring.flows import (
    Flows,
    X,
    Y,
    centre_anchors,
    settle_centre,
    total_cost,
)
from layoutgen.structures.scoring.rules import AREA, misshape

CUT_X, CUT_Y = -1, -2  # the first subtree lies west, or south, of the second
# Rows of `Work.ints`; WHERE is by leaf, and the others by position.
KEPT, WHERE, NOTE, PARENT, SIZE, TRIAL_SIZE = range(6)
INT_ROWS = 6
# Rows of `Work.reals`, by position: as kept and, TRIAL rows further on, as on trial.
LEFT, BOTTOM, LENGTH, WIDTH, CONTENT, STRAIN = range(6)
TRIAL = 6
REAL_ROWS = 12


class Slicing(NamedTuple):
    nodes: int
    flows: Flows
    sizes: np.ndarray
    spare: float  # what the spacers' areas add up to
    floor: np.ndarray  # left, bottom, length, width


@inlined
def lay(data: Slicing, genome: Genome, work: Work, root: int, end: int, keep: bool) -> float:
    """Lay the subtree from ``root`` up to ``end`` in its kept cell, and return its breach."""
    genes, reals, movable = genome.ints, work.reals, data.flows.movable
    base, size = (0, work.ints[SIZE]) if keep else (TRIAL, work.ints[TRIAL_SIZE])
    left, bottom, content = reals[base + LEFT], reals[base + BOTTOM], reals[base + CONTENT]
    length, width = reals[base + LENGTH], reals[base + WIDTH]
    for back in range(end - root):
        p = unsigned(end - 1 - back)
        leaf = genes[p]
        if leaf >= movable:
            size[p], content[p] = 1, genome.reals[leaf - movable]
        elif leaf >= 0:
            size[p], content[p] = 1, data.sizes[unsigned(leaf), AREA]
        else:
            first = unsigned(p + 1)
            second = unsigned(first + size[first])
            size[p], content[p] = 1 + size[first] + size[second], content[first] + content[second]
    breach = 0.0
    x, y, dx, dy = reals[LEFT, root], reals[BOTTOM, root], reals[LENGTH, root], reals[WIDTH, root]
    for position in range(root, end):
        p = unsigned(position)
        leaf, strain = genes[p], 0.0
        if keep:
            left[p], bottom[p], length[p], width[p] = x, y, dx, dy
        if leaf < 0:
            first = unsigned(p + 1)
            second, share = unsigned(first + size[first]), content[first] / content[p]
            if leaf == CUT_X:
                left[second], bottom[second] = x + dx * share, y
                length[second], width[second], dx = dx - dx * share, dy, dx * share
            else:
                left[second], bottom[second] = x, y + dy * share
                length[second], width[second], dy = dx, dy - dy * share, dy * share
            if keep:
                work.ints[PARENT, first] = work.ints[PARENT, second] = position
        else:
            if leaf < movable:
                f = unsigned(leaf)
                work.singles[X, f], work.singles[Y, f] = x + 0.5 * dx, y + 0.5 * dy
                strain = misshape(data.sizes, f, dx, dy)
                breach += strain
            after = unsigned(p + 1)  # a second subtree, whose cell its parent has noted
            x, y, dx, dy = left[after], bottom[after], length[after], width[after]
        if keep:
            reals[STRAIN, p] = strain
    return breach


@inlined
def keep_subtree(data: Slicing, genome: Genome, work: Work, root: int, end: int) -> float:
    breach = lay(data, genome, work, root, end, True)
    for p in range(root, end):
        leaf = work.ints[KEPT, p] = genome.ints[p]
        if leaf >= 0:
            work.ints[WHERE, leaf] = p
            if leaf < data.flows.movable:
                settle_centre(work.singles, leaf, True)
    return breach


@inlined
def score(data: Slicing, genome: Genome, work: Work) -> tuple[float, float]:
    centre_anchors(data.flows, work.singles)
    for k in range(4):
        work.reals[LEFT + k, 0] = data.floor[k]
    breach = keep_subtree(data, genome, work, 0, data.nodes)
    return total_cost(data.flows, work.singles), breach
