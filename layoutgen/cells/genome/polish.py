"""Polishing a genome with HiGHS: the best machines for its cells, then the best cells for those.

Either half of the model is a small integer programme once the other is given. They find the tight
packings, of several machines and split lots at once, that one lot at a time cannot.
"""

from time import perf_counter

import numpy as np

from layoutgen.cells.genome.arrays import ShopArrays
from layoutgen.cells.genome.programme import Solution, best_solution

_MOST_ROUTES = 2000  # beyond it, machines and cells stay and only the shares are chosen
_MOST_CHOICES = 500  # steps times cells; beyond it, choosing the cells costs more than it finds


def polish_moves(shop: ShopArrays) -> int:
    """About how many moves take as long as one polish."""
    return 4000 + (400 if _reroutes(shop) else 100) * len(shop.lots)


def reoptimised(shop: ShopArrays, start: Solution, seconds: float) -> Solution | None:
    deadline = perf_counter() + seconds
    if len(shop.routes) > _MOST_ROUTES:
        return best_solution(shop, start, start.units, start.units, seconds)
    none = np.zeros_like(start.units)
    equipped = best_solution(shop, start, none, none + shop.cells["max_machines"][:, None], seconds)
    if equipped is None or not _reroutes(shop) or (left := deadline - perf_counter()) <= 0:
        return equipped
    routed = best_solution(shop, equipped, equipped.units, equipped.units, left, reroutes=True)
    return routed if routed and routed.cost < equipped.cost else equipped


def _reroutes(shop: ShopArrays) -> bool:
    return len(shop.steps) * len(shop.cells) <= _MOST_CHOICES
