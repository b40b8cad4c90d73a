"""The sentences that say what was checked and what failed, for every view to share."""

from collections.abc import Sequence

from bijecture.strategies.core.values import read_value

from .record import ClaimRecord, Failure, Tally


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def total_name(parameters: Sequence[str]) -> str:
    return " + ".join(parameters) or "size"


def failure_line(failure: Failure) -> str:
    """A failure on one line, with all the objects and values that it shows."""
    exhibits = failure.exhibits if failure.verdict == "error" else failure.exhibits[1:]
    shown = [f"{exhibit.role}: {exhibit.text}" for exhibit in exhibits]
    return "; ".join([failure.detail, *shown, *(f"{k} = {v}" for k, v in failure.values)])


def checked_phrase(claim: ClaimRecord) -> str:
    """What was checked, briefly: `n + k <= 8: 77,933 objects, 200 samples to size 60`."""
    parts = []
    if claim.exhausted_to is not None:
        objects = counted(claim.objects, "object" if claim.model else "case")
        reused = f" ({claim.reused:,} reused)" if claim.reused else ""
        parts.append(f"{total_name(claim.parameters)} <= {claim.exhausted_to}: {objects}{reused}")
    if claim.samples:
        parts.append(f"{counted(claim.samples, 'sample')} to size {claim.sampled_to}")
    elif parts:
        parts.append("nothing sampled")
    return ", ".join(parts) or "no size exhausted"


def polynomial_text(tally: Tally) -> str:
    """A tally as a polynomial in x, y and z, or as a list if its values are no exponents.

    >>> polynomial_text({"0": 4, "1": 3, "2": -1})
    '4 + 3x - x^2'
    """
    terms = []
    for text, count in tally.items():
        value = read_value(text)
        powers = value if isinstance(value, tuple) else (value,)
        if len(powers) > 3 or any(isinstance(p, str | tuple | frozenset) for p in powers):
            return f"{{{', '.join(f'{value}: {count}' for value, count in tally.items())}}}"
        monomial = " ".join(_power(name, str(p)) for name, p in zip("xyz", powers) if p != 0)
        coefficient = f"({count})" if isinstance(count, str) else str(count)
        if monomial and coefficient in ("1", "-1"):
            coefficient = coefficient[:-1]
        terms.append(coefficient + monomial)
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _power(variable: str, exponent: str) -> str:
    if exponent == "1":
        return variable
    return f"{variable}^{exponent}" if exponent.isdigit() else f"{variable}^({exponent})"
