"""How objects show themselves in Jupyter."""

from typing import Any

from .model import Model


def svg_of(model: Model, obj: Any) -> str | None:
    """The object's picture; None makes a notebook print the object as text."""
    from ..drawings import picture_of
    from ..drawings.svg import svg

    picture = picture_of(model, obj)
    return svg(picture, title=model.format(obj)) if picture.parts else None
