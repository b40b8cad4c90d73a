"""Labels for the branches of a definition, so that coverage can tell which were taken."""

import dis
import sys
from functools import cache
from types import CodeType

# By the id of the calling code and the label; hashing the code itself would be slow.
taken: dict[tuple[int, str], int] = {}
callers: dict[int, CodeType] = {}


def case(label: str) -> None:
    """Record that the calling function has taken the case with this label."""
    code = sys._getframe(1).f_code
    try:
        taken[id(code), label] += 1
    except KeyError:
        taken[id(code), label], callers[id(code)] = 1, code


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
