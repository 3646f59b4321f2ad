"""Compiling a CPU kernel as one program. All that leans on Numba's compiler's internals is here.

Numba optimises each function and makes machine code of it, and does both again in every caller.
Here operators are only translated, and tersely; the kernel links them and is optimised once.
If anything goes wrong on that way, Numba's own is taken, with the same results.
"""

import gc
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

import llvmlite.binding as llvm
from llvmlite import ir
from numba.core import cgutils, compiler, lowering, typed_passes, types, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock
from numba.core.compiler_machinery import PassManager, register_pass
from numba.core.errors import NumbaPerformanceWarning, TypingError
from numba.core.registry import CPUDispatcher
from numba.core.target_extension import CPU, jit_registry
from numba.np.arrayobj import mark_positive

from layoutgen.backends.references import FIELD, Reference

_TUPLES = types.Tuple, types.UniTuple
_EXACT = ["nsw"]  # an offset cannot overflow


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
    with hurrying(), ExitStack() as undo:
        undo.callback(jit_registry.update, {CPU: jit_registry[CPU]})
        jit_registry.update({CPU: _jit_operator})
        yield


@contextmanager
def hurrying() -> Iterator[None]:
    """Savings that serve CUDA too. The lock keeps any other compilation from meeting them."""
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


class _Lower(lowering.Lower):
    """Writes the commonest things in a few instructions, where Numba takes dozens."""

    def setup_function(self, description: Any) -> None:
        super().setup_function(description)
        arguments = {argument.name: argument for argument in self.function.args}
        for name, kind in zip(description.args, description.argtypes, strict=True):
            if isinstance(kind, Reference):  # nothing writes to it, so loads may leave loops
                size = self.context.get_abi_sizeof(self.context.get_value_type(kind.target))
                attributes = arguments[f"arg.{name}"].attributes
                attributes.add("noalias")
                attributes.dereferenceable, attributes.align = size, 8

    def lower_getitem(self, wanted: Any, expr: Any, array: Any, index: Any, signature: Any) -> Any:
        if (address := self._address(array, index)) is None:
            return super().lower_getitem(wanted, expr, array, index, signature)
        kind = self.typeof(array.name).dtype
        item = self.context.unpack_value(self.builder, kind, address)
        return self.context.cast(self.builder, item, kind, wanted)

    def lower_setitem(self, array: Any, index: Any, value: Any, signature: Any) -> Any:
        if (address := self._address(array, index)) is None:
            return super().lower_setitem(array, index, value, signature)
        given, kind = signature.args[2], self.typeof(array.name).dtype
        item = self.context.cast(self.builder, self._cast_var(value, given), given, kind)
        return self.context.pack_value(self.builder, kind, item, address)

    def _lower_call_normal(self, function: Any, expr: Any, signature: Any) -> Any:
        callee = function.get_impl_key(signature) if isinstance(function, types.Function) else None
        if callee is len and type(signature.args[0]) is types.Array and not expr.vararg:
            return self._member(expr.args[0], "shape", 0)
        if not isinstance(callee, _Part) or isinstance(signature.return_type, types.Optional):
            return super()._lower_call_normal(function, expr, signature)
        builder, context, description = self.builder, self.context, callee.description
        self.library.add_linking_library(callee)
        declared = self.module.globals.get(description.mangled_name)
        declared = declared or context.declare_function(self.module, description)
        values = self.fold_call_args(function, signature, expr.args, expr.vararg, expr.kws)
        packed = context.get_arg_packer(description.argtypes).as_arguments(builder, values)
        with builder.goto_entry_block():
            result = builder.alloca(declared.args[0].type.pointee)
        status = builder.call(declared, [result, self.function.args[1], *packed])
        with builder.if_then(builder.icmp_signed(">", status, status.type(0)), likely=False):
            builder.ret(status)  # an exception
        return context.get_returned_value(builder, signature.return_type, builder.load(result))

    def _address(self, array: Any, index: Any) -> Any:
        """Of one element of a contiguous array; None for any other indexing."""
        kind, index_kind = self.typeof(array.name), self.typeof(index.name)
        axes = (
            index_kind.types
            if isinstance(index_kind, types.Tuple | types.UniTuple)
            else (index_kind,)
        )
        plain = type(kind) is types.Array and kind.layout == "C" and kind.aligned
        whole = plain and [isinstance(by, types.Integer) for by in axes] == [True] * kind.ndim
        if not (whole and axes) or self.context.enable_boundscheck:
            return None
        builder, indices, offset = self.builder, self.loadvar(index.name), None
        for axis, by in enumerate(axes):
            at = indices if by is index_kind else builder.extract_value(indices, axis)
            at = self.context.cast(builder, at, by, types.intp if by.signed else types.uintp)
            may_wrap = by.signed and getattr(by, "literal_value", -1) < 0
            size = self._member(array, "shape", axis) if may_wrap or axis else None
            if may_wrap:
                negative = builder.icmp_signed("<", at, at.type(0))
                at = builder.select(negative, builder.add(at, size), at)
            if axis:
                at = builder.add(builder.mul(offset, size, flags=_EXACT), at, flags=_EXACT)
            offset = at
        return builder.gep(self._member(array, "data"), [offset], inbounds=True)

    def _member(self, array: Any, name: str, *axis: int) -> Any:
        """Of an array's header. Where that is a reference's field, no more of it is loaded."""
        model = self.context.data_model_manager[self.typeof(array.name)]
        header, path = self.loadvar(array.name), (model.get_field_position(name), *axis)
        if isinstance(header, ir.LoadInstr) and header.name.startswith(FIELD):
            field = header.operands[0]
            value = self.builder.load(cgutils.gep_inbounds(self.builder, field, 0, *path))
            if axis:
                mark_positive(self.builder, value)
            return value
        return self.builder.extract_value(header, path)


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(typed_passes.NativeLowering):
    _name = "layoutgen_lowering"
    lowering_class = _Lower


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
        _Lowering,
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
