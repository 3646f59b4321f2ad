"""New slicing trees: at random, or from two parents.

No tree is kept yet, so these borrow its scratch.
"""

import numpy as np

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, shuffle
from layoutgen.structures.genes.blending import FATHER, blend, sort_along
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import X, Y
from layoutgen.structures.slicing import tree
from layoutgen.structures.slicing.state import CUT_X, CUT_Y, Slicing, SlicingWork


@inlined
def create(data: Slicing, genome: Genome, work: SlicingWork) -> None:
    _grow(genome.ints, work)
    for k in range(len(genome.reals)):
        genome.reals[k] = data.spare / len(genome.reals)


@operator
def _grow(genes: np.ndarray, work: SlicingWork) -> None:
    """A random tree, from the root down."""
    rng, leaves, used = work.rng, work.kept, 0
    held = work.size  # by position: how many leaves are to lie below it
    held[0] = (len(genes) + 1) // 2
    for leaf in range(held[0]):
        leaves[leaf] = leaf
    shuffle(rng, leaves, held[0])
    for p in range(len(genes)):
        if held[p] == 1:
            genes[p], used = leaves[used], used + 1
        else:
            genes[p] = CUT_X if below(rng, 2) else CUT_Y
            first = 1 + below(rng, held[p] - 1)
            held[p + 1], held[p + 2 * first] = first, held[p] - first


@inlined
def cross(data: Slicing, mother: Genome, father: Genome, child: Genome, work: SlicingWork) -> None:
    if data.blends:
        _deal_blend(data, mother, father, child.ints, work)
    else:
        _graft(mother.ints, father.ints, child.ints, work)
    for k in range(len(child.reals)):
        child.reals[k] = mother.reals[k]


@operator
def _deal_blend(
    data: Slicing, mother: Genome, father: Genome, child: np.ndarray, work: SlicingWork
) -> None:
    """The mother's cuts share out the facilities by a blend of the parents' centres."""
    count, centres, leaves = data.flows.movable, work.centres, work.leaves
    _locate(data, father, work)
    for f in range(count):
        centres[FATHER, f], centres[FATHER + 1, f] = centres[X, f], centres[Y, f]
    _locate(data, mother, work)
    blend(centres, count, work.rng)
    for leaf in range(count):
        leaves[leaf] = leaf
    dealt = 0
    for p in range(data.nodes):
        child[p] = node = mother.ints[p]
        if node >= 0:
            child[p], dealt = leaves[dealt], dealt + 1
        else:
            its_leaves = Span(dealt, dealt + whole(work.size[p]) // 2)
            sort_along(centres, X if node == CUT_X else Y, leaves, its_leaves)


@operator
def _locate(data: Slicing, genome: Genome, work: SlicingWork) -> None:
    """Set the centres on trial, and the sizes of the subtrees."""
    tree.lay_whole(data, genome, work)
    for k in range(data.nodes // 2):
        cut = work.cuts[k]
        work.size[cut.at] = cut.end - cut.at


@operator
def _graft(mother: np.ndarray, father: np.ndarray, child: np.ndarray, work: SlicingWork) -> None:
    """A subtree of the father replaces one of its leaves in the mother, who loses the others."""
    nodes, size = len(mother), work.size
    given = work.where  # by leaf: whether the father brings it
    alive = work.parent  # by position: whether a leaf stays, or how many halves of a cut do
    start = below(work.rng, nodes)
    while father[start] >= 0 and start > 0:
        start -= 1
    for leaf in range((nodes + 1) // 2):
        given[leaf] = 0
    end, open_branches, host = start, 1, 0
    while open_branches:
        if father[end] >= 0:
            given[father[end]], host = 1, father[end]
        open_branches, end = open_branches + (1 if father[end] < 0 else -1), end + 1
    given[host] = 0
    for p in range(nodes - 1, -1, -1):
        if mother[p] >= 0:
            size[p], alive[p] = 1, 1 - given[mother[p]]
        else:
            second = p + 1 + size[p + 1]
            size[p] = 1 + size[p + 1] + size[second]
            alive[p] = min(alive[p + 1], 1) + min(alive[second], 1)
    at = 0
    for p in range(nodes):
        if mother[p] == host:
            for k in range(start, end):
                child[at], at = father[k], at + 1
        elif alive[p] == (1 if mother[p] >= 0 else 2):
            child[at], at = mother[p], at + 1
