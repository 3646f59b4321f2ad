"""Pieces of LLVM code for a device, each in place of what Numba or LLVM would make."""

from typing import Any

from llvmlite import ir
from numba.core import cgutils

WORD = ir.IntType(32)  # one register, where Numba's indices, extents and strides take two


def advanced(builder: Any, address: Any, count: Any, stride: Any, removable: bool = False) -> Any:
    """``address + count * stride``, as the one instruction that a device has for it.

    LLVM would widen both words, and hold a running address for each array in a loop. Unless it is
    ``removable``, LLVM must leave it in place, and can move no load across it and out of a loop.
    """
    kind = ir.FunctionType(cgutils.voidptr_t, [WORD, WORD, cgutils.voidptr_t])
    instruction = ir.InlineAsm(kind, "mad.wide.s32 $0, $1, $2, $3;", "=l,r,r,l")
    attributes = ("nounwind", "readnone") if removable else ("nounwind",)
    return builder.call(instruction, [count, stride, address], attrs=attributes)


def copy_record(builder: Any, kind: Any, source: Any, target: Any) -> None:
    """Word by word, where Numba would hold each of its bytes in a register."""
    size = kind.dtype.alignment
    words = [builder.bitcast(end, ir.IntType(8 * size).as_pointer()) for end in (source, target)]
    for index in range(kind.size // size):
        read, written = (builder.gep(end, [WORD(index)]) for end in words)
        builder.store(builder.load(read), written)


def forbid_unrolling(function: Any) -> None:
    """A layout's loops are short, and an unrolled one holds several rounds' values at once."""
    module = function.module
    loop = module.add_metadata([function.name, module.add_metadata(["llvm.loop.unroll.disable"])])
    loop.operands = (loop, loop.operands[1])  # LLVM wants a loop's node to begin with itself
    for block in function.blocks:
        if block.is_terminated and block.terminator.opname == "br":
            block.terminator.set_metadata("llvm.loop", loop)
