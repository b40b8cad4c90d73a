"""Exact evaluation of expressions at concrete sizes.

A value is an int or a Fraction where it can be, else a polynomial of SymPy's fast ring in x, y
and z, and else a general SymPy expression.
"""

import ast
import numbers
import operator
from collections.abc import Iterator, Mapping
from fractions import Fraction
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
from bijecture.strategies.core.errors import BijectureError, abridged
from bijecture.strategies.core.values import exact

Number = int | Fraction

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
_LARGEST_POWER_BITS = 10_000_000
_function_named = cache(sympy_function)


@cache
def polynomial_ring() -> Any:
    import sympy

    return sympy.ring(",".join(VARIABLES), sympy.QQ)[0]


def evaluate(expression: Expression, values: Mapping[str, Any]) -> Any:
    try:
        return _Evaluator(expression).value(expression.tree, values)
    except _Undefined as cause:
        at = ", ".join(f"{name} = {value}" for name, value in values.items())
        raise BijectureError(f"{expression.text} has no value at {at}: {cause}") from None


def as_sympy(value: Any) -> Any:
    import sympy

    return value.as_expr() if _in_ring(value) else sympy.sympify(value, strict=True)


def text_of(value: Any) -> str:
    return str(value.as_expr() if _in_ring(value) else value).replace("**", "^")


def difference(left: Any, right: Any) -> Any:
    """left - right, which is the integer 0 exactly when the two are equal."""
    gap = _combine(operator.sub, left, right)
    if isinstance(gap, Number) or _in_ring(gap):
        return gap
    import sympy

    gap = _simplest(sympy.cancel(sympy.expand(gap)))
    if isinstance(gap, Number) or _in_ring(gap) or _is_rational_function(gap):
        return gap
    gap = _simplest(sympy.simplify(gap))
    if isinstance(gap, Number) or _in_ring(gap) or gap.equals(0) is False:
        return gap
    raise BijectureError(f"SymPy cannot decide exactly whether {abridged(text_of(gap))} is 0")


def _is_rational_function(value: Any) -> bool:
    return all(_in_ring(p) or isinstance(p, Number) for p in map(_simplest, value.as_numer_denom()))


def coefficients(value: Any) -> dict[tuple[Number, ...], Number]:
    """The terms of a polynomial, as its coefficients by the exponents of x, y and z.

    Exponents may be negative or fractions, as the values of a statistic may.
    """
    if isinstance(value, Number):
        return {(0, 0, 0): value + 0} if value else {}
    if _in_ring(value):
        return {powers: _number(coefficient) for powers, coefficient in value.items()}
    import sympy

    found: dict[tuple[Number, ...], Number] = {}
    expanded = sympy.expand(value)
    if any(power.base.is_Add for power in expanded.atoms(sympy.Pow)):
        expanded = sympy.expand(sympy.cancel(expanded))
    for term in sympy.Add.make_args(expanded):
        powers = []
        for variable in polynomial_ring().symbols:
            term, power = term.as_coeff_exponent(variable)
            powers.append(power)
        if not all(part.is_Rational for part in (term, *powers)):
            raise BijectureError(f"{abridged(text_of(value))} is not a polynomial")
        key = tuple(map(_number, powers))
        found[key] = found.get(key, 0) + _number(term)
    return {powers: coefficient for powers, coefficient in found.items() if coefficient}


class _Undefined(Exception):
    pass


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
                return _combine(operator.mul, sign, self.value(node.operand, names))
            case ast.BinOp():
                left, right = self.value(node.left, names), self.value(node.right, names)
                return _combine(_OPERATORS[type(node.op)], left, right)
            case ast.BoolOp():
                quantifier = all if isinstance(node.op, ast.And) else any
                return quantifier(self.truth(part, names) for part in node.values)
            case ast.Compare():
                sides = [self.value(side, names) for side in (node.left, *node.comparators)]
                if not all(isinstance(side, Number) for side in sides):
                    raise _Undefined("only rational numbers can be compared")
                return all(
                    _OPERATORS[type(op)](a, b) for op, a, b in zip(node.ops, sides, sides[1:])
                )
            case ast.IfExp():
                return self.value(node.body if self.truth(node.test, names) else node.orelse, names)
            case ast.Call(func=ast.Name(id=name)) if name in LOOPS:
                combine, unit = (operator.add, 0) if name == "Sum" else (operator.mul, 1)
                terms = (self.value(node.args[0], n) for n in self.bound(loop_limits(node), names))
                return reduce(lambda a, b: _combine(combine, a, b), terms, unit)
            case ast.Call(func=ast.Name(id=name)):
                return self.call(name, node, names)
        raise _Undefined(f"{ast.unparse(node)} cannot be evaluated")

    def truth(self, node: ast.expr, names: Mapping[str, Any]) -> bool:
        value = self.value(node, names)
        if not isinstance(value, bool):
            raise _Undefined(f"{ast.unparse(node)} is not a condition")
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
            raise _Undefined(f"the bounds of {variable} are not integers; round with floor or //")
        for value in range(low, high + 1):
            yield from self.bound(limits[1:], {**names, variable: value})

    def call(self, name: str, node: ast.Call, names: Mapping[str, Any]) -> Any:
        if name == "Piecewise":  # lazily, since a branch that is not taken may be undefined
            for piece in node.args:
                if isinstance(piece, ast.Tuple) and self.truth(piece.elts[-1], names):
                    return self.value(piece.elts[0], names)
            raise _Undefined("no branch of Piecewise applies")

        def argument(part: ast.expr) -> Any:
            value = self.value(part, names)
            return value if isinstance(value, int) else as_sympy(value)

        arguments = [argument(part) for part in node.args]
        keywords = {str(keyword.arg): argument(keyword.value) for keyword in node.keywords}
        if name in self.formulas:
            return _simplest(self.formulas[name].function(*arguments, **keywords), name)
        try:
            return _simplest(_function_named(name)(*arguments, **keywords), name)
        except (TypeError, ValueError, ZeroDivisionError) as error:
            raise _Undefined(f"{name}: {error}") from None


def _symbol(name: str) -> Any:
    import sympy

    return (
        getattr(sympy, name) if name in CONSTANTS else polynomial_ring().gens[VARIABLES.index(name)]
    )


def _in_ring(value: Any) -> bool:
    return type(value).__name__ == "PolyElement"


def _number(value: Any) -> Number:
    ratio = Fraction(int(value.numerator), int(value.denominator))
    return ratio.numerator if ratio.denominator == 1 else ratio


def _combine(operation: Any, left: Any, right: Any) -> Any:
    try:
        if isinstance(left, Number) and isinstance(right, Number):
            if operation is operator.truediv:
                return _number(Fraction(left, right))
            if operation is not operator.pow:
                result = operation(left, right)
                return result if isinstance(result, int) else _number(result)
            if isinstance(right, int):
                bits = max(abs(left.numerator), left.denominator).bit_length() - 1
                if bits * abs(right) > _LARGEST_POWER_BITS:
                    raise _Undefined(f"a power has more than {_LARGEST_POWER_BITS:,} bits")
                return _number(Fraction(left) ** right)
        elif all(isinstance(side, Number) or _in_ring(side) for side in (left, right)):
            result = _combine_in_ring(operation, left, right)
            if result is not None:
                return _number(result.LC) if result.is_ground else result
        return _simplest(operation(as_sympy(left), as_sympy(right)))
    except ZeroDivisionError:
        raise _Undefined("division by zero") from None
    except TypeError:
        raise _Undefined(f"{operation.__name__} does not apply to these operands") from None


def _combine_in_ring(operation: Any, left: Any, right: Any) -> Any:
    ring = polynomial_ring()
    a, b = (
        s if _in_ring(s) else ring(ring.domain(s.numerator, s.denominator)) for s in (left, right)
    )
    if operation in (operator.add, operator.sub, operator.mul):
        return operation(a, b)
    if operation is operator.pow and isinstance(right, int) and right >= 0:
        return a**right
    if operation is operator.truediv:
        quotient, remainder = divmod(a, b)
        return None if remainder else quotient
    return None


def _simplest(value: Any, origin: str = "the expression") -> Any:
    """A result of SymPy or of a formula, in the plainest of the forms that values take."""
    if isinstance(value, numbers.Rational) or not type(value).__module__.startswith("sympy"):
        try:
            plain = exact(value)
        except BijectureError as error:
            raise BijectureError(f"{origin} returned {error}") from None
        if not isinstance(plain, Number):
            raise BijectureError(f"{origin} returned {abridged(repr(value))}, which is no number")
        return plain
    import sympy

    if isinstance(value, sympy.logic.boolalg.BooleanAtom):
        return bool(value)
    if isinstance(value, sympy.Poly) and (polynomial := _from_integer_poly(value)) is not None:
        return _number(polynomial.LC) if polynomial.is_ground else polynomial
    value = value.as_expr()
    if floats := value.atoms(sympy.Float):
        raise BijectureError(
            f"{origin} returned the float {float(min(floats))}, which is not exact"
        )
    if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise _Undefined(f"{origin} is infinite or undefined")
    # A formula's own Symbol("x", positive=True) is still x.
    ring = polynomial_ring()
    if stray := {symbol.name for symbol in value.free_symbols} - set(VARIABLES):
        raise BijectureError(f"{origin} returned the stray symbol {min(stray)!r}")
    value = value.xreplace({s: ring.symbols[VARIABLES.index(s.name)] for s in value.free_symbols})
    value = value.doit() if value.has(sympy.Sum, sympy.Product) else value
    try:
        polynomial = _to_ring(value)
    except ValueError:
        return value
    return _number(polynomial.LC) if polynomial.is_ground else polynomial


def _to_ring(value: Any) -> Any:
    """Like the ring's `from_expr`, which would round an irrational constant to a fraction."""
    ring = polynomial_ring()
    if value.is_Rational:
        return ring(ring.domain(value.p, value.q))
    if value.is_Symbol:
        return ring.gens[VARIABLES.index(value.name)]
    if value.is_Add or value.is_Mul:
        return (ring.add if value.is_Add else ring.mul)(*map(_to_ring, value.args))
    if value.is_Pow and value.exp.is_Integer and value.exp > 0:
        return _to_ring(value.base) ** int(value.exp)
    raise ValueError("not a polynomial with rational coefficients")


def _from_integer_poly(poly: Any) -> Any:
    """A `Poly` in one of our variables as a ring element, without the slow way through sums."""
    if not (poly.domain.is_ZZ and poly.is_univariate and str(poly.gen) in VARIABLES):
        return None
    unit = [name == str(poly.gen) for name in VARIABLES]
    terms = poly.as_dict(native=True).items()
    return polynomial_ring().from_dict({tuple(p * u for u in unit): c for (p,), c in terms})
