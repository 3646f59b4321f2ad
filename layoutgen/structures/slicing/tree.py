"""From a tree to cells.

A move changes no area outside the smallest subtree that holds it, so only that is laid again.
Whether a node is a cut or a leaf is as good as random to a processor, so the loops here sort the
nodes into two lists without a branch, and then go through each.
"""

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import Genome
from layoutgen.structures.scoring.flows import X, Y, centre_anchors, settle_centre, total_cost
from layoutgen.structures.scoring.rules import misshape
from layoutgen.structures.slicing.state import CUT_X, Slicing, SlicingWork


@inlined
def lay(data: Slicing, genome: Genome, work: SlicingWork, root: int, end: int) -> float:
    """Put the subtree from ``root`` up to ``end`` on trial in its cell, and return its breach."""
    work.trial[0].root, work.trial[0].end = root, end
    _parse(data, genome, work, root, end)
    _copy_cell(work, root, False)
    cuts = (end - root) // 2
    for k in range(cuts):
        _divide(genome, work, unsigned(cuts - 1 - k))
    breach = 0.0
    for k in range(cuts + 1):
        p = unsigned(work.leaves[unsigned(k)])
        f, cell = unsigned(genome.ints[p]), work.trial_cells[p]
        if f < data.flows.movable:
            work.centres[X, f] = cell.left + 0.5 * cell.length
            work.centres[Y, f] = cell.bottom + 0.5 * cell.width
            breach += misshape(data.sizes, f, cell.length, cell.width)
    return breach


@inlined
def lay_whole(data: Slicing, genome: Genome, work: SlicingWork) -> float:
    root = work.cells[0]
    root.left, root.bottom, root.length, root.width = data.floor
    return lay(data, genome, work, 0, data.nodes)


@inlined
def _parse(data: Slicing, genome: Genome, work: SlicingWork, root: int, end: int) -> None:
    """List the cuts and the leaves, from the last node back, as one evaluates Polish notation."""
    movable, ends = data.flows.movable, work.ends
    cuts, leaves, depth, area = 0, 0, 0, 0.0
    work.area_from[end] = 0.0
    for back in range(end - root):
        p = unsigned(end - 1 - back)
        node = whole(genome.ints[p])
        is_leaf = whole(node >= 0)
        if node >= movable:
            area += genome.reals[node - movable]
        else:
            area += data.sizes[unsigned(node * is_leaf)].area * is_leaf
        work.area_from[p] = area
        # Both lists get the node, and the wrong one overwrites it with the next.
        cut = work.cuts[unsigned(cuts)]
        work.leaves[unsigned(leaves)] = cut.at = p
        cut.second, ends[unsigned(depth + 1)] = ends[unsigned(depth)], p + 1
        cuts, leaves, depth = cuts + 1 - is_leaf, leaves + is_leaf, depth + 2 * is_leaf - 1
        cut.end = ends[unsigned(depth)]


@inlined
def _divide(genome: Genome, work: SlicingWork, k: int) -> None:
    """Share out the cell of the ``k``-th cut between its two halves, by their areas."""
    cut, area_from, cells = work.cuts[k], work.area_from, work.trial_cells
    p, q = unsigned(cut.at), unsigned(cut.second)
    share = (area_from[p] - area_from[q]) / (area_from[p] - area_from[unsigned(cut.end)])
    cell, first, second = cells[p], cells[unsigned(p + 1)], cells[q]
    x, y, length, width = cell.left, cell.bottom, cell.length, cell.width
    in_x = 1.0 * (genome.ints[p] == CUT_X)
    in_y = 1.0 - in_x
    dx, dy = length * (share * in_x), width * (share * in_y)
    first.left, first.bottom = x, y
    first.length, first.width = dx + length * in_y, dy + width * in_x
    second.left, second.bottom = x + dx, y + dy
    second.length, second.width = length - dx, width - dy


@inlined
def _copy_cell(work: SlicingWork, p: int, keep: bool) -> None:
    kept, tried = work.cells[unsigned(p)], work.trial_cells[unsigned(p)]
    source, target = (tried, kept) if keep else (kept, tried)
    target.left, target.bottom = source.left, source.bottom
    target.length, target.width = source.length, source.width


@inlined
def keep_subtree(data: Slicing, genome: Genome, work: SlicingWork) -> None:
    """The one that was last laid."""
    root, end = whole(work.trial[0].root), whole(work.trial[0].end)
    for p in range(root, end):
        _copy_cell(work, p, True)
        work.kept[unsigned(p)] = genome.ints[unsigned(p)]
    for k in range((end - root) // 2):
        cut = work.cuts[k]
        work.size[unsigned(cut.at)], work.breach[unsigned(cut.at)] = cut.end - cut.at, 0.0
        work.parent[unsigned(cut.at + 1)] = work.parent[unsigned(cut.second)] = cut.at
    for k in range((end - root) // 2 + 1):
        at = unsigned(work.leaves[k])
        leaf, cell = unsigned(genome.ints[at]), work.cells[at]
        work.where[leaf], work.size[at], work.breach[at] = at, 1, 0.0
        if leaf < data.flows.movable:
            work.breach[at] = misshape(data.sizes, leaf, cell.length, cell.width)
            settle_centre(work.centres, leaf, True)
    for k in range(len(genome.reals)):
        work.kept_spare[k] = genome.reals[k]


@inlined
def score(data: Slicing, genome: Genome, work: SlicingWork) -> tuple[float, float]:
    centre_anchors(data.flows, work.centres)
    breach = lay_whole(data, genome, work)
    keep_subtree(data, genome, work)
    return total_cost(data.flows, work.centres), breach
