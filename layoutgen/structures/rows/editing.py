"""Noting what a move changes in the rows."""

from typing import Any

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.structures.plant.positions import set_box, touch
from layoutgen.structures.plant.row_geometry import (
    axis_of,
    box_in_row,
    facing_of,
    nearest_row,
    take_shape,
)
from layoutgen.structures.plant.state import Plant
from layoutgen.structures.rows.state import RowWork


@inlined
def member(work: RowWork, row: int, slot: int) -> int:
    return whole(work.members[unsigned(row), unsigned(slot)])


@inlined
def unsettle(work: RowWork, f: int) -> Any:
    """The same for a facility that must be fitted into its row again."""
    position = touch(work, f)
    position.unsettled, position.fits = 1, 0
    return position


@inlined
def edit_row(work: RowWork, row: int) -> None:
    totals = work.totals[0]
    for k in range(totals.edited):
        if work.edited[k] == row:
            return
    work.edited[totals.edited] = row
    totals.edited += 1


@inlined
def locate(place: Any, position: Any, aisles: np.ndarray) -> None:
    """From the row and the start to the box and the stations."""
    set_box(place, position, box_in_row(aisles, position, position.start))


@operator
def stand_near(plant: Plant, work: RowWork, f: int, x: float, y: float) -> None:
    """Give a facility the nearest row, turned as it stood to its old aisle."""
    position = work.positions[f]
    row = nearest_row(work.aisles, plant.width, position.depth, x, y)
    position.turn = (position.turn - facing_of(position.row) + facing_of(row)) & 3
    position.row, position.setback, position.rank = row, 0.0, y if axis_of(row) else x
    take_shape(plant.places[f], position)
    position.start = position.rank - 0.5 * position.frontage
