"""Exact values of statistics, their text form, and hashable forms of objects."""

import ast
import numbers
import sys
from collections.abc import Iterator, Set
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from .errors import BijectureError, abridged

Value = int | Fraction | str | tuple["Value", ...] | frozenset["Value"]


class InexactError(BijectureError):
    """A value that cannot be compared exactly. The message continues "NAME returned"."""


def exact(value: Any) -> Value:
    """The plain Python form of a value, so that equal values are equal and hash alike.

    >>> exact([Fraction(4, 2), {True}])
    (2, frozenset({True}))
    """
    kind = type(value)
    if kind is int or kind is bool or kind is str:
        return value  # type: ignore[no-any-return]
    if isinstance(value, tuple | list | range):
        return tuple([exact(part) for part in value])
    if isinstance(value, Set):
        return frozenset([exact(part) for part in value])
    if isinstance(value, numbers.Rational):
        ratio = Fraction(int(value.numerator), int(value.denominator))
        return ratio.numerator if ratio.denominator == 1 else ratio
    if kind.__name__ in ("BooleanTrue", "BooleanFalse"):
        return bool(value)
    if kind.__name__ in ("Tuple", "FiniteSet") and kind.__module__.startswith("sympy"):
        return exact(tuple(value) if kind.__name__ == "Tuple" else set(value))
    if isinstance(value, float) or kind.__name__.lower().startswith(("float", "longdouble")):
        raise InexactError(
            f"the float {value}, which is not exact; use an int or a Fraction"
            " (a // b or Fraction(a, b) in place of a / b)"
        )
    if kind.__module__ == "numpy":
        return exact(value.tolist())
    if value is None:
        raise InexactError("None; is a `return` missing?")
    raise InexactError(
        f"{abridged(repr(value))}, a {kind.__name__}; a value must be an integer, a Fraction,"
        " a bool, a string, or a tuple or set of these"
    )


def freeze(obj: Any) -> Any:
    """The object with tuples in place of lists, arrays and iterators, and frozensets for sets."""
    if type(obj) is not tuple and isinstance(obj, Iterator | range):
        obj = list(obj)
    try:
        hash(obj)
    except TypeError:
        if isinstance(obj, tuple | list):
            return tuple([freeze(part) for part in obj])
        if isinstance(obj, Set):
            return frozenset(obj)
        if hasattr(obj, "tolist"):
            return freeze(obj.tolist())
        raise InexactError(
            f"{abridged(repr(obj))}, a {type(obj).__name__}, which is not hashable;"
            " build objects from tuples and frozensets"
        ) from None
    return obj


def value_order(value: Value) -> tuple[Any, ...]:
    """A sort key under which values of any types can be compared."""
    if isinstance(value, tuple):
        return 2, [value_order(part) for part in value]
    if isinstance(value, frozenset):
        return 3, len(value), sorted(value_order(part) for part in value)
    return int(isinstance(value, str)), value


def value_text(value: Value) -> str:
    """One text for each value; True and False are written as the numbers they equal.

    >>> value_text((True, Fraction(1, 2), frozenset({2, 1})))
    '(1, 1/2, {1, 2})'
    """
    if isinstance(value, tuple):
        return f"({', '.join(map(value_text, value))}{',' * (len(value) == 1)})"
    if isinstance(value, frozenset):
        return f"{{{', '.join(map(value_text, sorted(value, key=value_order)))}}}"
    if isinstance(value, str):
        return repr(value)
    return str(value + 0)


def display(value: Value) -> str:
    """A value as a reader expects it: predicates as True or False, strings without quotes."""
    return str(value) if isinstance(value, bool | str) else value_text(value)


def read_value(text: str) -> Value:
    """The inverse of `value_text`."""
    try:
        return int(text)
    except ValueError:
        value: Value = _literal(ast.parse(text, mode="eval").body)
        return value


def _literal(node: ast.expr) -> Any:
    if isinstance(node, ast.Tuple):
        return tuple(map(_literal, node.elts))
    if isinstance(node, ast.Set):
        return frozenset(map(_literal, node.elts))
    if isinstance(node, ast.Dict):
        return frozenset()
    if isinstance(node, ast.BinOp):
        return Fraction(_literal(node.left), _literal(node.right))
    return ast.literal_eval(node)


@contextmanager
def unlimited_digits() -> Iterator[None]:
    """Lift Python's refusal to print or read integers of more than 4,300 digits."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)
