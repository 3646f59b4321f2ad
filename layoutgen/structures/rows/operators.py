"""The operators of rows."""

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import SOUND, Genome, Operators
from layoutgen.search.rng import below, uniform
from layoutgen.structures.plant.boxes import hits
from layoutgen.structures.plant.junctions import update_junctions
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.state import Plant
from layoutgen.structures.rows import aisle_moves, moves
from layoutgen.structures.rows.breeding import create, cross
from layoutgen.structures.rows.costing import cost_carried, cost_move
from layoutgen.structures.rows.packing import pack_rows
from layoutgen.structures.rows.shares import AISLE_MOVES, FACILITY_MOVES
from layoutgen.structures.rows.state import RowWork
from layoutgen.structures.rows.trial import score, settle
from layoutgen.structures.scoring.rules import shortfall

_DRAWS = 6


@inlined
def forecast(plant: Plant, work: RowWork, breach: float) -> float:
    f = below(work.rng, plant.movable)
    if breach > SOUND and below(work.rng, 2):
        f = _one_in_breach(plant, work, f)
    if uniform(work.rng) < plant.aisle_share:
        _move_aisle(plant, work, f)
    else:
        _move_facility(plant, work, f)
    return cost_carried(plant, work) - plant.forecast_margin


@inlined
def propose(
    plant: Plant, genome: Genome, work: RowWork, cost: float, breach: float
) -> tuple[float, float]:
    if work.totals[0].impossible:
        return cost, breach
    pack_rows(plant, work)
    dearer, worse = cost_move(plant, work)
    return cost + dearer, breach + worse


@inlined
def _one_in_breach(plant: Plant, work: RowWork, f: int) -> int:
    """One that is in breach, if a few draws find any."""
    totals = work.totals[0]
    if totals.kept_shortfall > SOUND and below(work.rng, 2):
        for _ in range(_DRAWS):
            c = below(work.rng, len(plant.constraints))
            if shortfall(plant.constraints, work.corners, c):
                ends = plant.constraints[c].a, plant.constraints[c].b
                end = min(ends) if max(ends) >= plant.movable else ends[below(work.rng, 2)]
                return whole(end) % plant.movable
    for _ in range(_DRAWS):
        kept = work.kept[f]
        crowded = (
            totals.kept_overlap > SOUND
            and hits(work.boxes, 0, plant.movable, footprint_of(kept)) > 1
        )
        if crowded or kept.breach > SOUND:
            break
        f = below(work.rng, plant.movable)
    return f


@inlined
def _move_facility(plant: Plant, work: RowWork, f: int) -> None:
    up_to, dice, place = FACILITY_MOVES, uniform(work.rng), plant.places[f]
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
    up_to, dice, totals = AISLE_MOVES, uniform(work.rng), work.totals[0]
    if dice < up_to.shift:
        done = aisle_moves.shift_aisle(plant, work, f)
    elif dice < up_to.stretch:
        done = aisle_moves.stretch_aisle(plant, work, f)
    elif dice < up_to.add:
        done = aisle_moves.add_aisle(plant, work, f)
    else:
        done = aisle_moves.remove_aisle(plant, work)
    totals.aisles_changed = 1
    if done and update_junctions(plant, work):
        aisle_moves.repack_everything(plant, work)
    else:
        totals.impossible = 1


OPERATORS = Operators(create, cross, score, propose, settle, forecast)
