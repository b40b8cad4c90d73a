"""The functions behind the paper's weights and maps, and cosmic-ray's mutants of them.

A mutant is a code object. It is put into its function in a child process, so no file is written.
"""

import ast
import gc
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

from bijecture.strategies import paper, tools
from bijecture.strategies.paper import rows

_FOLDERS = (paper.__path__[0], tools.__path__[0])
# Memory of earlier answers: no part of a definition, and it would hide a mutant.
_PLUMBING = "__missing__"


@dataclass(frozen=True)
class Mutant:
    original: CodeType
    code: CodeType
    line: int
    text: str

    @property
    def place(self) -> str:
        return f"{Path(self.original.co_filename).name}:{self.line}"


def name_of(code: CodeType) -> str:
    return f"{Path(code.co_filename).stem}.{code.co_qualname.partition('.')[0]}"


def forget_answers() -> None:
    """Empty every cache of the paper's code, since a kept answer would hide a mutant."""
    for clear in _cache_clearers():
        clear()


@cache
def _cache_clearers() -> list[Callable[[], None]]:
    homes, wrapper = (paper.__name__, tools.__name__), type(_operators)
    found = gc.get_objects()
    kept = [c.cache_clear for c in found if type(c) is wrapper and c.__module__.startswith(homes)]
    return kept + [c.clear for c in found if type(c) is type(rows.left_arrows)]


def reached_by(work: Callable[[], Any]) -> set[CodeType]:
    """The code under strategies/paper and strategies/tools that the work runs."""
    seen = set()
    forget_answers()
    sys.settrace(lambda frame, event, argument: seen.add(frame.f_code))
    try:
        work()
    finally:
        sys.settrace(None)
    return {c for c in seen if c.co_filename.startswith(_FOLDERS) and c.co_name != _PLUMBING}


def functions_by_code() -> dict[CodeType, list[FunctionType]]:
    """The live functions. A comprehension has none: it is mutated with the function around it."""
    gc.collect()
    found: dict[CodeType, list[FunctionType]] = {}
    for function in gc.get_objects():
        if type(function) is FunctionType:
            found.setdefault(function.__code__, []).append(function)
    return found


def mutants_of(code: CodeType) -> Iterator[Mutant]:
    """Each distinct mutant that cosmic-ray's operators make of the function's body."""
    from cosmic_ray.ast import ast_nodes, get_ast
    from cosmic_ray.mutating import mutate_code

    source = _definition(code)
    seen, nodes = {_compiled(source, code)}, list(ast_nodes(get_ast(source)))
    for operator in _operators():
        positions = [start for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, (line, _) in enumerate(positions):
            mutated = mutate_code(source, operator, occurrence)
            # Changes to decorators and annotations leave the body as it was.
            if mutated and (changed := _compiled(mutated, code)) and changed not in seen:
                seen.add(changed)
                yield Mutant(code, changed, line, mutated.split("\n")[line - 1].strip())


@cache
def _operators() -> list[Any]:
    from cosmic_ray import plugins

    kinds = map(plugins.get_operator, sorted(plugins.operator_names()))
    return [kind() for kind in kinds if not kind.arguments() and kind.__name__ != "RemoveDecorator"]


def _definition(code: CodeType) -> str:
    """The top-level statement that holds the code, on its own lines."""
    text = Path(code.co_filename).read_text(encoding="utf-8")
    node = next(n for n in ast.parse(text).body if code.co_firstlineno <= (n.end_lineno or 0))
    lines = text.split("\n")[node.lineno - 1 : node.end_lineno]
    return "\n" * (node.lineno - 1) + "\n".join(lines) + "\n"


def _compiled(source: str, like: CodeType) -> CodeType | None:
    try:
        pending = [compile(source, like.co_filename, "exec")]
    except SyntaxError:
        return None
    while (code := pending.pop()).co_qualname != like.co_qualname:
        pending += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
    return code
