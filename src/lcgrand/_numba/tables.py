"""`Inversion` and `Discrete` in compiled code, where each is a table."""

import inspect
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import NativeValue, box, models, register_model, unbox

from .._runtime.tables import Table
from .._streams.interface import StreamTable
from .calls import WORD, call
from .methods import Call, add_method
from .values import OwnType, StreamType, address_in


class TableType(OwnType):
    """If `indexes`, the table gives a place in an array of values. Otherwise it gives the value itself."""

    def __init__(self, dtype: Any, indexes: bool) -> None:
        self.value_type, self.indexes = dtype, indexes
        super().__init__(f"Table({dtype}, indexes={indexes})")


class CompiledTable:
    """What compiled code reads of a sampler: its table, and any values that the table's results index."""

    def __init__(self, table: Table, dtype: np.dtype[Any], values: Any) -> None:
        if dtype.char not in "?bBhHiIlLqQfdFD" or (values is not None and values.ndim != 1):
            raise TypeError(
                "Numba takes only a sampler whose values are single numbers; leave out values=, "
                "and use each draw as an index"
            )
        native = dtype.newbyteorder("=")
        self._table, self._values = (
            StreamTable(table),
            np.require([] if values is None else values, native, ["C", "A"]),
        )
        self.table_address, self.values_address = self._table.address, self._values.ctypes.data
        self.numba_type = TableType(from_dtype(native), values is not None)


@register_model(TableType)
class TableModel(models.StructModel):
    def __init__(self, manager: Any, kind: TableType) -> None:
        members = [
            ("meminfo", types.MemInfoPointer(types.voidptr)),  # keeps the sampler alive
            ("sampler", types.voidptr),
            ("table", types.voidptr),
            ("values", types.voidptr),
        ]
        super().__init__(manager, kind, members)


@unbox(TableType)
def _unbox_table(kind: TableType, sampler: Any, c: Any) -> Any:
    table = cgutils.create_struct_proxy(kind)(c.context, c.builder)
    compiled = c.pyapi.object_getattr_string(sampler, "_for_numba")
    failed = cgutils.is_null(c.builder, compiled)
    with c.builder.if_then(c.builder.not_(failed), likely=True):
        table.table, table.values = (
            address_in(c, compiled, "table_address"),
            address_in(c, compiled, "values_address"),
        )
        # Threads that race to make `_for_numba` may each get their own, so this one is kept alive too.
        both = c.pyapi.tuple_pack([sampler, compiled])
        table.meminfo, table.sampler = c.pyapi.nrt_meminfo_new_from_pyobject(table.table, both), sampler
        c.pyapi.decref(both)
        c.pyapi.decref(compiled)
    return NativeValue(table._getvalue(), is_error=failed)


@box(TableType)
def _box_table(kind: TableType, value: Any, c: Any) -> Any:
    sampler = cgutils.create_struct_proxy(kind)(c.context, c.builder, value=value).sampler
    c.pyapi.incref(sampler)
    c.context.nrt.decref(c.builder, kind, value)
    return sampler


def _sample_type(kinds: dict[str, Any]) -> Any:
    if not isinstance(kinds["rng"], StreamType):
        raise TypingError(f"in compiled code sample needs a stream, as in rng=streams[i], not {kinds['rng']}")
    return kinds["self"].value_type


def _emit_sample(site: Call) -> Any:
    context, builder, kind = site.context, site.builder, site.types["self"]
    table = cgutils.create_struct_proxy(kind)(context, builder, value=site.values["self"])
    out, (_, words, _) = cgutils.alloca_once(builder, WORD), site.stream("rng")
    stored = ir.PointerType(context.get_data_type(kind.value_type))

    def value() -> Any:
        call(builder, "look_up", ir.VoidType(), words, table.table, out)
        found = (
            builder.gep(builder.bitcast(table.values, stored), [builder.load(out)]) if kind.indexes else out
        )
        return context.unpack_value(builder, kind.value_type, builder.bitcast(found, stored))

    return site.result(value)


add_method(
    TableType, "sample", inspect.signature(lambda self, size=None, rng=None: None), _sample_type, _emit_sample
)
