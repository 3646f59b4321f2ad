"""The operators of relayout."""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import SOUND, Genome, Operators, copy_genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.plant.boxes import centre_of, grown, hits, remove_box
from layoutgen.structures.plant.draws import some_direction
from layoutgen.structures.plant.junctions import update_junctions
from layoutgen.structures.plant.network import long_axis, some_aisle, take_draft
from layoutgen.structures.plant.positions import footprint_of, touch
from layoutgen.structures.plant.state import write_aisles
from layoutgen.structures.relayout import aisle_moves, moves
from layoutgen.structures.relayout.costing import cost_move
from layoutgen.structures.relayout.placing import sides_of
from layoutgen.structures.relayout.shares import AISLE_MOVES, FACILITY_MOVES
from layoutgen.structures.relayout.state import Existing, RelayoutWork, copy_genes
from layoutgen.structures.relayout.tiling import retile
from layoutgen.structures.relayout.trial import score, settle
from layoutgen.structures.scoring.rules import box_of, put

_DRAWS = 8


@inlined
def propose(
    existing: Existing, genome: Genome, work: RelayoutWork, cost: float, breach: float
) -> tuple[float, float]:
    plant, totals, dice = existing.plant, work.totals[0], uniform(work.rng)
    f = _some_facility(existing, work, breach)
    if dice < plant.aisle_share:
        totals.aisles_changed = 1
        totals.impossible = not (_move_aisle(existing, work, f) and update_junctions(plant, work))
    elif dice < plant.aisle_share + existing.retile_share:
        retile(existing, work, f)
    else:
        _move_facility(existing, work, f)
    if totals.impossible or not _keep_to_limit(existing, work):
        totals.impossible = 1
        return cost, breach
    for place in range(len(plant.places) * totals.aisles_changed):
        touch(work, place)
    dearer, worse = cost_move(existing, work)
    return cost + dearer, breach + worse


@inlined
def _some_facility(existing: Existing, work: RelayoutWork, breach: float) -> int:
    """Often one that has left home, or one that is in breach if a few draws find any."""
    plant, displaced = existing.plant, work.totals[0].displaced
    f, draws = 0, _DRAWS if breach > SOUND and below(work.rng, 2) else 1
    for _ in range(draws):
        if displaced and below(work.rng, 2):
            f = whole(work.displaced[below(work.rng, displaced)])
        else:
            f = below(work.rng, plant.movable)
        around = grown(footprint_of(work.kept[f]), plant.places[f].clearance)
        if draws == 1 or work.kept[f].breach or hits(work.boxes, 0, len(plant.places), around) > 1:
            break
    return f


@inlined
def _move_facility(existing: Existing, work: RelayoutWork, f: int) -> None:
    dice = uniform(work.rng)
    if dice < FACILITY_MOVES.exchange:
        moves.exchange(existing, work, f)
    elif dice < FACILITY_MOVES.relocate:
        moves.relocate(existing, work, f)
    elif dice < FACILITY_MOVES.slide:
        moves.slide(existing, work, f)
    elif dice < FACILITY_MOVES.reshape:
        moves.reshape(existing, work, f)
    else:
        moves.send_home(existing, work, f)


@operator
def _move_aisle(existing: Existing, work: RelayoutWork, f: int) -> bool:
    """False if it came to nothing."""
    dice = uniform(work.rng)
    if dice < AISLE_MOVES.branch:
        return aisle_moves.branch(existing, work, f)
    aisle = some_aisle(existing.plant, work)
    if aisle < 0:
        return False
    axis = long_axis(work, aisle)
    if dice < AISLE_MOVES.stretch:
        return aisle_moves.stretch(existing, work, f, aisle, axis, some_direction(work))
    if dice < AISLE_MOVES.shift:
        return aisle_moves.shift(existing, work, aisle, 1 - axis)
    remove_box(work.aisles, aisle)
    return True


@inlined
def _keep_to_limit(existing: Existing, work: RelayoutWork) -> bool:
    """Pay for a move too many by sending home one that moved earlier."""
    totals = work.totals[0]
    for _ in range(_DRAWS * (totals.displaced > 0)):
        if totals.moves <= existing.limit:
            break
        f = whole(work.displaced[below(work.rng, totals.displaced)])
        if not work.positions[f].touched:
            moves.send_home(existing, work, f)
    return totals.moves <= max(existing.limit, totals.kept_moves)


@operator
def create(existing: Existing, genome: Genome, work: RelayoutWork) -> None:
    """All at home, and the new ones anywhere: the local search finds them room."""
    plant = existing.plant
    take_draft(plant, work)
    write_aisles(work.aisles, genome)
    for f in range(plant.movable):
        place, position, home = plant.places[f], work.positions[f], existing.homes[f]
        genome.ints[f], position.turn = home.turn, 0
        x0, y0, x1, y1 = footprint_of(home)
        if not home.drawn:
            bounds = plant.bounds[place.region]
            length, width = sides_of(place, position, place.area**0.5)
            x0 = bounds[0] + uniform(work.rng) * (bounds[2] - bounds[0] - length)
            y0 = bounds[1] + uniform(work.rng) * (bounds[3] - bounds[1] - width)
            x1, y1 = x0 + length, y0 + width
        put(genome.reals, f, x0, y0, x1, y1)


@operator
def cross(
    existing: Existing, mother: Genome, father: Genome, child: Genome, work: RelayoutWork
) -> None:
    """The mother's layout, but with those around one facility where the father has them."""
    plant = existing.plant
    copy_genome(mother, child)
    x, y = centre_of(box_of(father.reals, below(work.rng, plant.movable)))
    reach = plant.side * plant.movable**0.5 * uniform(work.rng)
    for f in range(plant.movable):
        for parent in (mother, father):
            at_x, at_y = centre_of(box_of(parent.reals, f))
            if abs(at_x - x) + abs(at_y - y) < reach:
                copy_genes(father, child, f)


OPERATORS = Operators(create, cross, score, propose, settle)
