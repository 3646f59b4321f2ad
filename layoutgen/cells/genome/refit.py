"""The best machines and shares for a genome's cells, from HiGHS.

With each task's cell given, what is left of the paper's model is a small integer programme.
It finds the tight packings, of several machines at once, that one job at a time cannot.
"""

import math
from collections import defaultdict
from collections.abc import Iterable

import highspy
import numpy as np

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.ledger import options_of, tasks_of

_MOST_NODES = 300  # a count and not a time, so that a seed repeats
_MOST_OPTIONS = 2000  # beyond it, the machines stay and only the shares are chosen

_Terms = Iterable[tuple[int, float]]  # columns and their factors
_Loads = dict[tuple[int, ...], list[tuple[int, float]]]  # options and their hours, by spot


class _Model:
    def __init__(self, seconds: float) -> None:
        self.highs = highspy.Highs()
        self.highs.silent()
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

    def whole(self, cost: float, high: float) -> int:
        column = self.column(cost, high=high)
        self.highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        return column

    def row(self, low: float, high: float, *sums: _Terms) -> None:
        terms = dict(term for terms in sums for term in terms)
        self.highs.addRow(low, high, len(terms), list(terms), list(terms.values()))


def refit(
    shop: Arrays, cells: np.ndarray, units: np.ndarray, seconds: float
) -> tuple[np.ndarray, np.ndarray] | None:
    """Shares by option, and units by period, cell and machine, from those ``units`` on."""
    model = _Model(seconds)
    loads = _add_shares(model, shop, cells)
    counts = _add_machines(model, shop, units.shape)
    _add_cell_rules(model, shop, counts, loads)
    columns, start = counts.ravel().astype(np.int32), units.ravel().astype(float)
    if len(shop.options) > _MOST_OPTIONS:
        model.highs.changeColsBounds(len(columns), columns, start, start)
    model.highs.setSolution(len(columns), columns, start)
    model.highs.run()
    if model.highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    values = np.array(model.highs.getSolution().col_value)
    return values[: len(shop.options)], values[counts].round().astype(int)


def _add_shares(model: _Model, shop: Arrays, cells: np.ndarray) -> _Loads:
    """The first columns are the options' shares."""
    for cost in shop.options["cost"]:
        model.column(cost, high=1.0)
    loads: _Loads = defaultdict(list)
    for index, job in enumerate(shop.jobs):
        moving = np.count_nonzero(np.diff(cells[tasks_of(shop, index)])) * job.move_cost
        if math.isinf(job.buy_cost):
            made = model.column(moving, 1.0, 1.0)
        else:
            made = model.column(moving - job.buy_cost, high=1.0)
        for task in tasks_of(shop, index):
            model.row(0.0, 0.0, [(made, -1.0)], _each(options_of(shop, task)))
            for option in options_of(shop, task):
                spot = (job.period, cells[task], shop.options[option].machine)
                loads[spot].append((option, shop.options[option].hours))
    return loads


def _add_machines(model: _Model, shop: Arrays, shape: tuple[int, ...]) -> np.ndarray:
    """The columns of the units, by period, cell and machine."""
    counts = np.zeros(shape, int)
    for period, cell, index in np.ndindex(shape):
        machine = shop.machines[index]
        cost = machine.overhead + machine.price * (period == shop.periods - 1)
        counts[period, cell, index] = now = model.whole(cost, shop.cells[cell].most)
        added, removed = model.column(machine.install), model.column(machine.removal)
        before = [(counts[period - 1, cell, index], -1.0)] if period else []
        model.row(0.0, 0.0, [(now, 1.0), (added, -1.0), (removed, 1.0)], before)
    for period, index in np.ndindex(shop.periods - 1, len(shop.machines)):
        before, now = counts[period : period + 2, :, index]
        model.row(0.0, math.inf, _each(now), _each(before, -1.0))
    return counts


def _add_cell_rules(model: _Model, shop: Arrays, counts: np.ndarray, loads: _Loads) -> None:
    for spot, hours in loads.items():
        capacity = shop.machines[spot[2]].capacity
        model.row(0.0, math.inf, [(counts[spot], 1.0)], ((o, -h / capacity) for o, h in hours))
    for period, index in np.ndindex(counts.shape[:2]):
        held, cell = counts[period, index], shop.cells[index]
        model.row(cell.least, cell.most, _each(held))
        for a, machine in enumerate(shop.machines):
            for b in (b for b in shop.rivals[machine.first_rival : machine.end_rival] if a < b):
                has_a = model.whole(0.0, 1.0)
                model.row(-math.inf, 0.0, [(held[a], 1.0), (has_a, -cell.most)])
                model.row(-math.inf, cell.most, [(held[b], 1.0), (has_a, cell.most)])
        if fair := shop.balance / len(shop.cells):
            surplus = (
                (option, ((spot[1] == index) - fair) * each)
                for spot, hours in loads.items()
                for option, each in (hours if spot[0] == period else ())
            )
            model.row(0.0, math.inf, surplus)


def _each(columns: Iterable[int], factor: float = 1.0) -> _Terms:
    return ((column, factor) for column in columns)
