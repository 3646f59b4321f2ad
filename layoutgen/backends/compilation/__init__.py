"""What compiling a kernel needs on every back end."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from types import ModuleType

import numba.core.event

from layoutgen.jit import source_digest
from layoutgen.search.algorithm import Phases
from layoutgen.search.genome import Operators

OTHER_INTERNALS = ImportError, AttributeError, TypeError  # what a Numba built otherwise raises


def sources_of(phases: Callable[[Operators], Phases], operators: Operators) -> str:
    """For a kernel's closure, which makes it a part of the cache's key."""
    homes = {function.__module__.split(".")[1] for function in (phases, operators.score)}
    return source_digest(*{"search", *homes})


def with_shortcuts() -> AbstractContextManager[None]:
    """Within it, a device's kernel compiles sooner."""
    with suppress(*OTHER_INTERNALS):
        from layoutgen.backends.compilation.shortcuts import shortcuts

        return shortcuts()
    return nullcontext()


def announcing(
    tell: Callable[[], None], events: ModuleType = numba.core.event, kind: str = "numba:compile"
) -> AbstractContextManager[object]:
    """Within it, ``tell`` is called before anything is compiled, but not when it is loaded."""

    class Listener(events.Listener):  # type: ignore[name-defined]
        def on_start(self, _: object) -> None:
            tell()

        def on_end(self, _: object) -> None:
            pass

    return events.install_listener(kind, Listener())
