"""Polishing a genome with HiGHS: the best machines for its cells, then the best cells for those.

Either half of the model is a small integer programme once the other is given. They find the tight
packings, of several machines and split lots at once, that one job at a time cannot.
"""

from time import perf_counter

import numpy as np

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.programme import Fit, best_fit

_MOST_OPTIONS = 2000  # beyond it, machines and cells stay and only the shares are chosen
_MOST_CHOICES = 500  # tasks times cells; beyond it, choosing the cells costs more than it finds


def polish_moves(shop: Arrays) -> int:
    """About how many moves take as long as one refit."""
    return 4000 + (400 if _reroutes(shop) else 100) * len(shop.jobs)


def refit(shop: Arrays, start: Fit, seconds: float) -> Fit | None:
    deadline = perf_counter() + seconds
    if len(shop.options) > _MOST_OPTIONS:
        return best_fit(shop, start, start.units, start.units, seconds)
    none = np.zeros_like(start.units)
    equipped = best_fit(shop, start, none, none + shop.cells["most"][:, None], seconds)
    if equipped is None or not _reroutes(shop) or (left := deadline - perf_counter()) <= 0:
        return equipped
    routed = best_fit(shop, equipped, equipped.units, equipped.units, left, loose=True)
    return routed if routed and routed.cost < equipped.cost else equipped


def _reroutes(shop: Arrays) -> bool:
    return len(shop.tasks) * len(shop.cells) <= _MOST_CHOICES
