"""Packing a row after a move: neighbours are pushed aside, and step over whatever blocks them."""

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.rng import below
from layoutgen.structures.plant.boxes import box_at, hits, put_box, step_past
from layoutgen.structures.plant.clearance import blockers_of
from layoutgen.structures.plant.row_geometry import (
    allowed_starts,
    axis_of,
    box_in_row,
    front_line,
    outward,
)
from layoutgen.structures.plant.state import Plant
from layoutgen.structures.rows.editing import member, unsettle
from layoutgen.structures.rows.state import RowWork
from layoutgen.structures.scoring.rules import SLACK

_SWEEPS = 3  # one each way, and one back if the second met the end of the row


@inlined
def line_up(work: RowWork, row: int) -> int:
    """Put those who stay in the row and those who come into ``lineup``; return their number."""
    positions, line, count = work.positions, work.lineup, 0
    staying = work.row_sizes[row]
    for k in range(staying + work.totals[0].touched):
        f = member(work, row, k) if k < staying else whole(work.touched[unsigned(k - staying)])
        position = positions[unsigned(f)]
        if position.row == row and (k < staying or work.kept[unsigned(f)].row != row):
            slot = count
            while slot and positions[unsigned(line[unsigned(slot - 1)])].rank > position.rank:
                line[unsigned(slot)] = line[unsigned(slot - 1)]
                slot -= 1
            line[unsigned(slot)] = f
            count += 1
    return count


@operator
def pack_rows(plant: Plant, work: RowWork) -> None:
    """What the move has placed stays there if it can. A row that is too full is left to overlap."""
    way, avoid_others = 2 * below(work.rng, 2) - 1, below(work.rng, 4) > 0
    for edit in range(work.totals[0].edited):
        count = line_up(work, work.edited[edit])
        pivot = -1
        for slot in range(count):
            if work.positions[work.lineup[slot]].unsettled and (pivot < 0 or way < 0):
                pivot = slot
        if pivot < 0:
            continue
        obstacles = _list_obstacles(plant, work, work.edited[edit], count, avoid_others)
        for sweep in range(_SWEEPS):
            if pivot < 0:
                break
            stuck = _sweep(plant, work, count, obstacles, pivot, way)
            pivot, way = pivot if stuck < 0 and sweep == 0 else stuck, -way


@inlined
def _list_obstacles(plant: Plant, work: RowWork, row: int, count: int, avoid_others: bool) -> int:
    """List the laid aisles that cross a row's strip and, if so asked, the facilities in it."""
    depth, found = 0.0, 0
    for slot in range(count):
        position = work.positions[unsigned(work.lineup[slot])]
        depth = max(depth, position.setback + position.depth)
    front, across = front_line(work.aisles, row), unsigned(1 - axis_of(row))
    low = min(front, front + outward(row) * depth) + SLACK
    high = low + depth - 2.0 * SLACK
    for a in range(unsigned(plant.kept), unsigned(work.aisles.shape[1])):
        if (work.aisles[across, a] < high) & (work.aisles[across + 2, a] > low):
            put_box(work.obstacles, found, box_at(work.aisles, a))
            found += 1
    for g in range(unsigned(plant.movable if avoid_others else 0)):
        if (work.boxes[across, g] < high) & (work.boxes[across + 2, g] > low):
            position = work.positions[g]
            if position.row != row and not position.touched:
                put_box(work.obstacles, found, box_at(work.boxes, g))
                found += 1
    return found


@inlined
def _sweep(plant: Plant, work: RowWork, count: int, obstacles: int, pivot: int, way: int) -> int:
    """Push from the pivot towards one end. Return the last slot that found no room, or -1."""
    stuck, edge, margin = -1, 0.0, 0.0
    for slot in range(pivot, count if way > 0 else -1, way):
        f = unsigned(work.lineup[unsigned(slot)])
        position, clearance = work.positions[f], plant.places[f].clearance
        if slot != pivot:
            limit = edge + way * max(margin, clearance) - (position.frontage if way < 0 else 0.0)
            if way * (limit - position.start) > 0.5 * SLACK:
                unsettle(work, f).start = limit
        if position.unsettled and not _fit(plant, work, f, obstacles, way):
            stuck = slot
        edge, margin = position.start + (position.frontage if way > 0 else 0.0), clearance
    return stuck


@inlined
def _fit(plant: Plant, work: RowWork, f: int, obstacles: int, way: int) -> bool:
    """Slide onward to the first free position; failing that, back to the last, and say so."""
    place, position, aisles = plant.places[f], work.positions[f], work.aisles
    axis, region = axis_of(position.row), unsigned(place.region)
    first, end = blockers_of(plant, region)
    low, high = allowed_starts(place, position, aisles, plant.width)
    low = max(low, plant.bounds[region, axis])
    high = min(high, plant.bounds[region, axis + 2] - position.frontage)
    wanted = min(max(position.start, low), high)
    onward = way * (position.start - wanted) <= SLACK
    position.unsettled, position.start = 0, wanted
    for _ in range(2):
        start = wanted
        while low - SLACK <= start <= high + SLACK:
            box = box_in_row(aisles, position, start)
            step = 0.0
            if hits(plant.blockers, first, end, box):
                step = step_past(plant.blockers, first, end, box, axis, way)
            elif hits(work.obstacles, 0, obstacles, box):
                step = step_past(work.obstacles, 0, obstacles, box, axis, way)
            if step == 0.0:
                position.start, position.fits = start, 1
                return onward
            start += way * step
        onward, way = False, -way
    return False
