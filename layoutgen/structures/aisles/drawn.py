"""Drawn aisles of any square-cornered shape, as the straight aisles that make them up."""

from collections.abc import Sequence

import numpy as np

from layoutgen.model import TOLERANCE, Rect
from layoutgen.structures.aisles.ground import shared_sides


def straight_aisles(drawn: Sequence[Rect], width: float) -> list[Rect]:
    """Every rectangle in them that cannot grow and is wide enough, the longest first."""
    if not drawn:
        return []
    boxes = np.array(drawn)
    xs, ys = (_distinct(boxes[:, axis::2].ravel()) for axis in (0, 1))
    middles_x, middles_y = (xs[:-1] + xs[1:]) / 2, (ys[:-1] + ys[1:]) / 2
    in_x = (boxes[:, 0] < middles_x[:, None]) & (middles_x[:, None] < boxes[:, 2])
    in_y = (boxes[:, 1] < middles_y[:, None]) & (middles_y[:, None] < boxes[:, 3])
    paved = in_x.astype(int) @ in_y.T.astype(int) > 0
    found = []
    for left in range(len(paved)):
        common = paved[left].copy()
        for right in range(left, len(paved)):
            if not (common := common & paved[right]).any():
                break
            for low, high in np.flatnonzero(np.diff(np.r_[0, common, 0])).reshape(-1, 2).tolist():
                beside = (
                    paved[k, low:high].all() for k in (left - 1, right + 1) if 0 <= k < len(paved)
                )
                if not any(beside):
                    found.append(Rect(*map(float, (xs[left], ys[low], xs[right + 1], ys[high]))))
    wide = [rect for rect in found if min(rect.length, rect.width) >= width - 5e-5]
    return sorted(wide, key=lambda rect: -max(rect.length, rect.width))


def is_covered(aisle: Rect, others: Sequence[Rect]) -> bool:
    """Whether it lies wholly in one of the others."""
    shared = shared_sides(np.array([aisle]), np.reshape(others, (-1, 4)))[0]
    return bool((shared >= np.array([aisle.length, aisle.width]) - TOLERANCE).all(axis=1).any())


def _distinct(values: np.ndarray) -> np.ndarray:
    ordered = np.unique(values)
    return ordered[np.diff(ordered, prepend=-np.inf) > TOLERANCE]
