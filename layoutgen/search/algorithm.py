"""What an algorithm gives the engine."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from layoutgen.search.genome import Operators, Species
from layoutgen.search.migration import Migration


class Phases(NamedTuple):
    """One tick. All individuals finish a phase before any begins the next.

    Within ``breed`` or ``select``, individual ``k`` writes only its own slots and reads nothing
    that another writes, so they may run in any order or all at once.
    """

    breed: Callable[..., None]  # (data, tuning, island, k, work, clock)
    select: Callable[..., None]  # (data, tuning, island, k, work, clock)
    review: Callable[..., None]  # (data, tuning, island, work, clock): once; updates the champion


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    """An algorithm as it is set up for one species. Each one's module has ``plan(species)``."""

    name: str
    phases: Callable[[Operators], Phases]  # importable, so that a worker can build its kernel
    tuning: Any  # a NamedTuple of numbers; a settings file may overrule them by name
    layers: int  # of slots beside the members; the last holds the newest children
    islands: int
    population: int
    migration: Migration
    span: Callable[[Any, int], int] = lambda tuning, generation: 1  # ticks in that generation
    polishes: bool = False
    for_device: Callable[["Algorithm"], "Algorithm"] = lambda algorithm: (
        algorithm
    )  # its shape there


Planner = Callable[[Species], Algorithm]
