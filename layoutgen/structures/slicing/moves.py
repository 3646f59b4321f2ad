"""Moves on a slicing tree. Each writes from the kept nodes, and returns the span that it touched.

A subtree is named by the position of its root.
"""

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, jitter, other_than
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.slicing.state import CUT_X, Slicing, SlicingWork, turned

_LEAST = 1e-7  # of the spare floor, which a spacer always keeps


@inlined
def copy_nodes(genes: np.ndarray, kept: np.ndarray, to: int, start: int, end: int) -> int:
    """Return where the copy ends."""
    for k in range(end - start):
        genes[unsigned(to + k)] = kept[unsigned(start + k)]
    return to + end - start


@inlined
def holds(work: SlicingWork, root: int, p: int) -> bool:
    return root <= p < root + work.size[unsigned(root)]


@inlined
def common_root(work: SlicingWork, low: int, high: int) -> int:
    """The smallest subtree that holds both positions."""
    while low + work.size[unsigned(low)] <= high:
        low = whole(work.parent[unsigned(low)])
    return low


@inlined
def second_half(work: SlicingWork, root: int) -> int:
    return root + 1 + whole(work.size[root + 1])


@inlined
def swap(genes: np.ndarray, work: SlicingWork, low: int, high: int) -> Span:
    """Two subtrees, neither inside the other, change places."""
    kept, low_end, high_end = work.kept, low + work.size[low], high + work.size[high]
    at = copy_nodes(genes, kept, low, high, high_end)
    at = at + high - low_end if at == low_end else copy_nodes(genes, kept, at, low_end, high)
    copy_nodes(genes, kept, at, low, low_end)
    return Span(low, high_end - 1)


@inlined
def regraft(genes: np.ndarray, work: SlicingWork, p: int, q: int, cut: int, first: bool) -> Span:
    """Subtree ``p`` leaves its sibling, and takes the first or second half of the cell of ``q``."""
    kept, parent = work.kept, whole(work.parent[p])
    p_end, q_end = p + work.size[p], q + work.size[q]
    low, end = min(parent, q), max(p_end, q_end)
    at = low
    for k in range(low, end):
        if k == q:
            genes[at] = cut
            at = copy_nodes(genes, kept, at + 1, p, p_end if first else p)
        if k != parent and not p <= k < p_end:
            genes[unsigned(at)], at = kept[unsigned(k)], at + 1
        if k == q_end - 1 and not first:
            at = copy_nodes(genes, kept, at, p, p_end)
    return Span(low, end - 1)


@inlined
def reflect(
    genes: np.ndarray, work: SlicingWork, root: int, in_x: bool, in_y: bool, diagonally: bool
) -> Span:
    """Mirror a subtree in any of three ways at once. The diagonal turns every cut."""
    size, to = work.size, work.ends  # borrowed, for where each node goes
    to[root] = root
    for p in range(root, root + size[root]):
        node = work.kept[p]
        if node < 0:
            first, second = p + 1, second_half(work, p)
            if in_x if node == CUT_X else in_y:
                first, second = second, first
            to[first], to[second] = to[p] + 1, to[p] + 1 + size[first]
            node = turned(node) if diagonally else node
        genes[to[p]] = node
    return Span(root, root + size[root] - 1)


@inlined
def swap_halves(genes: np.ndarray, work: SlicingWork, root: int) -> Span:
    return swap(genes, work, root + 1, second_half(work, root))


@inlined
def turn_cut(genes: np.ndarray, work: SlicingWork, root: int) -> Span:
    genes[root] = turned(work.kept[root])
    return Span(root, root)


@inlined
def is_crossing(work: SlicingWork, root: int) -> bool:
    """Whether both halves of this cut are cut the other way."""
    other = turned(work.kept[root])
    return work.kept[root + 1] == other and work.kept[second_half(work, root)] == other


@inlined
def recross(genes: np.ndarray, work: SlicingWork, root: int) -> Span:
    """Let the other arm of a crossing run through; the four quarters keep their corners."""
    second_quarter, third_quarter = second_half(work, root + 1), second_half(work, root) + 1
    swapped = swap(genes, work, second_quarter, third_quarter)
    genes[root], genes[root + 1] = work.kept[root + 1], work.kept[root]
    genes[second_quarter + work.size[third_quarter]] = work.kept[root]
    return Span(root, swapped.high)


@inlined
def pass_spare(data: Slicing, genome: Genome, work: SlicingWork) -> Span:
    """One spacer gives some of its area to another."""
    areas, movable = genome.reals, data.flows.movable
    giver = below(work.rng, len(areas))
    taker = other_than(work.rng, len(areas), giver)
    gift = min(abs(jitter(work.rng)) * 1.3 * areas[giver], areas[giver] - _LEAST * data.spare)
    areas[giver], areas[taker] = areas[giver] - gift, areas[taker] + gift
    p, q = whole(work.where[movable + giver]), whole(work.where[movable + taker])
    return Span(min(p, q), max(p, q))
