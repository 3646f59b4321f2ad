"""Turning machines where they stand, for the encodings that cost only their centres."""

from collections import defaultdict
from dataclasses import replace

from layoutgen.model import Flow, Layout
from layoutgen.model.machines import possible_turns

_ROUNDS = 4


def best_turned(layout: Layout) -> Layout:
    """Each machine in turn faces the way in which its own flows cost least, until none gains."""
    sided = [facility for facility in layout.problem.movable if facility.is_sided]
    if not sided:
        return layout
    flows: dict[str, list[Flow]] = defaultdict(list)
    for flow in layout.problem.flows:
        flows[flow.source].append(flow)
        flows[flow.target].append(flow)
    turns = {facility.name: layout.turn_of(facility.name) for facility in sided}
    trial = replace(layout, turns=turns)

    def cost_at(name: str, turn: int) -> float:
        turns[name] = turn
        return sum(flow.weight * trial.length_of(flow) for flow in flows[name])

    for _ in range(_ROUNDS):
        before = dict(turns)
        for facility in sided:
            name = facility.name
            options = [turns[name], *possible_turns(facility, layout.rects[name])]
            turns[name] = min(options, key=lambda turn: round(cost_at(name, turn), 9))
        if turns == before:
            break
    return replace(layout, turns=dict(turns))
