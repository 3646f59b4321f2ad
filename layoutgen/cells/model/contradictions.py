"""What no plan can meet, told before any search."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from layoutgen.cells.model.shop import Label, Shop

MAX_SPOTS = 200_000
MAX_ROUTES = 200_000
MAX_UNITS = 10_000

_CURE = "Raise max_machines, add a cell, or give the parts a subcontract_cost."


def contradictions(shop: Shop) -> list[str]:
    if not 0 <= shop.balance <= 1:
        return [f"--balance {shop.balance:g}: is not between 0 and 1. Give a share, such as 0.5."]
    if faults := list(_past_limits(shop)):
        return faults
    return [*_oversized_steps(shop), *_too_few_places(shop), *_too_few_cells(shop)]


def forced_subcontracting(shop: Shop) -> list[str]:
    """A notice where the cells hold the work only because some of it can be bought in."""
    parts = {name: replace(part, subcontract_cost=None) for name, part in shop.parts.items()}
    places = _places(shop)
    needed = max(_least_machines(replace(shop, parts=parts), label) for label in shop.demand)
    if needed <= places:
        return []
    return [
        f"the cells cannot hold all the work, which needs at least {needed} machines where there "
        f"is room for {places}. The rest is subcontracted."
    ]


def _past_limits(shop: Shop) -> Iterator[str]:
    spots = len(shop.demand) * len(shop.cells) * len(shop.machines)
    parts = (shop.parts[name] for quantities in shop.demand.values() for name in quantities)
    routes = sum(len(routes) for part in parts for routes in part.steps.values())
    sizes = {
        "periods × cells × machine types": (spots, MAX_SPOTS),
        "the operations of all periods together": (routes, MAX_ROUTES),
        "the min_machines together": (sum(c.min_machines for c in shop.cells.values()), MAX_UNITS),
    }
    for what, (size, limit) in sizes.items():
        if size > limit:
            yield f"{what} come to {size:,}, past the limit of {limit:,}. Plan a part at a time."


class _OwnStep(NamedTuple):
    """One that cannot be subcontracted."""

    part: str
    step: Label
    filled: dict[str, float]  # how many units it would fill of each machine


def _own_steps(shop: Shop, period: Label) -> Iterator[_OwnStep]:
    for name, quantity in shop.demand[period].items():
        if shop.parts[name].subcontract_cost is None:
            for step, routes in shop.parts[name].steps.items():
                hours = {machine: quantity * r.minutes / 60 for machine, r in routes.items()}
                filled = {m: h / shop.machines[m].capacity_hours for m, h in hours.items()}
                yield _OwnStep(name, step, filled)


def _whole(units: float) -> int:
    return math.ceil(units - 1e-9)


def _places(shop: Shop) -> int:
    return sum(cell.max_machines for cell in shop.cells.values())


def _indispensable(shop: Shop, period: Label) -> Mapping[str, int]:
    """The units of each machine that steps with no other route need."""
    units: dict[str, float] = defaultdict(float)
    for _, _, filled in _own_steps(shop, period):
        if len(filled) == 1:
            units[next(iter(filled))] += sum(filled.values())
    return {machine: _whole(filled) for machine, filled in units.items() if filled}


def _least_machines(shop: Shop, period: Label) -> int:
    quickest = sum(min(own.filled.values()) for own in _own_steps(shop, period))
    return max(_whole(quickest), sum(_indispensable(shop, period).values()))


def _oversized_steps(shop: Shop) -> Iterator[str]:
    largest = min(max(cell.max_machines for cell in shop.cells.values()), MAX_UNITS)
    for period in shop.demand:
        for part, step, filled in _own_steps(shop, period):
            if (needed := _whole(min(filled.values()))) > largest:
                yield (
                    f"period {period}: step {step} of '{part}' needs {needed} machines in one "
                    f"cell, but the largest holds {largest}. Raise its max_machines."
                )


def _too_few_places(shop: Shop) -> Iterator[str]:
    owned: dict[str, int] = {}  # a machine that was bought stays
    for period in shop.demand:
        for machine, units in _indispensable(shop, period).items():
            owned[machine] = max(units, owned.get(machine, 0))
        needed = max(_least_machines(shop, period), sum(owned.values()))
        if needed > _places(shop):
            yield (
                f"period {period}: the work needs at least {needed} machines, but the cells hold "
                f"{_places(shop)}. {_CURE}"
            )
            return


def _too_few_cells(shop: Shop) -> Iterator[str]:
    needed = {machine for period in shop.demand for machine in _indispensable(shop, period)}
    closed = [name for name, cell in shop.cells.items() if not cell.max_machines]
    if needed and closed and shop.balance:
        yield f"'{closed[0]}' holds no machine, so it has no share of the work. Remove the cell."
    for a, b in shop.apart:
        if len(shop.cells) - len(closed) == 1 and needed >= {a, b}:
            yield f"'{a}' and '{b}' are both needed and must be apart, in one cell. Add a cell."
