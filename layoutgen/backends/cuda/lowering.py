"""Operators as LLVM instructions that need few of a device's registers, which have 32 bits."""

from typing import Any, NamedTuple

from numba import types
from numba.core import cgutils
from numba.cuda.lowering import CUDALower

from layoutgen.backends.cuda.calls import keep_out_of_line
from layoutgen.backends.cuda.instructions import (
    WORD,
    advanced,
    copy_record,
    forbid_unrolling,
)
from layoutgen.jit import is_called


class _Header(NamedTuple):
    data: Any
    shape: Any
    strides: Any
    itemsize: Any


class LightLower(CUDALower):
    """Indices, strides and the bounds of loops must be below 2**31."""

    def post_lower(self) -> None:
        super().post_lower()
        forbid_unrolling(self.function)
        self.function.attributes.add("optsize")  # LLVM then copies less code

    def lower_normal_function(self, description: Any) -> None:
        super().lower_normal_function(description)
        optional = isinstance(description.restype, types.Optional)  # which the status tells
        if is_called(self.func_ir.func_id.func) and not optional:
            keep_out_of_line(self.context, self.function, description.argtypes)

    def lower_getitem(self, wanted: Any, expr: Any, array: Any, index: Any, signature: Any) -> Any:
        if (address := self._address(array, index)) is None:
            return super().lower_getitem(wanted, expr, array, index, signature)
        kind = signature.return_type
        if isinstance(kind, types.Array):
            item = self._view(array, kind, address)
        else:
            item = self.context.unpack_value(self.builder, kind, address)
        return self.context.cast(self.builder, item, kind, wanted)

    def lower_setitem(self, array: Any, index: Any, value: Any, signature: Any) -> Any:
        kind = self.typeof(array.name)
        whole = len(_axes(self.typeof(index.name))) == getattr(kind, "ndim", None)
        if not whole or (address := self._address(array, index)) is None:
            return super().lower_setitem(array, index, value, signature)
        given = signature.args[2]
        item = self.context.cast(self.builder, self._cast_var(value, given), given, kind.dtype)
        if isinstance(kind.dtype, types.Record) and kind.dtype.aligned:
            return copy_record(self.builder, kind.dtype, item, address)
        return self.context.pack_value(self.builder, kind.dtype, item, address)

    def lower_expr(self, wanted: Any, expr: Any) -> Any:
        subject = self.typeof(expr.value.name) if expr.op in ("getiter", "iternext") else None
        if isinstance(subject, types.RangeType):
            return self._begin_range(subject, self.loadvar(expr.value.name))
        if isinstance(subject, types.RangeIteratorType) and expr.op == "iternext":
            return self._next_in_range(subject, self.loadvar(expr.value.name), wanted)
        return super().lower_expr(wanted, expr)

    def _begin_range(self, kind: Any, value: Any) -> Any:
        """With one counter of 32 bits, where Numba has two of 64."""
        builder = self.builder
        bounds = self.context.make_helper(builder, kind, value)
        state = self.context.make_helper(builder, kind.iterator_type)
        counter = cgutils.alloca_once_value(builder, builder.trunc(bounds.start, WORD))
        state.iter = builder.bitcast(counter, state.iter.type)
        state.stop, state.step = bounds.stop, bounds.step
        return state._getvalue()

    def _next_in_range(self, kind: Any, value: Any, pair_type: Any) -> Any:
        builder = self.builder
        state = self.context.make_helper(builder, kind, value)
        counter = builder.bitcast(state.iter, WORD.as_pointer())
        at = builder.load(counter)
        stop, step = builder.trunc(state.stop, WORD), builder.trunc(state.step, WORD)
        builder.store(builder.add(at, step), counter)
        pair = self.context.make_helper(builder, pair_type)
        pair.first = self.context.cast(builder, at, types.int32, pair_type.first_type)
        pair.second = builder.select(
            builder.icmp_signed("<", step, WORD(0)),
            builder.icmp_signed(">", at, stop),
            builder.icmp_signed("<", at, stop),
        )
        return pair._getvalue()

    def _address(self, array: Any, index: Any) -> Any:
        """Of the element or view that whole numbers pick; None for any other indexing."""
        kind, index_kind = self.typeof(array.name), self.typeof(index.name)
        axes = _axes(index_kind)
        if not (isinstance(kind, types.Array) and kind.aligned and axes):
            return None
        builder, indices, header = self.builder, self.loadvar(index.name), self._header(array)
        address = builder.bitcast(header.data, cgutils.voidptr_t)
        for axis, by in enumerate(axes):
            at = indices if by is index_kind else builder.extract_value(indices, axis)
            at = self.context.cast(builder, at, by, types.int32 if by.signed else types.uint32)
            size, stride = (
                builder.trunc(builder.extract_value(numbers, axis), WORD)
                for numbers in (header.shape, header.strides)
            )
            if by.signed and getattr(by, "literal_value", -1) < 0:
                negative = builder.icmp_signed("<", at, WORD(0))
                at = builder.select(negative, builder.add(at, size), at)
            if kind.layout == "C" and axis == kind.ndim - 1:
                stride = WORD(self.context.get_abi_sizeof(header.data.type.pointee))
            address = advanced(builder, address, at, stride)
        return builder.bitcast(address, header.data.type)

    def _view(self, array: Any, kind: Any, address: Any) -> Any:
        """Of the array's last axes."""
        header = self._header(array)
        view = self.context.make_array(kind)(self.context, self.builder)
        shape, strides = (
            cgutils.unpack_tuple(self.builder, numbers)[-kind.ndim :]
            for numbers in (header.shape, header.strides)
        )
        self.context.populate_array(
            view, data=address, shape=shape, strides=strides, itemsize=header.itemsize, meminfo=None
        )
        return view._getvalue()

    def _header(self, array: Any) -> _Header:
        model = self.context.data_model_manager[self.typeof(array.name)]
        value = self.loadvar(array.name)
        return _Header(*(model.get(self.builder, value, name) for name in _Header._fields))


def _axes(index: Any) -> tuple[Any, ...]:
    """The types of an index's whole numbers; none if it has anything else."""
    axes = tuple(index) if isinstance(index, types.Tuple | types.UniTuple) else (index,)
    return axes if all(isinstance(by, types.Integer) for by in axes) else ()
