"""From a tree to cells.

A move changes no area outside the smallest subtree that holds it, so only that is laid again.
"""

from layoutgen.jit import inlined, unsigned
from layoutgen.search.genome import Genome
from layoutgen.structures.scoring.flows import X, Y, centre_anchors, settle_centre, total_cost
from layoutgen.structures.scoring.rules import AREA, misshape
from layoutgen.structures.slicing.state import CUT_X, Slicing, SlicingWork


@inlined
def _add_up(
    data: Slicing, genome: Genome, work: SlicingWork, root: int, end: int, keep: bool
) -> None:
    """Each subtree's size and area, from the leaves up."""
    cells, size = (work.cells, work.size) if keep else (work.trial_cells, work.trial_size)
    movable = data.flows.movable
    for back in range(end - root):
        p = unsigned(end - 1 - back)
        node = genome.ints[p]
        if node >= movable:
            size[p], cells[p].area = 1, genome.reals[node - movable]
        elif node >= 0:
            size[p], cells[p].area = 1, data.sizes[unsigned(node), AREA]
        else:
            first = unsigned(p + 1)
            second = unsigned(first + size[first])
            size[p] = 1 + size[first] + size[second]
            cells[p].area = cells[first].area + cells[second].area


@inlined
def lay(data: Slicing, genome: Genome, work: SlicingWork, root: int, end: int, keep: bool) -> float:
    """Lay the subtree from ``root`` up to ``end`` in its kept cell, and return its breach."""
    _add_up(data, genome, work, root, end, keep)
    cells, size = (work.cells, work.size) if keep else (work.trial_cells, work.trial_size)
    breach, outer = 0.0, work.cells[root]
    x, y, dx, dy = outer.left, outer.bottom, outer.length, outer.width
    for position in range(root, end):
        p = unsigned(position)
        node, cell, thinness = genome.ints[p], cells[p], 0.0
        if keep:
            cell.left, cell.bottom, cell.length, cell.width = x, y, dx, dy
        if node < 0:
            first = unsigned(p + 1)
            second = unsigned(first + size[first])
            rest, share = cells[second], cells[first].area / cell.area
            if node == CUT_X:
                rest.left, rest.bottom = x + dx * share, y
                rest.length, rest.width, dx = dx - dx * share, dy, dx * share
            else:
                rest.left, rest.bottom = x, y + dy * share
                rest.length, rest.width, dy = dx, dy - dy * share, dy * share
            if keep:
                work.parent[first] = work.parent[second] = position
        else:
            if node < data.flows.movable:
                f = unsigned(node)
                work.centres[X, f], work.centres[Y, f] = x + 0.5 * dx, y + 0.5 * dy
                thinness = misshape(data.sizes, f, dx, dy)
                breach += thinness
            after = cells[unsigned(p + 1)]  # a second subtree, whose cell its parent has noted
            x, y, dx, dy = after.left, after.bottom, after.length, after.width
        if keep:
            cell.breach = thinness
    return breach


@inlined
def keep_subtree(data: Slicing, genome: Genome, work: SlicingWork, root: int, end: int) -> float:
    breach = lay(data, genome, work, root, end, True)
    for p in range(root, end):
        node = work.kept[p] = genome.ints[p]
        if node >= 0:
            work.where[node] = p
            if node < data.flows.movable:
                settle_centre(work.centres, node, True)
    return breach


@inlined
def score(data: Slicing, genome: Genome, work: SlicingWork) -> tuple[float, float]:
    centre_anchors(data.flows, work.centres)
    root = work.cells[0]
    root.left, root.bottom, root.length, root.width = data.floor
    breach = keep_subtree(data, genome, work, 0, data.nodes)
    return total_cost(data.flows, work.centres), breach
