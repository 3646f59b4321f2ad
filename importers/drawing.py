"""What the DXF and GeoJSON readers yield."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.formats.shell import quoted
from layoutgen.formats.xdata import FORMAT
from layoutgen.importers.inspection.leads import Lead
from layoutgen.importers.records import Record
from layoutgen.model import Frame

MOST_CANDIDATES = 20
_CANDIDATES_IN_A_MESSAGE = 8


@dataclass(frozen=True)
class Candidate:
    """A shape that may be the outline."""

    value: str  # for --outline
    description: str
    shape: BaseGeometry | None  # in planar metres; None where it has too many lines to try
    gap: float | None = None  # the --gap that closes it

    @property
    def options(self) -> str:
        """What picks it, quoted so that every common shell takes it."""
        return f"--outline {quoted(self.value)}" + (f" --gap {self.gap:g}" if self.gap else "")

    def __str__(self) -> str:
        area = "not measured" if self.shape is None else f"{self.shape.area:,.1f} m²"
        return f"{self.options:<28} {area:>16}  {self.description}"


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
    leads: Callable[[Collection[str]], list[Lead]] = lambda wanted: []


def question(candidates: Sequence[Candidate]) -> str:
    """The words that ask which outline is meant."""
    if not candidates:
        return (
            "there is no outline, and no closed shape that could be one. Draw the floor on a layer "
            "OUTLINE or as a feature with role=outline, or name the walls with --layer walls=LAYER."
        )
    listed = "".join(f"\n  {candidate}" for candidate in candidates[:_CANDIDATES_IN_A_MESSAGE])
    return (
        "which shape is the outline? Pick one with --outline; "
        f"`layoutgen inspect FILE -o outlines.png` draws them.{listed}"
    )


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
