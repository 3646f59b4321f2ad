from hypothesis import given
from hypothesis import strategies as st

from layoutgen.exporters.arrows import strengths
from layoutgen.exporters.labels import labels
from layoutgen.model import Facility, Flow, Layout, Problem, Rect, Site


def label(name, rect, wrap=False):
    problem = Problem(Site(Rect(0, 0, 100, 100).polygon), [Facility(name, rect.area)])
    return labels(Layout(problem, {name: rect}), wrap=wrap)[name]


@given(st.text(min_size=1), st.floats(0.1, 100), st.floats(0.1, 100), st.booleans())
def test_a_label_fits_its_rectangle(name, length, width, wrap):
    rect = Rect(0, 0, length, width)
    assert rect.polygon.covers(label(name, rect, wrap).box.polygon)


def test_a_label_turns_or_breaks_only_when_that_makes_it_larger():
    assert [line.angle for line in label("Finished goods", Rect(0, 0, 30, 40)).lines] == [0, 0]
    assert [line.angle for line in label("Finished goods", Rect(0, 0, 4, 40)).lines] == [90, 90]
    broken = label("Finished goods", Rect(0, 0, 9, 9), wrap=True)
    assert [line.text for line in broken.lines] == ["Finished", "goods", "9 × 9 m"]


def test_only_the_heaviest_flows_of_a_dense_problem_stand_out():
    found = strengths([Flow("A", "B", weight) for weight in range(1, 101)], facilities=10)
    assert found == [0] * 70 + [weight / 100 for weight in range(71, 101)]
