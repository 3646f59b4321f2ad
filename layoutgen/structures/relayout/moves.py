"""The moves of facilities: away from home, about, and back."""

from layoutgen.jit import inlined, never_inlined, operator, whole
from layoutgen.search.rng import below, jitter, other_than, uniform
from layoutgen.structures.relayout.handling import lift, put_down
from layoutgen.structures.relayout.placing import Aim, stand_in
from layoutgen.structures.relayout.state import AT_HOME, Existing, RelayoutWork
from layoutgen.structures.rows.boxes import Box, centre_of, reach_into, shifted
from layoutgen.structures.rows.runs import partner_of
from layoutgen.structures.rows.spots import box_of_spot
from layoutgen.structures.scoring.rules import SLACK

_LEAST_STEP = 1e-4  # metres; by smaller ones a search would creep into the rules' tolerance
_LONGEST_CHAIN = 32  # of facilities that go home one after another


@inlined
def centred_at(box: Box, x: float, y: float) -> Box:
    old_x, old_y = centre_of(box)
    return shifted(shifted(box, 0, x - old_x), 1, y - old_y)


@operator
def _destination(existing: Existing, work: RelayoutWork, f: int) -> tuple[float, float]:
    """By a partner, close by, or anywhere in the facility's region."""
    never_inlined()
    plant, rng, dice = existing.plant, work.rng, below(work.rng, 8)
    if dice < 2:
        bounds = plant.bounds[plant.places[f].region]
        x = bounds[0] + uniform(rng) * (bounds[2] - bounds[0])
        return x, bounds[1] + uniform(rng) * (bounds[3] - bounds[1])
    x, y = centre_of(box_of_spot(work.kept[f if dice == 2 else partner_of(plant, work, f)]))
    reach = plant.width + 2.0 * plant.side
    x += reach * (2.0 * uniform(rng) - 1.0)
    return x, y + reach * (2.0 * uniform(rng) - 1.0)


@inlined
def relocate(existing: Existing, work: RelayoutWork, f: int) -> None:
    """Carry a facility to free floor, or between two others."""
    x, y = _destination(existing, work, f)
    reach = existing.plant.side * (4.0 if below(work.rng, 3) else 0.5)
    hole = centred_at(box_of_spot(work.kept[f]), x, y)
    lift(existing, work, f)
    stand_in(existing, work, f, Aim(hole, reach, below(work.rng, 3) == 0))


@inlined
def exchange(existing: Existing, work: RelayoutWork, f: int) -> None:
    plant, rng, dice = existing.plant, work.rng, below(work.rng, 8)
    if dice < 4:
        x, y = _destination(existing, work, f)
        g = nearest_facility(work, plant.movable, f, x, y)
    elif dice == 4 and work.tally[0].roamers:
        g = whole(work.roamers[below(rng, work.tally[0].roamers)])
    elif dice == 5:
        g = whole(plant.alike[f, below(rng, plant.alike.shape[1])])
    else:
        g = other_than(rng, plant.movable, f)
    if g == f:
        work.tally[0].void = 1
        return
    lift(existing, work, f)
    lift(existing, work, g)
    for mover, other in ((f, g), (g, f)):
        aim = Aim(box_of_spot(work.kept[other]), 0.7 * plant.side, below(rng, 16) == 0)
        stand_in(existing, work, mover, aim)


@inlined
def nearest_facility(work: RelayoutWork, movable: int, but: int, x: float, y: float) -> int:
    nearest, least = but, 1e30
    for g in range(movable):
        into_x, into_y = reach_into(work.boxes, g, (x, y, x, y))
        away = -min(into_x, 0.0) - min(into_y, 0.0)
        if away < least and g != but:
            nearest, least = g, away
    return nearest


@inlined
def slide(existing: Existing, work: RelayoutWork, f: int) -> None:
    """A little way, or into line with a partner. What it runs into stops it, or gives way."""
    kept, rng, axis = work.kept[f], work.rng, below(work.rng, 2)
    step = jitter(rng) * 2.0 * existing.plant.side
    if below(rng, 2):
        other = work.kept[partner_of(existing.plant, work, f)]
        if below(rng, 2):
            step = other.in_y - kept.out_y if axis else other.in_x - kept.out_x
        else:
            step = other.out_y - kept.in_y if axis else other.out_x - kept.in_x
    if abs(step) < _LEAST_STEP:
        work.tally[0].void = 1
        return
    reach = abs(step) if below(rng, 4) else 0.0
    lift(existing, work, f)
    stand_in(existing, work, f, Aim(shifted(box_of_spot(kept), axis, step), reach, False))


@inlined
def reshape(existing: Existing, work: RelayoutWork, f: int) -> None:
    """Turn a machine, or give a department other sides."""
    lift(existing, work, f)
    stand_in(existing, work, f, Aim(box_of_spot(work.kept[f]), existing.plant.side, True))


@operator
def send_home(existing: Existing, work: RelayoutWork, f: int) -> None:
    """Whoever stands there takes the place that is left, or else goes home in turn."""
    never_inlined()
    plant, homes = existing.plant, existing.homes
    if not homes[f].drawn or work.spots[f].row == AT_HOME:
        return
    hole, in_turn = box_of_spot(work.spots[f]), below(work.rng, 2)
    first = work.tally[0].touched
    _go_home(existing, work, f)
    for link in range(_LONGEST_CHAIN):
        for g in range(plant.movable):
            into_x, into_y = reach_into(work.boxes, g, box_of_spot(homes[f]))
            if min(into_x, into_y) > SLACK and work.spots[g].row != AT_HOME:
                if in_turn and homes[g].drawn:
                    _go_home(existing, work, g)
                else:
                    lift(existing, work, g)
                    stand_in(existing, work, g, Aim(hole, 0.7 * plant.side, False))
        if not in_turn or first + link >= work.tally[0].touched:
            return
        f = whole(work.touched[first + link])


@inlined
def _go_home(existing: Existing, work: RelayoutWork, f: int) -> None:
    lift(existing, work, f)
    put_down(existing, work, f, box_of_spot(existing.homes[f]), existing.homes[f].turn)
