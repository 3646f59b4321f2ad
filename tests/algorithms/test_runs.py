"""Whole runs. Each algorithm is compiled for one kind of genome, and interpreted for the others."""

from dataclasses import replace

import numpy as np
import pytest

import layoutgen
from layoutgen.algorithms import imcro, imcro_extended, imga, site_ga
from layoutgen.backends.cpu import kernel
from layoutgen.search.genome import new_work
from layoutgen.search.island import BREACH, COST, NUMBER, VACANT, Clock, genome_at
from layoutgen.structures.choice import species_for
from tests.algorithms.plants import PROBLEMS, interpret, one_island

COMPILED = [(imga, "strips"), (imcro_extended, "halls"), (site_ga, "blocks")]
ALL = [*COMPILED, (imga, "halls"), (imcro, "strips")]


def species_of(kind, problem=None):
    choice = ("free", "site-ga") if kind == "blocks" else ("bays", "imga")
    [species] = species_for(problem or PROBLEMS[kind], *choice)
    assert species.name == kind
    return species


@pytest.mark.parametrize(("module", "kind"), [*COMPILED, (imcro, "halls")])
def test_a_chain_is_laid_out_link_by_link(module, kind):
    name = module.plan(species_of(kind)).name
    result = layoutgen.solve(PROBLEMS[kind], algorithm=name, generations=150, seed=1, backend="cpu")
    assert result.feasible
    assert result.cost < 10.3
    assert result.run.settings["algorithm"] == name


@pytest.mark.parametrize(
    ("module", "kind", "number", "tuning"),
    [
        (imga, "strips", 0, {}),
        (imga, "strips", 0, {"roulette": 1.0, "adjacent": 1.0, "cuts": 3, "mutation": 0.5}),
        *((imcro_extended, "halls", number, {}) for number in range(5)),
        (site_ga, "blocks", 0, {"age": 2}),
    ],
)
def test_the_kernel_equals_the_interpreter_in_any_order(module, kind, number, tuning):
    species = species_of(kind)
    algorithm, plain = one_island(species, module.plan(species), restart=8, **tuning)
    plain.notes[NUMBER] = number
    compiled = type(plain)(*(array.copy() for array in plain))
    interpret(species, algorithm, plain, range(12))
    advance, work = (
        kernel(algorithm.phases, species.operators),
        new_work(species.scratch, compiled.rng[0]),
    )
    advance(species.data, algorithm.tuning, compiled, work, Clock(0, 0, 1), 12)
    for ours, theirs in zip(plain, compiled, strict=True):
        np.testing.assert_allclose(ours, theirs, rtol=1e-6)


@pytest.mark.parametrize(("module", "kind"), ALL)
def test_members_carry_their_true_scores(module, kind):
    species = species_of(kind)
    algorithm, island = one_island(species, module.plan(species))
    interpret(species, algorithm, island, range(10))
    living = [k for k in [*range(6), -1] if island.scores[k, COST] < VACANT]
    assert len(living) > 3
    for k in living:
        result = species.express(genome_at(island, k))
        assert result.cost == pytest.approx(island.scores[k, COST], rel=1e-5)
        assert result.feasible or island.scores[k, BREACH] > 0


@pytest.mark.parametrize(("module", "kind"), ALL)
def test_a_start_is_scored_and_outlives_a_restart(module, kind):
    species = species_of(kind)
    algorithm, island = one_island(species, module.plan(species), population=12)
    interpret(species, algorithm, island, range(15))
    best = island.scores[-1, [COST, BREACH]].tolist()

    species = replace(species, starts=[genome_at(island, -1)])
    algorithm, island = one_island(species, algorithm, population=2, restart=1)
    interpret(species, algorithm, island, [0])
    assert island.scores[0, [COST, BREACH]].tolist() == best
    interpret(species, algorithm, island, [1])
    assert island.scores[0, [COST, BREACH]].tolist() != best
    assert island.scores[-1, [COST, BREACH]].tolist() == best


@pytest.mark.parametrize(("module", "kind"), COMPILED)
@pytest.mark.parametrize("value", [0, 1000])
def test_no_tuning_breaks_a_lone_facility(module, kind, value):
    problem = PROBLEMS[kind]
    lone = (
        replace(problem.facilities[-1], area=24, max_aspect=2)
        if kind == "strips"
        else problem.facilities[0]
    )
    species = species_of(kind, replace(problem, facilities=[lone], flows=[], constraints=[]))
    plan = module.plan(species)
    tuning = {name: type(old)(value) for name, old in plan.tuning._asdict().items()}
    algorithm, island = one_island(species, plan, **tuning)
    interpret(species, algorithm, island, range(4))
    assert species.express(genome_at(island, -1)).feasible
