"""Asks the processor for a body before it is needed. No result depends on it.

A lane leads from body to body all over memory, so without this a long queue spends most of its
time waiting for the next one.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic, overload

from egresssim.kernels import Record

_LINE = 64  # bytes
_READ, _KEEP_NEAR, _DATA = (ir.IntType(32)(flag) for flag in (0, 3, 1))


def fetch_early(body: Record, size: int) -> None:
    """Start to load the first `size` bytes. In plain Python it does nothing."""


def _prefetch(_: Any, record: Any, offset: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = builder.gep(builder.bitcast(arguments[0], cgutils.voidptr_t), [arguments[1]])
        given = [address, _READ, _KEEP_NEAR, _DATA]
        kind = ir.FunctionType(ir.VoidType(), [each.type for each in given])
        builder.call(
            cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0"), given
        )

    return types.void(record, types.intp), generate


_fetch_line = intrinsic(_prefetch)


def _compiled(body: Any, size: Any) -> Any:
    def fetch(body: Any, size: Any) -> None:
        for offset in range(0, size, _LINE):
            _fetch_line(body, offset)

    return fetch


overload(fetch_early, jit_options={"forceinline": True})(_compiled)
