from layoutgen.search.progress import Progress
from layoutgen.search.settings import Settings
from layoutgen.search.stop import Stagnation, criteria


def at(effort, cost, feasible=True):
    return Progress("searching", cost=cost, feasible=feasible), effort


def test_a_gain_puts_stagnation_off():
    stagnation = Stagnation(100)
    assert stagnation(*at(10, 50)) < 1
    assert stagnation(*at(105, 40)) < 1
    assert stagnation(*at(200, 40)) < 1
    assert stagnation(*at(205, 39.9999)) >= 1


def test_a_broken_layout_meets_no_target():
    target = criteria(Settings(target=10), 100)["target"]
    assert target(*at(1, 10)) and not target(*at(1, 5, feasible=False))


def test_only_a_search_with_no_sure_end_stops_on_stagnation():
    assert set(criteria(Settings(target=1), 9)) == {"target", "stagnation"}
    assert set(criteria(Settings(time=1), 9)) == {"time"}
