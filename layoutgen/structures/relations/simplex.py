"""The best places and sides for given relations, by the dual simplex method.

Its objective only rises, so a bad move is given up after a few pivots. A move keeps the basis: a
relation that no longer holds is slackened until it leaves by itself. A flow is one row with a dual
between minus and plus its weight, and an area is met by tangents.
"""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.search.genome import KEPT, TRIAL
from layoutgen.structures.relations.pricing import NONE, Row, most_broken, row_of
from layoutgen.structures.relations.state import (
    HALF,
    OTHER_ROW,
    Programme,
    RelationWork,
    copy_all,
    pair_of,
)

_LEAST_PIVOT, _ZERO = 1e-7, 1e-11
# Of the floor's length and width, beyond what the sketch needs. With more, a bad move takes longer
# to show itself; with less, a good one may pass the cutoff while a dropped relation still binds.
_SLACK = 0.15
_MOST_PIVOTS = 40  # for each variable


@operator
def restart(programme: Programme, work: RelationWork) -> None:
    """The basis in which every facility is as small as its sides allow, in the floor's corner."""
    count, floor, slopes = programme.flows.movable, programme.floor, programme.slopes
    values, duals, objective = work.values[TRIAL], work.duals[TRIAL], 0.0
    for v in range(len(values)):
        for slot in range(len(duals)):
            work.inverse[v, slot] = slot == v
        work.rows[TRIAL, v], work.limits[TRIAL, v], work.changed[v] = OTHER_ROW, np.inf, 1
        axis, centre, half = v & 1, v & ~HALF, v | HALF
        if v >= 4 * count:
            values[v], duals[v] = 0.0, programme.overrun_price * (floor[3 - axis] - floor[1 - axis])
            continue
        values[v] = 0.5 * programme.shortest[v >> 2] + floor[axis] * (v == centre)
        duals[v], work.inverse[v, half] = slopes[centre] + slopes[half] * (v == half), 1.0
        objective += slopes[v] * values[v]
    for k in range(len(programme.flow_rows)):
        work.flow_duals[TRIAL, k] = 0.0
    work.totals[0].objective = objective


@operator
def solve(programme: Programme, work: RelationWork, cutoff: float) -> bool:
    """For the relations on trial. False as soon as the objective passes the cutoff."""
    pairs, totals, kind = _list_neighbours(work), work.totals[0], NONE
    for pivots in range(_MOST_PIVOTS * len(work.changed)):
        if kind == NONE and not _slacken_dropped(programme, work) and pivots:
            return True
        if totals.objective > cutoff:
            break
        kind, which = most_broken(programme, work, pairs)
        if kind != NONE and not _enter(programme, work, row_of(programme, work, kind, which)):
            break
    return False


@inlined
def _slacken_dropped(programme: Programme, work: RelationWork) -> bool:
    """False if the basis holds no relation that was dropped."""
    floor, values, found = programme.floor, work.values[TRIAL], False
    margin = _SLACK * (floor[2] - floor[0] + floor[3] - floor[1]) + values[-1] + values[-2]
    for slot in range(len(values)):
        if work.rows[TRIAL, slot] < OTHER_ROW:
            low, high = pair_of(work.rows[TRIAL, slot])
            if not work.beyond[TRIAL, low & 1, low >> 2] >> (high >> 2) & 1:
                sketch, found = work.boxes, True
                reach = sketch[low] + sketch[low + HALF] + sketch[high + HALF] - sketch[high]
                slack = margin + max(reach, 0.0)
                work.totals[0].objective -= slack * work.duals[TRIAL, slot]
                for v in range(len(values)):
                    values[v] -= slack * work.inverse[v, slot]
    return found


@inlined
def _list_neighbours(work: RelationWork) -> int:
    pairs, count = 0, work.beyond.shape[2]
    for axis in range(2):
        beyond = work.beyond[TRIAL, axis]
        for f in range(count):
            implied = 0
            for g in range(count):
                implied |= beyond[g] & -(beyond[f] >> g & 1)
            next_to, g = beyond[f] & ~implied, 0
            while next_to:
                relation = work.neighbours[pairs]
                relation.low, relation.high = 4 * f + axis, 4 * g + axis
                pairs, next_to, g = pairs + (next_to & 1), next_to >> 1, g + 1
    return pairs


@inlined
def _enter(programme: Programme, work: RelationWork, row: Row) -> bool:
    """Raise the row's dual until another, or its own, meets a limit. False if none ever does."""
    values, duals = work.values[TRIAL], work.duals[TRIAL]
    entering, inverse = work.entering, work.inverse
    (a, b, c, d), (fa, fb, fc, fd) = row.variables, row.factors
    miss = row.bound - (fa * values[a] + fb * values[b] + fc * values[c] + fd * values[d])
    first, second, third, fourth = inverse[a], inverse[b], inverse[c], inverse[d]
    for slot in range(len(entering)):
        entering[slot] = fa * first[slot] + fb * second[slot] + fc * third[slot] + fd * fourth[slot]
    way, limit, dual = 1.0 if miss > 0.0 else -1.0, np.inf, 0.0
    if row.name > OTHER_ROW:
        limit, dual = programme.flow_rows[row.name].weight, work.flow_duals[TRIAL, row.name]
    step, leaving = _longest_step(work, way, limit - way * dual)
    if step == np.inf:
        return False
    for slot in range(len(duals)):
        duals[slot] -= way * step * entering[slot]
    work.totals[0].objective += step * abs(miss)
    if row.name > OTHER_ROW:
        work.flow_duals[TRIAL, row.name] = way * limit
    if leaving >= 0:
        if work.rows[TRIAL, leaving] > OTHER_ROW:
            left_at = work.limits[TRIAL, leaving] * (-1.0 if way * entering[leaving] > 0.0 else 1.0)
            work.flow_duals[TRIAL, work.rows[TRIAL, leaving]] = left_at
        work.rows[TRIAL, leaving], work.limits[TRIAL, leaving] = row.name, limit
        duals[leaving] = dual + way * step
        _pivot(work, leaving, miss)
    return True


@inlined
def _longest_step(work: RelationWork, way: float, step: float) -> tuple[float, int]:
    """And the slot whose dual then meets its limit, or -1."""
    leaving = -1
    for slot in range(len(work.changed)):
        rate = way * work.entering[slot]
        if abs(rate) > _LEAST_PIVOT:
            dual, limit = work.duals[TRIAL, slot], work.limits[TRIAL, slot]
            room = limit - dual if rate < 0.0 else dual + (limit if limit < np.inf else 0.0)
            if room < step * abs(rate):
                step, leaving = room / abs(rate), slot
    return max(step, 0.0), leaving


@inlined
def _pivot(work: RelationWork, leaving: int, miss: float) -> None:
    entering, at = work.entering, unsigned(leaving)
    scale = 1.0 / entering[at]
    entering[at] -= 1.0
    for v in range(len(work.changed)):
        if abs(work.inverse[v, at]) > _ZERO:
            line, factor = work.inverse[v], scale * work.inverse[v, at]
            if not work.changed[v]:
                work.changed[v] = 1
                copy_all(line, work.kept_inverse[v])
            for slot in range(len(entering)):
                line[slot] -= factor * entering[slot]
            work.values[TRIAL, v] += miss * factor


@operator
def settle_basis(work: RelationWork, keep: bool) -> None:
    source, target, totals = TRIAL if keep else KEPT, KEPT if keep else TRIAL, work.totals[0]
    copy_all(work.values[source], work.values[target])
    copy_all(work.rows[source], work.rows[target])
    copy_all(work.duals[source], work.duals[target])
    copy_all(work.limits[source], work.limits[target])
    copy_all(work.flow_duals[source], work.flow_duals[target])
    for axis in range(2):
        copy_all(work.beyond[source, axis], work.beyond[target, axis])
    for v in range(len(work.changed)):
        if work.changed[v] and not keep:
            copy_all(work.kept_inverse[v], work.inverse[v])
        work.changed[v] = 0
    objective = totals.objective if keep else totals.kept_objective
    totals.objective = totals.kept_objective = objective
