"""Flows that differ only in weight are one arrow and one row, however many entries there are."""

import math
from collections import defaultdict
from dataclasses import replace

from layoutgen.model import Result


def with_flows_summed(result: Result) -> Result:
    problem, alike = result.layout.problem, defaultdict(list)
    for flow in problem.flows:
        alike[flow.source, flow.target, flow.distance, flow.weight < 0].append(flow)
    if len(alike) == len(problem.flows):
        return result
    flows = [replace(f[0], weight=math.fsum(x.weight for x in f)) for f in alike.values()]
    return replace(
        result,
        layout=replace(result.layout, problem=replace(problem, flows=flows)),
        before=result.before and with_flows_summed(result.before),
        alternatives=tuple(map(with_flows_summed, result.alternatives)),
    )
