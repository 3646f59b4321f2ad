"""Random choices that many moves make."""

from layoutgen.jit import inlined, whole
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.plant.state import Plant, Trial


@inlined
def some_direction(work: Trial) -> int:
    return 2 * below(work.rng, 2) - 1


@inlined
def some_lean(work: Trial) -> float:
    """The share of what is to spare that goes before: none, half or all."""
    return 0.5 * below(work.rng, 3)


@inlined
def partner_of(plant: Plant, work: Trial, f: int) -> int:
    """A place that ``f`` has a flow or a rule with, the heavier of two drawn; or else any."""
    first = whole(plant.places[f].first_link)
    count = plant.places[f].end_link - first
    if count == 0:
        return other_than(work.rng, plant.movable, f)
    link = plant.links[first + below(work.rng, count)]
    rival = plant.links[first + below(work.rng, count)]
    return whole(rival.other if rival.weight > link.weight > 0.0 else link.other)


@inlined
def point_in_region(plant: Plant, work: Trial, f: int) -> tuple[float, float]:
    bounds = plant.bounds[plant.places[f].region]
    x = bounds[0] + uniform(work.rng) * (bounds[2] - bounds[0])
    return x, bounds[1] + uniform(work.rng) * (bounds[3] - bounds[1])


@inlined
def point_near(plant: Plant, work: Trial, x: float, y: float) -> tuple[float, float]:
    """At most an aisle and two facilities away."""
    reach = plant.width + 2.0 * plant.side
    x += reach * (2.0 * uniform(work.rng) - 1.0)
    return x, y + reach * (2.0 * uniform(work.rng) - 1.0)
