"""Our own island GA: every child is annealed before it competes with the members."""

from dataclasses import replace
from functools import cache

from layoutgen.algorithms.memetic.annealing import breeding
from layoutgen.algorithms.memetic.renewal import review, select
from layoutgen.algorithms.memetic.state import Tuning
from layoutgen.search.algorithm import Algorithm, Phases
from layoutgen.search.genome import Operators, Species
from layoutgen.search.migration import Migration

_WARP = 32  # threads
_TEAMS = 4  # on a device's island
_TEAM_WORK = 4  # times the moves of a team or lone child on a CPU; see `benchmarks/teams.py`


def plan(species: Species) -> Algorithm:
    own = {n: getattr(species, n) for n in Tuning._fields if n not in Tuning._field_defaults}
    return Algorithm(
        name="memetic",
        phases=phases,
        tuning=Tuning(**own),
        layers=2,
        islands=species.islands,
        population=species.population,
        migration=Migration(interval=16, migrants="random"),
        span=_span,
        polishes=True,
        for_device=_in_warps,
    )


@cache
def phases(operators: Operators) -> Phases:
    return Phases(breeding(operators), select, review)


def _span(tuning: Tuning, generation: int) -> int:
    """Lengths run 1, 2, 1, 4, 1, 2, 1, 8...: short and long searches get equal time.

    Some problems yield to many quick tries, and others only to slow cooling.
    """
    lowest_bit = (generation + 1) & -(generation + 1)
    moves = tuning.moves / 2 ** min(max(tuning.ramp - generation, 0), 20)
    return max(
        4,
        round(moves * min(lowest_bit, 2 ** min(tuning.doublings, 20)) / max(tuning.tick, 1)),
    )


def _in_warps(algorithm: Algorithm) -> Algorithm:
    """A device's threads are many and slow, so a warp shares each search as one team."""
    tuning = algorithm.tuning
    shorter = max(_WARP / (_TEAM_WORK * tuning.team), 1.0)
    moves, tick = (max(round(length / shorter), 1) for length in (tuning.moves, tuning.tick))
    tuning = tuning._replace(team=_WARP, moves=moves, tick=tick)
    return replace(algorithm, population=_TEAMS * _WARP, tuning=tuning)
