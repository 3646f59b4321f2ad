"""The crossover of centres, and the strips and slicing trees that are filled from it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import box, union_all

from layoutgen.model import Facility, Problem, Site
from layoutgen.search.genome import new_work
from layoutgen.search.rng import seeded
from layoutgen.structures import slicing
from layoutgen.structures.bays import strips
from layoutgen.structures.genes.blending import blend, sort_along
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.parts import Parts
from layoutgen.structures.slicing.state import CUT_X, CUT_Y
from tests.structures.floors import plain_problems

SEEDS = st.integers(0, 999)
SIGNS = st.sampled_from([-1, 1])


def state(seed):
    return seeded(np.random.SeedSequence(seed))


def standardised(rows):
    centred = rows - rows.mean(axis=1, keepdims=True)
    return centred / np.abs(centred).mean(axis=1, keepdims=True)


@given(seed=SEEDS, signs=st.tuples(SIGNS, SIGNS), turned=st.booleans())
def test_a_blend_lies_between_the_parents_however_the_father_is_turned(seed, signs, turned):
    dice = np.random.default_rng(seed)
    mother = dice.uniform(0, 1, (2, 30))
    father = mother + dice.normal(0, 0.15, mother.shape)
    as_drawn = (father * np.array(signs)[:, None])[:: -1 if turned else 1] * [[70], [20]] + 5
    centres = np.vstack([40 * mother, as_drawn]).astype(np.float32)
    blend(centres, 30, state(seed))

    hers, his = standardised(mother), standardised(father)
    middle, margin = (hers + his) / 2, 0.2 * np.abs(hers - his) + 0.051
    assert any((np.abs(child - middle) <= margin).all() for child in (centres[:2], centres[1::-1]))


@given(seed=SEEDS, low=st.integers(0, 5), high=st.integers(5, 11))
def test_only_the_run_is_sorted(seed, low, high):
    dice = np.random.default_rng(seed)
    centres, order = dice.uniform(0, 1, (2, 12)), dice.permutation(12)
    expected = order.tolist()
    expected[low : high + 1] = sorted(expected[low : high + 1], key=lambda f: centres[1, f])
    sort_along(centres, 1, order, Span(low, high))
    assert order.tolist() == expected


def child_of(species, mother, father, seed):
    child, work = species.blank(), new_work(species.scratch, state(seed))
    species.operators.cross(species.data._replace(blends=True), mother, father, child, work)
    return child


@pytest.mark.parametrize("encoding", [strips, slicing])
@given(problem=plain_problems(fills=(1.0,)), seed=SEEDS)
def test_a_blended_child_covers_the_floor_with_every_facility(encoding, problem, seed):
    species = encoding.species(Parts(problem))
    parents, work = [species.blank(), species.blank()], new_work(species.scratch, state(seed))
    for parent in parents:
        species.operators.create(species.data, parent, work)
    rects = species.express(child_of(species, *parents, seed)).layout.rects
    assert [rects[f.name].area for f in problem.movable] == pytest.approx(
        [f.area for f in problem.movable]
    )
    floor = problem.site.outline
    assert floor.difference(union_all([box(*r) for r in rects.values()])).area < 1e-6


@pytest.mark.parametrize(
    ("encoding", "genes", "mirrored", "transposed"),
    [
        (strips, "0123 0100 0", "3210 0100 0", "0213 0100 0"),
        (slicing, "|-01-23", "|-32-10", "|-02-13"),
    ],
)
def test_a_layout_and_its_mirror_image_have_that_layout_for_a_child(
    encoding, genes, mirrored, transposed
):
    def written(text):
        return [{"|": CUT_X, "-": CUT_Y}.get(sign) or int(sign) for sign in text.replace(" ", "")]

    problem = Problem(Site(box(0, 0, 4, 4)), [Facility(name, 4) for name in "ABCD"])
    species = encoding.species(Parts(problem))
    mother, father = species.blank(), species.blank()
    mother.ints[:], father.ints[:] = written(genes), written(mirrored)
    children = [child_of(species, mother, father, seed).ints.tolist() for seed in range(40)]
    assert children.count(written(genes)) > 20
    assert children.count(written(transposed)) > 0
