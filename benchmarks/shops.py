"""Machine shops of any size, with columns, two doors and product routings."""

import math
import random
from itertools import pairwise

import shapely

from layoutgen import Facility, Flow, Problem, Site

_BAY = 12.0  # metres between columns
_SIZES = ((3.6, 1.9), (4.8, 2.1), (3, 2.6), (4.5, 3.2), (6, 1.5), (4, 2.5), (7, 2.8), (1.5, 1.2))
_ROOM = {"space_front": 1.2, "space_back": 0.6, "space_left": 0.4, "space_right": 0.4}


def machine_shop(count: int, fill: float = 0.45) -> Problem:
    """Each product passes five machines of one family, or of the next."""
    dice = random.Random(count)
    sizes = [dice.choice(_SIZES) for _ in range(count)]
    machines = [
        Facility(f"M{k}", length=length, width=width, access="front", **_ROOM)
        for k, (length, width) in enumerate(sizes)
    ]
    area = sum(machine.required_area for machine in machines) / fill
    down = max(round(math.sqrt(area / 1.6) / _BAY), 1)
    across = math.ceil(area / down / _BAY**2)
    posts = [(i * _BAY, j * _BAY) for i in range(1, across) for j in range(1, down)]
    site = Site(
        shapely.box(0, 0, across * _BAY, down * _BAY),
        points={"In": (0, _BAY / 2), "Out": (across * _BAY, (down - 0.5) * _BAY)},
        columns=tuple(shapely.box(x - 0.2, y - 0.2, x + 0.2, y + 0.2) for x, y in posts),
    )
    flows = []
    for first in range(0, count, 3):
        family = [f"M{k % count}" for k in range(first, first + 12)]
        stops = list(dict.fromkeys([*family[:3], *dice.sample(family, 2)]))
        trips = dice.choice((5, 10, 20, 40))
        flows += [Flow(a, b, trips) for a, b in pairwise(stops)]
        flows += [Flow("In", stops[0], trips / 5), Flow(stops[-1], "Out", trips / 5)]
    return Problem(site, machines, flows, distance="route", aisle=2.5)
