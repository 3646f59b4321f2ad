"""New genomes. They may overfill a cell, which the local search then mends."""

import math

from layoutgen.cells.genome.arrays import ShopArrays, routes_of, routes_of_lot, steps_of
from layoutgen.cells.genome.state import CellWork, cell_of
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, copy_genome
from layoutgen.search.rng import below


@operator
def create(shop: ShopArrays, genome: Genome, work: CellWork) -> None:
    """Each lot is subcontracted if it may be, and else made in a random cell."""
    for lot in range(len(shop.lots)):
        cell = below(work.rng, len(shop.cells))
        must_be_made = shop.lots[lot].subcontract_cost == math.inf
        for step in steps_of(shop, lot):
            genome.ints[step] = cell
            for route in routes_of(shop, step):
                genome.reals[route] = must_be_made and route == shop.steps[step].first_route


@operator
def cross(shop: ShopArrays, mother: Genome, father: Genome, child: Genome, work: CellWork) -> None:
    """The mother, with the part family of one of the father's cells in her most similar cell."""
    copy_genome(mother, child)
    his = below(work.rng, len(shop.cells))
    hers = _most_similar(shop, mother, father, his)
    for lot in range(len(shop.lots)):
        lead = 0
        for step in steps_of(shop, lot):
            lead += 1 if father.ints[step] == his else -1
        if lead > 0:
            for step in steps_of(shop, lot):
                child.ints[step] = swapped(cell_of(father, step), his, hers)
            for route in routes_of_lot(shop, lot):
                child.reals[route] = father.reals[route]


@inlined
def swapped(cell: int, a: int, b: int) -> int:
    return a + b - cell if cell in (a, b) else cell


@inlined
def _most_similar(shop: ShopArrays, mother: Genome, father: Genome, his: int) -> int:
    best, most = 0, -1
    for cell in range(len(shop.cells)):
        shared = 0
        for step in range(len(shop.steps)):
            shared += mother.ints[step] == cell and father.ints[step] == his
        if shared > most:
            best, most = cell, shared
    return best
