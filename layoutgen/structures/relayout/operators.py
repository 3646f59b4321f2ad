"""The operators of relayout, and the share of each move."""

from itertools import accumulate
from typing import NamedTuple

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import SOUND, Genome, Operators, copy_genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.relayout import moves
from layoutgen.structures.relayout.aisle_moves import change_aisles
from layoutgen.structures.relayout.placing import sides_of
from layoutgen.structures.relayout.state import Existing, RelayoutWork, copy_genes
from layoutgen.structures.relayout.tiling import retile
from layoutgen.structures.relayout.trial import appraise, score, settle
from layoutgen.structures.rows.boxes import centre_of, grown, hits
from layoutgen.structures.rows.breeding import take_draft
from layoutgen.structures.rows.spots import box_of_spot, touch
from layoutgen.structures.rows.state import write_aisles
from layoutgen.structures.rows.trial import resurvey
from layoutgen.structures.scoring.rules import box_of, put


class Shares(NamedTuple):
    exchange: float = 0.42
    relocate: float = 0.28
    slide: float = 0.16
    reshape: float = 0.07
    send_home: float = 0.07


_LIMITS = Shares(*accumulate(Shares()))
_DRAWS = 8


@inlined
def propose(
    existing: Existing, genome: Genome, work: RelayoutWork, cost: float, breach: float
) -> tuple[float, float]:
    plant, tally, dice = existing.plant, work.tally[0], uniform(work.rng)
    f = _some_facility(existing, work, breach)
    if dice < plant.aisle_share:
        tally.rewired = 1
        tally.void = not (change_aisles(existing, work, f) and resurvey(plant, work))
    elif dice < plant.aisle_share + existing.retile_share:
        retile(existing, work, f)
    else:
        _move_facility(existing, work, f)
    if tally.void or not _keep_to_limit(existing, work):
        tally.void = 1
        return cost, breach
    for place in range(len(plant.places) * tally.rewired):
        touch(work, place)
    dearer, worse = appraise(existing, work)
    return cost + dearer, breach + worse


@inlined
def _some_facility(existing: Existing, work: RelayoutWork, breach: float) -> int:
    """Often one that has left home, or one that is in breach if a few draws find any."""
    plant, roamers = existing.plant, work.tally[0].roamers
    f, draws = 0, _DRAWS if breach > SOUND and below(work.rng, 2) else 1
    for _ in range(draws):
        if roamers and below(work.rng, 2):
            f = whole(work.roamers[below(work.rng, roamers)])
        else:
            f = below(work.rng, plant.movable)
        around = grown(box_of_spot(work.kept[f]), plant.places[f].clearance)
        if draws == 1 or work.kept[f].strain or hits(work.boxes, 0, len(plant.places), around) > 1:
            break
    return f


@inlined
def _move_facility(existing: Existing, work: RelayoutWork, f: int) -> None:
    dice = uniform(work.rng)
    if dice < _LIMITS.exchange:
        moves.exchange(existing, work, f)
    elif dice < _LIMITS.relocate:
        moves.relocate(existing, work, f)
    elif dice < _LIMITS.slide:
        moves.slide(existing, work, f)
    elif dice < _LIMITS.reshape:
        moves.reshape(existing, work, f)
    else:
        moves.send_home(existing, work, f)


@inlined
def _keep_to_limit(existing: Existing, work: RelayoutWork) -> bool:
    """Pay for a move too many by sending home one that moved earlier."""
    tally = work.tally[0]
    for _ in range(_DRAWS * (tally.roamers > 0)):
        if tally.moves <= existing.limit:
            break
        f = whole(work.roamers[below(work.rng, tally.roamers)])
        if not work.spots[f].touched:
            moves.send_home(existing, work, f)
    return tally.moves <= max(existing.limit, tally.kept_moves)


@operator
def create(existing: Existing, genome: Genome, work: RelayoutWork) -> None:
    """All at home, and the new ones anywhere: the local search finds them room."""
    plant = existing.plant
    take_draft(plant, work)
    write_aisles(work.aisles, genome)
    for f in range(plant.movable):
        place, spot, home = plant.places[f], work.spots[f], existing.homes[f]
        genome.ints[f], spot.turn = home.turn, 0
        x0, y0, x1, y1 = box_of_spot(home)
        if not home.drawn:
            bounds = plant.bounds[place.region]
            length, width = sides_of(place, spot, place.area**0.5)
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
