"""From a shop to its best plan."""

from dataclasses import replace

from layoutgen.cells.contradictions import contradictions
from layoutgen.cells.genome.species import species_of
from layoutgen.cells.result import Formation
from layoutgen.cells.shop import Shop
from layoutgen.errors import InputError
from layoutgen.search.engine import Watcher, evolve
from layoutgen.search.settings import Settings

_MOVE_COST = 50  # in moves of a layout search
_LEAST_MOVES = 30


def form_cells(shop: Shop, settings: Settings, progress: Watcher | None = None) -> Formation:
    """If no plan keeps every rule, the result is the best attempt, with its violations."""
    faults = contradictions(shop)
    if settings.algorithm != "memetic":
        faults.append(f"{settings.config}: cells are formed by memetic. Leave 'algorithm' out.")
    if settings.backend == "cuda":
        faults.append("--backend cuda: cell formation does not run on it. Use cpu or dask.")
    if faults:
        raise InputError(*faults)
    if settings.backend == "auto":
        settings = replace(settings, backend="cpu")
    # The engine counts its patience in local searches of cheap moves, so it is told of shorter
    # ones than are run.
    species = species_of(shop)
    settings = replace(settings, tuning={"moves": species.moves, **settings.tuning})
    impatient = replace(species, moves=max(species.moves // _MOVE_COST, _LEAST_MOVES))
    formation, run = evolve([impatient], settings, progress)
    return replace(formation, run=replace(run, settings={"balance": shop.balance, **run.settings}))
