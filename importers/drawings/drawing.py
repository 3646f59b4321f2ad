"""What the DXF and GeoJSON readers yield."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.formats.xdata import FORMAT
from layoutgen.importers.drawings.hints import Hint
from layoutgen.importers.records import Record
from layoutgen.importers.shapes.candidates import Candidate
from layoutgen.model import Frame


@dataclass(frozen=True)
class Drawing:
    """A drawing's records, with their shapes in planar metres.

    Beside the vocabulary's roles there are ``settings``, ``bay`` and ``aisle``.
    """

    frame: Frame  # not yet moved or turned
    records: list[Record]
    candidates: Callable[[], Sequence[Candidate]]
    backdrop: Callable[[], Sequence[BaseGeometry]]  # the linework, for a picture
    stored: bool = False  # written by layoutgen
    units_assumed: bool = False
    x_axis: float = 0.0  # degrees from the planar x axis to the drawing's own
    # Given the model's frame, the linework that stays where it is. It can be pickled.
    building: Callable[[Frame], Sequence[BaseGeometry]] | None = None
    # Given the names that have no place in it, the unread layers that seem to matter.
    hints: Callable[[Collection[str]], list[Hint]] = lambda wanted: []


def check_format(version: object, place: str) -> None:
    """Refuse a stored drawing that a later layoutgen wrote."""
    try:
        known = 1 <= float(str(version)) <= FORMAT
    except ValueError:
        known = False
    if not known:
        raise InputError(
            f"{place}: is in layoutgen's format {version}, and this version reads up to "
            f"format {FORMAT}. Upgrade layoutgen, or start from the original drawing."
        )
