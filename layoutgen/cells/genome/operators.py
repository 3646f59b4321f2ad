"""The five operators that the engine asks for."""

from layoutgen.cells.genome.arrays import ShopArrays
from layoutgen.cells.genome.breeding import create, cross
from layoutgen.cells.genome.loads import clear_loads, count_lot
from layoutgen.cells.genome.machines import equip
from layoutgen.cells.genome.moves import move
from layoutgen.cells.genome.removal import undo
from layoutgen.cells.genome.state import CellWork
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Operators


@operator
def score(shop: ShopArrays, genome: Genome, work: CellWork) -> tuple[float, float]:
    clear_loads(shop, work)
    for lot in range(len(shop.lots)):
        count_lot(shop, genome, work, lot, 1.0)
    return _with_machines(shop, work)


@operator
def propose(
    shop: ShopArrays, genome: Genome, work: CellWork, cost: float, breach: float
) -> tuple[float, float]:
    tally = work.tally[0]
    tally.changed, tally.old_lots_cost = 0, tally.lots_cost
    if move(shop, genome, work):
        return _with_machines(shop, work)
    undo(shop, genome, work)
    return cost, breach


@operator
def settle(shop: ShopArrays, genome: Genome, work: CellWork, keep: bool) -> None:
    if not keep:
        undo(shop, genome, work)


@inlined
def _with_machines(shop: ShopArrays, work: CellWork) -> tuple[float, float]:
    equipment = equip(shop, work)
    return equipment.cost + work.tally[0].lots_cost, equipment.breach


OPERATORS = Operators(create=create, cross=cross, score=score, propose=propose, settle=settle)
