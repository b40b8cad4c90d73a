"""What `@model(draw=...)` builds its pictures with. docs/reports.md has an example."""

from bijecture.strategies.core.picture import Picture

__all__ = ["Picture"]
