"""OEIS b-files: one `index value` on each line, with consecutive indices."""

import re
from pathlib import Path

from bijecture.strategies.core.errors import BijectureError, abridged

from .text import read_text

_LINE = re.compile(r"(-?[0-9]+)(?:\s*[,;]\s*|\s+)([-+]?[0-9]+)[\s,;]*")


def read_bfile(path: Path) -> tuple[int, list[int]]:
    """The first index, and the terms from there on."""
    first = 0
    terms: list[int] = []
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if not (content := line.partition("#")[0].replace("−", "-").strip()):
            continue
        place = f"{path.name}, line {number}"
        if not (match := _LINE.fullmatch(content)):
            raise BijectureError(f"{place}: {abridged(content, 60)!r} is not `index value`")
        if not terms:
            first = int(match[1])
        if int(match[1]) != first + len(terms):
            raise BijectureError(f"{place}: index {match[1]} should be {first + len(terms)}")
        terms.append(int(match[2]))
    if not terms:
        raise BijectureError(f"{path.name} has no terms")
    return first, terms
