"""A result in the words that drawings, workbooks and reports share."""

import math
import re
from collections.abc import Callable

from layoutgen.exporters.content.choices import Alternative, changes_a_plant
from layoutgen.formats import shell
from layoutgen.model import Rect, Result

_DRAWN_AISLES = {"keep": ", as drawn", "extend": ", added to those drawn"}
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
    words = f"Layout of {printable(drawing.stem)}" if drawing else "Layout"
    return f"{words}, alternative {result.number}" if isinstance(result, Alternative) else words


def verdict(result: Result) -> str:
    return "all met" if result.feasible else f"{len(result.violations)} broken"


def shown_travel(result: Result) -> float | None:
    """The routed cost, unless the cost is that already."""
    return None if result.layout.problem.distance == "route" else result.travel


def travel_before(result: Result, form: Callable[[float], str] = "{:,.2f}".format) -> str | None:
    before = result.before
    if before is None or before.travel is None:
        return None
    return form(before.travel) + ("" if before.layout.aisles else " over the free floor")


def travel_saved(result: Result) -> str | None:
    before, after = result.before.travel if result.before else None, result.travel
    if before is None or after is None or before <= 0:
        return None
    return f"{abs(1 - after / before):.1%} {'more' if after > before else 'less'}"


def travel_way(result: Result) -> str:
    return "along the aisles" if result.layout.aisles else "over the free floor"


def travel(result: Result) -> list[tuple[str, str]]:
    """The routed cost, after and before, where the cost does not say it."""
    if (after := shown_travel(result)) is None:
        return []
    text = f"{after:,.2f} {travel_way(result)}"
    if before := travel_before(result):
        saved = travel_saved(result)
        text += f"; before, {before}" + (f" (now {saved})" if saved else "")
    return [("Travel", text)]


def moves(result: Result) -> list[tuple[str, str]]:
    """How much work the layout takes. Nothing is said of a plant that is only costed."""
    problem = result.layout.problem
    if not changes_a_plant(problem) or not (result.run or result.steps):
        return []
    return [("Moves", f"{len(result.moves)} {about_moves(result)}")]


def about_moves(result: Result) -> str:
    """What follows their number."""
    problem = result.layout.problem
    drawn = sum(facility.drawn is not None for facility in problem.movable)
    limit = f"{drawn} drawn" if problem.max_moves is None else f"{problem.max_moves} allowed"
    parked, new = sum(move.parked for move in result.moves), len(problem.movable) - drawn
    return (
        f"of {limit}"
        + f", making {result.moving:,.2f} of the cost" * bool(result.moving)
        + f"; {parked} parked on the way" * bool(parked)
        + f"; {new} new" * bool(new)
    )


def costs(result: Result) -> list[tuple[str, str]]:
    problem = result.layout.problem
    rows = [("Cost", f"{result.cost:,.2f} weight × m, {problem.distance}")]
    if before := result.before:
        saved = before.cost - result.cost
        share = f" ({saved / before.cost:.1%})" if before.cost > 0 else ""
        rows += [
            ("Before", f"{before.cost:,.2f}" + ("" if before.feasible else ", breaking rules")),
            ("Saving", f"{saved:,.2f}{share}"),
        ]
    return rows


def facts(result: Result) -> list[tuple[str, str]]:
    problem = result.layout.problem
    rows = [
        ("Plant", size(Rect(*problem.site.outline.bounds))),
        ("Floor use", f"{problem.floor_use:.1%} of {number(problem.site.floor.area)} m²"),
        ("Facilities", str(len(problem.facilities))),
    ]
    if problem.aisle:
        drawn = _DRAWN_AISLES[problem.aisle_policy] if result.run and problem.kept_aisles else ""
        rows.append(("Aisles", f"{problem.aisle:g} m wide{drawn}"))
    if result.run:
        rows.append(("Seed", str(result.run.seed)))
    return [*rows, ("Rules", verdict(result))]


def summary(result: Result) -> list[tuple[str, str]]:
    """The figures that a reader wants first, each with its caption."""
    return [*costs(result), *travel(result), *moves(result), *facts(result)]


def repeating_command(result: Result) -> str | None:
    """The command that repeats a search, quoted for this platform's shell."""
    source = result.layout.problem.source
    if result.run is None or not source.paths:
        return None
    options = [word for setting in result.run.settings.items() for word in _as_option(*setting)]
    return shell.command("solve", source.paths, [*source.options, *options, "-o", "repeated.dxf"])


def _as_option(name: str, value: object) -> list[str]:
    flag = f"--{name.replace('_', '-')}"
    return [flag] * value if isinstance(value, bool) else [flag, str(value)]
