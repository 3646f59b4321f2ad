"""The slicing tree that is most like a drawn layout."""

import numpy as np

from layoutgen.search.genome import Genome
from layoutgen.structures.parts import Parts
from layoutgen.structures.slicing.state import CUT_X, CUT_Y


def drawn_starts(parts: Parts, spacers: int) -> list[Genome]:
    if not all(facility.drawn for facility in parts.movable):
        return []
    boxes = np.array([facility.drawn for facility in parts.movable])
    margins = [node for k in range(spacers) for node in ((CUT_X, CUT_Y)[k % 2], parts.count + k)]
    nodes = margins + _tree(boxes, np.arange(parts.count))
    return [Genome(np.array(nodes, np.int32), np.full(spacers, parts.spare / (spacers or 1)))]


def _tree(boxes: np.ndarray, leaves: np.ndarray) -> list[int]:
    """Cut where the two sides are most clearly apart."""
    if len(leaves) == 1:
        return leaves.tolist()
    cuts = []
    for axis, cut in enumerate((CUT_X, CUT_Y)):
        order = leaves[np.argsort(boxes[leaves, axis], kind="stable")]
        gaps = boxes[order[1:], axis] - np.maximum.accumulate(boxes[order[:-1], axis + 2])
        cuts.append((gaps.max(), cut, np.split(order, [gaps.argmax() + 1])))
    _, cut, (first, second) = max(cuts, key=lambda option: option[0])
    return [cut, *_tree(boxes, first), *_tree(boxes, second)]
