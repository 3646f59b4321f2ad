"""A result in the words that drawings, workbooks and reports share."""

import math
import os
import re
import shlex

from layoutgen.model import Rect, Result

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """On one line, and without the control characters that XML and DXF forbid."""
    return _CONTROLS.sub(" ", text)


def number(value: float) -> str:
    """Three figures or more, never an exponent: 12,345 or 12.3 or 0.123."""
    if abs(value) < 1e-9:
        return "0"
    decimals = max(0, 2 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").removesuffix(".") if decimals else text


def size(rect: Rect) -> str:
    return f"{number(rect.length)} × {number(rect.width)} m"


def title(result: Result) -> str:
    drawing = result.layout.problem.source.drawing
    return f"Layout of {printable(drawing.stem)}" if drawing else "Layout"


def verdict(result: Result) -> str:
    return "all met" if result.feasible else f"{len(result.violations)} broken"


def summary(result: Result) -> list[tuple[str, str]]:
    """The figures that a reader wants first, each with its caption."""
    problem = result.layout.problem
    rows = [("Cost", f"{result.cost:,.2f} weight × m, {problem.distance}")]
    if before := result.before:
        saved = before.cost - result.cost
        share = f" ({saved / before.cost:.1%})" if before.cost > 0 else ""
        rows += [
            ("Before", f"{before.cost:,.2f}" + ("" if before.feasible else ", breaking rules")),
            ("Saving", f"{saved:,.2f}{share}"),
        ]
    rows += [
        ("Plant", size(Rect(*problem.site.outline.bounds))),
        ("Floor use", f"{problem.floor_use:.1%} of {number(problem.site.floor.area)} m²"),
        ("Facilities", str(len(problem.facilities))),
    ]
    if problem.aisle:
        rows.append(("Aisles", f"{problem.aisle:g} m wide"))
    if result.run:
        rows.append(("Seed", str(result.run.seed)))
    return [*rows, ("Rules", verdict(result))]


def repeating_command(result: Result) -> str | None:
    """The command that repeats a search, quoted for this platform's shell."""
    source = result.layout.problem.source
    if result.run is None or not source.paths:
        return None
    inputs = [f"./{path}" if str(path).startswith("-") else str(path) for path in source.paths]
    options = [word for key, value in result.run.settings.items() for word in (f"--{key}", value)]
    words = ["layoutgen", "solve", *inputs, *source.options, *map(str, options)]
    return " ".join(map(_quoted, [*words, "-o", "repeated.dxf"]))


def _quoted(word: str) -> str:
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w.:/\\-]+", word) else '"{}"'.format(word.replace('"', '""'))
