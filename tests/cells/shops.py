"""Small random shops."""

import random

from layoutgen.cells.model.shop import Cell, Machine, Part, Route, Shop


def random_shop(seed, parts=4, machines=4, cells=2, periods=2):
    rng = random.Random(seed)
    types = {f"M{k}": _machine(rng) for k in range(1, machines + 1)}
    names = [f"P{i}" for i in range(1, parts + 1)]
    demand = {
        period: {name: 100 * rng.randint(5, 40) for name in rng.sample(names, parts - 1)}
        for period in range(1, periods + 1)
    }
    return Shop(
        types,
        {name: _part(rng, list(types)) for name in names},
        {f"C{c}": Cell(rng.randint(0, 2), rng.randint(3, 5)) for c in range(1, cells + 1)},
        demand,
        apart=[tuple(rng.sample(list(types), 2))][: rng.randint(0, 1)],
        balance=rng.choice([0, 0.5, 0.5, 0.9]),
    )


def _machine(rng):
    price, overhead = 1000 * rng.randint(8, 24), 100 * rng.randint(8, 25)
    moving = (100 * rng.randint(2, 9) for _ in range(2))
    return Machine(1800, price, overhead, rng.randint(10, 22), *moving, area=rng.randint(10, 40))


def _part(rng, machines):
    steps = {
        step: {
            machine: Route(rng.randint(4, 16), rng.random(), rng.randint(20, 90))
            for machine in rng.sample(machines, rng.choice([1, 2, 2, 3]))
        }
        for step in range(1, rng.randint(2, 4) + 1)
    }
    subcontract_cost = None if rng.random() < 0.2 else rng.randint(25, 60)
    return Part(steps, rng.choice([50, 100, 200]), rng.randint(1, 4), subcontract_cost)
