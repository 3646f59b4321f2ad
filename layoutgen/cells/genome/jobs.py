"""A shop's work as jobs, tasks and options."""

from typing import NamedTuple

from layoutgen.cells.model.shop import Label, Shop

_LEAST_LOAD = 1e-6  # of a machine: even a step that takes no time needs one to be there


class Option(NamedTuple):
    cost: float  # of the whole quantity
    hours: float
    machine: str


class Task(NamedTuple):
    step: Label
    options: list[Option]  # the cheapest first


class Job(NamedTuple):
    period: Label
    part: str
    quantity: float
    tasks: list[Task]

    @property
    def least_cost(self) -> float:
        return sum(task.options[0].cost for task in self.tasks)


def listed(shop: Shop) -> list[Job]:
    return [
        Job(period, part, quantity, _tasks(shop, part, quantity))
        for period, quantities in shop.demand.items()
        for part, quantity in quantities.items()
    ]


def _tasks(shop: Shop, part: str, quantity: float) -> list[Task]:
    tasks = []
    for step, routes in shop.parts[part].steps.items():
        options = []
        for name, route in routes.items():
            least = _LEAST_LOAD * shop.machines[name].capacity_hours
            hours = max(quantity * route.minutes / 60, least)
            options.append(Option(quantity * shop.piece_cost(part, name, route), hours, name))
        tasks.append(Task(step, sorted(options)))
    return tasks
