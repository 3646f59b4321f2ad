"""Sequences that resemble given centres: those of a drawn layout, or of the flow graph."""

from collections.abc import Iterable, Iterator

import numpy as np

from layoutgen.structures.bays.sequence.genes import BREAK
from layoutgen.structures.parts import Parts


def dealt_into_bays(
    parts: Parts, members: np.ndarray, uv: np.ndarray, bay_length: float
) -> Iterator[list[int]]:
    """Keep the rows that there are; or else deal in the order of u, a facility's width to a bay."""
    if len(members) == 0:
        return
    members = members[np.argsort(uv[members, 0], kind="stable")]
    areas = parts.areas[members]
    numbers = np.cumsum(np.diff(uv[members, 0], prepend=-np.inf) > 0.2 * parts.side)
    drawn = all(facility.drawn for facility in parts.movable)
    rows_fit = np.bincount(numbers, np.sqrt(areas)).max() <= 2 * bay_length
    rows_are_real = numbers[-1] <= 0.6 * len(members)  # not a row for each facility
    if not (drawn and rows_fit and rows_are_real):
        bays = max(1, round(areas.sum() / (bay_length * parts.side)))
        numbers = ((np.cumsum(areas) - areas / 2) * bays / areas.sum()).astype(int)
    for number in np.unique(numbers):
        bay = members[numbers == number]
        yield bay[np.argsort(uv[bay, 1], kind="stable")].tolist()


def written_out(bays: Iterable[list[int]]) -> list[int]:
    """The order, and then the marks."""
    order, marks = [], []
    for bay in bays:
        order += bay
        marks += [0] * (len(bay) - 1) + [BREAK]
    return order + marks
