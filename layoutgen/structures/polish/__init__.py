"""The polish: keep who is left of and below whom, and let HiGHS move and reshape everything."""

import math
from time import perf_counter

import numpy as np

from layoutgen.model import Layout, Result, evaluate
from layoutgen.structures.finish.bay_outlines import around, bay_numbers
from layoutgen.structures.parts import Parts
from layoutgen.structures.polish.refit import Refit
from layoutgen.structures.polish.separation import precedence, walls_of
from layoutgen.structures.scoring.rules import region_kind

_PASSES = 6  # each reads the relative positions anew, which frees pairs that have drifted apart


class Polisher:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        site, kinds = parts.problem.site, [region_kind(parts.problem, f) for f in parts.movable]
        walls = {
            (zone, clear): walls_of(site.region(zone, clear=clear)) for zone, clear in {*kinds}
        }
        self._walls = [walls[kind] for kind in kinds]

    def __call__(self, layout: Layout, seconds: float) -> Result | None:
        """A layout that keeps every rule and any bays, at the least cost; None if there is none."""
        parts, deadline, best = self._parts, perf_counter() + seconds, None
        for _ in range(_PASSES):
            boxes = np.array([layout.places[name] for name in parts.index])
            bay_of = bay_numbers(boxes[: parts.count], layout.bays)
            before = precedence(boxes[: len(parts.problem.facilities)], layout.bays, bay_of)
            refit = Refit(parts, boxes, before, self._walls, max(deadline - perf_counter(), 0))
            found = refit.boxes(best.cost - 1e-5 * abs(best.cost) if best else math.inf)
            if found is None:
                break
            movable = found[: parts.count]
            bays = [around(movable[bay_of == bay]) for bay in np.unique(bay_of[bay_of >= 0])]
            result = evaluate(parts.layout(found.ravel(), bays))
            if not result.feasible:
                break
            best, layout = result, result.layout
        return best
