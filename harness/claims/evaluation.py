"""Evaluating expressions at concrete sizes."""

import ast
import operator
from collections.abc import Iterator, Mapping
from functools import cache, reduce
from typing import Any

from bijecture.reading.expressions import (
    CONSTANTS,
    LOOPS,
    VARIABLES,
    Expression,
    loop_limits,
    sympy_function,
)
from bijecture.strategies.core.errors import BijectureError

from .arithmetic import NoValueError, Number, as_sympy, combine, polynomial_ring, simplest

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_function_named = cache(sympy_function)


def evaluate(expression: Expression, values: Mapping[str, Any]) -> Any:
    try:
        return _Evaluator(expression).value(expression.tree, values)
    except NoValueError as cause:
        at = ", ".join(f"{name} = {value}" for name, value in values.items())
        raise BijectureError(f"{expression.text} has no value at {at}: {cause}") from None


class _Evaluator:
    def __init__(self, expression: Expression) -> None:
        self.formulas = expression.formulas

    def value(self, node: ast.expr, names: Mapping[str, Any]) -> Any:
        match node:
            case ast.Constant():
                return node.value
            case ast.Name():
                return names[node.id] if node.id in names else _symbol(node.id)
            case ast.Tuple():
                return tuple(self.value(part, names) for part in node.elts)
            case ast.UnaryOp(op=ast.Not()):
                return not self.truth(node.operand, names)
            case ast.UnaryOp():
                sign = -1 if isinstance(node.op, ast.USub) else 1
                return combine(operator.mul, sign, self.value(node.operand, names))
            case ast.BinOp():
                left, right = self.value(node.left, names), self.value(node.right, names)
                return combine(_OPERATORS[type(node.op)], left, right)
            case ast.BoolOp():
                quantifier = all if isinstance(node.op, ast.And) else any
                return quantifier(self.truth(part, names) for part in node.values)
            case ast.Compare():
                sides = [self.value(side, names) for side in (node.left, *node.comparators)]
                if not all(isinstance(side, Number) for side in sides):
                    raise NoValueError("only rational numbers can be compared")
                return all(
                    _OPERATORS[type(op)](a, b) for op, a, b in zip(node.ops, sides, sides[1:])
                )
            case ast.IfExp():
                return self.value(node.body if self.truth(node.test, names) else node.orelse, names)
            case ast.Call(func=ast.Name(id=name)) if name in LOOPS:
                operation, unit = (operator.add, 0) if name == "Sum" else (operator.mul, 1)
                terms = (self.value(node.args[0], n) for n in self.bound(loop_limits(node), names))
                return reduce(lambda a, b: combine(operation, a, b), terms, unit)
            case ast.Call(func=ast.Name(id=name)):
                return self.call(name, node, names)
        raise NoValueError(f"{ast.unparse(node)} cannot be evaluated")

    def truth(self, node: ast.expr, names: Mapping[str, Any]) -> bool:
        value = self.value(node, names)
        if not isinstance(value, bool):
            raise NoValueError(f"{ast.unparse(node)} is not a condition")
        return value

    def bound(
        self, limits: list[tuple[str, ast.expr, ast.expr]], names: Mapping[str, Any]
    ) -> Iterator[Mapping[str, Any]]:
        if not limits:
            yield names
            return
        variable, *ends = limits[0]
        low, high = (self.value(end, names) for end in ends)
        if not (isinstance(low, int) and isinstance(high, int)):
            raise NoValueError(f"the bounds of {variable} are not integers; round with floor or //")
        for value in range(low, high + 1):
            yield from self.bound(limits[1:], {**names, variable: value})

    def call(self, name: str, node: ast.Call, names: Mapping[str, Any]) -> Any:
        if name == "Piecewise":  # lazily, since a branch that is not taken may be undefined
            for piece in node.args:
                if isinstance(piece, ast.Tuple) and self.truth(piece.elts[-1], names):
                    return self.value(piece.elts[0], names)
            raise NoValueError("no branch of Piecewise applies")

        def argument(part: ast.expr) -> Any:
            value = self.value(part, names)
            return value if isinstance(value, int) else as_sympy(value)

        arguments = [argument(part) for part in node.args]
        keywords = {str(keyword.arg): argument(keyword.value) for keyword in node.keywords}
        if name in self.formulas:
            return simplest(self.formulas[name].function(*arguments, **keywords), name)
        try:
            return simplest(_function_named(name)(*arguments, **keywords), name)
        except (TypeError, ValueError, ZeroDivisionError) as error:
            raise NoValueError(f"{name}: {error}") from None


def _symbol(name: str) -> Any:
    import sympy

    return (
        getattr(sympy, name) if name in CONSTANTS else polynomial_ring().gens[VARIABLES.index(name)]
    )
