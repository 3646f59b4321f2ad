"""Whether the floor and the facilities fit each other, which is how wrong units come to light."""

import math
from collections.abc import Sequence

from layoutgen.importers.drawings import scales
from layoutgen.importers.drawings.drawing import Drawing
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.words.units import COMMON
from layoutgen.model import TOLERANCE, Problem, Rect
from layoutgen.model.facility import SPACES

_SPARSE = 1e-3  # floor use that is rare
_ABSURD = 1e-5  # floor use that no one means
_USUAL_SIDES = (3.0, 5000.0)  # metres
_SMALLEST_HALL = 10.0  # metres along a floor that is beyond doubt
_HUGE_FACILITY = 100.0  # metres along a facility that is not
_TINY = 0.05  # m² of facilities, which suit no floor in any units
_PAPER = (0.1, 1.3)  # metres along a sheet
_LENGTHS = ("length", "width", "min_side", "clearance", *SPACES)
_UNITS_CURE = "If that is wrong, name the drawing's units with --units, or its scale with --scale."
_FLOOR_CURE = (
    "The floor is read in metres. Put another unit in its headings, as in floor_length (mm)."
)


def check_size(
    problem: Problem,
    records: Sequence[Record],
    drawing: Drawing,
    overruled: bool,
    findings: Findings,
) -> None:
    """``overruled`` says that the user named the units or the scale."""
    is_drawn = problem.source.drawing is not None
    place = str(problem.source.drawing) if is_drawn else drawing.records[0].place
    floor = problem.site.floor.area
    _, _, length, width = problem.site.outline.bounds
    size = f"the outline measures {length:,.5g} × {width:,.5g} m"
    if floor <= 0:
        findings.fault(place, "the obstacles cover all of the floor. Check what is on their layer.")
        return
    use, side = problem.floor_use, max(length, width)
    is_short = use > 1 + TOLERANCE
    hint = _other_units(use, drawing, is_drawn) if use > 5 or 0 < use < _SPARSE else ""
    if _blame_sizes(records, side, is_short, "" if overruled else hint, findings):
        return
    if is_short:
        if use > 5 and is_drawn and not overruled and _PAPER[0] <= side <= _PAPER[1]:
            hint += " If the plan is drawn to a scale of 1:N, give --scale N."
        findings.fault(
            place,
            f"the facilities need {use * floor:,.6g} m², but the usable floor has {floor:,.6g} m² "
            f"({size}).{hint or ' Shrink or remove some, or enlarge the outline.'}",
        )
    elif 0 < use < _SPARSE and not overruled and _is_usual(side) and use * floor < _TINY:
        findings.fault(
            next((record.place for record in records if record.role == "facility"), place),
            f"the facilities measure only {use * floor:.2g} m² together, on a floor {side:,.5g} m "
            "long. Check the unit in the headings of their sizes, or give --units if it is right.",
        )
    elif 0 < use < _SPARSE:
        doubt = f"{size}, and the facilities fill only {100 * use:.2g}% of it."
        if hint and not overruled and (use < _ABSURD or drawing.units_assumed):
            way_out = f" If not, give --units {scales.split(drawing.frame.units)[0]}."
            findings.fault(place, doubt + hint + way_out * is_drawn)
        else:
            findings.notice(place, doubt + hint)
    elif not overruled and not _is_usual(side):
        cure = _UNITS_CURE + _in_metres(side, drawing) if is_drawn else _FLOOR_CURE
        findings.notice(place, f"{size}. {cure}")


def check_candidates(drawing: Drawing, place: str, findings: Findings) -> None:
    """While there is no outline yet, the largest candidate stands in for it."""
    if shapes := [each.shape for each in drawing.candidates() if each.shape]:
        bounds = Rect(*shapes[0].bounds)
        if not _is_usual(side := max(bounds.length, bounds.width)):
            findings.notice(place, f"its largest shape is {side:,.4g} m across. {_UNITS_CURE}")


def _blame_sizes(
    records: Sequence[Record],
    floor_side: float,
    is_short: bool,
    floor_hint: str,
    findings: Findings,
) -> bool:
    """Name the stated sizes that dwarf a usual floor. Whether that explains a shortage."""
    if floor_side < _USUAL_SIDES[0]:
        return False
    is_explained = False
    for record in (record for record in records if record.role == "facility"):
        sides = {key: record.fields[key] for key in _LENGTHS if key in record.fields}
        sides |= {"area": math.sqrt(record.fields["area"])} if "area" in record.fields else {}
        key = max(sides, key=sides.__getitem__, default="")
        if not key or sides[key] <= max(1.5 * floor_side, _HUGE_FACILITY):
            continue
        power, value = "²" * (key == "area"), record.fields[key]
        # Either may be wrong where the floor is small, or the facility could be a whole building.
        is_sure = floor_side >= _SMALLEST_HALL and sides[key] >= 5 * _HUGE_FACILITY
        report = findings.fault if is_short else findings.notice
        report(
            record.place,
            f"the {key} of '{record.fields['name']}' is read as {value:,.10g} m{power}, on a floor "
            f"{floor_side:,.5g} m long. If that is mm{power} or another unit, say so in its "
            f"heading or value, as in '{key} (mm{power})' or '{value:.10g} mm{power}'."
            + ("" if is_sure else floor_hint),
        )
        is_explained = is_short
    return is_explained


def _in_metres(side: float, drawing: Drawing) -> str:
    """CAD programs start in millimetres, and people draw in metres even so."""
    units = side / drawing.frame.metres_per_unit
    is_likely = side < _PAPER[0] and _is_usual(units)
    return f" With --units m it is {units:,.5g} m long." if is_likely else ""


def _is_usual(side: float) -> bool:
    return _USUAL_SIDES[0] <= side <= _USUAL_SIDES[1]


def _other_units(use: float, drawing: Drawing, is_drawn: bool) -> str:
    """A hint at the units in which the facilities would fill a usual share of the floor."""
    frame = drawing.frame
    if frame.crs is not None or drawing.stored:
        return ""
    units, scale = scales.split(frame.units)
    unit = frame.metres_per_unit / scale
    uses = {name: use * (unit / metres) ** 2 for name, metres in COMMON.items()}
    fitting = [name for name in uses if 0.01 <= uses[name] <= 1 + TOLERANCE]
    if not fitting:
        return ""
    best = max(fitting, key=uses.__getitem__)
    if not is_drawn:
        return f" Is the floor in {best}? Then head its columns as in floor_length ({best})."
    doubt = f"Is the drawing in {best}, not {units}?"
    return f" {doubt} With --units {best} they fill {uses[best]:.0%}."
