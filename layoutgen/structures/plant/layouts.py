"""What rows and relayout add to a genome's boxes, to make a layout of them."""

from collections import defaultdict

import numpy as np

from layoutgen.model import TOLERANCE, Rect
from layoutgen.structures.aisles.ground import shared_sides
from layoutgen.structures.finish.bay_outlines import around
from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.row_geometry import axis_of


def turns_of(parts: Parts, quarters: np.ndarray) -> dict[str, int]:
    """In degrees, of the facilities for which it matters."""
    turned = zip(parts.movable, quarters.tolist(), strict=True)
    return {facility.name: 90 * turn for facility, turn in turned if facility.is_sided}


def bays_along(row_of: list[int], boxes: np.ndarray, others: np.ndarray) -> list[Rect]:
    """One around each row, broken wherever it would cover an aisle or another facility."""
    rows, solid, bays = defaultdict(list), np.concatenate([boxes, others]), list[Rect]()
    for f in np.argsort(
        [box[axis_of(row)] for row, box in zip(row_of, boxes, strict=True)]
    ).tolist():
        rows[row_of[f]].append(Rect(*boxes[f].tolist()))
    for first, *rest in rows.values():
        bays.append(first)
        members = 1
        for rect in rest:
            longer = around([bays[-1], rect])
            covered = (shared_sides(np.array([longer]), solid)[0].min(axis=1) > TOLERANCE).sum()
            if covered == members + 1:
                bays[-1], members = longer, members + 1
            else:
                bays.append(rect)
                members = 1
    return bays
