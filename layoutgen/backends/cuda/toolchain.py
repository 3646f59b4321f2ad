"""From a kernel's Python to what a device loads. This leans on numba-cuda's internals."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from cuda.core import ObjectCode
from numba.cuda import codegen, lowering

from layoutgen.backends.compilation import with_shortcuts
from layoutgen.backends.compilation.cache import cached
from layoutgen.backends.cuda.assembler import assemble
from layoutgen.backends.cuda.kernels import cuda
from layoutgen.backends.cuda.lowering import LightLower
from layoutgen.backends.cuda.occupancy import MOST_REGISTERS


def device_kernel(function: Callable[..., None], types: tuple[Any, ...]) -> Any:
    """Compiled for the current device, or loaded from the cache."""
    kernel = cached(cuda.jit(function, max_registers=MOST_REGISTERS), "numba-cuda")
    kernel.targetoptions["lto"] = False  # `jit` drops this option unless it compiles at once
    with with_shortcuts(), _own_steps():
        kernel.compile(types)
    kernel.disable_compile()
    return kernel


@contextmanager
def _own_steps() -> Iterator[None]:
    """numba-cuda has no option for either."""
    with ExitStack() as undo:
        for owner, name, ours in (
            (lowering, "CUDALower", LightLower),
            (codegen.JITCUDACodegen, "_library_class", _Library),
        ):
            undo.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, ours)
        yield


class _Library(codegen.CUDACodeLibrary):
    @property
    def modules(self) -> list[Any]:
        """Each once, where numba-cuda lists one for every chain of calls that reaches it."""
        libraries = [self]
        for library in libraries:
            further = library._linking_libraries.difference(libraries)
            libraries += sorted(further, key=lambda each: each.name)  # the same PTX every time
        return [library._module for library in libraries]

    def get_cubin(self, cc: Any = None) -> Any:
        """numba-cuda's linker assembles functions apart, so that each saves registers to memory.

        It remains for where ptxas is missing, or too old for the device.
        """
        cc = self._ensure_cc(cc)
        if cc not in self._cubin_cache:
            with suppress(OSError):
                assembly = assemble(self.get_asm_str(cc), "sm_" + "".join(map(str, cc)))
                self._cubin_cache[cc] = ObjectCode.from_cubin(assembly.cubin)
        return super().get_cubin(cc)
