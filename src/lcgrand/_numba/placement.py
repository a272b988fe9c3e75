"""Decides where each stream of a compiled function is kept, by a rewrite of the function's typed IR.

In general a stream is a counted reference to the heap. Two common cases are made cheaper:

- A new stream that cannot outlive its variables is kept in the stack frame.
- An argument that nothing else in the function can reach is declared so to LLVM, which then keeps its
  state in registers during a loop.

Any use of a stream that is not recognised here leaves it in the general form.
"""

import functools
from collections.abc import Iterator
from typing import Any

from numba import types
from numba.core import analysis, ir
from numba.core.ir_utils import build_definitions
from numba.core.rewrites import Rewrite, register_rewrite
from numba.extending import intrinsic

from .families import open_in_frame, open_on_heap
from .tables import TableType
from .values import FamilyType, OwnType, StreamType

#: In a compiled function's metadata: the places of the stream arguments to which it keeps no reference.
_ONLY_DRAWN_FROM = "lcgrand_only_drawn_from"
#: The functions of these packages do not run a user's code, which might draw from a stream.
_KNOWN_PACKAGES = {"numpy", "numba", "lcgrand", "builtins", "math", "cmath"}


def _operation(statement: Any) -> str | None:
    """The kind of expression that the statement assigns, if it assigns one."""
    return getattr(statement.value, "op", None) if isinstance(statement, ir.Assign) else None


def _holds_no_stream(kind: Any) -> bool:
    if isinstance(kind, types.BaseTuple):
        return all(map(_holds_no_stream, kind))
    plain = types.Number, types.Boolean, types.Array, types.NoneType, types.Omitted, FamilyType, TableType
    return isinstance(kind, plain)


def _is_known(callee: Any) -> bool:
    if isinstance(callee, types.BoundFunction):
        return isinstance(callee.this, OwnType | types.Array | types.Number | types.List)
    if isinstance(callee, types.Function):
        module = getattr(callee.typing_key, "__module__", None) or type(callee.typing_key).__module__
        return module.partition(".")[0] in _KNOWN_PACKAGES
    return isinstance(callee, types.NumberClass)


@functools.cache
def _unaliased(argument_types: Any, place: int) -> Any:
    """An intrinsic that marks the pointer to the words of the calling function's stream argument."""

    def mark(typing_context: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            given = context.call_conv.get_arguments(builder.function)
            first = len(context.get_arg_packer(argument_types[:place]).argument_types)
            field = context.data_model_manager[argument_types[place]].get_field_position("words")
            given[first + field].add_attribute("noalias")
            return context.get_dummy_value()

        return types.none(), emit

    return intrinsic(mark)


@register_rewrite("after-inference")
class PlaceStreams(Rewrite):
    """Turns each indexing of a family into a call, and marks an unaliased argument.

    The call also matters in a prange loop. Numba takes indexing to be pure, and would lift it out of the
    loop if the key did not change there, so that all the iterations shared one stream.
    """

    def __init__(self, state: Any) -> None:
        self.state = state
        #: The statements that replace a statement, by its id.
        self.replacements: dict[int, list[Any]] = {}
        if not any(isinstance(kind, StreamType) for kind in state.typemap.values()):
            return
        self.statements = [each for block in state.func_ir.blocks.values() for each in block.body]
        self._place_arguments()
        for statement in self._find("getitem", "static_getitem"):
            if isinstance(state.typemap[statement.value.value.name], FamilyType):
                self._place_new(statement)

    def match(self, func_ir: Any, block: Any, typemap: Any, calltypes: Any) -> bool:
        self.block = block
        return bool(self.replacements) and any(id(each) in self.replacements for each in block.body)

    def apply(self) -> Any:
        block = self.block.copy()
        block.body = [new for old in self.block.body for new in self.replacements.pop(id(old), [old])]
        func_ir = self.state.func_ir
        blocks = [block if each is self.block else each for each in func_ir.blocks.values()]
        func_ir._definitions = build_definitions(dict(enumerate(blocks)))
        return block

    def _find(self, *operations: str) -> Iterator[Any]:
        return (each for each in self.statements if _operation(each) in operations)

    def _place_new(self, statement: Any) -> None:
        # Each indexing has one place in the frame, so its last stream must be out of use when it runs again.
        holders, indexing = self._holders(statement.target.name), statement.value
        fits = holders is not None and holders & self._live_after(statement) <= {statement.target.name}
        key = indexing.index if indexing.op == "getitem" else indexing.index_var
        function = open_in_frame if fits else open_on_heap
        self.replacements[id(statement)] = self._call(function, [indexing.value, key], statement.target)

    def _place_arguments(self) -> None:
        state = self.state
        streams = {
            each.value.index: each
            for each in self.statements
            if isinstance(each, ir.Assign)
            and isinstance(each.value, ir.Arg)
            and isinstance(state.args[each.value.index], StreamType)
        }
        state.metadata[_ONLY_DRAWN_FROM] = {
            place for place, each in streams.items() if self._holders(each.target.name) is not None
        }
        if len(streams) != 1 or state.func_ir.is_generator:
            return
        [(place, statement)] = streams.items()
        others = [kind for each, kind in enumerate(state.args) if each != place]
        callees = [state.typemap[each.value.func.name] for each in self._find("call")]
        callees += [kind for kind in state.typemap.values() if isinstance(kind, types.Callable)]
        if all(map(_holds_no_stream, others)) and all(map(_is_known, callees)):
            unused = self._variable(statement.target, types.none)
            self.replacements[id(statement)] = [
                statement,
                *self._call(_unaliased(tuple(state.args), place), [], unused),
            ]

    def _holders(self, name: str) -> set[str] | None:
        """The variables that can hold this one's stream or a method of it, or None if it can go elsewhere."""
        if self.state.func_ir.is_generator:  # its frame does not last from one item to the next
            return None
        holders, waiting = {name}, [name]
        while waiting:
            held = waiting.pop()
            for statement in self.statements:
                if held not in _read_by(statement):
                    continue
                operation = _operation(statement)
                if operation == "getattr" or (operation is None and isinstance(statement, ir.Assign)):
                    waiting += {statement.target.name} - holders
                    holders.add(statement.target.name)
                elif operation != "call" or not self._only_draws(statement.value, held):
                    return None
        return holders

    def _only_draws(self, call: Any, name: str) -> bool:
        callee = self.state.typemap[call.func.name]
        if isinstance(callee, types.BoundFunction):
            return isinstance(callee.this, StreamType | TableType)
        if type(callee) is not types.Dispatcher or any(each.name == name for _, each in call.kws):
            return False
        # The callee was compiled first. It has no metadata if it came from the cache.
        compiled = callee.dispatcher.overloads.get(self.state.calltypes[call].args)
        metadata = getattr(compiled, "metadata", None) or {}
        safe: set[int] = metadata.get(_ONLY_DRAWN_FROM, set())
        return {place for place, each in enumerate(call.args) if each.name == name} <= safe

    def _live_after(self, statement: Any) -> set[str]:
        """The variables whose values may be read after the statement."""
        blocks = self.state.func_ir.blocks
        graph, uses = analysis.compute_cfg_from_blocks(blocks), analysis.compute_use_defs(blocks)
        at_start = analysis.compute_live_map(graph, blocks, uses.usemap, uses.defmap)
        label = next(
            label for label, block in blocks.items() if any(each is statement for each in block.body)
        )
        live: set[str] = set().union(*(at_start[successor] for successor, _ in graph.successors(label)))
        for later in reversed(blocks[label].body):
            if later is statement:
                break
            if isinstance(later, ir.Assign):
                live.discard(later.target.name)
            live |= _read_by(later)
        return live

    def _variable(self, beside: Any, kind: Any) -> Any:
        variable = beside.scope.redefine("$lcgrand", beside.loc)
        self.state.typemap[variable.name] = kind
        return variable

    def _call(self, function: Any, arguments: list[Any], target: Any) -> list[Any]:
        """The typed statements of ``target = function(*arguments)``."""
        state, loc = self.state, target.loc
        state.typingctx.refresh()  # the function may be new
        kind = state.typingctx.resolve_value_type(function)
        callee = self._variable(target, kind)
        call = ir.Expr.call(callee, arguments, (), loc)
        given = tuple(state.typemap[each.name] for each in arguments)
        state.calltypes[call] = state.typingctx.resolve_function_type(kind, given, {})
        return [ir.Assign(ir.Global("lcgrand", function, loc), callee, loc), ir.Assign(call, target, loc)]


def _read_by(statement: Any) -> set[str]:
    source = statement.value if isinstance(statement, ir.Assign) else statement
    if isinstance(source, ir.Var):
        return {source.name}
    return {each.name for each in source.list_vars()} if isinstance(source, ir.Inst) else set()
