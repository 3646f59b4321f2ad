"""Loading a genome into the scratch, and keeping or undoing a move."""

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.search.genome import Genome
from layoutgen.structures.plant.positions import set_down
from layoutgen.structures.plant.state import AS_DRAWN
from layoutgen.structures.plant.trial import clear_floor, keep_trial, undo_trial
from layoutgen.structures.relayout.costing import cost_move
from layoutgen.structures.relayout.lifting import put_down
from layoutgen.structures.relayout.state import Existing, RelayoutWork
from layoutgen.structures.scoring.rules import box_of, put


@inlined
def score(existing: Existing, genome: Genome, work: RelayoutWork) -> tuple[float, float]:
    """As one move, from an empty floor."""
    plant, totals = existing.plant, work.totals[0]
    clear_floor(plant, genome, work)
    totals.moves, totals.kept_moves = 0, 0
    for anchor in range(plant.movable, len(plant.places)):
        set_down(plant, work, anchor)
    for f in range(plant.movable):
        put_down(existing, work, f, box_of(genome.reals, f), genome.ints[f])
    cost, breach = cost_move(existing, work)
    _keep(existing, genome, work)
    return cost, breach


@inlined
def settle(existing: Existing, genome: Genome, work: RelayoutWork, keep: bool) -> None:
    totals = work.totals[0]
    if keep and not totals.impossible:
        _keep(existing, genome, work)
    else:
        undo_trial(existing.plant, genome, work)
        totals.moves = totals.kept_moves


@operator
def _keep(existing: Existing, genome: Genome, work: RelayoutWork) -> None:
    plant, totals = existing.plant, work.totals[0]
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        position = work.positions[f]
        if f < plant.movable:
            genome.ints[f] = position.turn
            put(genome.reals, f, position.x0, position.y0, position.x1, position.y1)
    keep_trial(plant, genome, work)
    totals.kept_moves, totals.displaced = totals.moves, 0
    for g in range(plant.movable):
        if work.kept[g].row != AS_DRAWN:
            work.displaced[totals.displaced] = g
            totals.displaced += 1
