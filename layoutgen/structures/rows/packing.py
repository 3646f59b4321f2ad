"""Packing a row after a move: neighbours are pushed aside, and step over whatever blocks them."""

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.rng import below
from layoutgen.structures.rows.boxes import box_at, hits, put_box, step_past
from layoutgen.structures.rows.spots import (
    allowed_starts,
    axis_of,
    box_in_row,
    front_line,
    member,
    outward,
    unsettle,
)
from layoutgen.structures.rows.state import Plant, RowWork
from layoutgen.structures.scoring.rules import SLACK

_SWEEPS = 3  # one each way, and one back if the second met the end of the row


@inlined
def line_up(work: RowWork, row: int) -> int:
    """Put those who stay in the row and those who come to it into ``line``; return their number."""
    spots, line, count = work.spots, work.line, 0
    staying = work.sizes[row]
    for k in range(staying + work.tally[0].touched):
        f = member(work, row, k) if k < staying else whole(work.touched[unsigned(k - staying)])
        spot = spots[unsigned(f)]
        if spot.row == row and (k < staying or work.kept[unsigned(f)].row != row):
            slot = count
            while slot and spots[unsigned(line[unsigned(slot - 1)])].rank > spot.rank:
                line[unsigned(slot)] = line[unsigned(slot - 1)]
                slot -= 1
            line[unsigned(slot)] = f
            count += 1
    return count


@operator
def pack_rows(plant: Plant, work: RowWork) -> None:
    """What the move has placed stays there if it can. A row that is too full is left to overlap."""
    way, considerate = 2 * below(work.rng, 2) - 1, below(work.rng, 4) > 0
    for edit in range(work.tally[0].edited):
        count = line_up(work, work.edited[edit])
        pivot = -1
        for slot in range(count):
            if work.spots[work.line[slot]].unsettled and (pivot < 0 or way < 0):
                pivot = slot
        strangers = (
            _strangers(plant, work, work.edited[edit], count, considerate) if pivot >= 0 else 0
        )
        for sweep in range(_SWEEPS):
            if pivot < 0:
                break
            stuck = _sweep(plant, work, count, strangers, pivot, way)
            pivot, way = pivot if stuck < 0 and sweep == 0 else stuck, -way


@inlined
def _strangers(plant: Plant, work: RowWork, row: int, count: int, considerate: bool) -> int:
    """List the laid aisles that cross a row's strip and, if so asked, the facilities in it."""
    depth, found = 0.0, 0
    for slot in range(count):
        spot = work.spots[unsigned(work.line[slot])]
        depth = max(depth, spot.setback + spot.depth)
    front, across = front_line(work.aisles, row), unsigned(1 - axis_of(row))
    low = min(front, front + outward(row) * depth) + SLACK
    high = low + depth - 2.0 * SLACK
    for a in range(unsigned(plant.kept), unsigned(work.aisles.shape[1])):
        if (work.aisles[across, a] < high) & (work.aisles[across + 2, a] > low):
            put_box(work.strangers, found, box_at(work.aisles, a))
            found += 1
    for g in range(unsigned(plant.movable if considerate else 0)):
        if (work.boxes[across, g] < high) & (work.boxes[across + 2, g] > low):
            spot = work.spots[g]
            if spot.row != row and not spot.touched:
                put_box(work.strangers, found, box_at(work.boxes, g))
                found += 1
    return found


@inlined
def _sweep(plant: Plant, work: RowWork, count: int, strangers: int, pivot: int, way: int) -> int:
    """Push from the pivot towards one end. Return the last slot that found no room, or -1."""
    stuck, edge, margin = -1, 0.0, 0.0
    for slot in range(pivot, count if way > 0 else -1, way):
        f = unsigned(work.line[unsigned(slot)])
        spot, clearance = work.spots[f], plant.places[f].clearance
        if slot != pivot:
            limit = edge + way * max(margin, clearance) - (spot.frontage if way < 0 else 0.0)
            if way * (limit - spot.start) > 0.5 * SLACK:
                unsettle(work, f).start = limit
        if spot.unsettled and not _fit(plant, work, f, strangers, way):
            stuck = slot
        edge, margin = spot.start + (spot.frontage if way > 0 else 0.0), clearance
    return stuck


@inlined
def _fit(plant: Plant, work: RowWork, f: int, strangers: int, way: int) -> bool:
    """Slide onward to the first free spot; failing that, back to the last, and say so."""
    place, spot, aisles = plant.places[f], work.spots[f], work.aisles
    axis, region = axis_of(spot.row), unsigned(place.region)
    first, end = whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
    low, high = allowed_starts(place, spot, aisles, plant.width)
    low = max(low, plant.bounds[region, axis])
    high = min(high, plant.bounds[region, axis + 2] - spot.frontage)
    wanted = min(max(spot.start, low), high)
    onward = way * (spot.start - wanted) <= SLACK
    spot.unsettled, spot.start = 0, wanted
    for _ in range(2):
        start = wanted
        while low - SLACK <= start <= high + SLACK:
            box = box_in_row(aisles, spot, start)
            step = 0.0
            if hits(plant.blockers, first, end, box):
                step = step_past(plant.blockers, first, end, box, axis, way)
            elif hits(work.strangers, 0, strangers, box):
                step = step_past(work.strangers, 0, strangers, box, axis, way)
            if step == 0.0:
                spot.start, spot.fits = start, 1
                return onward
            start += way * step
        onward, way = False, -way
    return False
