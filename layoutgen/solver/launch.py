"""Gives a search the back end and the algorithm that its settings name."""

from collections.abc import Sequence
from contextlib import closing

from layoutgen.algorithms import planned
from layoutgen.backends import open_backend
from layoutgen.model import Run
from layoutgen.search.archive import Archive
from layoutgen.search.engine import Watcher, evolve
from layoutgen.search.genome import OutcomeT, Species
from layoutgen.search.progress import Progress
from layoutgen.search.settings import Settings


def run_search(
    species: Sequence[Species[OutcomeT]],
    settings: Settings,
    progress: Watcher | None = None,
    known: Sequence[OutcomeT] = (),
    archive: Archive[OutcomeT] | None = None,
) -> tuple[OutcomeT, Run]:
    watcher = progress or (lambda _: None)
    backend = open_backend(settings, species, lambda: watcher(Progress("compiling")))
    with closing(backend), backend.pool:
        return evolve(
            species,
            settings,
            backend=backend,
            plan=lambda one: planned(one, settings, backend),
            watcher=watcher,
            known=known,
            archive=archive,
        )
