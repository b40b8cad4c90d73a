"""The `shrink` and `extreme` hooks of every bundled model, and the witnesses that runs end with."""

from itertools import islice
from random import Random

import pytest

from bijecture.strategies.core.catalog import bundled
from bijecture.strategies.core.sampling import STYLES, dice_for, drawn, random_size, style_for

MODELS = [model for _, model in sorted(bundled().models.items()) if model.hooks.sample]
every_model = pytest.mark.parametrize("model", MODELS, ids=lambda model: model.name)


def drawings(model, totals):
    rng = Random(1)
    for total in totals:
        for style in STYLES:
            size, style = random_size(rng, total, len(model.parameters)), style_for(model, style)
            if not model.is_empty(size):
                yield drawn(model, size, dice_for(style, rng, size), style), size


@every_model
def test_every_style_gives_members(model):
    for obj, size in drawings(model, [*range(14)] * 4 + [30, 61]):
        assert model.has(obj, size), obj


@every_model
def test_shrinking_gives_members_and_ends_at_a_tiny_object(model):
    rng = Random(2)
    for obj, size in drawings(model, [0, 1, 2, 5, 8, 11]):
        path = {obj}
        while smaller := list(islice(model.hooks.shrink(obj), 60)):
            sizes = [model.size_of(each) for each in smaller]
            assert None not in sizes, obj
            assert max(map(sum, sizes)) <= sum(size)
            obj, size = rng.choice(list(zip(smaller, sizes)))
            assert obj not in path
            path.add(obj)
        assert sum(size) <= 2
