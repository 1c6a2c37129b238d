"""Groups of arrays that kernels take by reference.

Numba hands over a named tuple by value, seven words for each array, from Python and again at every
call between routines. For the twenty arrays of a crowd that costs more than most routines do. A
`Bundle` reads the same (`scene.bodies[index]`), but is one pointer, to a table of where its arrays
lie.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)

_WORD = ir.IntType(64)

Form = tuple[Any, ...]
"""Of an array, its dtype and dimensions. Of a group, its name, and each member's name and form."""


@dataclass(frozen=True, eq=False)
class Bundle:
    """A subclass is a frozen dataclass of contiguous arrays, or of named tuples of them.

    Change the arrays in place. `dataclasses.replace` gives a bundle with another array.
    """

    def __post_init__(self) -> None:
        table = np.array(list(_words(self)), dtype=np.uint64)
        handles = {"_table": table, "_address": table.ctypes.data}
        vars(self).update(handles, _numba_type_=_type_of(_form(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy needs a table of its own."""
        return type(self), tuple(member for _, member in _members(self))


def _members(group: Any) -> list[tuple[str, Any]]:
    names = getattr(group, "_fields", None) or [each.name for each in fields(group)]
    return [(name, getattr(group, name)) for name in names]


def _words(group: Any) -> Iterator[int]:
    """Each array's address and shape."""
    for name, member in _members(group):
        if not isinstance(member, np.ndarray):
            yield from _words(member)
        elif member.flags.c_contiguous:
            yield from (member.ctypes.data, *member.shape)
        else:
            raise ValueError(f"{type(group).__name__}.{name} is not contiguous.")


def _form(member: Any) -> Form:
    if isinstance(member, np.ndarray):
        return member.dtype, member.ndim
    return type(member).__name__, tuple((name, _form(each)) for name, each in _members(member))


class _Reference(types.Type):
    """Numba's type for a bundle. `members` gives each one's type, and its place in the table."""

    def __init__(self, name: str, members: tuple[tuple[str, Form], ...]) -> None:
        self.members: dict[str, tuple[Any, int]] = {}
        self.words = 0
        for field, form in members:
            kind = _type_of(form)
            self.members[field] = kind, self.words
            self.words += kind.words if isinstance(kind, _Reference) else 1 + kind.ndim
        super().__init__(f"{name}_{hashlib.sha256(repr(members).encode()).hexdigest()[:12]}")


@cache
def _type_of(form: Form) -> Any:
    if isinstance(form[0], str):
        return _Reference(*form)
    return types.Array(numba.from_dtype(form[0]), form[1], "C")


class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Reference) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


class _Attributes(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, kind: _Reference, name: str) -> Any:
        return kind.members[name][0] if name in kind.members else None


def _from_python(_: _Reference, bundle: Any, call: Any) -> Any:
    address = call.pyapi.object_getattr_string(bundle, "_address")
    pointer = call.builder.bitcast(call.pyapi.long_as_voidptr(address), _WORD.as_pointer())
    call.pyapi.decref(address)
    return NativeValue(pointer)


def _member(context: Any, builder: Any, kind: _Reference, table: Any, name: str) -> Any:
    """The code for `bundle.name`."""
    member, place = kind.members[name]
    if isinstance(member, _Reference):
        return builder.gep(table, [_WORD(place)])
    address, *shape = (
        builder.load(builder.gep(table, [_WORD(place + word)])) for word in range(1 + member.ndim)
    )
    for word in (address, *shape):  # so that it is read once, whatever is written meanwhile
        word.set_metadata("invariant.load", builder.module.add_metadata([]))
    strides = [_WORD(context.get_abi_sizeof(context.get_data_type(member.dtype)))]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
    array = context.make_array(member)(context, builder)
    data = builder.inttoptr(address, array.data.type)
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=strides[-1], meminfo=None
    )
    return array._getvalue()


register_model(_Reference)(_Pointer)
infer_getattr(_Attributes)
unbox(_Reference)(_from_python)
lower_getattr_generic(_Reference)(_member)
