"""Lifting a facility and putting it down, with the count of overlap and of moves kept true."""

from typing import Any

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.structures.parts import NO_BAY_AXIS
from layoutgen.structures.plant.boxes import Box, remove_box
from layoutgen.structures.plant.clearance import crowding
from layoutgen.structures.plant.positions import footprint_of, set_box, set_down, touch
from layoutgen.structures.plant.state import AS_DRAWN, NOWHERE
from layoutgen.structures.relayout.state import ELSEWHERE, Existing, RelayoutWork
from layoutgen.structures.scoring.rules import SLACK


@inlined
def is_lifted(work: RelayoutWork, f: int) -> bool:
    return work.boxes[0, unsigned(f)] == NOWHERE


@operator
def lift(existing: Existing, work: RelayoutWork, f: int) -> None:
    position, totals = touch(work, f), work.totals[0]
    remove_box(work.boxes, f)
    if totals.overlap > 1e-9:
        totals.overlap -= _conflict(existing, work, f)
    totals.moves -= existing.homes[f].drawn * (position.row != AS_DRAWN)


@operator
def put_down(existing: Existing, work: RelayoutWork, f: int, box: Box, turn: int) -> None:
    """A facility that is put where it is drawn has not moved."""
    home, position, totals = existing.homes[f], work.positions[f], work.totals[0]
    if _is_home(home, box, turn):
        position.row, position.turn = AS_DRAWN, home.turn
        position.x0, position.y0, position.x1, position.y1 = footprint_of(home)
        position.in_x, position.in_y = home.in_x, home.in_y
        position.out_x, position.out_y = home.out_x, home.out_y
    else:
        position.row, position.turn = ELSEWHERE, turn
        set_box(existing.plant.places[f], position, box)
        totals.moves += home.drawn
    totals.overlap += _conflict(existing, work, f)
    set_down(existing.plant, work, f)


@inlined
def _is_home(home: Any, box: Box, turn: int) -> bool:
    away = max(abs(box[0] - home.x0), abs(box[1] - home.y0))
    away = max(away, abs(box[2] - home.x1), abs(box[3] - home.y1))
    return away < 0.8 * SLACK and (turn == home.turn or not home.sided)


@operator
def _conflict(existing: Existing, work: RelayoutWork, f: int) -> float:
    """A lifted facility's breach with those that stand: overlap, drawn faults and bays."""
    plant, positions = existing.plant, work.positions
    box, at_home = footprint_of(positions[f]), positions[f].row == AS_DRAWN
    breach = crowding(plant, work, f, box)
    for k in range(len(existing.clashes) * at_home):
        a, b = existing.clashes[k].a, existing.clashes[k].b
        if f in (a, b) and positions[a + b - f].row == AS_DRAWN and not is_lifted(work, a + b - f):
            breach += plant.side
    if existing.bay_axis != NO_BAY_AXIS:
        for g in range(plant.movable):
            if not (at_home and positions[g].row == AS_DRAWN):
                breach += _straddling(work, g, box, existing.bay_axis)
    return breach


@inlined
def _straddling(work: RelayoutWork, g: int, box: Box, axis: int) -> float:
    """Two are in different bays, or else each spans the other's centre line."""
    low, high = (box[1], box[3]) if axis else (box[0], box[2])
    other_low, other_high = work.boxes[axis, g], work.boxes[axis + 2, g]
    shared = min(high, other_high) - max(low, other_low)
    aside = 0.5 * abs(low + high - other_low - other_high)
    out_of_line = aside - 0.49 * min(high - low, other_high - other_low)
    return max(min(shared - SLACK, out_of_line), 0.0)
