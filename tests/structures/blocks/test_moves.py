"""Where each move takes A, of 4 by 2 at (5, 5), in a yard with B, of 2 by 2 at (8, 8)."""

import numpy as np
import pytest

from layoutgen.model import Facility, Problem, Rect, Site
from layoutgen.search.rng import seeded
from layoutgen.structures.blocks import moves
from layoutgen.structures.blocks.state import Block
from layoutgen.structures.parts import Parts
from tests.structures.blocks.test_site_operators import yard

A = Block(5, 5, 4, 2)


def outcomes(move):
    species, genome = yard()
    rng = seeded(np.random.SeedSequence(1))
    return {move(species.data.rules, genome, rng) for _ in range(300)}


def test_a_shift_is_short_and_along_one_axis():
    found = outcomes(lambda rules, _, rng: moves.shift(rules, A, rng))
    assert {(block.x == 5, block.y == 5) for block in found} == {(True, False), (False, True)}
    assert all(abs(x + y - 10) < 2 and sides == [4, 2] for x, y, *sides in found)


def test_an_abutting_block_takes_any_side_and_alignment():
    found = outcomes(lambda rules, genome, rng: moves.abut(rules, genome.reals, 0, 1, A, rng))
    beside, above = {(5, 8), (11, 8)}, {(x, y) for x in (7, 8, 9) for y in (6, 10)}
    assert {block[:2] for block in found} == beside | above


def test_a_swap_puts_each_block_flush_in_the_others_place():
    found = outcomes(lambda rules, genome, rng: moves.swap(rules, genome.reals, 0, 1, A, rng))
    assert {a for a, _ in found} == {(x, 8, 4, 2) for x in (7, 8, 9)}
    assert {b for _, b in found} == {(x, 5, 2, 2) for x in (4, 5, 6)}


def test_a_slide_stops_at_what_stands_in_the_way():
    found = outcomes(lambda rules, genome, rng: moves.slide(rules, genome, 0, 1, A, rng))
    assert {block[:2] for block in found} == {(5, 5), (8, 5), (5, 6), (8, 6)}


def test_a_stretch_keeps_the_area_and_the_limits():
    problem = Problem(Site(Rect(0, 0, 20, 20).polygon), [Facility("A", 8, max_aspect=2)])
    rules, rng = Parts(problem).rules, seeded(np.random.SeedSequence(1))
    _, _, lengths, widths = np.transpose([moves.stretch(rules, 0, A, rng) for _ in range(50)])
    assert lengths * widths == pytest.approx(8)
    assert 2 <= lengths.min() < 3.5 and lengths.max() == pytest.approx(4)
