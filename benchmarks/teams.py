"""What the shape that `memetic` takes on a device does to a search, tried on the CPU.

One island runs four generations. The figures are the mean gap to the best known over five seeds,
in percent. They say nothing of a device's speed.
"""

from contextlib import closing
from dataclasses import replace
from pathlib import Path
from statistics import mean

import numpy as np

from benchmarks.common import cases_in, heading, row
from layoutgen.algorithms import memetic
from layoutgen.backends import open_backend
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.colony import Colony
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings
from layoutgen.structures.choice import species_for

GENERATIONS = 4
RUNS = {"AB20-ar5": "free", "SC35": "bays", "Du62": "bays"}


def gap(species: Species, algorithm: Algorithm, known: float, seed: int) -> float:
    with closing(open_backend(Settings(backend="cpu"), [species], lambda: None)) as backend:
        colony = Colony(species, algorithm, backend, np.random.SeedSequence(seed))
        while colony.generations < GENERATIONS:
            colony.advance(GENERATIONS, 1.0)
    breach, cost = colony.standing()
    return float("inf") if breach else 100 * (cost / known - 1)


def main(cases: Path) -> None:
    heading("Case", "Encoding", "4 children", "128, an eighth as long", "The same in teams of 32")
    for problem, reference in cases_in(cases / "literature"):
        if structure := RUNS.get(reference["case"]):
            known = float(reference["known_bays" if structure == "bays" else "known"])
            species = replace(species_for(problem, structure, "memetic")[0], laps=1)
            long = replace(memetic.plan(species), islands=1, population=4)
            in_teams = long.for_device(long)
            alone = replace(in_teams, tuning=in_teams.tuning._replace(team=1))
            gaps = (
                mean(gap(species, shape, known, seed) for seed in range(5))
                for shape in (long, alone, in_teams)
            )
            row(reference["case"], species.name, *(f"{percent:.2f}" for percent in gaps))
