"""The units that a drawing may be in."""

import math

from layoutgen.errors import suggestion
from layoutgen.importers.words.values import folded
from layoutgen.model import Frame

# Name: metres, the code of a DXF's $INSUNITS, and other spellings.
_UNITS = {
    "mm": (0.001, 4, "millimeter millimetre"),
    "cm": (0.01, 5, "centimeter centimetre"),
    "dm": (0.1, 14, "decimeter decimetre"),
    "m": (1.0, 6, "meter metre"),
    "km": (1000.0, 7, "kilometer kilometre"),
    "in": (0.0254, 1, "inch inches"),
    "ft": (0.3048, 2, "foot feet"),
    "yd": (0.9144, 10, "yard"),
    "mi": (1609.344, 3, "mile"),
    "us-ft": (1200 / 3937, 21, "ftus ussurveyfoot ussurveyfeet"),
    "us-in": (100 / 3937, 22, "ussurveyinch"),
    "us-yd": (3600 / 3937, 23, "ussurveyyard"),
}
COMMON = {name: _UNITS[name][0] for name in ("m", "mm", "in", "ft", "cm")}


def frame_in(units: str) -> Frame:
    """A planar frame in these units. Raises ValueError, with the cure, for unknown ones."""
    word = folded(units)
    for name, (metres, _, spellings) in _UNITS.items():
        if word == folded(name) or {word, word.removesuffix("s")} & set(spellings.split()):
            return Frame(units=name, metres_per_unit=metres)
    raise ValueError(
        f"the unit '{units}' is not known. Use {', '.join(_UNITS)}.{suggestion(units, _UNITS)}"
    )


def frame_of_size(metres: float) -> Frame:
    """A planar frame in the unit of this size. Raises LookupError where there is none."""
    for name, unit in _UNITS.items():
        if math.isclose(unit[0], metres, rel_tol=1e-7):
            return frame_in(name)
    raise LookupError(metres)


def named_by_code(code: object) -> str | None:
    return next((name for name, unit in _UNITS.items() if unit[1] == code), None)
