"""Labels for the branches of a definition, so that coverage can tell which were taken."""

import dis
import sys
from collections import defaultdict
from functools import cache
from types import CodeType

taken: defaultdict[tuple[str, str, str], int] = defaultdict(int)
callers: dict[tuple[str, str], CodeType] = {}


def case(label: str) -> None:
    """Record that the calling function has taken the case with this label."""
    code = sys._getframe(1).f_code
    key = code.co_filename, code.co_qualname, label
    if key not in taken:
        callers[key[:2]] = code
    taken[key] += 1


@cache
def labels_in(code: CodeType) -> list[str]:
    """The literal labels that a function passes to `case`, whether or not they are reached."""
    labels: list[str] = []
    inside_call = False
    for instruction in dis.get_instructions(code):
        if instruction.opname.startswith("CALL"):
            inside_call = False
        elif instruction.opname == "LOAD_CONST":
            if inside_call and isinstance(instruction.argval, str):
                labels.append(instruction.argval)
        elif instruction.opname.startswith("LOAD") and instruction.argval == "case":
            inside_call = True
    return labels
