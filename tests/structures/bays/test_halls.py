"""The moves of halls, and what a bay's style does."""

import numpy as np
import pytest
from shapely import box

from layoutgen.model import Facility, Problem, Rect, Site
from layoutgen.search.rng import seeded
from layoutgen.structures.bays import halls
from layoutgen.structures.bays.halls import moves
from layoutgen.structures.bays.halls.state import hall_genes
from layoutgen.structures.bays.sequence.genes import sequence_of
from layoutgen.structures.parts import Parts
from tests.structures.floors import OUTLINES

FACILITIES = [
    Facility("Store", 16, max_aspect=4),
    Facility("Lathe", length=2, width=1),
    Facility("Press", length=3, width=2, rotatable=False),
]


def in_order(floor):
    """A species, and its genome with all the items in one plain bay."""
    species = halls.species(Parts(Problem(Site(floor), FACILITIES)))
    genome = species.blank()
    sequence_of(species.data.items, genome.ints).order[:] = range(species.data.items)
    return species, genome


def named_genes(data, genome):
    views = sequence_of(data.items, genome.ints)._asdict() | hall_genes(data, genome)._asdict()
    return {name: view.tolist() for name, view in views.items()}


@pytest.mark.parametrize(
    ("move", "own"),
    [
        (moves.restyle, {"marks"}),
        (moves.resize, {"spare", "gaps"}),
        (moves.replan, {"plan", "orientations"}),
    ],
)
def test_a_move_changes_its_own_genes_one_at_a_time(move, own):
    species, genome = in_order(OUTLINES[1])
    rng, changed = seeded(np.random.SeedSequence(1)), set()
    for _ in range(40):
        before = named_genes(species.data, genome)
        move(species.data, genome, rng)
        after = named_genes(species.data, genome)
        names = {name for name in before if before[name] != after[name]}
        assert len(names) <= 1 and genome.reals.min() >= 0
        changed |= names
    assert changed == own


def test_only_a_rotatable_machine_turns():
    species, genome = in_order(box(0, 0, 20, 20))
    turned = [moves.turn(species.data, genome, item) for item in range(4)]
    assert turned == [False, True, False, False]
    assert species.express(genome).layout.rects["Lathe"] == Rect(1, 16 / 3, 2, 16 / 3 + 2)


@pytest.mark.parametrize(
    ("side", "offset", "corner"), [(0, 0, (0.5, 16 / 3)), (1, 0, (1, 16 / 3)), (2, 12, (0, 17))]
)
def test_a_style_says_where_the_spare_room_lies(side, offset, corner):
    species, genome = in_order(box(0, 0, 20, 20))
    marks = sequence_of(species.data.items, genome.ints).marks
    marks[-1] = species.data.style_marks[0, side, offset, 0]
    assert species.express(genome).layout.rects["Lathe"][:2] == pytest.approx(corner)
