"""A plan for every period, and its cost, in arithmetic that shares nothing with the kernels."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from layoutgen.cells.model.shop import Label, Shop

TERMS = (  # of the paper's equation 1, in its order
    "overhead",
    "purchase",
    "handling",
    "operating",
    "tools",
    "setup",
    "relocation",
    "subcontracting",
)


class Operation(NamedTuple):
    part: str
    step: Label
    cell: str
    machine: str
    share: float  # of the part's demand in the period


class Transfer(NamedTuple):
    """Pieces that go to another cell for their next step."""

    part: str
    source: str
    target: str
    pieces: float


@dataclass(frozen=True)
class Period:
    shop: Shop = field(repr=False)
    label: Label
    machines: Counter[tuple[str, str]]  # units by cell and machine
    operations: Sequence[Operation]
    subcontracted: Mapping[str, float]  # shares by part

    def pieces(self, operation: Operation) -> float:
        return self.shop.demand[self.label].get(operation.part, 0.0) * operation.share

    def hours_of(self, operation: Operation) -> float:
        route = self.shop.parts[operation.part].steps[operation.step][operation.machine]
        return self.pieces(operation) * route.minutes / 60

    @cached_property
    def hours(self) -> dict[tuple[str, str], float]:
        """The work by cell and machine."""
        hours: dict[tuple[str, str], float] = defaultdict(float)
        for operation in self.operations:
            hours[operation.cell, operation.machine] += self.hours_of(operation)
        return dict(hours)

    def hours_in(self, cell: str) -> float:
        return sum(hours for (place, _), hours in self.hours.items() if place == cell)

    def machines_in(self, cell: str) -> dict[str, int]:
        counts = ((name, self.machines[cell, name]) for name in self.shop.machines)
        return {name: count for name, count in counts if count}

    @property
    def pieces_wanted(self) -> float:
        return sum(self.shop.demand[self.label].values())

    @property
    def pieces_subcontracted(self) -> float:
        demand = self.shop.demand[self.label]
        return sum(demand[part] * share for part, share in self.subcontracted.items())

    def transfers(self) -> Iterator[Transfer]:
        cells = {(op.part, op.step): op.cell for op in self.operations if op.share > 0}
        for part, quantity in self.shop.demand[self.label].items():
            pieces = quantity * (1 - self.subcontracted.get(part, 0.0))
            path = [cells.get((part, step)) for step in self.shop.parts[part].steps]
            for source, target in pairwise(path):
                if source and target and source != target:
                    yield Transfer(part, source, target, pieces)


@dataclass(frozen=True)
class Plan:
    shop: Shop = field(repr=False)
    periods: Sequence[Period]

    def changes(self) -> Iterator[tuple[Period, dict[tuple[str, str], int]]]:
        """Each period, with the units that each cell gains (or loses) at its start."""
        before: Counter[tuple[str, str]] = Counter()
        for period in self.periods:
            change = period.machines.copy()
            change.subtract(before)
            yield period, {place: units for place, units in change.items() if units}
            before = period.machines

    @cached_property
    def costs(self) -> list[dict[str, float]]:
        """For each period, the cost of each term."""
        return [_costs(self.shop, period, change) for period, change in self.changes()]

    @property
    def totals(self) -> dict[str, float]:
        return {term: sum(terms[term] for terms in self.costs) for term in TERMS}

    @property
    def cost(self) -> float:
        return sum(self.totals.values())


def _costs(shop: Shop, period: Period, change: Mapping[tuple[str, str], int]) -> dict[str, float]:
    costs = dict.fromkeys(TERMS, 0.0)
    for (_, name), units in period.machines.items():
        costs["overhead"] += units * shop.machines[name].overhead
    for (_, name), units in change.items():
        machine = shop.machines[name]
        costs["purchase"] += units * machine.price
        each = machine.install_cost if units > 0 else machine.removal_cost
        costs["relocation"] += abs(units) * each
    for transfer in period.transfers():
        costs["handling"] += transfer.pieces * shop.parts[transfer.part].move_cost
    for operation in period.operations:
        part, pieces = shop.parts[operation.part], period.pieces(operation)
        route = part.steps[operation.step][operation.machine]
        hourly_cost = shop.machines[operation.machine].hourly_cost
        costs["operating"] += period.hours_of(operation) * hourly_cost
        costs["tools"] += pieces * route.tool_cost
        costs["setup"] += pieces / part.batch_size * route.setup_cost
    for name, share in period.subcontracted.items():
        pieces = shop.demand[period.label].get(name, 0.0) * share
        costs["subcontracting"] += pieces * (shop.parts[name].subcontract_cost or 0.0)
    return costs
