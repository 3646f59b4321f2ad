import math
from dataclasses import replace

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.exporters.plan.arrows import arrows, strengths
from layoutgen.exporters.plan.labels import Label, labels
from layoutgen.exporters.plan.marks import point_name, zone_name
from layoutgen.model import Facility, Flow, Layout, Problem, Rect, Site
from tests.exporters.results import row_of, workshop


def label(name, rect, **options):
    problem = Problem(Site(Rect(0, 0, 100, 100).polygon), [Facility(name, rect.area)])
    return labels(Layout(problem, {name: rect}), **options)[name]


@given(st.text(min_size=1), st.floats(0.1, 100), st.floats(0.1, 100), st.booleans())
def test_a_label_fits_its_rectangle(name, length, width, wrap):
    rect = Rect(0, 0, length, width)
    assert rect.polygon.covers(label(name, rect, wrap=wrap).box.polygon)


def test_a_label_turns_or_breaks_only_when_that_makes_it_larger():
    assert [line.angle for line in label("Finished goods", Rect(0, 0, 30, 40)).lines] == [0, 0]
    assert [line.angle for line in label("Finished goods", Rect(0, 0, 4, 40)).lines] == [90, 90]
    broken = label("Finished goods", Rect(0, 0, 9, 9), wrap=True)
    assert [line.text for line in broken.lines] == ["Finished", "goods", "9 × 9 m"]


def test_only_the_heaviest_flows_of_a_dense_problem_stand_out():
    found = strengths([Flow("A", "B", weight) for weight in range(1, 101)], facilities=10)
    assert found == [0] * 70 + [weight / 100 for weight in range(71, 101)]


@given(st.floats(-180, 180), st.sampled_from([Rect(0, 0, 40, 4), Rect(0, 0, 4, 40)]))
def test_a_label_never_stands_on_its_head_and_has_the_size_under_the_name(tilt, rect):
    name, size = label("Finished goods", rect, tilt=tilt).lines
    assert math.cos(math.radians(name.angle + tilt)) > -0.1
    x, y = (a - b for a, b in zip(name.centre, size.centre, strict=True))
    assert (math.degrees(math.atan2(y, x)) - name.angle) % 360 == 90


def test_an_arrow_goes_round_the_label_between_its_ends():
    layout = row_of(["A", "Between them", "C"]).layout
    layout = replace(layout, problem=replace(layout.problem, flows=[Flow("A", "C", 1)]))
    box = Rect(12, 2, 18, 4.5)
    (arrow,) = arrows(layout, labels(layout) | {"Between them": Label([], box)})
    assert shapely.LineString(arrow.path).disjoint(box.polygon)
    assert layout.rects["C"].polygon.covers(shapely.Point(arrow.path[-1]))


def test_a_zone_is_named_on_its_open_floor():
    layout = workshop(Assembly=Rect(20, 20, 35, 30)).layout
    at = shapely.Point(zone_name(layout, "Clean side").centre)
    assert (layout.problem.site.zones["Clean side"] - layout.rects["Assembly"].polygon).covers(at)


@pytest.mark.parametrize("beyond_the_wall", [-0.05, 0, 0.05])
def test_the_name_of_a_door_runs_along_the_outside_of_its_wall(beyond_the_wall):
    site = Site(shapely.box(0, 0, 40, 20), points={"Main entrance": (40 + beyond_the_wall, 10)})
    layout = Layout(Problem(site, [Facility("A", 16)], []), {"A": Rect(0, 0, 4, 4)})
    line = point_name(layout, "Main entrance")
    assert line.angle == 90 and line.centre[0] - line.height > 40
