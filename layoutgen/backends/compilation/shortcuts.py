"""Savings in the time that any kernel takes to compile. They lean on Numba's internals."""

import gc
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from numba.core import types
from numba.core.compiler_lock import global_compiler_lock
from numba.core.errors import TypingError


@contextmanager
def shortcuts() -> Iterator[None]:
    """The lock keeps any other compilation from meeting them."""
    with global_compiler_lock, ExitStack() as undo:
        kind: Any = types.Function
        if hasattr(kind, "get_call_type") and "get_call_type" not in vars(kind):
            kind.get_call_type = _remembering(kind.get_call_type)
            undo.callback(delattr, kind, "get_call_type")
        if gc.isenabled():  # it would keep scanning the compiler's many objects
            undo.callback(gc.enable)
            gc.disable()
        yield


def _remembering(resolve: Callable[..., Any]) -> Callable[..., Any]:
    """Numba works out the type of ``int + int`` anew wherever it stands, and several times."""
    known: dict[Any, Any] = {}

    def remembered(function: Any, context: Any, arguments: Any, keywords: Any) -> Any:
        key = function, context, tuple(arguments), tuple(dict(keywords).items())
        if (found := known.get(key)) is None:
            try:
                found = known[key] = resolve(function, context, arguments, keywords)
            except TypingError as error:
                found = known[key] = error
        if isinstance(found, TypingError):
            raise TypingError(str(found))
        return found

    return remembered
