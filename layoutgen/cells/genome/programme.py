"""The paper's model as an integer programme, narrowed to some cells for each step."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import highspy
import numpy as np

from layoutgen.cells.genome.arrays import ShopArrays, routes_of, steps_of

_MOST_NODES = 300  # a count and not a time, so that a seed repeats

_Terms = Iterable[tuple[int, float]]  # columns and their factors
_Loads = dict["_Group", list[tuple[int, float]]]  # terms: shares' columns and their hours
_Shares = dict[int, dict[int, int]]  # one step's columns, by cell and route


class _Group(NamedTuple):
    """The machines of one type in one cell in one period."""

    period: int
    cell: int
    machine: int


@dataclass(frozen=True)
class Solution:
    cells: np.ndarray  # by step
    shares: np.ndarray  # by route
    units: np.ndarray  # by period, cell and machine
    cost: float = math.inf  # but for a constant; unknown until HiGHS has seen it


class _Model:
    def __init__(self, seconds: float) -> None:
        self.highs = highspy.Highs()
        self.highs.silent()
        self._start: dict[int, float] = {}
        # It starts from a good plan, so the heuristics that look for one only cost time.
        for option, value in {
            "time_limit": seconds,
            "mip_max_nodes": _MOST_NODES,
            "mip_rel_gap": 1e-6,
            "mip_feasibility_tolerance": 1e-8,
            "primal_feasibility_tolerance": 1e-8,
            "mip_allow_restart": False,
            "mip_heuristic_run_rins": False,
            "mip_heuristic_run_rens": False,
            "mip_heuristic_run_root_reduced_cost": False,
            "mip_heuristic_run_feasibility_jump": False,
            "mip_pscost_minreliable": 0,
        }.items():
            self.highs.setOptionValue(option, value)

    def column(self, cost: float, low: float = 0.0, high: float = math.inf) -> int:
        self.highs.addCol(cost, low, high, 0, [], [])
        return self.highs.getNumCol() - 1

    def whole(self, cost: float, low: float, high: float, start: float | None = None) -> int:
        column = self.column(cost, low, high)
        if start is not None:
            self._start[column] = float(start)
        self.highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        return column

    def row(self, low: float, high: float, *sums: _Terms) -> None:
        terms = dict(term for terms in sums for term in terms)
        self.highs.addRow(low, high, len(terms), list(terms), list(terms.values()))

    def solved(self) -> np.ndarray | None:
        columns, values = np.array(list(self._start), np.int32), list(self._start.values())
        self.highs.setSolution(len(columns), columns, np.array(values))
        self.highs.run()
        if self.highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None
        return np.array(self.highs.getSolution().col_value)


def best_solution(
    shop: ShopArrays,
    start: Solution,
    fewest: np.ndarray,
    most: np.ndarray,
    seconds: float,
    *,
    reroutes: bool = False,
) -> Solution | None:
    """With units between ``fewest`` and ``most``. Only if it ``reroutes`` may steps change cell."""
    model = _Model(seconds)
    loads: _Loads = defaultdict(list)
    steps = [
        shares
        for lot in range(len(shop.lots))
        for shares in _add_lot(model, shop, lot, start.cells, most, reroutes, loads)
    ]
    counts = _add_machines(model, shop, start.units, fewest, most)
    _add_cell_rules(model, shop, counts, loads)
    if (values := model.solved()) is None:
        return None
    cells, shares = start.cells.copy(), np.zeros(len(shop.routes))
    for step, by_cell in enumerate(steps):
        cells[step] = max(by_cell, key=lambda cell: values[list(by_cell[cell].values())].sum())
        for route, column in by_cell[cells[step]].items():
            shares[route] = values[column]
    units = values[counts].round().astype(int)
    return Solution(cells=cells, shares=shares, units=units, cost=model.highs.getObjectiveValue())


def _add_lot(
    model: _Model,
    shop: ShopArrays,
    index: int,
    cells: np.ndarray,
    most: np.ndarray,
    reroutes: bool,
    loads: _Loads,
) -> list[_Shares]:
    lot = shop.lots[index]
    must_be_made = math.isinf(lot.subcontract_cost)
    made = model.column(0.0 if must_be_made else -lot.subcontract_cost, float(must_be_made), 1.0)
    steps = []
    for step in steps_of(shop, index):
        home = int(cells[step])
        shares: _Shares = {home: {}}
        for cell in range(len(shop.cells)) if reroutes else [home]:
            for number in routes_of(shop, step):
                route = shop.routes[number]
                if most[group := _Group(lot.period, cell, route.machine)]:
                    shares.setdefault(cell, {})[number] = column = model.column(route.cost, high=1)
                    loads[group].append((column, route.hours))
        model.row(0.0, 0.0, [(made, -1.0)], *(_each(own.values()) for own in shares.values()))
        if len(shares) > 1:
            _add_choice(model, shares, home)
        steps.append(shares)
    for one, following in pairwise(steps):
        for cell, own in one.items():
            leaving, staying = model.column(lot.move_cost), following.get(cell, {}).values()
            model.row(0.0, math.inf, [(leaving, 1.0)], _each(own.values(), -1.0), _each(staying))
    return steps


def _add_choice(model: _Model, shares: _Shares, home: int) -> None:
    """A step is done in one cell."""
    chosen = {cell: model.whole(0.0, 0.0, 1.0, start=cell == home) for cell in shares}
    model.row(1.0, 1.0, _each(chosen.values()))
    for cell, own in shares.items():
        model.row(0.0, math.inf, [(chosen[cell], 1.0)], _each(own.values(), -1.0))


def _add_machines(
    model: _Model, shop: ShopArrays, start: np.ndarray, fewest: np.ndarray, most: np.ndarray
) -> np.ndarray:
    """The columns of the units, by period, cell and machine."""
    counts = np.zeros(start.shape, int)
    for period, cell, index in np.ndindex(start.shape):
        group = _Group(period, cell, index)
        machine = shop.machines[index]
        cost = machine.overhead + machine.price * (period == shop.periods - 1)
        low, high, first = fewest.item(group), most.item(group), start.item(group)
        counts[group] = now = model.whole(cost, low, high, first)
        added, removed = model.column(machine.install), model.column(machine.removal)
        before = [(counts[period - 1, cell, index], -1.0)] if period else []
        model.row(0.0, 0.0, [(now, 1.0), (added, -1.0), (removed, 1.0)], before)
    for period, index in np.ndindex(shop.periods - 1, len(shop.machines)):
        before, now = counts[period : period + 2, :, index]
        model.row(0.0, math.inf, _each(now), _each(before, -1.0))
    return counts


def _add_cell_rules(model: _Model, shop: ShopArrays, counts: np.ndarray, loads: _Loads) -> None:
    for group, hours in loads.items():
        capacity = shop.machines[group.machine].capacity
        model.row(0.0, math.inf, [(counts[group], 1.0)], ((c, -h / capacity) for c, h in hours))
    for period, index in np.ndindex(counts.shape[:2]):
        held, cell = counts[period, index], shop.cells[index]
        model.row(cell.min_machines, cell.max_machines, _each(held))
        for a, machine in enumerate(shop.machines):
            for b in (b for b in shop.apart[machine.first_apart : machine.end_apart] if a < b):
                has_a, most = model.whole(0.0, 0.0, 1.0), cell.max_machines
                model.row(-math.inf, 0.0, [(held[a], 1.0), (has_a, -most)])
                model.row(-math.inf, most, [(held[b], 1.0), (has_a, most)])
        if fair := shop.balance / len(shop.cells):
            surplus = (
                (column, ((group.cell == index) - fair) * each)
                for group, hours in loads.items()
                for column, each in (hours if group.period == period else ())
            )
            model.row(0.0, math.inf, surplus)


def _each(columns: Iterable[int], factor: float = 1.0) -> _Terms:
    return ((column, factor) for column in columns)
