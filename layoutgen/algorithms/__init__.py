"""Our own algorithm, `memetic`, and the papers'. Each has a module with ``plan(species)``."""

from dataclasses import replace
from importlib import import_module

from layoutgen.errors import InputError
from layoutgen.search.algorithm import Algorithm
from layoutgen.search.backend import Backend
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings

_MAX_BYTES = 8 << 30


def planned(species: Species, settings: Settings, backend: Backend) -> Algorithm:
    """The algorithm's own plan, as the back end and then the user overrule it."""
    module = import_module(f"{__name__}.{settings.algorithm.replace('-', '_')}")
    plan: Algorithm = module.plan(species)
    # A run of so many generations must not depend on the machine.
    if settings.generations is None:
        plan = backend.fitted(plan)
    migration = replace(plan.migration, **settings.migration)
    plan = replace(
        plan,
        islands=settings.islands or plan.islands,
        population=settings.population or plan.population,
        migration=replace(migration, topology=settings.topology or migration.topology),
        tuning=settings.tuned(plan.tuning),
    )
    genomes = plan.islands * plan.population * (plan.layers + 1)
    if genomes * (4 * species.genes.ints + 8 * species.genes.reals + 32) > _MAX_BYTES:
        raise InputError(
            f"{plan.islands} islands of {plan.population} need more than {_MAX_BYTES >> 30} GB. "
            "Lower --islands or --population."
        )
    return plan
