"""What a problem and a layout are, in metres, in a frame turned to the building."""

from layoutgen.errors import InputError
from layoutgen.model.constraint import Constraint
from layoutgen.model.facility import Facility
from layoutgen.model.layout import Layout
from layoutgen.model.problem import Flow, Problem
from layoutgen.model.rect import TOLERANCE, Rect
from layoutgen.model.result import Result, Run, evaluate
from layoutgen.model.rules.violation import Violation
from layoutgen.model.site import Site
from layoutgen.model.source import Frame, Source

__all__ = [
    "TOLERANCE",
    "Constraint",
    "Facility",
    "Flow",
    "Frame",
    "InputError",
    "Layout",
    "Problem",
    "Rect",
    "Result",
    "Run",
    "Site",
    "Source",
    "Violation",
    "evaluate",
]
