"""Calling an operator on a device, with its arguments and its result in few registers."""

from collections.abc import Iterator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from layoutgen.backends.cuda.instructions import WORD

_NO_ARGUMENTS = ir.FunctionType(ir.VoidType(), [])


def keep_out_of_line(context: Any, entry: Any, argument_types: Any) -> None:
    """Have callers call it, as on the CPU.

    Numba passes an array as seven wide values or more, and returns a status, with the result in
    memory. So the instructions move to ``body``. Around that, ``called`` takes only what is needed
    and returns the result itself, and ``entry`` adapts it for callers, into which it is inlined.
    """
    module, result = entry.module, entry.ftype.args[0]
    body = ir.Function(module, entry.ftype, f"{entry.name}_body")
    body.args, entry.args = entry.args, body.args
    body.scope, entry.scope = entry.scope, body.scope
    body.blocks, entry.blocks = entry.blocks, []
    forms = [form for kind in argument_types for form in _forms(context, kind)]
    passed = [form for form in forms if isinstance(form, ir.Type)]
    called = ir.Function(module, ir.FunctionType(result.pointee, passed), f"{entry.name}_call")
    body.attributes.add("alwaysinline")
    entry.attributes.add("alwaysinline")
    called.attributes.update(("noinline", "optsize"))
    _call_body(called, body, forms)

    builder = ir.IRBuilder(entry.append_basic_block("forward"))
    narrowed = [
        value if value.type == form else builder.trunc(value, form)
        for value, form in zip(entry.args[1:], forms, strict=True)
        if isinstance(form, ir.Type)
    ]
    builder.store(builder.call(called, narrowed), entry.args[0])
    builder.ret(WORD(0))


def _forms(context: Any, kind: Any) -> Iterator[Any]:
    """For each value that Numba passes: the type in which it travels, or else its constant."""
    if isinstance(kind, types.BaseTuple):
        for part in getattr(kind, "types", ()):
            yield from _forms(context, part)
        return
    values = context.get_arg_packer([kind]).argument_types
    if isinstance(kind, types.Array):
        owner, parent, _, itemsize, data, *axes = values
        size = itemsize(context.get_abi_sizeof(data.pointee))
        values = owner(None), parent(None), WORD, size, data, *[WORD] * len(axes)
    yield from values


def _call_body(called: Any, body: Any, forms: list[Any]) -> None:
    builder, given = ir.IRBuilder(called.append_basic_block()), iter(called.args)
    slot = builder.alloca(called.ftype.return_type)
    values = [next(given) if isinstance(form, ir.Type) else form for form in forms]
    widened = [
        value if value.type == wanted else builder.sext(value, wanted)
        for value, wanted in zip(values, body.ftype.args[1:], strict=True)
    ]
    status = builder.call(body, [slot, *widened])
    with builder.if_then(builder.icmp_signed(">", status, WORD(0)), likely=False):
        trap = cgutils.get_or_insert_function(called.module, _NO_ARGUMENTS, "llvm.trap")
        builder.call(trap, [])  # an exception fails the launch
    builder.ret(builder.load(slot))
