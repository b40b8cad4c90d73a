"""Pictures of the families related to the paper."""

from collections.abc import Callable
from typing import Any

from ..core.picture import Picture

DRAWINGS: dict[str, Callable[[Any], Picture]] = {}
