"""The polish, on a plan that no change of machines alone can mend."""

from dataclasses import replace

import numpy as np
import pytest

from layoutgen.cells.genome.species import species_of
from layoutgen.cells.model.shop import Cell, Machine, Part, Route, Shop
from tests.cells.exact import exact_cost


def crossed(shop):
    """Both parts start in one cell and end in the other."""
    species = species_of(shop)
    genome = species.blank()
    genome.ints[:], genome.reals[:] = [0, 1, 1, 0], 1.0
    return species.express(genome), species.polish(genome, np.inf)


@pytest.mark.parametrize("subcontract_cost", [None, 50])
def test_steps_change_cell_to_save_handling(subcontract_cost):
    part = Part({1: {"M": Route(30)}, 2: {"M": Route(30)}}, move_cost=2)
    shop = Shop(
        {"M": Machine(10, price=5)},
        dict.fromkeys("PQ", replace(part, subcontract_cost=subcontract_cost)),
        dict.fromkeys("AB", Cell(0, 1)),
        {1: {"P": 10, "Q": 10}},
    )
    before, after = crossed(shop)
    assert before.cost == pytest.approx(50)
    assert after.feasible
    assert after.cost == pytest.approx(exact_cost(shop)) == pytest.approx(10)
