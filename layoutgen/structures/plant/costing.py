"""The parts of what a move changes in the cost and the breach, whatever the encoding."""

import math
from typing import Any

from layoutgen.jit import inlined, unsigned
from layoutgen.model.routes.lanes import DOORSTEP
from layoutgen.structures.plant.network import is_laid
from layoutgen.structures.plant.routes import route_length
from layoutgen.structures.plant.state import EUCLIDEAN, ROUTE, TOUCHED, Plant, Trial
from layoutgen.structures.scoring.rules import shortfall

_ANCHOR_WEIGHT = 3.0  # else cutting off a door may pay
_CENTRING = 4.0


@inlined
def add_flows(plant: Plant, work: Trial, cost: float) -> float:
    """Add the change in the flows of all that was touched."""
    for k in range(work.totals[0].touched):
        cost += flow_change(plant, work, unsigned(work.touched[k]), TOUCHED)
    return cost


@inlined
def add_totals(plant: Plant, work: Trial, cost: float, breach: float) -> tuple[float, float]:
    """Add the change in aisles, overlap and shortfall. The encoding has set its own shortfall."""
    totals = work.totals[0]
    for c in range(len(plant.constraints)):
        totals.shortfall += shortfall(plant.constraints, work.corners, c)
    if totals.aisles_changed:
        totals.aisle_cost = _aisle_cost(plant, work)
    breach += totals.overlap - totals.kept_overlap + totals.shortfall - totals.kept_shortfall
    return cost + totals.aisle_cost - totals.kept_aisle_cost, breach


@inlined
def cost_anchor(plant: Plant, place: Any, position: Any, miss: float) -> None:
    beyond_reach = max(miss - place.is_point * DOORSTEP, 0.0)
    position.breach = _ANCHOR_WEIGHT * place.needs_access * beyond_reach
    position.surcharge = place.access_price * miss
    if place.is_point and place.access_price:  # the aisle should meet a door head-on
        aside = max(position.sole_length - 0.5 * plant.width, 0.0)
        position.surcharge += _CENTRING * plant.gap_price * aside


@inlined
def flow_change(plant: Plant, work: Trial, f: int, costed: int) -> float:
    """Of a place's flows, where all that are touched at least so much are costed in turn."""
    place, change = plant.places[f], 0.0
    for k in range(unsigned(place.first_link), unsigned(place.end_link)):
        link = plant.links[k]
        g, flow = unsigned(link.other), unsigned(link.flow)
        if g < f and work.positions[g].touched >= costed:
            continue  # costed from its other end
        if link.measure == ROUTE:
            length = route_length(work, f, link.own_end, g, link.other_end)
        else:
            length = _straight_length(work.positions[f], work.positions[g], link)
        work.trial_flow_costs[flow] = link.weight * length
        change += link.weight * length - work.flow_costs[flow]
    return change


@inlined
def keep_flow_costs(plant: Plant, work: Trial, f: int) -> None:
    """Keep what a place's flows cost on trial."""
    place = plant.places[f]
    for link in range(unsigned(place.first_link), unsigned(place.end_link)):
        flow = unsigned(plant.links[link].flow)
        work.flow_costs[flow] = work.trial_flow_costs[flow]


@inlined
def _straight_length(position: Any, other: Any, link: Any) -> float:
    x, y = (position.out_x, position.out_y) if link.own_end else (position.in_x, position.in_y)
    dx = x - (other.out_x if link.other_end else other.in_x)
    dy = y - (other.out_y if link.other_end else other.in_y)
    return math.sqrt(dx * dx + dy * dy) if link.measure == EUCLIDEAN else abs(dx) + abs(dy)


@inlined
def _aisle_cost(plant: Plant, work: Trial) -> float:
    aisles, length = work.aisles, 0.0
    for a in range(plant.kept, aisles.shape[1]):
        if is_laid(aisles, a):
            length += max(aisles[2, a] - aisles[0, a], aisles[3, a] - aisles[1, a])
    return plant.aisle_price * length
