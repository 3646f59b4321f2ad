"""The commonest things in an operator as a few LLVM instructions, where Numba writes dozens."""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, lowering, typed_passes, types
from numba.core.compiler_machinery import register_pass
from numba.np.arrayobj import mark_positive

from layoutgen.backends.compilation.references import FIELD, Reference

_EXACT = ["nsw"]  # an offset cannot overflow


class _Lower(lowering.Lower):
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
        is_function = isinstance(function, types.Function)
        callee: Any = function.get_impl_key(signature) if is_function else None
        if callee is len and type(signature.args[0]) is types.Array and not expr.vararg:
            return self._member(expr.args[0], "shape", 0)
        is_operator = hasattr(callee, "description")  # see `linking._Part`
        if not is_operator or isinstance(signature.return_type, types.Optional):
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
class TerseLowering(typed_passes.NativeLowering):
    _name = "layoutgen_lowering"
    lowering_class = _Lower
