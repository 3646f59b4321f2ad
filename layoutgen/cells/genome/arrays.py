"""A shop as the arrays that kernels read.

They are arrays of records: Numba copies a tuple's arrays at every call, so few are quicker.
"""

import math
from collections.abc import Iterable, Sized
from typing import Any, NamedTuple

import numpy as np

from layoutgen.cells.genome.jobs import Job
from layoutgen.cells.model.contradictions import MAX_UNITS
from layoutgen.cells.model.shop import Shop

Records = Any  # an array whose items have named fields


class Arrays(NamedTuple):
    """A record's xs are those from ``first_x`` up to ``end_x``."""

    periods: int
    balance: float
    stake: float  # what a typical choice costs or saves: a machine, or a move between cells
    fine: float  # more than any choice saves
    hour_cost: float  # of a typical hour's work
    hour_weight: float  # the breach of an hour too few, where a machine too many is 1
    largest: float  # the most units that a task can be given
    cells: Records
    machines: Records
    rivals: np.ndarray  # the machines that a machine must be kept from
    users: np.ndarray  # the jobs that a machine can work on
    jobs: Records
    tasks: Records
    options: Records


def encoded(shop: Shop, jobs: list[Job]) -> Arrays:
    number = {name: index for index, name in enumerate(shop.machines)}
    pairs = [*shop.apart, *((b, a) for a, b in shop.apart)]
    rivals = [[number[b] for a, b in pairs if a == name] for name in shop.machines]
    able = [{option.machine for task in job.tasks for option in task.options} for job in jobs]
    users = [[job for job, own in enumerate(able) if name in own] for name in shop.machines]
    tasks = [task for job in jobs for task in job.tasks]
    options = [option for task in tasks for option in task.options]
    machines, work = _machines(shop, rivals, users), _jobs(shop, jobs)
    upkeep = machines["overhead"] + machines["install"] + machines["removal"]
    owning, moving = machines["price"] + upkeep * len(shop.demand), work["move_cost"]
    making = np.array([job.least_cost for job in jobs])
    spent = sum(option.cost for option in options) + moving.sum() + owning.sum()
    stake = float((np.median(owning) + moving.mean()) / 2 or making.mean() / 10 or 1)
    hour_cost = float((spent or 1) / sum(option.hours for option in options))
    return Arrays(
        periods=len(shop.demand),
        balance=float(shop.balance),
        stake=stake,
        fine=float(4 * (owning.max() + making.max() + 2 * moving.max()) + 1),
        hour_cost=hour_cost,
        hour_weight=hour_cost / stake,
        largest=float(np.clip(max(c.max_machines for c in shop.cells.values()), 1, MAX_UNITS)),
        cells=_records(
            least=_ints(cell.min_machines for cell in shop.cells.values()),
            most=_ints(min(cell.max_machines, MAX_UNITS) for cell in shop.cells.values()),
        ),
        machines=machines,
        rivals=_ints(rival for own in rivals for rival in own),
        users=_ints(user for own in users for user in own),
        jobs=work,
        tasks=_records(**_spans("option", (task.options for task in tasks))),
        options=_records(
            machine=_ints(number[option.machine] for option in options),
            hours=_reals(option.hours for option in options),
            cost=_reals(option.cost for option in options),
        ),
    )


def _machines(shop: Shop, rivals: list[list[int]], users: list[list[int]]) -> np.ndarray:
    machines = shop.machines.values()
    return _records(
        capacity=_reals(machine.capacity_hours for machine in machines),
        price=_reals(machine.price for machine in machines),
        overhead=_reals(machine.overhead for machine in machines),
        install=_reals(machine.install_cost for machine in machines),
        removal=_reals(machine.removal_cost for machine in machines),
        **_spans("rival", rivals),
        **_spans("user", users),
    )


def _jobs(shop: Shop, jobs: list[Job]) -> np.ndarray:
    periods, parts = list(shop.demand), {name: index for index, name in enumerate(shop.parts)}
    prices = [shop.parts[job.part].subcontract_cost for job in jobs]
    buy_cost = _reals(math.inf if price is None else price for price in prices)
    buy_cost *= _reals(job.quantity for job in jobs)
    return _records(
        period=_ints(periods.index(job.period) for job in jobs),
        part=_ints(parts[job.part] for job in jobs),
        move_cost=_reals(job.quantity * shop.parts[job.part].move_cost for job in jobs),
        buy_cost=buy_cost,  # of subcontracting all of it
        margin=np.maximum(buy_cost - _reals(job.least_cost for job in jobs), 0.0),
        **_spans("task", (job.tasks for job in jobs)),
        **_spans("option", ([o for task in job.tasks for o in task.options] for job in jobs)),
    )


def _records(**columns: np.ndarray) -> np.ndarray:
    dtype = np.dtype([(name, column.dtype) for name, column in columns.items()], align=True)
    return np.asarray(np.rec.fromarrays(list(columns.values()), dtype))


def _spans(name: str, groups: Iterable[Sized]) -> dict[str, np.ndarray]:
    edges = np.cumsum(_ints([0, *map(len, groups)]))
    return {f"first_{name}": edges[:-1], f"end_{name}": edges[1:]}


def _ints(values: Iterable[int]) -> np.ndarray:
    return np.fromiter(values, np.int64)


def _reals(values: Iterable[float]) -> np.ndarray:
    return np.fromiter(values, np.float64)
