"""Reading the expressions of property files. `claims.evaluation` evaluates them."""

import ast
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from bijecture.strategies.core.definitions import Definition
from bijecture.strategies.core.errors import BijectureError, abridged, typographic_quotes, unknown

VARIABLES = ("x", "y", "z")
CONSTANTS = ("pi", "I")
LOOPS = ("Sum", "Product")
# SymPy's names for what its users write in lower case, and functions that it keeps elsewhere.
ALIASES = {"abs": "Abs", "min": "Min", "max": "Max", "ceil": "ceiling"}
_COMMON = ("binomial", "factorial", "stirling", "catalan", *ALIASES)
_ALGEBRA = "Rational Integer Piecewise Eq Ne And Or Not Mod gcd lcm diff expand cancel isprime"
_SYNTAX = (
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow),
    *(ast.UnaryOp, ast.UAdd, ast.USub, ast.Not, ast.BoolOp, ast.And, ast.Or, ast.BitAnd, ast.BitOr),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.IfExp),
    *(ast.Tuple, ast.Load, ast.keyword),
)
_TYPED = str.maketrans(
    {"^": "**", "−": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "≠": "!=", "\xa0": " "}
)
_LONGEST = 20_000


@dataclass(frozen=True)
class Expression:
    text: str
    tree: ast.expr
    formulas: Mapping[str, Definition]
    needs_sympy: bool


def sympy_function(name: str) -> Any:
    """The SymPy function of this name that expressions may call, or None."""
    return _sympy_functions().get(ALIASES.get(name, name))


def _sympy_functions() -> dict[str, Any]:
    import sympy
    from sympy.functions.combinatorial.numbers import stirling

    names = [*sympy.functions.__all__, *_ALGEBRA.split()]
    return {name: getattr(sympy, name, None) for name in names} | {"stirling": stirling}


def read_expression(
    text: str, symbols: Collection[str], formulas: Mapping[str, Definition]
) -> Expression:
    """Check an expression's syntax and names; it may use the given symbols."""
    plain = " ".join(text.translate(_TYPED).split())
    try:
        if len(plain) > _LONGEST:
            raise BijectureError(f"an expression may have up to {_LONGEST:,} characters")
        tree = ast.parse(plain, mode="eval").body
        used: dict[str, Definition] = {}
        _check(tree, tuple(symbols), formulas, used)
    except (SyntaxError, RecursionError, MemoryError) as error:
        advice = typographic_quotes(text) or (
            f"{getattr(error, 'msg', 'it is nested too deeply')}"
            " (write products with *, factorials as factorial(n), and equality as ==)"
        )
        raise BijectureError(f"cannot read the expression {abridged(text)!r}: {advice}") from None
    names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    calls = any(isinstance(node, ast.Call) for node in ast.walk(tree))
    return Expression(text.strip(), tree, used, calls or bool(names & {*VARIABLES, *CONSTANTS}))


def _check(
    node: ast.AST,
    symbols: tuple[str, ...],
    formulas: Mapping[str, Definition],
    used: dict[str, Definition],
) -> None:
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Constant):
        if isinstance(node.value, float):
            raise BijectureError(
                f"the float {node.value} is not exact; write a fraction, such as 1/2 for 0.5"
            )
        if not isinstance(node.value, int):
            raise BijectureError(f"{node.value!r} has no place in an expression")
    elif isinstance(node, ast.Name):
        if node.id not in (*symbols, *CONSTANTS):
            advice = f"; call it as {node.id}(...)" if node.id in formulas else ""
            raise BijectureError(
                f"stray symbol {node.id!r}; the symbols here are {', '.join(symbols)}{advice}"
            )
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        name = node.func.id
        children.remove(node.func)
        if name in LOOPS:
            children = [*node.args[:1]]
            for variable, low, high in loop_limits(node):
                _check(low, symbols, formulas, used)
                _check(high, symbols, formulas, used)
                symbols = (*symbols, variable)
        elif name in formulas:
            used[name] = formulas[name]
        elif name not in _COMMON and sympy_function(name) is None:
            raise unknown("function", name, [*formulas, *LOOPS, *_sympy_functions()])
    elif not isinstance(node, _SYNTAX):
        raise BijectureError(f"{ast.unparse(node) or type(node).__name__!r} is not allowed here")
    for child in children:
        _check(child, symbols, formulas, used)


def loop_limits(call: ast.Call) -> list[tuple[str, ast.expr, ast.expr]]:
    """The variables of a Sum or Product with their bounds, outermost first as in SymPy."""
    limits = []
    for limit in call.args[1:]:
        match limit:
            case ast.Tuple(elts=[ast.Name(id=variable), low, high]):
                limits.append((variable, low, high))
    if not limits or len(limits) < len(call.args) - 1 or call.keywords:
        name = ast.unparse(call.func)
        raise BijectureError(f"write {name} as {name}(term, (j, first, last))")
    return limits[::-1]
