"""A drawing's units, together with the scale that it is drawn at."""

import re
from dataclasses import replace

from layoutgen.errors import InputError
from layoutgen.importers.options import Options
from layoutgen.importers.words.units import frame_in
from layoutgen.model import Frame

_SCALED = re.compile(r"(.+) at 1:(\d+\.?\d*)")


def split(units: str) -> tuple[str, float]:
    """The scale is part of the units' name, as in 'mm at 1:200', so every output stores it."""
    found = _SCALED.fullmatch(units)
    return (found[1], float(found[2]) or 1.0) if found else (units, 1.0)


def planar_frame(own_units: str | None, options: Options, place: str) -> Frame:
    """The options overrule what the drawing says of itself."""
    units, scale = split(own_units or "m")
    try:
        frame = frame_in(options.units or units)
    except ValueError as error:
        raise InputError(f"{place}: {error}") from None
    if (scale := float(options.scale or scale)) == 1:
        return frame
    name = f"{frame.units} at 1:{scale:.15g}"
    return replace(frame, units=name, metres_per_unit=frame.metres_per_unit * scale)
