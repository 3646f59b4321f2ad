"""The engine, on a back end that compiles nothing: a genome is just its cost."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from itertools import count
from threading import Event
from typing import NamedTuple

import numpy as np
import pytest

from layoutgen.search.algorithm import Algorithm
from layoutgen.search.backend import Backend, Runner
from layoutgen.search.engine import evolve
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.search.island import BREACH, COST
from layoutgen.search.migration import Migration
from layoutgen.search.settings import Settings

PLAN = Algorithm(
    name="scripted",
    phases=None,
    tuning=None,
    layers=1,
    islands=1,
    population=2,
    migration=Migration(),
    polishes=True,
)


class Checked(NamedTuple):
    cost: float
    violations: tuple = ()


class ScriptedRunner(Runner):
    """A generation is one evaluation, and finds the cost that the species' data gives for it."""

    def __init__(self, islands, finds):
        super().__init__(islands)
        self._finds = finds

    def advance(self, clock, ticks):
        islands, cost = self.islands, self._finds(clock.generation)
        islands.evaluations[0, 0] += 1
        if cost < islands.scores[0, -1, COST]:
            islands.scores[0, -1, [COST, BREACH]], islands.reals[0, -1] = (cost, 0), cost


class AtOnce:
    """A pool without threads."""

    def submit(self, function, *arguments):
        future = Future()
        try:
            future.set_result(function(*arguments))
        except KeyboardInterrupt as interrupt:  # as if it came while waiting for this one
            future.result = lambda interrupt=interrupt: throw(interrupt)
            future.set_running_or_notify_cancel()
        return future


class ScriptedBackend(Backend):
    name = "scripted"

    def __init__(self):
        super().__init__(Settings(threads=1), lambda: None)
        self.pool = AtOnce()

    def start(self, species, algorithm, islands):
        return ScriptedRunner(islands, species.data)

    def close(self):
        pass


def throw(error):
    raise error


def species(finds, **fields):
    plain = Species(
        name="scripted",
        operators=None,
        data=finds,
        genes=GeneCounts(ints=0, reals=1),
        scratch=None,
        express=lambda genome: Checked(genome.reals.item()),
        polish_moves=10**9,  # so that only the champions are polished, at the end
        hot=1.0,
        cold=1.0,
        penalty=1.0,
        moves=1,
        move_seconds=1.0,
    )
    return replace(plain, **fields)


def evolved(*rivals, backend=None, watcher=lambda _: None, **limits):
    backend, settings = backend or ScriptedBackend(), Settings(seed=1, **limits)
    return evolve(rivals, settings, backend=backend, plan=lambda _: PLAN, watcher=watcher)


def survived(*rivals, **limits):
    """A Ctrl-C that escaped would end all of pytest."""
    try:
        return evolved(*rivals, **limits)
    except KeyboardInterrupt:
        pytest.fail("the result was lost")


@pytest.mark.parametrize("fails_after", [2, 30])
def test_after_a_rescue_stagnation_is_counted_afresh_at_the_new_pace(fails_after):
    device, launches = ScriptedBackend(), count(1)
    device.pace = 100

    def finds(generation):
        if next(launches) == fails_after:
            device.name, device.pace = "cpu", 1
        return 7.0

    best, run = evolved(species(finds, stagnation=5), backend=device)
    assert (best.cost, run.backend, run.stopped_by) == (7, "cpu", "stagnation")
    assert run.evaluations == fails_after + 5


def test_a_followers_champion_is_checked_before_it_starts_afresh():
    followed = []

    def follow(best):
        followed.append(best.cost)
        return Genome(np.zeros(0, np.int32), np.array([best.cost]))

    follower = species(lambda generation: 3.0 if generation == 1 else 8.0, follow=follow)
    best, _ = evolved(species(lambda _: 9.0), follower, generations=6)
    assert (best.cost, followed) == (3, [3])


def test_a_refiners_starts_are_checked_while_its_rival_runs_and_are_of_the_generation_before():
    events, rival_ran = [], Event()

    def finds(generation):
        if generation == 1:
            rival_ran.set()
        return 9.0 - generation

    def express(genome):
        events.append(("checked", genome.reals.item(), rival_ran.wait(60)))
        return Checked(genome.reals.item())

    def follow(best):
        events.append(("followed", best.cost))
        return Genome(np.zeros(0, np.int32), np.array([best.cost]))

    backend, refiner = ScriptedBackend(), species(lambda _: 20.0, follow=follow, refines=True)
    with ThreadPoolExecutor(1) as backend.pool:
        evolved(species(finds, express=express), refiner, backend=backend, generations=2)
    assert events[:2] == [("checked", 9, True), ("followed", 9)]


def test_ctrl_c_in_the_search_gives_the_best_champion():
    def finds(generation):
        return 9.0 - generation if generation < 3 else throw(KeyboardInterrupt)

    best, run = survived(species(lambda _: 8.5), species(finds), time=600)
    assert (best.cost, run.stopped_by, run.generations) == (7, "interrupt", 3)


def test_ctrl_c_in_the_last_polish_keeps_those_that_have_finished():
    endless = species(lambda _: 8.0, polish=lambda *_: throw(KeyboardInterrupt))
    quick = species(lambda _: 9.0, polish=lambda *_: Checked(6.0))
    best, run = survived(endless, quick, generations=2)
    assert (best.cost, run.stopped_by) == (6, "interrupt")


def test_ctrl_c_before_there_is_any_result_is_passed_on():
    with pytest.raises(KeyboardInterrupt):
        evolved(species(lambda _: throw(KeyboardInterrupt)), time=600)
