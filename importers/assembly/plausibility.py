"""Whether the floor and the facilities fit each other, which is how wrong units come to light."""

from layoutgen.importers.drawing import Drawing
from layoutgen.importers.records import Findings
from layoutgen.importers.words.units import COMMON
from layoutgen.model import TOLERANCE, Problem, Rect

_SPARSE = 1e-3  # floor use that is rare
_ABSURD = 1e-5  # floor use that no one means
_USUAL_SIDES = (3.0, 5000.0)  # metres
_UNITS_CURE = "If that is wrong, name the drawing's units with --units."


def check_size(problem: Problem, drawing: Drawing, overruled: bool, findings: Findings) -> None:
    """``overruled`` says that the user named the units."""
    place = str(problem.source.drawing or problem.source.paths[0])
    floor = problem.site.floor.area
    _, _, length, width = problem.site.outline.bounds
    size = f"the outline measures {length:,.5g} × {width:,.5g} m"
    if floor <= 0:
        findings.fault(place, "the obstacles cover all of the floor. Check what is on their layer.")
        return
    use = problem.floor_use
    if use > 1 + TOLERANCE:
        hint = _other_units(use, drawing) if use > 5 else ""
        findings.fault(
            place,
            f"the facilities need {use * floor:,.6g} m², but the usable floor has {floor:,.6g} m² "
            f"({size}).{hint or ' Shrink or remove some, or enlarge the outline.'}",
        )
    elif 0 < use < _SPARSE:
        doubt = f"{size}, and the facilities fill only {100 * use:.2g}% of it."
        hint = _other_units(use, drawing)
        if hint and not overruled and (use < _ABSURD or drawing.units_assumed):
            findings.fault(place, f"{doubt}{hint} If not, give --units {drawing.frame.units}.")
        else:
            findings.notice(place, doubt + hint)
    elif not overruled and not _is_usual(max(length, width)):
        findings.notice(place, f"{size}. {_UNITS_CURE}")


def check_candidates(drawing: Drawing, place: str, findings: Findings) -> None:
    """While there is no outline yet, the largest candidate stands in for it."""
    if shapes := [each.shape for each in drawing.candidates() if each.shape]:
        bounds = Rect(*shapes[0].bounds)
        if not _is_usual(side := max(bounds.length, bounds.width)):
            findings.notice(place, f"its largest shape is {side:,.4g} m across. {_UNITS_CURE}")


def _is_usual(side: float) -> bool:
    return _USUAL_SIDES[0] <= side <= _USUAL_SIDES[1]


def _other_units(use: float, drawing: Drawing) -> str:
    """A hint at the units in which the facilities would fill a usual share of the floor."""
    frame = drawing.frame
    if frame.crs is not None or drawing.stored:
        return ""
    uses = {name: use * (frame.metres_per_unit / metres) ** 2 for name, metres in COMMON.items()}
    fitting = [name for name in uses if 0.01 <= uses[name] <= 1 + TOLERANCE]
    if not fitting:
        return ""
    best = max(fitting, key=uses.__getitem__)
    doubt = f"Is the drawing in {best}, not {frame.units}?"
    return f" {doubt} With --units {best} they fill {uses[best]:.0%}."
