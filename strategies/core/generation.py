"""Hypothesis strategies for the objects of any model."""

from random import Random
from typing import Any

from hypothesis import strategies as st

from .errors import BijectureError
from .model import Model
from .sizes import Size, sizes_up_to
from .values import freeze

# A model without a sampler draws from lists of its objects, as long as those stay short.
_LISTED_OBJECTS = 20_000


def objects_of(model: Model, size: Size, min_size: int, max_size: int) -> st.SearchStrategy[Any]:
    """Objects of one size, or of every size whose total lies in a range."""
    if size:
        sizes = [model.checked_size(size)]
    else:
        every = sizes_up_to(max_size, len(model.parameters))
        sizes = _listable(model, [size for size in every if sum(size) >= min_size])
    if not sizes:
        raise BijectureError(f"{model.name} has no size of total {min_size} to {max_size}")
    inhabited = st.sampled_from(sizes).filter(lambda size: not model.is_empty(size))
    return inhabited.flatmap(lambda size: objects_at(model, size))


def objects_at(model: Model, size: Size) -> st.SearchStrategy[Any]:
    """Objects of a size that has some."""
    sample = model.hooks.sample
    if sample is None:
        return st.sampled_from(list(model.listing(size)))
    # Hypothesis favours small integers, so the randomness comes from a block of bytes.
    seeds = st.binary(min_size=8, max_size=8)
    return seeds.map(lambda seed: freeze(sample(Random(seed), *size)))


def _listable(model: Model, sizes: list[Size]) -> list[Size]:
    if model.hooks.sample:
        return sizes
    listed = 0
    for index, size in enumerate(sizes):
        listed += (model.parent or model).count(*size)
        if listed > _LISTED_OBJECTS:
            return sizes[: index + 1]
    return sizes
