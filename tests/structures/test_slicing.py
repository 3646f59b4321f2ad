"""Each move on a slicing tree, written in prefix order: | and - cut, and digits are leaves."""

import pytest
from shapely import box

from layoutgen.model import Facility, Problem, Site
from layoutgen.structures import slicing
from layoutgen.structures.parts import Parts
from layoutgen.structures.slicing import moves
from layoutgen.structures.slicing.state import CUT_X, CUT_Y
from tests.structures.random_walk import seeded_work

TREE = "|-01-2|34"


def nodes(tree):
    return [{"|": CUT_X, "-": CUT_Y}.get(sign) or int(sign) for sign in tree]


def scored(facilities):
    """The tree on a floor for five facilities. Its other leaves are spacers."""
    problem = Problem(Site(box(0, 0, 5, 4)), [Facility(name, 4) for name in facilities])
    species = slicing.species(Parts(problem))
    genome, work = species.blank(), seeded_work(species, 1)
    genome.ints[:], genome.reals[:] = nodes(TREE), 4
    species.operators.score(species.data, genome, work)
    return species.data, genome, work


@pytest.mark.parametrize(
    ("move", "arguments", "expected"),
    [
        (moves.swap, (2, 8), "|-41-2|30"),
        (moves.swap, (3, 6), "|-0|34-21"),
        (moves.regraft, (2, 6, CUT_Y, True), "|1-2-0|34"),
        (moves.regraft, (6, 2, CUT_X, False), "|-|0|3412"),
        (moves.reflect, (0, True, False, False), "|-2|43-01"),
        (moves.reflect, (0, False, True, False), "|-10-|342"),
        (moves.reflect, (4, False, False, True), "|-01|2-34"),
        (moves.swap_halves, (4,), "|-01-|342"),
        (moves.turn_cut, (1,), "||01-2|34"),
        (moves.recross, (0,), "-|02|1|34"),
    ],
)
def test_a_move_changes_the_tree_only_within_its_span(move, arguments, expected):
    _, genome, work = scored("ABCDE")
    low, high = move(genome.ints, work, *arguments)
    assert genome.ints.tolist() == nodes(expected)
    assert expected[:low] == TREE[:low] and expected[high + 1 :] == TREE[high + 1 :]


def test_spacers_pass_spare_floor_and_lose_none():
    data, genome, work = scored("ABC")
    assert moves.pass_spare(data, genome, work) == (7, 8)
    assert genome.reals.sum() == pytest.approx(8)
    assert 0 < genome.reals.min() < 4
