"""Running the jobs that are not finished yet, and keeping the output folder up to date."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from layoutgen.batch.job import Job, Outcome
from layoutgen.batch.output_folder import OutputFolder
from layoutgen.batch.solvers import Problems, Results
from layoutgen.errors import InputError
from layoutgen.model import Result
from layoutgen.outputs import faults_of, leftovers, output_faults, write_each


class Batch:
    def __init__(self, jobs: Sequence[Job], output: OutputFolder) -> None:
        output.open(jobs)
        self.interrupted = False
        self._jobs, self._output = jobs, output
        self._fingerprints = {job.name: job.fingerprint() for job in jobs}
        self.outcomes = {
            job.name: output.recall(job, self._fingerprints[job.name]) or Outcome(job.name)
            for job in jobs
        }

    def run(self, solve: Callable[[Problems], Results], report: Callable[[Outcome], None]) -> None:
        def settle(outcome: Outcome) -> None:
            self.outcomes[outcome.job] = outcome
            with suppress(InputError):  # a summary that is open in Excel must not stop the jobs
                self._output.summarise(self.outcomes.values())
            report(outcome)

        self._output.summarise(self.outcomes.values())
        try:
            for job, result in solve(self._problems(settle)):
                settle(self._finish(job, result))
                if self.interrupted:
                    break
        except KeyboardInterrupt:
            self.interrupted = True
        self._output.summarise(self.outcomes.values())

    def _problems(self, settle: Callable[[Outcome], None]) -> Problems:
        for job in self._jobs:
            if self.outcomes[job.name].finished:
                continue
            try:
                self._output.forget(job)
                self._fingerprints[job.name] = job.fingerprint()  # an input may be edited meanwhile
                problem, outputs = job.read(), self._output.outputs(job)
                if faults := list(output_faults(outputs, job.inputs, job.alternatives)):
                    raise InputError(*faults)
            except Exception as error:
                settle(Outcome(job.name, "failed", messages=faults_of(error)))
            else:
                yield job, problem

    def _finish(self, job: Job, solved: Callable[[], Result]) -> Outcome:
        try:
            result = solved()
            outputs = self._output.outputs(job)
            outcome = Outcome.of(job, result)
            stale = leftovers(result, outputs, job.alternatives)
            outcome = replace(outcome, notices=(*outcome.notices, *stale))
            self.interrupted = outcome.status == "interrupted"
            _, faults = write_each(result, outputs)
            if faults:
                return replace(outcome, status="failed", messages=tuple(faults))
            if outcome.finished:
                self._output.remember(job, self._fingerprints[job.name], outcome)
        except Exception as error:  # whatever befalls one job, the rest go on
            return Outcome(job.name, "failed", messages=faults_of(error))
        return outcome
