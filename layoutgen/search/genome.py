"""What a kind of problem gives the engine: a genome, its operators, and the way back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from layoutgen.jit import inlined

SOUND = 1e-8  # a smaller breach is rounding
TRIAL, KEPT = 0, 1  # the pages of scratch that is held twice: with the move, and before it


class Genome(NamedTuple):
    ints: np.ndarray  # int32
    reals: np.ndarray  # float64


class GeneCounts(NamedTuple):
    """The lengths of a genome's two arrays."""

    ints: int
    reals: int


class Work(Protocol):
    """An individual's scratch: its encoding's own flat NamedTuple of arrays, with ``rng`` last.

    Only the random state outlasts a tick.
    """

    @property
    def rng(self) -> np.ndarray: ...


@inlined
def _no_forecast(data: Any, work: Any, breach: float) -> float:
    return 0.0


@inlined
def _no_allowance(work: Any, loss: float) -> None:
    pass


@dataclass(frozen=True)
class Operators:
    """A genome's single-source functions. Each takes the species' ``data`` first.

    A score is ``(cost, breach)``; the breach measures the broken rules and is 0 without any.
    """

    create: Callable[..., None]  # (data, genome, work): a random genome
    cross: Callable[..., None]  # (data, mother, father, child, work)
    score: Callable[..., tuple[float, float]]  # (data, genome, work); readies work for propose
    propose: Callable[..., tuple[float, float]]  # (data, genome, work, cost, breach): one move
    settle: Callable[..., None]  # (data, genome, work, keep): keep or undo that move
    # (data, work, breach), where a move is dear to score: choose it, and guess hopefully what it
    # adds to the cost. Then `propose` completes it, or `settle` drops it at once.
    forecast: Callable[..., float] = _no_forecast
    # (work, loss), after a forecast above 0: `propose` may give up a move that adds more than this.
    allow: Callable[..., None] = _no_allowance


class Outcome(Protocol):
    """A solution as its model judges it, apart from any kernel."""

    @property
    def cost(self) -> float: ...

    @property
    def violations(self) -> Sequence[Any]: ...


OutcomeT = TypeVar("OutcomeT", bound=Outcome)


def rank(outcome: Outcome) -> tuple[int, float]:
    """Keeping the rules comes first, and cost second."""
    return len(outcome.violations), outcome.cost


@dataclass(frozen=True, kw_only=True)
class Species(Generic[OutcomeT]):
    """One problem in one encoding."""

    name: str
    operators: Operators
    data: Any  # a NamedTuple of arrays, numbers and such tuples, which kernels only read
    genes: GeneCounts
    scratch: Any  # a `Work`, of which every individual gets a blank copy
    express: Callable[[Genome], OutcomeT]
    polish: Callable[[Genome, float], OutcomeT | None] | None = None  # within so many seconds
    polish_moves: int = 0  # about how many moves take as long as one polish
    starts: Sequence[Genome] = ()  # each island begins with these
    follow: Callable[[OutcomeT], Genome] | None = None  # if set, it keeps restarting from the best
    refines: bool = False  # it also follows its rivals' newest solutions, and has none of its own
    hot: float  # temperatures, in cost: one that melts a solution...
    cold: float  # ...and one that freezes it
    penalty: float  # the first weight of a unit of breach
    sound: float = 0.3  # the share of children that should keep the rules unforced
    moves: int  # in a child's shortest local search
    doublings: int = 4  # of `moves`, in its longest
    team: int = 1  # children that anneal as one population
    crossover: float = 0.5  # the share of children with two parents
    coolest: float = 0.45  # a child begins at least this far from cold towards hot
    patience: int = 12  # generations without a gain before an island starts afresh
    crowding: int = 0  # 1: a child competes with its mother, and not with the worst member
    tick: int = 256  # moves between two full scores
    ramp: int = 0  # the first generations are shorter, to have a layout soon
    rescue: float = 0.0  # the weight of breach in a search for nothing but a sound layout, if any
    surcharge: float = 0.0  # the share by which prices that break ties may raise a score
    laps: int = 1  # generations to each of the search's, to keep pace with a slower rival
    toll: float = 0.0  # what the model adds to the cost of each of its solutions
    move_seconds: float = 1e-6  # roughly; it bounds how long a search without a limit takes
    stagnation: int = 0  # evaluations without a gain that end it, if not reckoned from that
    islands: int = 4
    population: int = 6

    @property
    def generation_seconds(self) -> float:
        """Of one core, roughly and on average."""
        moves = self.moves * (1 + self.doublings / 2)
        return self.islands * self.population * moves * self.move_seconds

    def halved(self) -> "Species[OutcomeT]":
        """With half the population, to share the effort with a rival."""
        return replace(self, population=max(self.population // 2, 2))

    def finished_by(self, finish: Callable[[OutcomeT], OutcomeT]) -> "Species[OutcomeT]":
        """With one more step after each solution is expressed or polished."""

        def polish(genome: Genome, seconds: float) -> OutcomeT | None:
            found = self.polish(genome, seconds) if self.polish else None
            return found and finish(found)

        return replace(
            self,
            express=lambda genome: finish(self.express(genome)),
            polish=polish if self.polish else None,
        )

    def blank(self) -> Genome:
        return Genome(np.zeros(self.genes.ints, np.int32), np.zeros(self.genes.reals))


class Candidate(NamedTuple):
    """A genome, with the species that can express it."""

    species: Species
    genome: Genome


class _Row(np.void):  # type: ignore[misc]
    """Fields as attributes. Operators run as Python to express a genome, and NumPy's own
    ``record`` would take half of that time.
    """

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except (IndexError, ValueError):
            raise AttributeError(name) from None

    __setattr__ = np.void.__setitem__


def record(wholes: str = "", reals: str = "", masks: str = "") -> np.dtype[Any]:
    """The type of a table's rows, with these named fields of int32, of float64 and of int64."""
    kinds = (reals, np.float64), (masks, np.int64), (wholes, np.int32)
    fields = [(name, kind) for names, kind in kinds for name in names.split()]
    return np.dtype((_Row, np.dtype(fields, align=True)))


def new_work(scratch: Any, rng: np.ndarray) -> Any:
    return type(scratch)(*(np.zeros_like(array) for array in scratch[:-1]), rng)


@inlined
def copy_genome(source: Genome, target: Genome) -> None:
    for i in range(len(source.ints)):
        target.ints[i] = source.ints[i]
    for i in range(len(source.reals)):
        target.reals[i] = source.reals[i]


@inlined
def better(cost: float, breach: float, rival_cost: float, rival_breach: float) -> bool:
    """The order of ``rank``, by a kernel's scores."""
    if breach > SOUND or rival_breach > SOUND:
        return breach < rival_breach
    return cost < rival_cost
