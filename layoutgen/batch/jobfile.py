"""The jobs of a TOML file: shared defaults, jobs, and sweeps that multiply them."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any

from layoutgen.batch.job import Job
from layoutgen.errors import InputError, suggestion
from layoutgen.formats.files import read_toml
from layoutgen.keywords import READING

MOST_JOBS = 10_000

_KINDS: dict[str, type] = {
    **dict.fromkeys(("inputs", "tables", "formats"), list),
    **dict.fromkeys(("layers", "obstacles", "sheets", "headings"), list),
    **dict.fromkeys(("outline", "units", "crs", "encoding", "config"), str),
    **dict.fromkeys(("structure", "distance", "drawn_aisles", "algorithm", "topology"), str),
    **dict.fromkeys(("scale", "gap", "angle", "aisle", "time", "target"), float),
    **dict.fromkeys(("generations", "seed", "islands", "population"), int),
    **dict.fromkeys(("max_moves", "alternatives"), int),
    "compare_moves": bool,
}
_ALSO = {  # as on the command line
    **{key.replace("_", "-"): key for key in _KINDS},
    **{key.removesuffix("s"): key for key in ("layers", "sheets", "headings")},
}
_WANTED = {
    list: "a name or a list of names",
    str: "text",
    float: "a number",
    int: "a whole number",
    bool: "true or false",
}
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^\.')

Table = dict[str, Any]


def jobs_of(path: Path, options: Mapping[str, Any]) -> list[Job]:
    """A sweep overrules ``options``, which overrule a job, which overrules the defaults."""
    document = read_toml(path)
    file = _JobFile(path)
    file.refuse_unknown("top level", document, ("defaults", "sweep", "job"))
    defaults = file.options("[defaults]", document.get("defaults", {}))
    shared_sweep = file.sweep("[sweep]", document.get("sweep", {}))
    entries = document.get("job", [{}])
    if not entries or not isinstance(entries, list) or {type(e) for e in entries} != {dict}:
        raise InputError(*file.faults, f"{path}: start each job with [[job]], in double brackets.")
    jobs: list[Job] = []
    for number, entry in enumerate(entries, 1):
        place = f"job {number}"
        name = entry.pop("name", None)
        sweep = shared_sweep | file.sweep(f"{place}, sweep", entry.pop("sweep", {}))
        base = defaults | file.options(place, entry) | dict(options)
        if len(jobs) + math.prod(map(len, sweep.values())) > MOST_JOBS:
            file.fault(place, f"the sweeps give more than {MOST_JOBS:,} jobs. Split the file.")
            break
        jobs += file.jobs(place, name, base, sweep)
    if file.faults:
        raise InputError(*dict.fromkeys(file.faults))
    return jobs


class _JobFile:
    """Turns the file's tables into options and jobs, noting each fault."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.faults: list[str] = []

    def fault(self, place: str, message: str) -> None:
        self.faults.append(f"{self.path}, {place}: {message}")

    def refuse_unknown(self, place: str, table: Any, known: tuple[str, ...]) -> Table:
        if not isinstance(table, dict):
            self.fault(place, "must be a table of `key = value` lines.")
            return {}
        for key in table:
            if (usual := _ALSO.get(key, key)) != key and usual in table:
                self.fault(place, f"'{key}' and '{usual}' are the same option. Keep one.")
        table = {_ALSO.get(key, key): value for key, value in table.items()}
        for key in table:
            if key not in known:
                cure = suggestion(key, known) or f" Use: {', '.join(known)}."
                self.fault(place, f"'{key}' is not understood.{cure}")
        return {key: value for key, value in table.items() if key in known}

    def options(self, place: str, table: Any) -> Table:
        known = self.refuse_unknown(place, table, tuple(_KINDS))
        return {key: self._value(place, key, value) for key, value in known.items()}

    def sweep(self, place: str, table: Any) -> dict[str, list[Any]]:
        sweep = {}
        for key, values in self.refuse_unknown(place, table, tuple(_KINDS)).items():
            if isinstance(values, list) and values:
                sweep[key] = [self._value(place, key, value) for value in values]
            else:
                self.fault(place, f"'{key}' must list the values to try, in square brackets.")
        return sweep

    def _value(self, place: str, key: str, value: Any) -> Any:
        kind = _KINDS[key]
        if (kind, type(value)) in ((float, int), (list, str)):
            value = float(value) if kind is float else [value]
        if not _is_a(kind, value):
            hint = " To try several values, put it in a sweep." if type(value) is list else ""
            self.fault(place, f"'{key}' is {value!r}, but must be {_WANTED[kind]}.{hint}")
            return None
        if key in ("inputs", "tables"):
            return tuple(self.path.parent / name for name in value)
        if key == "config":
            return self.path.parent / value
        return tuple(value) if kind is list else value

    def jobs(self, place: str, name: Any, base: Table, sweep: Table) -> Iterator[Job]:
        if name is not None and (type(name) is not str or _NOT_IN_FILE_NAMES.search(name)):
            self.fault(place, f"the name {name!r} cannot name a file. Use plain text in quotes.")
        for values in product(*sweep.values()):
            varied = dict(zip(sweep, values, strict=True))
            options = base | varied
            if None in options.values():
                continue  # already reported
            inputs = (*options.pop("inputs", ()), *options.pop("tables", ()))
            if not inputs:
                self.fault(place, 'has no files. Add a line such as: inputs = ["plant.dxf"]')
                continue
            stem = name or (self.path if "inputs" in varied else inputs[0]).stem
            labels = [_NOT_IN_FILE_NAMES.sub("-", _label(*item)) for item in varied.items()]
            formats = options.pop("formats", Job.formats)
            yield Job("_".join([str(stem), *labels]), inputs, options, formats)


def _is_a(kind: type, value: Any) -> bool:
    if isinstance(value, list):
        return kind is list and all(isinstance(item, str) for item in value)
    return type(value) is kind  # to isinstance, true would be a whole number


def _label(key: str, value: Any) -> str:
    if isinstance(value, tuple):
        if value and key in READING:
            return f"{key}-{'+'.join(value)}"
        return "+".join(Path(part).stem for part in value) or f"no-{key}"
    if isinstance(value, Path):
        return value.stem
    return f"{key}-{value:.12g}" if isinstance(value, float) else f"{key}-{value}"
