"""What a move changes in the cost and the breach. Only what it touched is looked at."""

import math
from typing import Any

from layoutgen.jit import inlined, never_inlined, operator, unsigned, whole
from layoutgen.model.routes.lanes import DOORSTEP
from layoutgen.structures.rows.boxes import Box, grown, hits, overlap, overlaps, put_box, reach_into
from layoutgen.structures.rows.packing import line_up
from layoutgen.structures.rows.spots import (
    allowed_starts,
    box_of_spot,
    is_laid,
    locate,
    may_stand,
    served_starts,
)
from layoutgen.structures.rows.state import (
    CARRIED,
    EUCLIDEAN,
    KEPT,
    NOWHERE,
    ON_TRIAL,
    ROUTE,
    TOUCHED,
    Plant,
    RowWork,
    Trial,
)
from layoutgen.structures.rows.ways import find_ways, route_length
from layoutgen.structures.scoring.rules import SLACK, put, shortfall

_USEFUL_GAP, _HAIRLINE = 0.4, 0.1  # of a typical frontage
_HAIRLINE_WEIGHT = 5.0
_ANCHOR_WEIGHT = 3.0  # else cutting off a door may pay
_CENTRING = 4.0
_STILL = 1e-9  # metres: a smaller step is rounding


@operator
def foresee(plant: Plant, work: RowWork) -> float:
    """What the facilities that a move carries elsewhere add to the cost, before rows are packed."""
    tally, change = work.tally[0], 0.0
    if tally.void or tally.rewired:
        return 0.0
    for costing in range(2):
        for k in range(tally.touched):
            f = unsigned(work.touched[k])
            place, spot = plant.places[f], work.spots[f]
            if spot.touched != CARRIED:
                continue
            if costing:
                change += flow_change(plant, work, f, CARRIED)
            else:
                locate(place, spot, work.aisles)
                if place.routed:
                    find_ways(plant, work, f)
    return change


@operator
def appraise(plant: Plant, work: RowWork) -> tuple[float, float]:
    never_inlined()
    tally = work.tally[0]
    _drop_unmoved(plant, work)
    cost, breach = 0.0, 0.0
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        place, spot, kept = plant.places[f], work.spots[f], work.kept[f]
        is_anchor = f >= plant.movable
        miss = find_ways(plant, work, f) if place.routed or is_anchor else 0.0
        if is_anchor:
            appraise_anchor(plant, place, spot, miss)
        else:
            low, high = served_starts(place, spot, work.aisles, plant.width)
            spot.fee = place.lure * (max(low - spot.start, spot.start - high, SLACK) - SLACK)
            spot.fee += plant.tidiness * miss
            spot.strain = _strain(plant, work, f)
        cost, breach = cost + spot.fee - kept.fee, breach + spot.strain - kept.strain
    for k in range(tally.touched):
        cost += flow_change(plant, work, unsigned(work.touched[k]), TOUCHED)
    for edit in range(tally.edited):
        fees = work.sliver_fees[unsigned(work.edited[edit])]
        fees[ON_TRIAL] = _slivers(plant, work, work.edited[edit]) * plant.tidiness
        cost += fees[ON_TRIAL] - fees[KEPT]
    _move_boxes(plant, work)
    tally.shortfall = 0.0
    for c in range(len(plant.values)):
        tally.shortfall += shortfall(plant.constraints, plant.values, work.corners, c)
    if tally.rewired:
        tally.paving = paving_of(plant, work)
    breach += tally.overlap - tally.kept_overlap + tally.shortfall - tally.kept_shortfall
    return cost + tally.paving - tally.kept_paving, breach


@inlined
def appraise_anchor(plant: Plant, place: Any, spot: Any, miss: float) -> None:
    spot.strain = _ANCHOR_WEIGHT * place.needs_way * max(miss - place.is_point * DOORSTEP, 0.0)
    spot.fee = place.lure * miss
    if place.is_point and place.lure:  # the aisle should meet a door head-on
        aside = max(spot.sole_length - 0.5 * plant.width, 0.0)
        spot.fee += _CENTRING * plant.tidiness * aside


@inlined
def _drop_unmoved(plant: Plant, work: RowWork) -> None:
    tally, count = work.tally[0], 0
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        spot, kept = work.spots[f], work.kept[f]
        moved = abs(spot.start - kept.start) + abs(spot.depth - kept.depth) > _STILL
        changed = spot.row != kept.row or spot.turn != kept.turn or spot.setback != kept.setback
        if moved or changed or tally.rewired:
            if f < plant.movable:
                locate(plant.places[f], spot, work.aisles)
                spot.rank = spot.start + 0.5 * spot.frontage
            work.touched[count] = f
            count += 1
        else:
            work.spots[f] = kept
    tally.touched = count


@inlined
def _strain(plant: Plant, work: RowWork, f: int) -> float:
    """How far a facility is off its floor, in an aisle, or out of its aisle's reach."""
    place, spot, aisles = plant.places[f], work.spots[f], work.aisles
    box, region, bounds = box_of_spot(spot), unsigned(place.region), plant.bounds
    strain = max(bounds[region, 0] - box[0], box[2] - bounds[region, 2], SLACK) - SLACK
    strain += max(bounds[region, 1] - box[1], box[3] - bounds[region, 3], SLACK) - SLACK
    strain *= 0.5 + min(spot.frontage / plant.side, 2.0)
    if not may_stand(place, spot.row):
        strain += plant.side
    if not spot.fits:
        low, high = allowed_starts(place, spot, aisles, plant.width)
        strain += max(low - spot.start, spot.start - high, SLACK) - SLACK
        first, end = whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
        strain += overlaps(plant.side, plant.blockers, first, end, box)
        strain += overlaps(plant.side, aisles, plant.kept, aisles.shape[1], box)
    return strain


@inlined
def flow_change(plant: Plant, work: Trial, f: int, costed: int) -> float:
    """Of a place's flows, where all that are touched at least so much are costed in turn."""
    place, change = plant.places[f], 0.0
    for k in range(unsigned(place.first_link), unsigned(place.end_link)):
        link = plant.links[k]
        g, flow = unsigned(link.other), unsigned(link.flow)
        if g < f and work.spots[g].touched >= costed:
            continue  # costed from its other end
        if link.measure == ROUTE:
            length = route_length(work, f, link.own_end, g, link.other_end)
        else:
            length = _straight_length(work.spots[f], work.spots[g], link)
        work.due[flow] = link.weight * length
        change += link.weight * length - work.paid[flow]
    return change


@inlined
def pay(plant: Plant, work: Trial, f: int) -> None:
    """Keep what a place's flows cost on trial."""
    place = plant.places[f]
    for link in range(unsigned(place.first_link), unsigned(place.end_link)):
        flow = unsigned(plant.links[link].flow)
        work.paid[flow] = work.due[flow]


@inlined
def _straight_length(spot: Any, other: Any, link: Any) -> float:
    x, y = (spot.out_x, spot.out_y) if link.own_end else (spot.in_x, spot.in_y)
    dx = x - (other.out_x if link.other_end else other.in_x)
    dy = y - (other.out_y if link.other_end else other.in_y)
    return math.sqrt(dx * dx + dy * dy) if link.measure == EUCLIDEAN else abs(dx) + abs(dy)


@inlined
def _slivers(plant: Plant, work: RowWork, row: int) -> float:
    """The gaps in a row that are too narrow to be of use. A wider one counts for nothing."""
    total, edge, margin = 0.0, -NOWHERE, 0.0
    for slot in range(line_up(work, row)):
        f = unsigned(work.line[slot])
        spot, clearance = work.spots[f], plant.places[f].clearance
        gap = spot.start - edge - max(margin, clearance)
        total += max(gap * (1.0 - gap / (_USEFUL_GAP * plant.side)), 0.0)
        total += max(gap * (1.0 - gap / (_HAIRLINE * plant.side)), 0.0) * _HAIRLINE_WEIGHT
        edge, margin = spot.start + spot.frontage, clearance
    return total


@inlined
def _move_boxes(plant: Plant, work: RowWork) -> None:
    """Lift all that moved and set it down again, one by one, so that each pair counts once."""
    tally = work.tally[0]
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        put_box(work.boxes, f, (NOWHERE, NOWHERE, NOWHERE, NOWHERE))
        if tally.kept_overlap > _STILL:
            tally.overlap -= _crowding(plant, work, f, box_of_spot(work.kept[f]))
    for k in range(tally.touched):
        f = unsigned(work.touched[k])
        tally.overlap += _crowding(plant, work, f, box_of_spot(work.spots[f]))
        set_down(plant, work, f)


@inlined
def set_down(plant: Plant, work: Trial, f: int) -> None:
    spot = work.spots[f]
    put(work.corners, f, spot.x0, spot.y0, spot.x1, spot.y1)
    if not plant.places[f].is_point:
        put_box(work.boxes, f, box_of_spot(spot))


@inlined
def _crowding(plant: Plant, work: RowWork, f: int, box: Box) -> float:
    """How far a box reaches into other facilities and their clearances."""
    most, count, place = plant.clearance, len(plant.places), plant.places[f]
    breach = 0.0
    if not place.is_point and hits(work.boxes, 0, count, grown(box, most)):
        for g in range(unsigned(count)):
            into_x, into_y = reach_into(work.boxes, g, box)
            if min(into_x, into_y) + most > SLACK and min(f, g) < plant.movable:
                gap = max(place.clearance, plant.places[g].clearance)
                breach += overlap(plant.side, into_x + gap, into_y + gap)
    return breach


@inlined
def paving_of(plant: Plant, work: Trial) -> float:
    aisles, length = work.aisles, 0.0
    for a in range(plant.kept, aisles.shape[1]):
        if is_laid(aisles, a):
            length += max(aisles[2, a] - aisles[0, a], aisles[3, a] - aisles[1, a])
    return plant.paving * length
