"""A batch's output folder: the outputs, the summary, and the records that let a batch resume."""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from layoutgen.batch.job import Job, Outcome
from layoutgen.errors import InputError
from layoutgen.formats import strict_json
from layoutgen.formats.files import replacing
from layoutgen.outputs import files_for

COLUMNS = ("job", "status", "cost", "saving", "seed", "seconds")
_WHERE_KNOWN = ("travel", "moves", "moving")


class OutputFolder:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.summary = folder / "summary.csv"
        self._records = folder / ".layoutgen"

    def outputs(self, job: Job) -> list[Path]:
        return [self.folder / f"{job.name}.{ending}" for ending in job.formats]

    def _files(self, job: Job, layouts: int | None) -> list[Path]:
        return [path for output in self.outputs(job) for path in files_for(output, layouts)]

    def open(self, jobs: Sequence[Job]) -> None:
        """Refuse outputs that would collide, then make the folder and clear what a kill left."""
        if faults := self._collisions(jobs):
            raise InputError(*faults)
        try:
            self._records.mkdir(parents=True, exist_ok=True)
            for draft in [*self.folder.glob(_DRAFTS), *self._records.glob(_DRAFTS)]:
                draft.unlink()
        except OSError as error:
            raise InputError(
                f"{self.folder}: cannot be used as a folder ({error.strerror}). Choose another."
            ) from error

    def _collisions(self, jobs: Sequence[Job]) -> list[str]:
        names = Counter(job.name.casefold() for job in jobs)
        faults = [
            f"{count} jobs are called '{name}'. Give each its own name."
            for name, count in names.items()
            if count > 1
        ]
        outputs = [output for job in jobs for output in self._files(job, job.alternatives)]
        named = {output.name.casefold() for job in jobs for output in self.outputs(job)}
        faults += [
            f"{path}: would hold both a job and an alternative of '{job.name}'. Rename one job."
            for job in jobs
            for path in self._files(job, job.alternatives)
            if path.stem != job.name and path.name.casefold() in named
        ]
        if any(output.name.casefold() == self.summary.name for output in outputs):
            faults.append(f"{self.summary}: a job would write over the summary. Rename the job.")
        inputs = {_identity(path) for job in jobs for path in job.inputs} - {None}
        return faults + [
            f"{output}: is also an input. Choose another folder for the outputs."
            for output in (*outputs, self.summary)
            if _identity(output) in inputs
        ]

    def recall(self, job: Job, fingerprint: str) -> Outcome | None:
        """What came of this very job before, if its outputs are still there."""
        with suppress(OSError, ValueError, KeyError, TypeError):  # a damaged record is none
            record = json.loads(self._record(job).read_text(encoding="utf-8"))
            outcome = Outcome(**record["outcome"])
            files = self._files(job, 1 + len(outcome.alternatives))
            if record["fingerprint"] == fingerprint and all(map(Path.is_file, files)):
                return outcome
        return None

    def forget(self, job: Job) -> None:
        self._record(job).unlink(missing_ok=True)

    def remember(self, job: Job, fingerprint: str, outcome: Outcome) -> None:
        record = {"fingerprint": fingerprint, "outcome": asdict(outcome)}
        with replacing(self._record(job)) as draft:
            draft.write_text(strict_json.dumps(record), encoding="utf-8")

    def summarise(self, outcomes: Iterable[Outcome]) -> None:
        table, outcomes = io.StringIO(), list(outcomes)
        known = (key for key in _WHERE_KNOWN if any(getattr(o, key) is not None for o in outcomes))
        columns = [*COLUMNS, *known]
        rows = [
            [_as_text(o.job), *(getattr(o, key) for key in columns[1:]), *o.alternatives]
            for o in outcomes
        ]
        most = max((len(o.alternatives) for o in outcomes), default=0)
        columns += [f"cost_{number}" for number in range(2, most + 2)]
        rows = [row + [None] * (len(columns) - len(row)) for row in rows]
        csv.writer(table).writerows([columns, *rows])
        text = table.getvalue()
        with replacing(self.summary) as draft:  # Excel needs the mark to see UTF-8
            draft.write_bytes(text.encode("ascii" if text.isascii() else "utf-8-sig"))

    def _record(self, job: Job) -> Path:
        return self._records / f"{job.name}.json"


_DRAFTS = ".*.????????.draft.*"


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for all names of one file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def _as_text(name: str) -> str:
    return f"'{name}" if name.startswith(("=", "+", "-", "@")) else name
