"""A linear programme that grows by rows, on HiGHS."""

import math
from collections.abc import Iterable

import highspy
import numpy as np

Terms = Iterable[tuple[int, float]]  # columns and their factors


class Programme:
    def __init__(self, seconds: float) -> None:
        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("threads", 1)  # the search has the others
        self._highs.setOptionValue("primal_feasibility_tolerance", 1e-8)
        self._highs.setOptionValue("time_limit", seconds)
        self._columns: list[list[float]] = []  # lower bound, upper bound, cost
        self._rows: list[tuple[float, dict[int, float]]] = []
        self._scale = 1.0

    @property
    def objective(self) -> float:
        return self._highs.getObjectiveValue() * self._scale

    def column(self, low: float = -math.inf, high: float = math.inf, cost: float = 0.0) -> int:
        self._columns.append([low, high, cost])
        return len(self._columns) - 1

    def charge(self, terms: Terms) -> None:
        """Add to the objective. All columns and charges come before the first ``solve``."""
        for column, factor in terms:
            self._columns[column][2] += factor

    def at_least(self, bound: float, *sums: Terms) -> None:
        factors: dict[int, float] = {}
        for terms in sums:
            for column, factor in terms:
                factors[column] = factors.get(column, 0.0) + factor
        self._rows.append((bound, factors))

    def solve(self) -> np.ndarray | None:
        """The optimal columns, starting from the last ones; None if there are none in time."""
        highs, rows = self._highs, self._rows
        if not highs.getNumCol():
            low, high, cost = np.array(self._columns).T.copy()
            highs.addVars(len(low), low, high)
            self._scale = abs(cost).max() or 1.0
            highs.changeColsCost(len(cost), np.arange(len(cost)), cost / self._scale)
        starts = np.cumsum([0] + [len(factors) for _, factors in rows])
        highs.addRows(
            len(rows),
            np.array([bound for bound, _ in rows]),
            np.full(len(rows), math.inf),
            int(starts[-1]),
            starts[:-1].astype(np.int32),
            np.array([column for _, factors in rows for column in factors], np.int32),
            np.array([factor for _, factors in rows for factor in factors.values()]),
        )
        self._rows = []
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        return np.array(highs.getSolution().col_value)
