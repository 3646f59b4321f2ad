"""The moves of facilities: away from home, about, and back."""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below, jitter, other_than
from layoutgen.structures.plant.boxes import centre_of, centred_at, reach_into, shifted
from layoutgen.structures.plant.draws import partner_of, point_in_region, point_near
from layoutgen.structures.plant.positions import footprint_of, step_into_line
from layoutgen.structures.plant.state import AS_DRAWN
from layoutgen.structures.relayout.lifting import lift, put_down
from layoutgen.structures.relayout.placing import Aim, fit_into
from layoutgen.structures.relayout.state import Existing, RelayoutWork
from layoutgen.structures.scoring.rules import SLACK

_LEAST_STEP = 1e-4  # metres; by smaller ones a search would creep into the rules' tolerance
_LONGEST_CHAIN = 32  # of facilities that go home one after another


@operator
def _destination(existing: Existing, work: RelayoutWork, f: int) -> tuple[float, float]:
    """By a partner, close by, or anywhere in the facility's region."""
    plant, dice = existing.plant, below(work.rng, 8)
    if dice < 2:
        return point_in_region(plant, work, f)
    x, y = centre_of(footprint_of(work.kept[f if dice == 2 else partner_of(plant, work, f)]))
    return point_near(plant, work, x, y)


@inlined
def relocate(existing: Existing, work: RelayoutWork, f: int) -> None:
    """Carry a facility to free floor, or between two others."""
    x, y = _destination(existing, work, f)
    reach = existing.plant.side * (4.0 if below(work.rng, 3) else 0.5)
    hole = centred_at(footprint_of(work.kept[f]), x, y)
    lift(existing, work, f)
    fit_into(existing, work, f, Aim(hole, reach, reshape=below(work.rng, 3) == 0))


@inlined
def exchange(existing: Existing, work: RelayoutWork, f: int) -> None:
    plant, rng, dice = existing.plant, work.rng, below(work.rng, 8)
    if dice < 4:
        x, y = _destination(existing, work, f)
        g = nearest_facility(work, plant.movable, f, x, y)
    elif dice == 4 and work.totals[0].displaced:
        g = whole(work.displaced[below(rng, work.totals[0].displaced)])
    elif dice == 5:
        g = whole(plant.alike[f, below(rng, plant.alike.shape[1])])
    else:
        g = other_than(rng, plant.movable, f)
    if g == f:
        work.totals[0].impossible = 1
        return
    lift(existing, work, f)
    lift(existing, work, g)
    for mover, other in ((f, g), (g, f)):
        aim = Aim(
            footprint_of(work.kept[other]), reach=0.7 * plant.side, reshape=below(rng, 16) == 0
        )
        fit_into(existing, work, mover, aim)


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
        step = step_into_line(kept, other, axis, sends=below(rng, 2))
    if abs(step) < _LEAST_STEP:
        work.totals[0].impossible = 1
        return
    reach = abs(step) if below(rng, 4) else 0.0
    lift(existing, work, f)
    fit_into(existing, work, f, Aim(shifted(footprint_of(kept), axis, step), reach, reshape=False))


@inlined
def reshape(existing: Existing, work: RelayoutWork, f: int) -> None:
    """Turn a machine, or give a department other sides."""
    lift(existing, work, f)
    fit_into(
        existing, work, f, Aim(footprint_of(work.kept[f]), reach=existing.plant.side, reshape=True)
    )


@operator
def send_home(existing: Existing, work: RelayoutWork, f: int) -> None:
    """Whoever stands there takes the place that is left, or else goes home in turn."""
    plant, homes = existing.plant, existing.homes
    if not homes[f].drawn or work.positions[f].row == AS_DRAWN:
        return
    hole, in_turn = footprint_of(work.positions[f]), below(work.rng, 2)
    first = work.totals[0].touched
    _go_home(existing, work, f)
    for link in range(_LONGEST_CHAIN):
        for g in range(plant.movable):
            into_x, into_y = reach_into(work.boxes, g, footprint_of(homes[f]))
            if min(into_x, into_y) > SLACK and work.positions[g].row != AS_DRAWN:
                if in_turn and homes[g].drawn:
                    _go_home(existing, work, g)
                else:
                    lift(existing, work, g)
                    fit_into(existing, work, g, Aim(hole, reach=0.7 * plant.side, reshape=False))
        if not in_turn or first + link >= work.totals[0].touched:
            return
        f = whole(work.touched[first + link])


@inlined
def _go_home(existing: Existing, work: RelayoutWork, f: int) -> None:
    lift(existing, work, f)
    put_down(existing, work, f, footprint_of(existing.homes[f]), existing.homes[f].turn)
