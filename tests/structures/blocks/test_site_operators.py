import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from layoutgen.model import Constraint, Facility, Problem, Rect, Site
from layoutgen.structures import blocks
from layoutgen.structures.blocks import site_operators
from layoutgen.structures.parts import Parts
from tests.model.strategies import planted_layouts
from tests.structures.test_permutations import rngs

OPERATORS = {
    "mutation": site_operators.mutation,
    "inversion": site_operators.inversion,
    "flip": site_operators.flip_to_edge,
    "swap": lambda rules, genome, f, rng: site_operators.swap(rules, genome, f, 0, rng),
    "move": lambda rules, genome, f, rng: site_operators.move(rules, genome, f, 1.5, 0),
    "rotation": lambda rules, genome, f, rng: site_operators.rotation(rules, genome, f),
}


def standing(problem, rects):
    """The species' data, and a genome with the facilities in these places."""
    parts = Parts(problem)
    species = blocks.species(parts)
    genome = species.blank()
    genome.ints[:] = 1
    genome.reals[:] = np.ravel([(parts.anchors | rects)[name] for name in parts.index])
    return species, genome


def yard(*constraints):
    """A at the lower left of a 20 m square, and B near its middle."""
    facilities = [Facility("A", length=4, width=2), Facility("B", length=2, width=2)]
    problem = Problem(Site(Rect(0, 0, 20, 20).polygon), facilities, [], constraints)
    return standing(problem, {"A": Rect(3, 4, 7, 6), "B": Rect(7, 7, 9, 9)})


@pytest.mark.parametrize(
    ("name", "places"),
    [
        ("inversion", [(13, 4, 17, 6), (3, 14, 7, 16), (13, 14, 17, 16)]),
        ("flip", [(9, 4, 13, 6), (3, 10, 7, 12), (9, 10, 13, 12)]),
        ("move", [(4.5, 4, 8.5, 6)]),
        ("rotation", [(4, 3, 6, 7)]),
    ],
)
@given(rng=rngs)
def test_where_a_block_lands(name, places, rng):
    species, genome = yard()
    assert OPERATORS[name](species.data.rules, genome, 0, rng)
    assert tuple(genome.reals[:4]) in places


@given(rngs)
def test_swap_exchanges_centres(rng):
    species, genome = yard()
    assert site_operators.swap(species.data.rules, genome, 0, 1, rng)
    assert genome.reals.tolist() == [6, 7, 10, 9, 4, 4, 6, 6]


@given(rngs)
def test_repairs_bring_back_a_missing_block_and_do_a_rule_no_harm(rng):
    species, genome = yard(Constraint("north_of", "A", "B"))
    genome.ints[0], genome.reals[:4] = 0, (7, 7, 11, 9)
    assert site_operators.add_missing_blocks(species.data.rules, genome, rng) == 0
    before = genome.reals[7] - genome.reals[1]
    site_operators.fix_blocks(species.data, genome, species.scratch._replace(rng=rng))
    miss = genome.reals[7] - genome.reals[1]
    assert miss < before if before > 0 else miss == before
    assert not Rect(*genome.reals[:4]).polygon.overlaps(Rect(*genome.reals[4:]).polygon)


@given(planted_layouts(), st.lists(st.sampled_from(list(OPERATORS)), min_size=6), rngs)
def test_an_operator_leaves_blocks_on_free_floor_or_changes_nothing(layout, names, rng):
    site, facilities = layout.problem.site, layout.problem.facilities
    problem = Problem(site, facilities)
    assume(problem.movable)
    species, genome = standing(problem, dict(layout.rects))
    for turn, name in enumerate(names):
        before = genome.reals.tolist()
        if not OPERATORS[name](species.data.rules, genome, turn % len(genome.ints), rng):
            assert genome.reals.tolist() == before and genome.ints.all()
        if not genome.ints.all():
            break
        assert species.express(genome).feasible
