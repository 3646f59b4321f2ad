"""A NamedTuple that a CPU kernel hands from operator to operator as one pointer.

Numba would pass each of its arrays as seven values or more, at every call. Operators only read
its fields by name, and so cannot tell.
"""

import hashlib
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import impl_ret_borrowed
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

FIELD = "reference.field"  # how the name of a value begins that was loaded through a reference


class Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        kind = target.instance_class
        digest = hashlib.sha256(f"{kind.__module__} {target.fields} {target}".encode())
        super().__init__(f"{kind.__name__}_{digest.hexdigest()[:12]}")


@register_model(Reference)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: Reference) -> None:
        super().__init__(manager, reference, ir.IntType(8).as_pointer())


@intrinsic
def _by_reference(_: Any, target: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        slot = cgutils.alloca_once_value(builder, arguments[0])
        return builder.bitcast(slot, context.get_value_type(signature.return_type))

    return Reference(target)(target), generate


# Valid until the function that calls it returns, or comes to the same call again.
by_reference: Any = _by_reference


def _field_type(reference: Reference, name: str) -> Any:
    field = reference.target[reference.target.fields.index(name)]
    parts = field.types if isinstance(field, types.NamedTuple | types.NamedUniTuple) else ()
    return Reference(field) if any(isinstance(part, types.Array) for part in parts) else field


@infer_getattr
class _Fields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:  # type: ignore[override]
        return _field_type(reference, name) if name in reference.target.fields else None


@lower_getattr_generic(Reference)
def _read(context: Any, builder: Any, reference: Reference, pointer: Any, name: str) -> Any:
    target = reference.target
    whole = builder.bitcast(pointer, context.get_value_type(target).as_pointer())
    field = cgutils.gep_inbounds(builder, whole, 0, target.fields.index(name))
    if isinstance(kind := _field_type(reference, name), Reference):
        return builder.bitcast(field, pointer.type)
    return impl_ret_borrowed(context, builder, kind, builder.load(field, FIELD))
