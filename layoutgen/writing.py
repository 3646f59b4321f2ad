"""The public `write`: the exporters', for whatever a script may give it."""

import os

from layoutgen import exporters
from layoutgen.model import Layout, Result
from layoutgen.model.checks import check_layout, check_type


def write(result: Result | Layout, path: str | os.PathLike[str]) -> None:
    """Write a result, whole or not at all, and never over one of its inputs.

    Its alternatives go beside it, as in plan-2.dxf. If a file cannot be replaced, the new one is
    saved under another name, and the InputError says which.
    """
    check_type(result, (Result, Layout), "write takes a Result of `solve` or `evaluate` first")
    check_type(path, (str, os.PathLike), "write takes the path of a file second")
    if isinstance(result, Result):
        check_type(result.layout, Layout, "A Result holds a Layout")
        check_layout(result.layout)
    exporters.write(result, path)
