"""What the drawn plant breaks, and the fewest moves that could mend it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from layoutgen.errors import listed
from layoutgen.model.layout import Layout
from layoutgen.model.problem import Problem
from layoutgen.model.rect import TOLERANCE
from layoutgen.model.rules import violations
from layoutgen.model.rules.aisles import access_faults, aisle_faults
from layoutgen.model.rules.violation import Violation
from layoutgen.model.source import Source

_MOST_REASONS = 6


@dataclass(frozen=True)
class DrawnFaults:
    """Those that only a move of the facilities which they name can mend."""

    alone: dict[str, Violation]  # each of these must move
    pairs: dict[tuple[str, str], Violation]  # one of each two must

    @cached_property
    def to_move(self) -> list[str]:
        """As few as leave no fault standing."""
        pairs = [pair for pair in self.pairs if not any(name in self.alone for name in pair)]
        if not pairs:
            return list(self.alone)
        from scipy import optimize, sparse

        names, ends = np.unique(pairs, return_inverse=True)
        ones, each = np.ones(len(names)), np.arange(2 * len(pairs)) // 2
        meets = sparse.csr_matrix((np.ones(len(each)), (each, ends.ravel())))
        cover = optimize.milp(
            ones,
            integrality=ones,
            constraints=optimize.LinearConstraint(meets, lb=1),
            options={"node_limit": 1000},
        )
        # Where the least cover is not proven, none is claimed.
        return [*self.alone, *(names[cover.x > 0.5].tolist() if cover.success else ())]


_latest: list[tuple[Problem, DrawnFaults]] = []  # at most one


def drawn_faults(problem: Problem) -> DrawnFaults:
    """Remembered, since a run asks before and after its search, and for each limit on moves."""
    plant = _snapshot(problem)
    for earlier, faults in _latest:
        if earlier == plant:
            return faults
    faults = _found_faults(plant)
    _latest[:] = [(plant, faults)]
    return faults


def _snapshot(problem: Problem) -> Problem:
    """What the faults depend on, in copies: a script may change its own lists afterwards."""
    site = problem.site
    return replace(
        problem,
        site=replace(
            site,
            obstacles=tuple(site.obstacles),
            columns=tuple(site.columns),
            zones=dict(site.zones),
            points=dict(site.points),
        ),
        facilities=tuple(problem.facilities),
        flows=tuple(problem.flows),
        constraints=tuple(problem.constraints),
        drawn_aisles=tuple(problem.drawn_aisles),
        max_moves=None,
        source=Source(),
    )


def _found_faults(problem: Problem) -> DrawnFaults:
    faults, movable = DrawnFaults({}, {}), {facility.name for facility in problem.movable}
    for broken in _broken(problem):
        match [name for name in broken.names if name in movable]:
            case [name]:
                faults.alone.setdefault(name, broken)
            case [a, b]:
                faults.pairs.setdefault((a, b), broken)
    return faults


def too_few_moves(problem: Problem) -> Iterator[str]:
    if problem.max_moves is None:
        return
    faults = drawn_faults(problem)
    if len(names := faults.to_move) > problem.max_moves:
        reasons = [*faults.alone.values(), *faults.pairs.values()]
        more = f"; and {len(reasons) - _MOST_REASONS} more" * (len(reasons) > _MOST_REASONS)
        cure = "correct the drawing"
        if any(broken.rule in ("aisle", "access") for broken in reasons):
            cure = "draw the aisles right up to the footprints"
            cure += ", or give --drawn-aisles extend" * (problem.aisle_policy == "keep")
        yield (
            f"--max-moves {problem.max_moves} is too few. The drawn layout breaks rules that it "
            f"takes at least {len(names)} move{'s' * (len(names) > 1)} to mend, as of "
            f"{listed(names)}: {'; '.join(map(str, reasons[:_MOST_REASONS]))}{more}. "
            f"Allow more moves, or {cure}."
        )


def _broken(problem: Problem) -> Iterator[Violation]:
    """Leaving out the new facilities, and whatever other aisles could mend."""
    drawn = [facility for facility in problem.facilities if facility.drawn]
    there = {facility.name for facility in drawn} | set(problem.site.points)
    flows = [flow for flow in problem.flows if {flow.source, flow.target} <= there]
    rules = [rule for rule in problem.constraints if {rule.a, rule.b} <= there]
    standing = replace(problem, facilities=drawn, flows=flows, constraints=rules)
    bare = replace(standing, flows=(), aisle=0.0, distance="rectilinear")
    yield from violations(Layout(bare, {}).drawn)
    layout = Layout(standing, {}).drawn
    if problem.aisle and problem.aisle_policy == "keep":
        yield from aisle_faults(layout)
        yield from access_faults(layout)
    elif problem.kept_aisles:
        kept = shapely.union_all([aisle.grown(-TOLERANCE).polygon for aisle in problem.kept_aisles])
        for name in layout.rects:
            if covered := kept.intersection(layout.shape_of(name)).area:
                yield Violation("aisle", (name,), covered, f"'{name}' stands in a drawn aisle")
