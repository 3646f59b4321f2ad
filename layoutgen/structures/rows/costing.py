"""What a move changes in the cost and the breach. Only what it touched is looked at."""

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.search.genome import KEPT, TRIAL
from layoutgen.structures.plant.boxes import overlaps, remove_box
from layoutgen.structures.plant.clearance import blockers_of, crowding, overhang
from layoutgen.structures.plant.costing import add_flows, add_totals, cost_anchor, flow_change
from layoutgen.structures.plant.positions import footprint_of, set_down
from layoutgen.structures.plant.routes import find_access
from layoutgen.structures.plant.row_geometry import allowed_starts, may_stand, served_starts
from layoutgen.structures.plant.state import CARRIED, NOWHERE, Plant
from layoutgen.structures.rows.editing import locate
from layoutgen.structures.rows.packing import line_up
from layoutgen.structures.rows.state import RowWork
from layoutgen.structures.scoring.rules import SLACK

_USEFUL_GAP, _HAIRLINE = 0.4, 0.1  # of a typical frontage
_HAIRLINE_WEIGHT = 5.0
_STILL = 1e-9  # metres: a smaller step is rounding


@operator
def cost_carried(plant: Plant, work: RowWork) -> float:
    """What the facilities that a move carries elsewhere add to the cost, before rows are packed."""
    totals, change = work.totals[0], 0.0
    if totals.impossible or totals.aisles_changed:
        return 0.0
    for costing in range(2):
        for k in range(totals.touched):
            f = unsigned(work.touched[k])
            place, position = plant.places[f], work.positions[f]
            if position.touched != CARRIED:
                continue
            if costing:
                change += flow_change(plant, work, f, CARRIED)
            else:
                locate(place, position, work.aisles)
                if place.routed:
                    find_access(plant, work, f)
    return change


@operator
def cost_move(plant: Plant, work: RowWork) -> tuple[float, float]:
    totals = work.totals[0]
    _drop_unmoved(plant, work)
    cost, breach = 0.0, 0.0
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        place, position, kept = plant.places[f], work.positions[f], work.kept[f]
        is_anchor = f >= plant.movable
        miss = find_access(plant, work, f) if place.routed or is_anchor else 0.0
        if is_anchor:
            cost_anchor(plant, place, position, miss)
        else:
            low, high = served_starts(place, position, work.aisles, plant.width)
            position.surcharge = place.access_price * _outside(position.start, low, high)
            position.surcharge += plant.gap_price * miss
            position.breach = _own_breach(plant, work, f)
        cost = cost + position.surcharge - kept.surcharge
        breach = breach + position.breach - kept.breach
    cost = add_flows(plant, work, cost)
    for edit in range(totals.edited):
        surcharges = work.gap_surcharges[unsigned(work.edited[edit])]
        surcharges[TRIAL] = _useless_gaps(plant, work, work.edited[edit]) * plant.gap_price
        cost += surcharges[TRIAL] - surcharges[KEPT]
    _move_boxes(plant, work)
    totals.shortfall = 0.0
    return add_totals(plant, work, cost, breach)


@inlined
def _drop_unmoved(plant: Plant, work: RowWork) -> None:
    totals, count = work.totals[0], 0
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        position, kept = work.positions[f], work.kept[f]
        moved = abs(position.start - kept.start) + abs(position.depth - kept.depth) > _STILL
        turned = position.row != kept.row or position.turn != kept.turn
        if moved or turned or position.setback != kept.setback or totals.aisles_changed:
            if f < plant.movable:
                locate(plant.places[f], position, work.aisles)
                position.rank = position.start + 0.5 * position.frontage
            work.touched[count] = f
            count += 1
        else:
            work.positions[f] = kept
    totals.touched = count


@inlined
def _own_breach(plant: Plant, work: RowWork, f: int) -> float:
    """How far a facility is off its floor, in an aisle, or out of its aisle's reach."""
    place, position, aisles = plant.places[f], work.positions[f], work.aisles
    box, region = footprint_of(position), unsigned(place.region)
    breach = overhang(plant, region, box) * (0.5 + min(position.frontage / plant.side, 2.0))
    if not may_stand(place, position.row):
        breach += plant.side
    if not position.fits:
        low, high = allowed_starts(place, position, aisles, plant.width)
        breach += _outside(position.start, low, high)
        first, end = blockers_of(plant, region)
        breach += overlaps(plant.side, plant.blockers, first, end, box)
        breach += overlaps(plant.side, aisles, plant.kept, aisles.shape[1], box)
    return breach


@inlined
def _outside(start: float, low: float, high: float) -> float:
    return max(low - start, start - high, SLACK) - SLACK


@inlined
def _useless_gaps(plant: Plant, work: RowWork, row: int) -> float:
    """The gaps in a row that are too narrow to be of use. A wider one counts for nothing."""
    total, edge, margin = 0.0, -NOWHERE, 0.0
    for slot in range(line_up(work, row)):
        f = unsigned(work.lineup[slot])
        position, clearance = work.positions[f], plant.places[f].clearance
        gap = position.start - edge - max(margin, clearance)
        total += max(gap * (1.0 - gap / (_USEFUL_GAP * plant.side)), 0.0)
        total += max(gap * (1.0 - gap / (_HAIRLINE * plant.side)), 0.0) * _HAIRLINE_WEIGHT
        edge, margin = position.start + position.frontage, clearance
    return total


@inlined
def _move_boxes(plant: Plant, work: RowWork) -> None:
    """Lift all that moved and set it down again, one by one, so that each pair counts once."""
    totals = work.totals[0]
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        remove_box(work.boxes, f)
        if totals.kept_overlap > _STILL:
            totals.overlap -= crowding(plant, work, f, footprint_of(work.kept[f]))
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        totals.overlap += crowding(plant, work, f, footprint_of(work.positions[f]))
        set_down(plant, work, f)
