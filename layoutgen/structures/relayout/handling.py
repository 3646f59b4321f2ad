"""Lifting a facility and putting it down, with the count of overlap and of moves kept true."""

from typing import Any

from layoutgen.jit import inlined, never_inlined, operator, unsigned
from layoutgen.structures.parts import NO_BAYS
from layoutgen.structures.relayout.state import AT_HOME, ELSEWHERE, Existing, RelayoutWork
from layoutgen.structures.rows.appraisal import set_down
from layoutgen.structures.rows.boxes import Box, grown, hits, overlap, put_box, reach_into
from layoutgen.structures.rows.spots import box_of_spot, set_box, touch
from layoutgen.structures.rows.state import NOWHERE
from layoutgen.structures.scoring.rules import SLACK


@inlined
def is_lifted(work: RelayoutWork, f: int) -> bool:
    return work.boxes[0, unsigned(f)] == NOWHERE


@operator
def lift(existing: Existing, work: RelayoutWork, f: int) -> None:
    spot, tally = touch(work, f), work.tally[0]
    put_box(work.boxes, f, (NOWHERE, NOWHERE, NOWHERE, NOWHERE))
    if tally.overlap > 1e-9:
        tally.overlap -= _crowding(existing, work, f)
    tally.moves -= existing.homes[f].drawn * (spot.row != AT_HOME)


@operator
def put_down(existing: Existing, work: RelayoutWork, f: int, box: Box, turn: int) -> None:
    """A facility that is put where it is drawn has not moved."""
    never_inlined()
    home, spot, tally = existing.homes[f], work.spots[f], work.tally[0]
    if _is_home(home, box, turn):
        spot.row, spot.turn = AT_HOME, home.turn
        spot.x0, spot.y0, spot.x1, spot.y1 = box_of_spot(home)
        spot.in_x, spot.in_y, spot.out_x, spot.out_y = home.in_x, home.in_y, home.out_x, home.out_y
    else:
        spot.row, spot.turn = ELSEWHERE, turn
        set_box(existing.plant.places[f], spot, box)
        tally.moves += home.drawn
    tally.overlap += _crowding(existing, work, f)
    set_down(existing.plant, work, f)


@inlined
def _is_home(home: Any, box: Box, turn: int) -> bool:
    away = max(abs(box[0] - home.x0), abs(box[1] - home.y0))
    away = max(away, abs(box[2] - home.x1), abs(box[3] - home.y1))
    return away < 0.8 * SLACK and (turn == home.turn or not home.sided)


@operator
def _crowding(existing: Existing, work: RelayoutWork, f: int) -> float:
    """A lifted facility's breach with those that stand. The model has judged two at home."""
    never_inlined()
    plant, spots, breach = existing.plant, work.spots, 0.0
    box, at_home = box_of_spot(spots[f]), spots[f].row == AT_HOME
    if hits(work.boxes, 0, len(plant.places), grown(box, plant.clearance)):
        for g in range(unsigned(len(plant.places))):
            into_x, into_y = reach_into(work.boxes, g, box)
            if min(into_x, into_y) + plant.clearance > SLACK and not (
                at_home and spots[g].row == AT_HOME
            ):
                gap = max(plant.places[f].clearance, plant.places[g].clearance)
                breach += overlap(plant.side, into_x + gap, into_y + gap)
    for k in range(len(existing.clashes) * at_home):
        a, b = existing.clashes[k, 0], existing.clashes[k, 1]
        if f in (a, b) and spots[a + b - f].row == AT_HOME and not is_lifted(work, a + b - f):
            breach += plant.side
    if existing.bay_axis != NO_BAYS:
        for g in range(plant.movable):
            if not (at_home and spots[g].row == AT_HOME):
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
