"""When a search ends. Each criterion says how far along it is; at 1 it is met."""

from collections.abc import Callable

from layoutgen.search.progress import Progress
from layoutgen.search.settings import Settings

Criterion = Callable[[Progress, float], float]  # also given the effort so far


class Stagnation:
    """Met when the search has gone on without a gain for longer than it took to find the last."""

    GAIN = 1e-4  # a smaller share of the cost is none

    def __init__(self, patience: float) -> None:
        self._patience = patience  # effort without a gain, at the least
        self._best, self._gained_at = Progress("searching"), 0.0

    def __call__(self, now: Progress, effort: float) -> float:
        best = self._best
        if now.cost is not None and (
            best.cost is None
            or now.feasible > best.feasible
            or (now.feasible and now.cost < best.cost - self.GAIN * abs(best.cost))
        ):
            self._best, self._gained_at = now, effort
        patience = self._patience if now.feasible else 3 * self._patience
        end = min(self._gained_at + max(patience, self._gained_at / 2), 8 * self._patience)
        return effort / end


def criteria(settings: Settings, patience: float) -> dict[str, Criterion]:
    time, generations, target = settings.time, settings.generations, settings.target
    chosen: dict[str, Criterion] = {}
    if target is not None:
        chosen["target"] = lambda now, _: (
            now.feasible and now.cost is not None and now.cost <= target
        )
    if generations is not None:
        chosen["generations"] = lambda now, _: now.generations / generations
    if time is not None:
        chosen["time"] = lambda now, _: now.seconds / time if time else 1.0
    if time is None and generations is None:
        # A target alone may be out of reach.
        chosen["stagnation"] = Stagnation(patience if target is None else 5 * patience)
    return chosen
