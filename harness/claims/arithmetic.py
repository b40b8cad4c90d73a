"""Exact arithmetic on the values of expressions.

A value is an int or a Fraction where it can be, else a polynomial of SymPy's fast ring in x, y
and z, and else a general SymPy expression.
"""

import numbers
import operator
from fractions import Fraction
from functools import cache
from typing import Any

from bijecture.reading.expressions import (
    VARIABLES,
)
from bijecture.strategies.core.errors import BijectureError, abridged
from bijecture.strategies.core.values import exact

Number = int | Fraction

_LARGEST_POWER_BITS = 10_000_000


@cache
def polynomial_ring() -> Any:
    import sympy

    return sympy.ring(",".join(VARIABLES), sympy.QQ)[0]


def as_sympy(value: Any) -> Any:
    import sympy

    return value.as_expr() if _in_ring(value) else sympy.sympify(value, strict=True)


def text_of(value: Any) -> str:
    return str(value.as_expr() if _in_ring(value) else value).replace("**", "^")


def difference(left: Any, right: Any) -> Any:
    """left - right, which is the integer 0 exactly when the two are equal."""
    gap = combine(operator.sub, left, right)
    if isinstance(gap, Number) or _in_ring(gap):
        return gap
    import sympy

    gap = simplest(sympy.cancel(sympy.expand(gap)))
    if isinstance(gap, Number) or _in_ring(gap) or _is_rational_function(gap):
        return gap
    gap = simplest(sympy.simplify(gap))
    if isinstance(gap, Number) or _in_ring(gap) or gap.equals(0) is False:
        return gap
    raise BijectureError(f"SymPy cannot decide exactly whether {abridged(text_of(gap))} is 0")


def _is_rational_function(value: Any) -> bool:
    return all(_in_ring(p) or isinstance(p, Number) for p in map(simplest, value.as_numer_denom()))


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


class NoValueError(Exception):
    """Why an operation has no result."""


def _in_ring(value: Any) -> bool:
    return type(value).__name__ == "PolyElement"


def _number(value: Any) -> Number:
    ratio = Fraction(int(value.numerator), int(value.denominator))
    return ratio.numerator if ratio.denominator == 1 else ratio


def combine(operation: Any, left: Any, right: Any) -> Any:
    """A binary operation, done in the plainest form that holds both operands and the result."""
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
                    raise NoValueError(f"a power has more than {_LARGEST_POWER_BITS:,} bits")
                return _number(Fraction(left) ** right)
        elif all(isinstance(side, Number) or _in_ring(side) for side in (left, right)):
            result = _combine_in_ring(operation, left, right)
            if result is not None:
                return _number(result.LC) if result.is_ground else result
        return simplest(operation(as_sympy(left), as_sympy(right)))
    except ZeroDivisionError:
        raise NoValueError("division by zero") from None
    except TypeError:
        raise NoValueError(f"{operation.__name__} does not apply to these operands") from None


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


def simplest(value: Any, origin: str = "the expression") -> Any:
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
        raise NoValueError(f"{origin} is infinite or undefined")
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
