"""Cell formation beside HiGHS, on random shops of 12 parts. Each has one thread.

python -m benchmarks.cells --highs-time 100 1 2 3
"""

import argparse
import random
from time import process_time
from typing import NamedTuple

from benchmarks.common import heading, row
from layoutgen.cells.model.shop import Cell, Label, Machine, Part, Route, Shop
from layoutgen.cells.solver import form_cells
from layoutgen.search.settings import Settings
from tests.cells.exact import programme


class _Run(NamedTuple):
    cost: float  # infinite if a rule is broken
    seconds: float  # of the CPU
    bound: float = 0.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shops", nargs="*", type=int, default=[1, 2, 3], help="their seeds")
    parser.add_argument("--generations", type=int, default=56, help="of the search")
    parser.add_argument("--highs-time", type=float, default=100.0, help="CPU seconds for HiGHS")
    parser.add_argument("--seed", type=int, default=1, help="of the search")
    args = parser.parse_args()
    form_cells(job_shop(0), Settings(generations=1, threads=1))  # compiles
    heading("Shop", "layoutgen", "CPU s", "HiGHS", "CPU s", "Lower bound", "Against HiGHS")
    for number in args.shops:
        shop = job_shop(number)
        ours, rival = _search(shop, args.generations, args.seed), _highs(shop, args.highs_time)
        figures = ours.cost, ours.seconds, rival.cost, rival.seconds, rival.bound
        row(number, *(f"{figure:,.0f}" for figure in figures), f"{ours.cost / rival.cost - 1:+.2%}")


def _search(shop: Shop, generations: int, seed: int) -> _Run:
    began = process_time()
    formation = form_cells(shop, Settings(generations=generations, seed=seed, threads=1))
    cost = formation.cost if formation.feasible else float("inf")
    return _Run(cost=cost, seconds=process_time() - began)


def _highs(shop: Shop, seconds: float) -> _Run:
    """Its own time limit goes by the clock, which would wrong it on a busy machine."""
    highs, began = programme(shop), process_time()
    highs.cbMipInterrupt += lambda event: event.interrupt(process_time() - began > seconds)
    highs.run()
    bound = highs.getInfo().mip_dual_bound
    return _Run(cost=highs.getObjectiveValue(), seconds=process_time() - began, bound=bound)


def job_shop(seed: int, parts: int = 12, machines: int = 8, cells: int = 3) -> Shop:
    """Two periods, in each of which about four parts in five are wanted."""
    dice = random.Random(seed)
    types = {f"M{k + 1}": _machine(dice) for k in range(machines)}
    names = list(types)
    made = {f"P{k + 1}": _part(dice, names, names[k % cells :: cells]) for k in range(parts)}
    demand: dict[Label, dict[str, float]] = {
        period: {name: 100 * dice.randint(10, 40) for name in made if dice.random() < 0.8}
        for period in (1, 2)
    }
    a, b = dice.sample(names, 2)
    rooms = {f"C{k + 1}": Cell(2, 6) for k in range(cells)}
    return Shop(types, made, rooms, demand, apart=[(a, b)], balance=0.5)


def _machine(dice: random.Random) -> Machine:
    return Machine(
        capacity_hours=1800,
        price=1000 * dice.randint(8, 24),
        overhead=100 * dice.randint(8, 25),
        hourly_cost=dice.randint(10, 22),
        install_cost=100 * dice.randint(4, 9),
        removal_cost=100 * dice.randint(2, 6),
    )


def _part(dice: random.Random, machines: list[str], family: list[str]) -> Part:
    """Most of its steps are done on one family of machines."""
    steps: dict[Label, dict[str, Route]] = {
        step + 1: {
            machine: Route(dice.randint(4, 16), dice.uniform(0.1, 0.9), dice.randint(20, 90))
            for machine in dice.sample(
                family if dice.random() < 0.7 else machines, dice.randint(1, 2)
            )
        }
        for step in range(dice.randint(3, 5))
    }
    return Part(steps, dice.choice((50, 100, 200)), dice.randint(1, 4), dice.randint(30, 60))


if __name__ == "__main__":
    main()
