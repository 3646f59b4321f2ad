"""Whether two layouts really differ: in arrangement, and not by a mirror, a turn or a nudge."""

import math
from itertools import product

import numpy as np

from layoutgen.model.layout import Layout

_NUDGE = 0.75  # of a facility's side, or of a typical one's if that is longer
_SHARE = 0.2  # of those that may move: so many must stand elsewhere


def differ(first: Layout, second: Layout) -> bool:
    problem = first.problem
    busy = {name for flow in problem.flows if flow.weight for name in (flow.source, flow.target)}
    # Where there are flows, the facilities without any only fill the gaps.
    telling = [f for f in problem.movable if f.name in busy] or problem.movable
    if busy and math.isclose(first.cost, second.cost, rel_tol=1e-7):
        return False  # at most, like machines have changed places
    sides = np.sqrt([facility.required_area for facility in telling])
    nudges = _NUDGE * np.maximum(sides, np.median(sides))
    ours, theirs = (
        np.array([one.rects[f.name].centre for f in telling]) for one in (first, second)
    )
    if problem.counts_moves:  # those that stay pin the plan down
        roaming = max(len(first.moved), len(second.moved)) + sum(not f.drawn for f in telling)
        return bool((np.hypot(*(ours - theirs).T) > nudges).sum() >= max(_SHARE * roaming, 1))
    fewest = len(telling)
    for order, *signs in product((1, -1), repeat=3):
        apart = ours - theirs[:, ::order] * signs
        for shift in (np.median(apart, axis=0), np.zeros(2)):
            fewest = min(fewest, int((np.hypot(*(apart - shift).T) > nudges).sum()))
    return fewest >= max(_SHARE * len(telling), min(2, len(telling) - 1), 1)
