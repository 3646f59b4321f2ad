"""The rectangles that show bays in a drawing."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from layoutgen.model import Rect
from layoutgen.structures.parts import Parts


def around(rects: Iterable[Sequence[float]]) -> Rect:
    x0, y0, x1, y1 = zip(*rects, strict=True)
    return Rect(float(min(x0)), float(min(y0)), float(max(x1)), float(max(y1)))


def rows_of(parts: Parts, boxes: np.ndarray, bays: Iterable[Iterable[int]]) -> list[Rect]:
    """One around each bay's facilities, or one on each side of a yard that the bay crosses."""
    outline, rows = parts.problem.site.outline, []
    for bay in bays:
        members = [Rect(*boxes[4 * f : 4 * f + 4].tolist()) for f in bay]
        rows.append(members[0])
        for before, member in zip(members, members[1:], strict=False):
            between = shapely.shortest_line(before.polygon, member.polygon)
            if between.length > 1e-3 and between.difference(outline).length > 0.5 * between.length:
                rows.append(member)
            else:
                rows[-1] = around([rows[-1], member])
    return rows
