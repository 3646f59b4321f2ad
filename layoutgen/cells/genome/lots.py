"""A shop's work as lots, their steps, and the routes of those."""

from collections import defaultdict
from itertools import count
from typing import NamedTuple

from layoutgen.cells.model.shop import Label, Shop

_LEAST_LOAD = 1e-6  # of a machine: even a step that takes no time needs one to be there
# These keep a move quick where steps have many routes, or machines many steps.
_MOST_TARGETS = 4  # of a step's routes, the cheapest
_MOST_SHIFTS = 64  # off one type of machine in one period


class LotRoute(NamedTuple):
    """What a step of the whole lot takes on one machine."""

    cost: float
    hours: float
    machine: str


class Step(NamedTuple):
    label: Label
    routes: list[LotRoute]  # the cheapest first


class Lot(NamedTuple):
    period: Label
    part: str
    quantity: float
    steps: list[Step]

    @property
    def least_cost(self) -> float:
        return sum(step.routes[0].cost for step in self.steps)


class Shift(NamedTuple):
    """Work going from one route of a step to another. Those are numbered through all lots."""

    hourly_cost: float  # for each hour that it frees on the source's machine
    step: int
    source: int
    target: int


def lots_of(shop: Shop) -> list[Lot]:
    return [
        Lot(period, part, quantity, _steps(shop, part, quantity))
        for period, quantities in shop.demand.items()
        for part, quantity in quantities.items()
    ]


def shifts_of(shop: Shop, lots: list[Lot]) -> list[list[Shift]]:
    """For each period, and in it for each machine: the shifts off it, the cheapest first."""
    shifts: dict[tuple[Label, str], list[Shift]] = defaultdict(list)
    step_numbers, route_numbers = count(), count()
    for lot in lots:
        for step, number in zip(lot.steps, step_numbers, strict=False):
            routes = {next(route_numbers): route for route in step.routes}
            targets = list(routes)[:_MOST_TARGETS]
            for source, route in routes.items():
                shifts[lot.period, route.machine] += [
                    Shift(
                        hourly_cost=(routes[target].cost - route.cost) / route.hours,
                        step=number,
                        source=source,
                        target=target,
                    )
                    for target in targets
                    if target != source
                ]
    return [
        sorted(shifts[period, machine])[:_MOST_SHIFTS]
        for period in shop.demand
        for machine in shop.machines
    ]


def _steps(shop: Shop, part: str, quantity: float) -> list[Step]:
    steps = []
    for label, by_machine in shop.parts[part].steps.items():
        routes = []
        for name, route in by_machine.items():
            least = _LEAST_LOAD * shop.machines[name].capacity_hours
            hours = max(quantity * route.minutes / 60, least)
            routes.append(LotRoute(quantity * shop.piece_cost(part, name, route), hours, name))
        steps.append(Step(label, sorted(routes)))
    return steps
