"""A whole run of ``layoutgen cells``: from its files to a formation, and on to its outputs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import layoutgen
from layoutgen.cells.layouts import lay_out, layout_faults
from layoutgen.cells.model.contradictions import contradictions, forced_subcontracting
from layoutgen.cells.model.result import Formation
from layoutgen.cells.model.shop import Shop
from layoutgen.cells.solver import form_cells
from layoutgen.errors import InputError
from layoutgen.exporters import cells as exporters
from layoutgen.importers.inputs import kind_of
from layoutgen.importers.tables.cell_shop import read_shop
from layoutgen.model import Problem
from layoutgen.outputs import write_each, write_somewhere
from layoutgen.search.engine import Watcher
from layoutgen.search.settings import Settings


@dataclass(frozen=True)
class Study:
    shop: Shop
    plant: Problem | None
    allowance: float
    outputs: Sequence[Path]

    @classmethod
    def read(
        cls,
        inputs: Sequence[Path],
        outputs: Sequence[Path],
        balance: float,
        allowance: float,
        reading: dict[str, Any],
    ) -> "Study":
        """Raises InputError with all that is wrong, so that no search is wasted."""
        drawings = [path for path in inputs if kind_of(path) or path.suffix.lower() == ".dwg"]
        faults: list[str] = []
        shop, plant = None, None
        with _collecting(faults):
            shop = read_shop([path for path in inputs if path not in drawings], balance)
            faults += contradictions(shop)
        with _collecting(faults):
            plant = layoutgen.read(*drawings, **reading) if drawings else None
        if shop and plant:
            faults += layout_faults(shop, plant, allowance)
        for path in outputs:
            with _collecting(faults):
                exporters.check_target(path, inputs, shop.demand if shop else (), bool(drawings))
        if faults or shop is None:
            raise InputError(*faults)
        notices = (
            *shop.notices,
            *forced_subcontracting(shop),
            *(plant.source.notices if plant else ()),
        )
        shop = replace(shop, paths=tuple(inputs), notices=notices)
        return cls(shop, plant, allowance, list(dict.fromkeys(outputs)))

    def solve(
        self, settings: Settings, placing: dict[str, Any], progress: Watcher | None = None
    ) -> tuple[Formation, list[str]]:
        """The formation, and why any period has no layout. ``placing`` is passed to ``solve``."""
        formation = form_cells(self.shop, settings, progress)
        run, layouts, faults = formation.run, {}, list[str]()
        if not self.plant or not run or run.stopped_by == "interrupt":
            return formation, faults
        seconds = settings.time and settings.time / len(self.shop.demand)
        stops = {"time": seconds, "generations": settings.generations, "seed": settings.seed}
        found = lay_out(
            formation.plan, self.plant, self.allowance, progress=progress, **stops, **placing
        )
        try:
            with _collecting(faults):
                for period, layout in found:
                    layouts[period] = layout
        except KeyboardInterrupt:
            run = replace(run, stopped_by="interrupt")
        return replace(formation, layouts=layouts, run=run), faults

    def write(self, formation: Formation) -> tuple[list[Path], list[str]]:
        """The paths that were written, and the faults of the others."""
        written: list[Path] = []
        faults: list[str] = []
        for path in self.outputs:
            if exporters.is_layout(path):
                targets = exporters.period_paths(path, self.shop.demand)
                for period, layout in formation.layouts.items():
                    done, failed = write_each(layout, [targets[period]])
                    written, faults = written + done, faults + failed
            elif unwritten := write_somewhere(partial(exporters.write_plan, formation), path):
                faults += unwritten
            else:
                written.append(path)
        return written, faults


@contextmanager
def _collecting(faults: list[str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        faults += error.faults
