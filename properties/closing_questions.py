"""The signed union of the double Callan permutations, for the alternating sum."""

from typing import Any

from bijecture import mapping, signed_union

signed_union("callan")


@mapping("signed_callan", "signed_callan")
def identity(signed: Any) -> Any:
    """Fixes every object, so that the signed sum of its fixed points is that of the union."""
    return signed
