"""What a move changes in the cost and the breach. Only what it touched is looked at."""

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.structures.plant.boxes import Box, grown, hits, overlaps, reach_into
from layoutgen.structures.plant.clearance import blockers_of, overhang
from layoutgen.structures.plant.costing import add_flows, add_totals, cost_anchor
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.routes import find_access
from layoutgen.structures.plant.state import AS_DRAWN, NOWHERE
from layoutgen.structures.relayout.state import Existing, RelayoutWork
from layoutgen.structures.scoring.rules import SLACK

_DRAWN_PLAY = 2e-6  # metres by which a drawn side may miss an aisle's, within the model's tolerance


@operator
def cost_move(existing: Existing, work: RelayoutWork) -> tuple[float, float]:
    """What the move changes in the cost and the breach."""
    plant, totals = existing.plant, work.totals[0]
    cost, breach = 0.0, 0.0
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        position, kept = work.positions[f], work.kept[f]
        miss = find_access(plant, work, f) if plant.width else 0.0
        if f < plant.movable:
            _cost_facility(existing, work, f, miss)
        else:
            cost_anchor(plant, plant.places[f], position, miss)
        cost = cost + position.surcharge - kept.surcharge
        breach = breach + position.breach - kept.breach
    cost = add_flows(plant, work, cost)
    totals.shortfall = plant.side * max(totals.moves - existing.limit, 0)
    return add_totals(plant, work, cost, breach)


@inlined
def _cost_facility(existing: Existing, work: RelayoutWork, f: int, miss: float) -> None:
    plant, home = existing.plant, existing.homes[f]
    position, aisles = work.positions[f], work.aisles
    place, box, at_home = plant.places[f], footprint_of(position), position.row == AS_DRAWN
    position.surcharge = 0.0 if at_home else home.price
    position.breach = home.breach if at_home else _misfit(existing, f, box)
    if not plant.width:
        return
    inner = grown(box, -_DRAWN_PLAY * at_home)
    if hits(aisles, plant.kept, aisles.shape[1], inner):
        position.breach += overlaps(plant.side, aisles, plant.kept, aisles.shape[1], inner)
    if not (place.aisleless or (at_home and home.askew)):
        position.breach += _gap_to_aisle(work, box, at_home)
        if place.needs_access or (place.fronted and not at_home):
            position.breach += min(miss, plant.side + 0.1 * miss)
        elif not at_home:
            position.surcharge += plant.gap_price * miss


@inlined
def _misfit(existing: Existing, f: int, box: Box) -> float:
    """How far it is off its floor, or too thin."""
    plant, place = existing.plant, existing.plant.places[f]
    region = unsigned(place.region)
    breach = overhang(plant, region, box)
    if not place.length:
        longer = max(box[2] - box[0], box[3] - box[1])
        breach += max(longer - place.longest * (1.0 + SLACK / 10), 0.0)
    first, end = blockers_of(plant, region)
    if hits(plant.blockers, first, end, box):
        breach += overlaps(plant.side, plant.blockers, first, end, box)
    return breach


@inlined
def _gap_to_aisle(work: RelayoutWork, box: Box, at_home: bool) -> float:
    least = NOWHERE
    for aisle in range(work.aisles.shape[1]):
        into_x, into_y = reach_into(work.aisles, aisle, box)
        least = min(least, -min(into_x, 0.0) - min(into_y, 0.0))
    return max(least - (2.0 * _DRAWN_PLAY if at_home else SLACK), 0.0)
