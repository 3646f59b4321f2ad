"""Loading a genome into the scratch, and keeping or undoing a move."""

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.search.genome import KEPT, TRIAL, Genome
from layoutgen.structures.plant.row_geometry import take_shape
from layoutgen.structures.plant.state import Plant
from layoutgen.structures.plant.trial import clear_floor, keep_trial, undo_trial
from layoutgen.structures.rows.costing import cost_move
from layoutgen.structures.rows.editing import edit_row
from layoutgen.structures.rows.packing import line_up
from layoutgen.structures.rows.state import RowWork, read_position, write_position


@inlined
def score(plant: Plant, genome: Genome, work: RowWork) -> tuple[float, float]:
    """As one move, from an empty floor."""
    clear_floor(plant, genome, work)
    work.totals[0].edited = 0
    for row in range(len(work.row_sizes)):
        work.row_sizes[row], work.gap_surcharges[row, KEPT] = 0, 0.0
    for f in range(plant.movable):
        position = work.positions[f]
        read_position(genome, f, position)
        take_shape(plant.places[f], position)
        edit_row(work, position.row)
    cost, breach = cost_move(plant, work)
    _keep(plant, genome, work)
    return cost, breach


@inlined
def settle(plant: Plant, genome: Genome, work: RowWork, keep: bool) -> None:
    totals = work.totals[0]
    if keep and not totals.impossible:
        _keep(plant, genome, work)
    else:
        undo_trial(plant, genome, work)
        totals.edited = 0


@operator
def _keep(plant: Plant, genome: Genome, work: RowWork) -> None:
    totals = work.totals[0]
    for edit in range(totals.edited):
        row = work.edited[edit]
        work.row_sizes[row] = line_up(work, row)
        work.gap_surcharges[row, KEPT] = work.gap_surcharges[row, TRIAL]
        for slot in range(work.row_sizes[row]):
            f = unsigned(work.lineup[slot])
            work.members[row, slot], work.positions[f].slot, work.kept[f].slot = f, slot, slot
    for k in range(totals.touched):
        f = unsigned(work.touched[k])
        if f < plant.movable:
            write_position(work.positions[f], genome, f)
    keep_trial(plant, genome, work)
    totals.edited = 0
