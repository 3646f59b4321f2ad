"""A NamedTuple that a block keeps in shared memory, at a place known when it is compiled.

Passed by value, every array's address, shape and strides would fill registers for the whole kernel.
Here they are loaded where they are used. Operators read fields by name, and so cannot tell.

The first three functions are plain Python for the simulator. The rest is what a device runs.
"""

import hashlib
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
)

from layoutgen.backends.cuda.instructions import WORD, advanced
from layoutgen.backends.cuda.storage import each_array

_SHARED = 3  # NVVM's address space
_ADDRESS, _SHAPE, _STRIDES = range(3)  # what is kept of an array


def described(value: Any, writing: bool) -> Any:
    """The same NamedTuple, once one thread has been ``writing`` and all have synchronised.

    A kernel has room for one value of each type.
    """
    return value


def described_block(stored: Any, block: int, writing: bool) -> Any:
    """Likewise, with ``array[block]`` for each array."""
    return each_array(lambda array: array[block], stored)


def of_individual(scratch: Any, k: int) -> Any:
    """Of a described block of contiguous arrays: ``array[..., k]`` for each."""
    return each_array(lambda array: array[..., k], scratch)


class Descriptor(types.Type):
    """Of the NamedTuple ``root``, or of one nested in it. Its only value is the individual."""

    def __init__(
        self, root: Any, of_block: bool, of_individual: bool = False, path: tuple[int, ...] = ()
    ) -> None:
        self.root, self.of_block, self.of_individual, self.path = (
            root,
            of_block,
            of_individual,
            path,
        )
        self.target = root
        for index in path:
            self.target = self.target[index]
        key = f"{root.instance_class.__module__} {root.fields} {root} {of_block}"
        self.symbol = f"shared_{hashlib.sha256(key.encode()).hexdigest()[:12]}"
        super().__init__("_".join(map(str, (self.symbol, of_individual, *path))))

    def field(self, index: int) -> Any:
        """The type that an operator gets."""
        kind = self.target[index]
        if _has_arrays(kind):
            return Descriptor(self.root, self.of_block, self.of_individual, (*self.path, index))
        if isinstance(kind, types.Array):
            layout = "A" if self.of_individual else kind.layout
            return kind.copy(ndim=kind.ndim - self.of_block - self.of_individual, layout=layout)
        return kind


def _has_arrays(kind: Any) -> bool:
    parts = kind.types if isinstance(kind, types.NamedTuple | types.NamedUniTuple) else ()
    return any(isinstance(part, types.Array) or _has_arrays(part) for part in parts)


@register_model(Descriptor)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, descriptor: Descriptor) -> None:
        super().__init__(manager, descriptor, WORD)


@infer_getattr
class _Fields(AttributeTemplate):
    key = Descriptor

    def generic_resolve(self, descriptor: Descriptor, name: str) -> Any:  # type: ignore[override]
        names = descriptor.target.fields
        return descriptor.field(names.index(name)) if name in names else None


type_callable(described)(lambda _: lambda value, writing: Descriptor(value, False))
type_callable(described_block)(lambda _: lambda stored, block, writing: Descriptor(stored, True))
type_callable(of_individual)(lambda _: lambda scratch, k: Descriptor(scratch.root, True, True))


@lower_builtin(described, types.BaseNamedTuple, types.Boolean)
@lower_builtin(described_block, types.BaseNamedTuple, types.int64, types.Boolean)
def _describe(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    value, *block, writing = arguments

    def write(kind: Any, value: Any, place: Any) -> None:
        for index, part in enumerate(kind):
            field, member = builder.extract_value(value, index), _member(builder, place, index)
            if _has_arrays(part):
                write(part, field, member)
            elif isinstance(part, types.Array):
                _write_array(
                    builder, context.make_array(part)(context, builder, field), member, block
                )
            else:
                builder.store(context.get_value_as_data(builder, part, field), member)

    with builder.if_then(writing):
        write(signature.args[0], value, _table(context, builder.module, signature.return_type))
    return WORD(0)


def _write_array(builder: Any, array: Any, place: Any, block: list[Any]) -> None:
    shape, strides = (cgutils.unpack_tuple(builder, axes) for axes in (array.shape, array.strides))
    address = builder.bitcast(array.data, cgutils.voidptr_t)
    if block:
        address = builder.gep(address, [builder.mul(block[0], strides[0])])
    builder.store(address, _member(builder, place, _ADDRESS))
    for member, numbers in ((_SHAPE, shape), (_STRIDES, strides)):
        for axis, number in enumerate(numbers[len(block) :]):
            builder.store(builder.trunc(number, WORD), _member(builder, place, member, axis))


@lower_builtin(of_individual, Descriptor, types.int64)
def _choose_individual(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
    return builder.trunc(arguments[1], WORD)


@lower_getattr_generic(Descriptor)
def _read(context: Any, builder: Any, descriptor: Descriptor, individual: Any, name: str) -> Any:
    index = descriptor.target.fields.index(name)
    if isinstance(kind := descriptor.field(index), Descriptor):
        return individual
    place = _member(builder, _table(context, builder.module, descriptor), *descriptor.path, index)
    if not isinstance(kind, types.Array):
        return context.get_data_as_value(builder, kind, builder.load(place))

    def numbers(member: int) -> list[Any]:
        words = (builder.load(_member(builder, place, member, axis)) for axis in range(kind.ndim))
        return [builder.zext(word, cgutils.intp_t) for word in words]

    array = context.make_array(kind)(context, builder)
    address = builder.load(_member(builder, place, _ADDRESS))
    itemsize = context.get_abi_sizeof(array.data.type.pointee)
    if descriptor.of_individual:
        address = advanced(builder, address, individual, WORD(itemsize), removable=True)
    context.populate_array(
        array,
        data=builder.bitcast(address, array.data.type),
        shape=numbers(_SHAPE),
        strides=numbers(_STRIDES),
        itemsize=cgutils.intp_t(itemsize),
        meminfo=None,
    )
    return array._getvalue()


def _table(context: Any, module: Any, descriptor: Descriptor) -> Any:
    """Each operator's module defines it, and linking them leaves one."""

    def layout(kind: Any) -> Any:
        if _has_arrays(kind):
            return ir.LiteralStructType([layout(part) for part in kind])
        if isinstance(kind, types.Array):
            axes = ir.ArrayType(WORD, kind.ndim - descriptor.of_block)
            return ir.LiteralStructType([cgutils.voidptr_t, axes, axes])
        return context.get_data_type(kind)

    if descriptor.symbol not in module.globals:
        fields = ir.LiteralStructType([layout(part) for part in descriptor.root])
        table = ir.GlobalVariable(module, fields, descriptor.symbol, _SHARED)
        table.linkage, table.initializer, table.align = "weak_odr", fields(ir.Undefined), 8
    return module.globals[descriptor.symbol]


def _member(builder: Any, pointer: Any, *path: int) -> Any:
    return builder.gep(pointer, [WORD(step) for step in (0, *path)], inbounds=True)
