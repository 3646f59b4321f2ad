import pytest
import shapely

from layoutgen import Constraint, Facility, Flow, Problem, Rect, Site, solve
from layoutgen.structures import slicing
from layoutgen.structures.choice import species_for
from layoutgen.structures.parts import Parts

L_SHAPE = Site(shapely.box(0, 0, 20, 12).difference(shapely.box(12, 6, 20, 12)))
SIZES = {"A": (8, 5), "B": (6, 4), "C": (5, 5), "D": (7, 3), "E": (4, 4)}
FLOWS = [Flow("A", "B", 5), Flow("B", "C", 2), Flow("C", "D", 4), Flow("E", "A", 1)]
MACHINES = [Facility(name, length=a, width=b) for name, (a, b) in SIZES.items()]
DEPARTMENTS = [Facility(name, a * b) for name, (a, b) in SIZES.items()]


@pytest.mark.parametrize(
    ("facilities", "constraints", "rivals"),
    [
        (MACHINES, [], ["relayout"]),
        (DEPARTMENTS, [], []),
        (DEPARTMENTS, [Constraint("min_gap", "A", "B", 2)], ["blocks"]),
    ],
)
def test_the_rival_of_bays_on_a_crowded_floor_suits_the_facilities(facilities, constraints, rivals):
    chosen = species_for(Problem(L_SHAPE, facilities, FLOWS, constraints), "free", "memetic")
    assert [one.name for one in chosen if not one.follow] == [*rivals, "halls"]


def rooms_off_a_corridor(area):
    """Two rows of eight rooms of about 5.8 by 8 m, with a department for each."""
    walls = [shapely.box(6 * k, y, 6 * k + 0.2, y + 8) for k in range(1, 8) for y in (0, 10)]
    walls += [shapely.box(6 * k, y, 6 * k + 5, y + 0.2) for k in range(8) for y in (8, 9.8)]
    departments = [Facility(f"D{k}", area, max_aspect=2) for k in range(16)]
    flows = [Flow(f"D{k}", f"D{(5 * k + 1) % 16}", 1 + k) for k in range(16)]
    return Problem(Site(shapely.box(0, 0, 48, 18), walls), departments, flows)


@pytest.mark.parametrize(("area", "leaders"), [(28, ["relayout"]), (44, ["relayout", "halls"])])
def test_among_inner_walls_departments_are_lifted_into_rooms(area, leaders):
    problem = rooms_off_a_corridor(area)
    chosen = species_for(problem, "free", "memetic")
    assert [one.name for one in chosen if not one.follow] == leaders
    assert solve(problem, structure="free", generations=2, seed=1, backend="cpu").feasible


@pytest.mark.parametrize(("floor_use", "as_alone"), [(1.0, True), (0.8, False)])
def test_beside_relations_slicing_converges_as_it_would_alone_on_a_full_floor(floor_use, as_alone):
    length = sum(department.area for department in DEPARTMENTS) / floor_use / 10
    problem = Problem(Site(shapely.box(0, 0, length, 10)), DEPARTMENTS, FLOWS)
    first, *_, last = species_for(problem, "free", "memetic")
    assert (first.name, last.name) == ("slicing", "relations")
    assert (first.patience == slicing.species(Parts(problem)).patience) == as_alone


def test_machines_that_are_drawn_are_as_free_to_move_as_those_that_are_not():
    places = {"A": (0, 0), "B": (14, 0), "C": (0, 7), "D": (5, 9), "E": (9, 0)}
    drawn = [
        Facility(name, length=a, width=b, drawn=Rect(x, y, x + a, y + b))
        for (name, (a, b)), (x, y) in zip(SIZES.items(), places.values(), strict=True)
    ]
    from_drawing, from_nothing = (
        solve(Problem(L_SHAPE, facilities, FLOWS), generations=6, seed=1, backend="cpu")
        for facilities in (drawn, MACHINES)
    )
    assert from_drawing.feasible and from_nothing.feasible
    assert from_drawing.cost == pytest.approx(from_nothing.cost)
