"""A shop as the arrays that kernels read."""

import math
from collections.abc import Iterable, Sized
from typing import Any, NamedTuple

import numpy as np

from layoutgen.cells.genome.lots import Lot, shifts_of
from layoutgen.cells.model.contradictions import MAX_UNITS
from layoutgen.cells.model.shop import Shop
from layoutgen.jit import inlined, unsigned, whole

Records = Any  # an array whose items have named fields


class ShopArrays(NamedTuple):
    """A record's xs are those from ``first_x`` up to ``end_x``."""

    periods: int
    balance: float
    typical_cost: float  # what a typical choice costs or saves: a machine, or a move between cells
    prohibitive: float  # more than any choice saves
    hour_cost: float  # of a typical hour's work
    hour_weight: float  # the breach of an hour too few, where a machine too many is 1
    most_units: float  # the most units that a step can be given
    cells: Records
    machines: Records
    apart: np.ndarray  # the machines that a machine must be kept apart from
    users: np.ndarray  # the lots that a machine can work on
    lots: Records
    steps: Records
    routes: Records
    shifts: Records
    shifts_off: Records  # [period, machine]


@inlined
def natural(index: int) -> int:
    """The same index, which the compiler now knows not to be negative, and so need not wrap."""
    return whole(unsigned(index))


@inlined
def steps_of(shop: ShopArrays, lot: int) -> range:
    own = shop.lots[natural(lot)]
    return range(natural(own.first_step), own.end_step)


@inlined
def routes_of(shop: ShopArrays, step: int) -> range:
    own = shop.steps[natural(step)]
    return range(natural(own.first_route), own.end_route)


@inlined
def routes_of_lot(shop: ShopArrays, lot: int) -> range:
    own = shop.lots[natural(lot)]
    return range(natural(own.first_route), own.end_route)


def encoded(shop: Shop, lots: list[Lot]) -> ShopArrays:
    number = {name: index for index, name in enumerate(shop.machines)}
    pairs = [*shop.apart, *((b, a) for a, b in shop.apart)]
    apart = [[number[b] for a, b in pairs if a == name] for name in shop.machines]
    able = [{route.machine for step in lot.steps for route in step.routes} for lot in lots]
    users = [[lot for lot, own in enumerate(able) if name in own] for name in shop.machines]
    steps = [step for lot in lots for step in lot.steps]
    routes = [route for step in steps for route in step.routes]
    shifts_off = shifts_of(shop, lots)
    shifts = [shift for own in shifts_off for shift in own]
    machines, lot_records = _machines(shop, apart, users), _lots(shop, lots)
    upkeep = machines["overhead"] + machines["install"] + machines["removal"]
    owning, moving = machines["price"] + upkeep * len(shop.demand), lot_records["move_cost"]
    making = np.array([lot.least_cost for lot in lots])
    spent = sum(route.cost for route in routes) + moving.sum() + owning.sum()
    typical_cost = float((np.median(owning) + moving.mean()) / 2 or making.mean() / 10 or 1)
    hour_cost = float((spent or 1) / sum(route.hours for route in routes))
    return ShopArrays(
        periods=len(shop.demand),
        balance=float(shop.balance),
        typical_cost=typical_cost,
        prohibitive=float(4 * (owning.max() + making.max() + 2 * moving.max()) + 1),
        hour_cost=hour_cost,
        hour_weight=hour_cost / typical_cost,
        most_units=float(np.clip(max(c.max_machines for c in shop.cells.values()), 1, MAX_UNITS)),
        cells=_records(
            min_machines=_ints(cell.min_machines for cell in shop.cells.values()),
            max_machines=_ints(min(cell.max_machines, MAX_UNITS) for cell in shop.cells.values()),
        ),
        machines=machines,
        apart=_ints(other for own in apart for other in own),
        users=_ints(user for own in users for user in own),
        lots=lot_records,
        steps=_records(**_spans("route", (step.routes for step in steps))),
        routes=_records(
            lot=_ints(k for k, lot in enumerate(lots) for step in lot.steps for _ in step.routes),
            machine=_ints(number[route.machine] for route in routes),
            hours=_reals(route.hours for route in routes),
            cost=_reals(route.cost for route in routes),
        ),
        shifts=_records(
            step=_ints(shift.step for shift in shifts),
            source=_ints(shift.source for shift in shifts),
            target=_ints(shift.target for shift in shifts),
            hourly_cost=_reals(shift.hourly_cost for shift in shifts),
        ),
        shifts_off=_records(**_spans("shift", shifts_off)).reshape(len(shop.demand), -1),
    )


def _machines(shop: Shop, apart: list[list[int]], users: list[list[int]]) -> np.ndarray:
    machines = shop.machines.values()
    return _records(
        capacity=_reals(machine.capacity_hours for machine in machines),
        price=_reals(machine.price for machine in machines),
        overhead=_reals(machine.overhead for machine in machines),
        install=_reals(machine.install_cost for machine in machines),
        removal=_reals(machine.removal_cost for machine in machines),
        **_spans("apart", apart),
        **_spans("user", users),
    )


def _lots(shop: Shop, lots: list[Lot]) -> np.ndarray:
    periods, parts = list(shop.demand), {name: index for index, name in enumerate(shop.parts)}
    prices = [shop.parts[lot.part].subcontract_cost for lot in lots]
    subcontract_cost = _reals(math.inf if price is None else price for price in prices)
    subcontract_cost *= _reals(lot.quantity for lot in lots)
    return _records(
        period=_ints(periods.index(lot.period) for lot in lots),
        part=_ints(parts[lot.part] for lot in lots),
        move_cost=_reals(lot.quantity * shop.parts[lot.part].move_cost for lot in lots),
        subcontract_cost=subcontract_cost,  # of the whole lot
        # What making it saves at best.
        margin=np.maximum(subcontract_cost - _reals(lot.least_cost for lot in lots), 0.0),
        **_spans("step", (lot.steps for lot in lots)),
        **_spans("route", ([r for step in lot.steps for r in step.routes] for lot in lots)),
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
