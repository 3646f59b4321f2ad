"""The operators of rows, and the share of each move."""

from itertools import accumulate
from typing import NamedTuple

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import SOUND, Genome, Operators
from layoutgen.search.rng import below, uniform
from layoutgen.structures.rows import aisle_moves, moves
from layoutgen.structures.rows.appraisal import appraise, foresee
from layoutgen.structures.rows.boxes import hits
from layoutgen.structures.rows.breeding import create, cross
from layoutgen.structures.rows.packing import pack_rows
from layoutgen.structures.rows.spots import box_of_spot
from layoutgen.structures.rows.state import Plant, RowWork
from layoutgen.structures.rows.trial import resurvey, score, settle
from layoutgen.structures.scoring.rules import A, B, shortfall


class FacilityShares(NamedTuple):
    reshape: float = 0.14  # a machine that has no choice of turn is exchanged instead
    exchange: float = 0.28
    relocate: float = 0.28
    reorder: float = 0.12
    slide: float = 0.18


class AisleShares(NamedTuple):
    shift: float = 0.45
    stretch: float = 0.33
    add: float = 0.12
    remove: float = 0.10


_DRAWS = 6
_FACILITY_LIMITS = FacilityShares(*accumulate(FacilityShares()))
_AISLE_LIMITS = AisleShares(*accumulate(AisleShares()))


@inlined
def forecast(plant: Plant, work: RowWork, breach: float) -> float:
    f = below(work.rng, plant.movable)
    if breach > SOUND and below(work.rng, 2):
        f = _offender(plant, work, f)
    if uniform(work.rng) < plant.aisle_share:
        _move_aisle(plant, work, f)
    else:
        _move_facility(plant, work, f)
    return foresee(plant, work) - plant.hope


@inlined
def propose(
    plant: Plant, genome: Genome, work: RowWork, cost: float, breach: float
) -> tuple[float, float]:
    if work.tally[0].void:
        return cost, breach
    pack_rows(plant, work)
    dearer, worse = appraise(plant, work)
    return cost + dearer, breach + worse


@inlined
def _offender(plant: Plant, work: RowWork, f: int) -> int:
    """One that is in breach, if a few draws find any."""
    tally = work.tally[0]
    if tally.kept_shortfall > SOUND and below(work.rng, 2):
        for _ in range(_DRAWS):
            c = below(work.rng, len(plant.values))
            if shortfall(plant.constraints, plant.values, work.corners, c):
                ends = plant.constraints[c, A], plant.constraints[c, B]
                return (
                    whole(min(ends) if max(ends) >= plant.movable else ends[below(work.rng, 2)])
                    % plant.movable
                )
    for _ in range(_DRAWS):
        kept = work.kept[f]
        crowded = (
            tally.kept_overlap > SOUND and hits(work.boxes, 0, plant.movable, box_of_spot(kept)) > 1
        )
        if crowded or kept.strain > SOUND:
            break
        f = below(work.rng, plant.movable)
    return f


@inlined
def _move_facility(plant: Plant, work: RowWork, f: int) -> None:
    up_to, dice, place = _FACILITY_LIMITS, uniform(work.rng), plant.places[f]
    rigid = place.length and (place.fronted or not place.rotatable) and not place.aisleless
    if dice < up_to.reshape and not (rigid and below(work.rng, 8)):
        moves.reshape(plant, work, f)
    elif dice < up_to.exchange:
        moves.exchange(plant, work, f)
    elif dice < up_to.relocate:
        moves.relocate(plant, work, f)
    elif dice < up_to.reorder:
        moves.reorder(plant, work, f)
    else:
        moves.slide(plant, work, f)


@operator
def _move_aisle(plant: Plant, work: RowWork, f: int) -> None:
    up_to, dice, tally = _AISLE_LIMITS, uniform(work.rng), work.tally[0]
    if dice < up_to.shift:
        done = aisle_moves.shift_aisle(plant, work, f)
    elif dice < up_to.stretch:
        done = aisle_moves.stretch_aisle(plant, work, f)
    elif dice < up_to.add:
        done = aisle_moves.add_aisle(plant, work, f)
    else:
        done = aisle_moves.remove_aisle(plant, work)
    tally.rewired = 1
    if done and resurvey(plant, work):
        aisle_moves.repack_everything(plant, work)
    else:
        tally.void = 1


OPERATORS = Operators(create, cross, score, propose, settle, forecast)
