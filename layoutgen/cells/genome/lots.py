"""A shop's work as lots, their steps, and the routes of those."""

from typing import NamedTuple

from layoutgen.cells.model.shop import Label, Shop

_LEAST_LOAD = 1e-6  # of a machine: even a step that takes no time needs one to be there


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


def lots_of(shop: Shop) -> list[Lot]:
    return [
        Lot(period, part, quantity, _steps(shop, part, quantity))
        for period, quantities in shop.demand.items()
        for part, quantity in quantities.items()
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
