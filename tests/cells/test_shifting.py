"""A step without a choice gets its hours from one that has a choice."""

import numpy as np
import pytest

from layoutgen.cells.genome.insertion import insert
from layoutgen.cells.genome.operators import score
from layoutgen.cells.genome.removal import remove, undo
from layoutgen.cells.genome.species import species_of
from layoutgen.cells.genome.state import NONE
from layoutgen.cells.model.shop import Cell, Machine, Part, Route, Shop
from layoutgen.search.genome import new_work
from layoutgen.search.rng import seeded
from tests.cells.exact import exact_cost

EITHER = {"cheap": Route(48), "dear": Route(48)}
CHEAP, DEAR = {"cheap": Route(30)}, {"dear": Route(6)}


def full_cell(parts):
    """Ten pieces of each part, and no place for a third machine."""
    machines = {"cheap": Machine(10, hourly_cost=1), "dear": Machine(10, hourly_cost=2)}
    return Shop(machines, parts, {"A": Cell(0, 2)}, {1: dict.fromkeys(parts, 10)})


def last_lot_inserted(shop, shares):
    species = species_of(shop)
    genome, work = species.blank(), new_work(species.scratch, seeded(np.random.SeedSequence(0)))
    genome.reals[:], lot = shares, len(shop.parts) - 1
    score(species.data, genome, work)
    prices = work.prices[0]
    prices.free_cell = prices.cut_cell = NONE
    prices.breach_cost = species.data.prohibitive
    remove(species.data, genome, work, lot)
    insert(species.data, genome, work, lot)
    return species, genome, work


def test_an_earlier_step_of_the_same_lot_makes_room():
    shop = full_cell({"P": Part({1: DEAR, 2: EITHER, 3: CHEAP}, subcontract_cost=50)})
    species, genome, _ = last_lot_inserted(shop, 0.0)
    assert genome.reals == pytest.approx([1, 5 / 8, 3 / 8, 1])
    assert species.express(genome).cost == pytest.approx(exact_cost(shop))


@pytest.mark.parametrize(("subcontract_cost", "made"), [(50, 1.0), (0.9, 0.4)])
def test_another_lot_makes_room_if_that_beats_subcontracting(subcontract_cost, made):
    wanting = Part({1: CHEAP}, subcontract_cost=subcontract_cost)
    shop = full_cell({"P": Part({1: DEAR, 2: EITHER}), "Q": wanting})
    species, genome, work = last_lot_inserted(shop, before := [1.0, 1.0, 0.0, 0.0])
    assert genome.reals[-1] == pytest.approx(made)
    assert work.tally[0].lots_cost == pytest.approx(exact_cost(shop))
    undo(species.data, genome, work)
    assert genome.reals.tolist() == before
    assert work.load[0, 0] == pytest.approx([8, 1])


def test_a_lot_that_must_be_made_is_made_whole_where_shifts_fall_short():
    """Two steps could each go to the dear machine, which has time for only one."""
    half = {"cheap": Route(24), "dear": Route(24)}
    crowding = Part({1: {"dear": Route(48)}, 2: half, 3: half})
    shop = full_cell({"P": crowding, "Q": Part({1: CHEAP})})
    _, genome, _ = last_lot_inserted(shop, [1.0, 1.0, 0.0, 1.0, 0.0, 0.0])
    assert genome.reals[-1] == pytest.approx(1)
