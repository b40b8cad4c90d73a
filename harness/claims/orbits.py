"""Applying a map of a set to itself again and again."""

from typing import Any

from bijecture.reading.entry import Entry
from bijecture.reading.expressions import Expression
from bijecture.strategies.core.errors import BijectureError
from bijecture.strategies.core.sizes import Size

from .claim import Claim
from .failures import Failed, exhibit, refuted
from .terms import Chain, Domain

_LARGEST_ORDER = 100_000


def self_map(entry: Entry) -> Chain:
    """The claim's map, which must end in the model that it starts from."""
    chain = entry.chain("map")
    if not chain.source.is_related(chain.target):
        raise BijectureError(
            f"in 'map': {chain.name} goes from {chain.source.name} to {chain.target.name},"
            " so it does not compose with itself"
        )
    if chain.size_varies:
        raise BijectureError(f"in 'map': the images of {chain.name} have no one size")
    return chain


def order_at(claim: Claim, order: Expression, size: Size) -> int:
    """The stated order at a size. One such as `n` is 0 at size zero, and counts as 1 there."""
    value = claim.value_of(order, size)
    if not isinstance(value, int) or not (0 if not any(size) else 1) <= value <= _LARGEST_ORDER:
        raise BijectureError(
            f"the order {order.text} is {value} here, not a whole number from 1 to"
            f" {_LARGEST_ORDER:,}; leave the size out with 'sizes'"
        )
    return value or 1


def step(chain: Chain, domain: Domain, obj: Any, size: Size, start: Any) -> Any:
    """The image of an object on the orbit of `start`. It must be in the domain, at that size."""
    image = chain.application(size)(obj)
    name = chain.name if obj is start else f"repeated {chain.name}"
    domain.require_member(image, size, name, domain.model, start)
    return image


def no_return(chain: Chain, domain: Domain, obj: Any, images: list[Any]) -> Failed:
    """The failure of an object that is not back after these images."""
    shown = [exhibit("object", domain.model, obj), exhibit("image", domain.model, images[0])]
    if len(images) > 1:
        shown.append(exhibit(f"after {len(images)} steps", domain.model, images[-1]))
    times = "1 application does" if len(images) == 1 else f"{len(images)} applications do"
    return refuted("no-return", f"{times} not return the object under {chain.name}", shown)
