"""The aisles that a search starts from, and those that it hands over."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings

from layoutgen import Facility, Flow, Layout, Problem, Rect, Site, evaluate
from layoutgen.model.routes import Lanes
from layoutgen.structures.aisles.drafts import drafts
from layoutgen.structures.aisles.drawn import straight_aisles
from layoutgen.structures.aisles.ground import Ground
from layoutgen.structures.aisles.lattice import link
from layoutgen.structures.aisles.nibs import without_nibs
from layoutgen.structures.aisles.trimming import run_on, trimmed
from layoutgen.structures.parts import Parts
from tests.structures.rows.plants import aisle_problems


def test_drawn_pieces_become_the_longest_straight_aisles():
    pieces = [Rect(0, 0, 5, 2), Rect(5, 0, 20, 2), Rect(8, 2, 10, 9), Rect(15, 2, 16, 9)]
    assert straight_aisles(pieces, 2) == [Rect(0, 0, 20, 2), Rect(8, 0, 10, 9)]


def test_a_link_takes_the_opening_that_is_wide_enough():
    wall = np.array([(10, 0, 11, 3), (10, 4.9, 11, 14), (10, 16, 11, 20)])
    ends = [Rect(0, 3, 2, 5)], [Rect(18, 3, 20, 5)]
    path = link(Ground(Rect(0, 0, 20, 20), wall, 2), *ends)
    assert len(path) == 3 and Rect(0, 14, 20, 16).polygon.covers(path[1].polygon)
    assert link(Ground(Rect(0, 0, 20, 20), wall[:2] + np.array([0, 0, 0, 6]), 2), *ends) is None


@settings(max_examples=10)
@given(aisle_problems())
def test_every_draft_is_one_network_on_the_open_floor(problem):
    floor, kept = problem.open_floor.buffer(1e-6), straight_aisles(problem.kept_aisles, 2.5)
    for draft in drafts(Parts(problem), Ground.of(problem)):
        assert draft[: len(kept)] == kept
        assert all(floor.covers(aisle.polygon) for aisle in draft)
        assert len(Lanes.along(draft, 2.5).networks) == 1


def test_trimming_keeps_the_routes_and_what_leads_to_an_idle_facility():
    rects = {"A": Rect(4, 0, 8, 4), "B": Rect(10, 6, 14, 10), "C": Rect(16, 6, 20, 10)}
    rects["Idle"] = Rect(26, 10, 30, 14)
    spine, between, stub = Rect(0, 4, 40, 6), Rect(14, 4, 16, 20), Rect(24, 4, 26, 20)
    aisles = [spine, between, stub, Rect(34, 4, 36, 20)]
    flows = [Flow("A", "B", 1), Flow("B", "C", 1)]
    facilities = [Facility(name, 16) for name in rects]
    problem = Problem(Site(shapely.box(0, 0, 40, 20)), facilities, flows, distance="route", aisle=2)
    whole = Layout(problem, rects, aisles=aisles)

    needed = trimmed(whole, aisles, 0, [(25, 12)])
    assert np.round(needed, 3).tolist() == [[5, 4, 26, 6], [14, 4, 16, 9], [24, 4, 26, 13]]
    longer = run_on(whole, Ground.of(problem), needed)
    assert np.round(longer, 3).tolist() == [[4, 4, 26, 6], [14, 4, 16, 10], [24, 4, 26, 14]]
    result = evaluate(Layout(problem, rects, aisles=longer))
    assert result.feasible and abs(result.cost - whole.cost) < 1e-3


@pytest.mark.parametrize(("stub", "left"), [(0.003, 0), (0.5, 0.5)])
def test_only_a_tiny_stub_is_cut_back_and_its_facility_follows(stub, left):
    facilities = [Facility("A", length=6, width=4), Facility("B", length=4, width=4)]
    site = Site(shapely.box(0, 0, 30, 20))
    problem = Problem(site, facilities, [Flow("A", "B", 1)], aisle=3, distance="route")
    rects = {"A": Rect(3.5, 13 + stub, 9.5, 17 + stub), "B": Rect(20, 6, 24, 10)}
    before = evaluate(Layout(problem, rects, (), (Rect(5, 0, 8, 13 + stub), Rect(5, 10, 30, 13))))
    after = without_nibs(before)
    assert before.feasible and after.feasible
    assert after.layout.aisles[0] == pytest.approx((5, 0, 8, 13 + left))
    assert after.layout.rects["A"] == pytest.approx((3.5, 13 + left, 9.5, 17 + left))
