"""Sixteen float32 at once on a CPU's vector units; one at a time anywhere else.

Numba vectorises only long loops, and a layout's are short. A kernel written with these functions
steps through ``VECTOR_SIZE`` values ``at_once()`` at a time, and adds in the same order everywhere.
"""

import inspect
import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from layoutgen.jit import inlined

VECTOR_SIZE = 16


@inlined
def at_once() -> int:
    return 1


@inlined
def load(values: np.ndarray, start: int) -> Any:
    return values[start]


@inlined
def spread(value: Any) -> Any:
    return np.float32(value)


@inlined
def root(vector: Any) -> Any:
    return np.float32(math.sqrt(vector))


@inlined
def total(vector: Any) -> float:
    return np.float64(vector)


@inlined
def counts(weights: Any) -> bool:
    """Whether these weights are worth the work. A vector's zeros cost nothing."""
    return weights != 0


@inlined
def lengths(dx: Any, dy: Any, euclidean: bool) -> Any:
    return root(dx * dx + dy * dy) if euclidean else abs(dx) + abs(dy)


class _Vector(types.Type):
    pass


_vector = _Vector("vector")
_VECTOR = ir.VectorType(ir.FloatType(), VECTOR_SIZE)
_INDEX = ir.IntType(32)


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: _Vector) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _on_cpu(function: Callable[..., Any], returns: Any, emit: Callable[..., Any]) -> None:
    """Compile calls of ``function`` to the instructions that ``emit`` builds."""

    def typed(_: Any, arguments: Any) -> Any:
        def generate(context: Any, builder: Any, __: Any, packed: Any) -> Any:
            values = cgutils.unpack_tuple(builder, packed[0])
            if isinstance(arguments[0], types.Array):
                values[0] = context.make_array(arguments[0])(context, builder, values[0]).data
            return emit(builder, *values)

        return returns(arguments), generate

    instructions: Any = intrinsic(typed)

    def unary(a: Any) -> Any:
        return instructions((a,))

    def binary(a: Any, b: Any) -> Any:
        return instructions((a, b))

    unary.__qualname__ = binary.__qualname__ = f"vector_{function.__name__}"
    any_type = function in (load, spread)

    def choose_unary(a: Any) -> Any:
        return unary if any_type or a == _vector else None

    def choose_binary(a: Any, b: Any) -> Any:
        return binary if any_type or a == b == _vector else None

    choose = choose_unary if len(inspect.signature(function).parameters) == 1 else choose_binary
    overload(function, target="cpu", jit_options={"forceinline": True})(choose)


def _load(builder: Any, values: Any, start: Any) -> Any:
    return builder.load(
        builder.bitcast(builder.gep(values, [start]), _VECTOR.as_pointer()), align=4
    )


def _pick(builder: Any, vector: Any, elements: Any) -> Any:
    mask = ir.Constant(ir.VectorType(_INDEX, len(elements)), list(elements))
    return builder.shuffle_vector(vector, vector, mask)


def _spread(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.Constant(_VECTOR, ir.Undefined), value, _INDEX(0))
    return _pick(builder, first, [0] * VECTOR_SIZE)


def _total(builder: Any, vector: Any) -> Any:
    # In double precision so few singles add up exactly, in whatever order.
    sums, count = builder.fpext(vector, ir.VectorType(ir.DoubleType(), VECTOR_SIZE)), VECTOR_SIZE
    while count := count // 2:
        halves = range(count), range(count, 2 * count)
        sums = builder.fadd(*(_pick(builder, sums, half) for half in halves))
    return builder.extract_element(sums, _INDEX(0))


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, vector: Any) -> Any:
        kind, symbol = ir.FunctionType(_VECTOR, [_VECTOR]), f"llvm.{name}.v{VECTOR_SIZE}f32"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, symbol), [vector])

    return emit


overload(at_once, target="cpu", jit_options={"forceinline": True})(lambda: lambda: VECTOR_SIZE)
_on_cpu(load, _vector, _load)
_on_cpu(spread, _vector, _spread)
_on_cpu(total, types.float64, _total)
_on_cpu(counts, types.boolean, lambda *_: cgutils.true_bit)
_on_cpu(root, _vector, _llvm("sqrt"))
_on_cpu(abs, _vector, _llvm("fabs"))
_on_cpu(operator.add, _vector, ir.IRBuilder.fadd)
_on_cpu(operator.sub, _vector, ir.IRBuilder.fsub)
_on_cpu(operator.mul, _vector, ir.IRBuilder.fmul)
