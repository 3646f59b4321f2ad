"""One run of a batch, and what came of it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import layoutgen
from layoutgen.exporters.content import choices
from layoutgen.keywords import READING
from layoutgen.model import InputError, Problem, Result

_PLACEMENT = ("backend", "scheduler")  # where a job runs is no reason to run it again


@dataclass(frozen=True)
class Job:
    name: str  # also the stem of its outputs
    inputs: tuple[Path, ...]
    options: Mapping[str, Any] = field(default_factory=dict)  # of `read` and `solve`
    formats: tuple[str, ...] = ("dxf",)

    def read(self) -> Problem:
        if (config := self.options.get("config")) and _digest(config) is None:
            raise InputError(f"{config}: cannot be read. Check the path of the settings file.")
        reading = {key: value for key, value in self.options.items() if key in READING}
        return layoutgen.read(*self.inputs, **reading)

    @property
    def settings(self) -> dict[str, Any]:
        return {key: value for key, value in self.options.items() if key not in READING}

    @property
    def alternatives(self) -> int | None:
        return self.options.get("alternatives")

    def fingerprint(self) -> str:
        """Changes with the options and the files' contents, but not with their places or dates."""
        options = {key: value for key, value in self.options.items() if key not in _PLACEMENT}
        if len(options.get("obstacles", ())) == 1:  # stored records know one layer as plain text
            options["obstacles"] = options["obstacles"][0]
        described = json.dumps(
            [self.inputs, options, self.formats], sort_keys=True, default=_digest
        )
        return hashlib.sha256(described.encode("ascii")).hexdigest()


def _digest(path: Path) -> str | None:
    if not path.is_file():
        return None  # reading will say what is wrong
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


@dataclass(frozen=True)
class Outcome:
    job: str
    status: str = "pending"  # or done, infeasible, failed, interrupted
    cost: float | None = None
    saving: float | None = None
    seed: int | None = None
    seconds: float | None = None
    messages: tuple[str, ...] = ()  # why it failed, or the rules that it breaks
    notices: tuple[str, ...] = ()
    travel: float | None = None  # the cost along the aisles
    moves: int | None = None  # where they are limited or priced
    moving: float | None = None  # their part of the cost, where they have a price
    alternatives: tuple[float, ...] = ()  # the costs of NAME-2 and so on
    by_moves: tuple[dict[str, Any], ...] = ()

    @classmethod
    def of(cls, job: Job, result: Result) -> "Outcome":
        problem, run = result.layout.problem, result.run
        assert run is not None
        status = "done" if result.feasible else "infeasible"
        return cls(
            job.name,
            "interrupted" if run.stopped_by == "interrupt" else status,
            result.cost,
            result.saving,
            run.seed,
            round(run.seconds, 2),
            tuple(map(str, result.violations)),
            (*problem.source.notices, *result.notices),
            result.travel,
            len(result.moves) if problem.counts_moves else None,
            result.moving if any(f.move_cost for f in problem.facilities) else None,
            tuple(other.cost for other in result.alternatives),
            tuple(option.fields("max_moves") for option in choices.limits(result)),
        )

    @property
    def finished(self) -> bool:
        return self.status in ("done", "infeasible")
