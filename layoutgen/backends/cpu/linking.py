"""Compiling a CPU kernel as one program.

Numba optimises each function and makes machine code of it, and does both again in every caller.
Here operators are only translated, and tersely; the kernel links them and is optimised once.
If anything goes wrong on that way, Numba's own is taken, with the same results.
"""

import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

import llvmlite.binding as llvm
from numba.core import compiler, typed_passes, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock
from numba.core.compiler_machinery import PassManager
from numba.core.errors import NumbaPerformanceWarning
from numba.core.registry import CPUDispatcher
from numba.core.target_extension import CPU, jit_registry

from layoutgen.backends.compilation.shortcuts import shortcuts
from layoutgen.backends.cpu.lowering import TerseLowering


class Kernel(CPUDispatcher):
    """What ``numba.njit`` makes of a function, but quicker to compile."""

    _compiler: Any

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        options["nopython"] = True
        super().__init__(function, targetoptions=options, pipeline_class=_KernelCompiler)

    def compile(self, signature: Any) -> Any:
        with global_compiler_lock:
            try:
                with _as_one_program():
                    return super().compile(signature)
            except Exception as error:
                reason = repr(error)[:200]
            getattr(self._compiler, "_failed_cache", {}).clear()
            entry = super().compile(signature)
        warnings.warn(f"Compiled the slow way: {reason}", NumbaPerformanceWarning, stacklevel=1)
        return entry


@contextmanager
def _as_one_program() -> Iterator[None]:
    with shortcuts(), ExitStack() as undo:
        undo.callback(jit_registry.update, {CPU: jit_registry[CPU]})
        jit_registry.update({CPU: _jit_operator})
        yield


def _jit_operator(forceinline: bool = True, **options: Any) -> Callable[..., Any]:
    """Inlining is kept out of Numba's options, where each value would compile callees anew."""
    options |= {"nopython": True, "no_cpython_wrapper": True, "forceinline": False}
    way = _InlinedCompiler if forceinline else _OperatorCompiler
    return partial(_Operator, targetoptions=options, pipeline_class=way)


class _Operator(CPUDispatcher):
    def add_overload(self, result: Any) -> None:
        # It has no machine code, so its library stands in for its entry point.
        result.library.description = result.fndesc
        self.targetctx.insert_user_function(result.library, result.fndesc, [result.library])
        self.overloads[tuple(result.signature.args)] = result._replace(entry_point=result.library)


class _Part(JITCodeLibrary):
    """An operator as it was translated, without those that it calls."""

    description: Any
    inlining: str

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not (function.is_declaration or function.linkage):
                function.attributes.add(self.inlining)
        super().add_ir_module(module)

    def add_llvm_module(self, module: Any) -> None:
        self._final_module = module

    def finalize(self) -> None:
        self._finalized = True

    def _get_module_for_linking(self) -> Any:
        """For one of Numba's own helpers, which expects it whole."""
        module = self._final_module.clone()
        _link(module, self._linking_libraries)
        for function in module.functions:
            if not function.is_declaration:
                function.linkage = "linkonce_odr"
        return module


class _Program(JITCodeLibrary):
    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if function.name.startswith("_ZN7cpython"):  # it only unpacks the arguments
                function.attributes.update(("noinline", "optnone"))
        super().add_ir_module(module)

    def add_llvm_module(self, module: Any) -> None:
        self._final_module.link_in(module)

    def finalize(self) -> None:
        self._codegen._check_llvm_bugs()
        module = self._final_module
        own = {function.name for function in module.functions if not function.is_declaration}
        _link(module, self._linking_libraries)
        for function in module.functions:
            if not (function.is_declaration or function.name in own):
                function.linkage = "internal"
        options = llvm.create_pipeline_tuning_options(2)
        # A layout's loops are short, so unrolling them only makes more code.
        options.loop_unrolling = options.loop_interleaving = False
        options.slp_vectorization = False
        options.loop_vectorization = True
        builder = llvm.create_pass_builder(self._codegen._tm, options)
        builder.getModulePassManager().run(module, builder)
        module.verify()
        self._finalize_final_module()


def _link(module: Any, libraries: list[Any]) -> None:
    waiting, linked = list(libraries), set()
    for library in waiting:
        if library in linked:
            continue
        linked.add(library)
        if isinstance(library, _Part):
            waiting += library._linking_libraries
            module.link_in(library._final_module, preserve=True)
        else:
            module.link_in(library._get_module_for_linking(), preserve=True)


def _passes(state: Any, *annotation: Any) -> Any:
    """Operators have no closures, contexts, array expressions or counted references."""
    if state.func_id.modname.startswith("numba."):
        return compiler.DefaultPassBuilder.define_nopython_pipeline(state)
    manager = PassManager("layoutgen")
    for step in (
        untyped_passes.TranslateByteCode,
        untyped_passes.FixupArgs,
        untyped_passes.IRProcessing,
        untyped_passes.GenericRewrites,
        untyped_passes.ReconstructSSA,
        typed_passes.NopythonTypeInference,
        typed_passes.PreLowerStripPhis,
        *annotation,
        TerseLowering,
        typed_passes.NoPythonBackend,
    ):
        manager.add_pass(step)
    manager.finalize()
    return manager


class _OperatorCompiler(compiler.CompilerBase):
    inlining = "noinline"

    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.flags.no_compile = state.flags.no_cfunc_wrapper = True
        state.library = _Part(state.targetctx.codegen(), function.__qualname__)
        state.library.inlining = self.inlining
        return super().compile_extra(function)

    def define_pipelines(self) -> list[Any]:
        return [_passes(self.state)]


class _InlinedCompiler(_OperatorCompiler):
    inlining = "alwaysinline"


class _KernelCompiler(compiler.Compiler):
    def compile_extra(self, function: Any) -> Any:
        if jit_registry[CPU] is _jit_operator:
            # Numba keeps callees by their caller's flags, so this also parts ours from its own.
            self.state.flags.no_cfunc_wrapper = True
            self.state.library = _Program(self.state.targetctx.codegen(), function.__qualname__)
            self.state.library.enable_object_caching()
        return super().compile_extra(function)

    def define_pipelines(self) -> list[Any]:
        if isinstance(self.state.library, _Program):
            return [_passes(self.state, typed_passes.AnnotateTypes)]
        return super().define_pipelines()
