"""The check of every rule of a plan. The numbers are the paper's equations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from layoutgen.cells.model.plan import Operation, Period, Plan
from layoutgen.cells.model.shop import Label
from layoutgen.model.rules import Violation

TOLERANCE = 5e-7  # on shares, and relative on hours


def violations(plan: Plan) -> tuple[Violation, ...]:
    found = []
    for period, change in plan.changes():
        broken = [*_demand(period), *_capacity(period), *_cells(period), *_sales(change)]
        found += [
            Violation(v.rule, v.names, v.amount, f"period {period.label}: {v}") for v in broken
        ]
    return tuple(found)


def _demand(period: Period) -> Iterator[Violation]:
    """(2) to (5), (14) and (15)."""
    by_step: dict[tuple[str, Label], list[Operation]] = defaultdict(list)
    for operation in period.operations:
        by_step[operation.part, operation.step].append(operation)
    for name in period.shop.demand[period.label]:
        part, bought = period.shop.parts[name], period.subcontracted.get(name, 0.0)
        if bought < 0 or (bought > 0 and part.subcontract_cost is None):
            message = f"'{name}' cannot have {bought:.1%} subcontracted"
            yield Violation("subcontract", (name,), abs(bought), message)
        for step in part.steps:
            shares = [operation.share for operation in by_step[name, step]]
            miss = max(abs(sum(shares) + bought - 1), -min(shares, default=0.0))
            if miss > TOLERANCE:
                message = f"step {step} of '{name}' misses its demand by {miss:.1%}"
                yield Violation("demand", (name,), miss, message)
            if (cells := len({op.cell for op in by_step[name, step] if op.share > 0})) > 1:
                message = f"step {step} of '{name}' is split between {cells} cells"
                yield Violation("split", (name,), cells - 1, message)


def _capacity(period: Period) -> Iterator[Violation]:
    """(6)."""
    for (cell, name), hours in period.hours.items():
        capacity = period.machines[cell, name] * period.shop.machines[name].capacity_hours
        if hours > capacity * (1 + TOLERANCE) + TOLERANCE:
            message = f"'{name}' in '{cell}' is {hours - capacity:,.4g} hours over its capacity"
            yield Violation("capacity", (cell, name), hours - capacity, message)


def _cells(period: Period) -> Iterator[Violation]:
    """(8), (9) and (13)."""
    shop = period.shop
    least_hours = shop.balance * sum(period.hours.values()) / len(shop.cells)
    for name, cell in shop.cells.items():
        held = period.machines_in(name)
        size = sum(held.values())
        if (miss := max(cell.min_machines - size, size - cell.max_machines)) > 0:
            allowed = f"{cell.min_machines} to {cell.max_machines}"
            yield Violation("size", (name,), miss, f"'{name}' has {size} machines, not {allowed}")
        if (lack := least_hours - period.hours_in(name)) > least_hours * TOLERANCE:
            message = f"'{name}' has {lack:,.4g} hours too few for a balance of {shop.balance:g}"
            yield Violation("balance", (name,), lack, message)
        for a, b in shop.apart:
            if a in held and b in held:
                message = f"'{a}' and '{b}' must be kept apart, but share '{name}'"
                yield Violation("apart", (name, a, b), min(held[a], held[b]), message)


def _sales(change: Mapping[tuple[str, str], int]) -> Iterator[Violation]:
    """(7)."""
    gained: dict[str, int] = defaultdict(int)
    for (_, name), units in change.items():
        gained[name] += units
    for name, units in gained.items():
        if units < 0:
            yield Violation("sold", (name,), -units, f"{-units} of '{name}' leave the plant")
