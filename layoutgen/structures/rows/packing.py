"""Packing a row after a move: neighbours are pushed aside, and step over whatever blocks them."""

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.rng import below
from layoutgen.structures.rows.boxes import hits, step_past
from layoutgen.structures.rows.spots import (
    axis_of,
    box_in_row,
    member,
    served_starts,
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
    way = 2 * below(work.rng, 2) - 1
    for edit in range(work.tally[0].edited):
        count = line_up(work, work.edited[edit])
        pivot = -1
        for slot in range(count):
            if work.spots[work.line[slot]].unsettled and (pivot < 0 or way < 0):
                pivot = slot
        for sweep in range(_SWEEPS):
            if pivot < 0:
                break
            stuck = _sweep(plant, work, count, pivot, way)
            pivot, way = pivot if stuck < 0 and sweep == 0 else stuck, -way


@inlined
def _sweep(plant: Plant, work: RowWork, count: int, pivot: int, way: int) -> int:
    """Push from the pivot towards one end. Return the last slot that found no room, or -1."""
    stuck, edge, margin = -1, 0.0, 0.0
    for slot in range(pivot, count if way > 0 else -1, way):
        f = unsigned(work.line[unsigned(slot)])
        spot, clearance = work.spots[f], plant.places[f].clearance
        if slot != pivot:
            limit = edge + way * max(margin, clearance) - (spot.frontage if way < 0 else 0.0)
            if way * (limit - spot.start) > 0.5 * SLACK:
                unsettle(work, f).start = limit
        if spot.unsettled and not _fit(plant, work, f, way):
            stuck = slot
        edge, margin = spot.start + (spot.frontage if way > 0 else 0.0), clearance
    return stuck


@inlined
def _fit(plant: Plant, work: RowWork, f: int, way: int) -> bool:
    """Slide onward to the first free spot; failing that, back to the last, and say so."""
    place, spot, aisles = plant.places[f], work.spots[f], work.aisles
    axis, region = axis_of(spot.row), unsigned(place.region)
    first, end = whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
    low, high = served_starts(place, spot, aisles, plant.width)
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
            elif hits(aisles, plant.kept, aisles.shape[1], box):
                step = step_past(aisles, plant.kept, aisles.shape[1], box, axis, way)
            if step == 0.0:
                spot.start, spot.fits = start, 1
                return onward
            start += way * step
        onward, way = False, -way
    return False
