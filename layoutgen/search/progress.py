"""What a search tells its watcher."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    stage: str  # "compiling" or "searching"
    seconds: float = 0.0
    generations: int = 0
    evaluations: int = 0
    cost: float | None = None  # of the best so far
    feasible: bool = False
    fraction: float = 0.0  # of the way to the nearest limit
