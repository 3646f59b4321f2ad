"""The five operators that the engine asks for."""

from layoutgen.cells.genome.arrays import ShopArrays
from layoutgen.cells.genome.breeding import create, cross
from layoutgen.cells.genome.loads import clear_loads, count_lot
from layoutgen.cells.genome.machines import equip
from layoutgen.cells.genome.moves import move
from layoutgen.cells.genome.removal import restore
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
    work.tally[0].removed = 0
    move(shop, genome, work)
    return _with_machines(shop, work)


@operator
def settle(shop: ShopArrays, genome: Genome, work: CellWork, keep: bool) -> None:
    for index in range(0 if keep else work.tally[0].removed):
        restore(shop, genome, work, work.removed[index])


@inlined
def _with_machines(shop: ShopArrays, work: CellWork) -> tuple[float, float]:
    equipment = equip(shop, work)
    return equipment.cost + work.tally[0].lots_cost, equipment.breach


OPERATORS = Operators(create=create, cross=cross, score=score, propose=propose, settle=settle)
