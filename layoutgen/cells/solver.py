"""From a shop to its best plan."""

from dataclasses import replace

from layoutgen.cells.genome.species import species_of
from layoutgen.cells.model.contradictions import contradictions
from layoutgen.cells.model.result import Formation
from layoutgen.cells.model.shop import Shop
from layoutgen.errors import InputError
from layoutgen.search.engine import Watcher
from layoutgen.search.settings import Settings
from layoutgen.solver.launch import run_search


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
    formation, run = run_search([species_of(shop)], settings, progress)
    return replace(formation, run=replace(run, settings={"balance": shop.balance, **run.settings}))
