"""Reading notations as people type them: extra spaces and commas do not matter."""

import re
from collections.abc import Iterable

_SEPARATORS = re.compile(r"[\s,]*")


def tokens(text: str, pattern: str, example: str) -> list[str]:
    """The text cut into matches of the pattern; anything else in it is an error."""
    token = re.compile(pattern)
    found: list[str] = []
    position = 0
    while True:
        gap = _SEPARATORS.match(text, position)
        position = gap.end() if gap else position
        if position == len(text):
            return found
        match = token.match(text, position)
        if match is None:
            raise ValueError(f"{text[position]!r} is out of place; write it like {example}")
        found.append(match.group())
        position = match.end()


def read_integers(text: str) -> tuple[int, ...]:
    """A list such as `[3,1,2]`; round brackets or none will do too.

    >>> read_integers("[ 3, 1,, 2, ]")
    (3, 1, 2)
    """
    text = text.strip().strip(",").strip()
    if not text:
        raise ValueError("it is blank; the empty list is []")
    if text[0] + text[-1] in ("[]", "()"):
        text = text[1:-1]
    return tuple(map(int, tokens(text, r"-?[0-9]+", "[3,1,2]")))


def integers_text(numbers: Iterable[int]) -> str:
    return f"[{','.join(map(str, numbers))}]"
