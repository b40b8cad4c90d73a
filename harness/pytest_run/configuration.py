"""The settings of a pytest run, and what each claim's test is to report."""

from pathlib import Path
from typing import Literal

import pytest
from msgspec import Struct

from bijecture.options import OPTIONS
from bijecture.settings import Settings


class Outcome(Struct):
    result: Literal["passed", "failed", "skipped"]
    headline: str = ""
    text: str = ""
    seconds: float = 0.0


OUTCOMES = pytest.StashKey[dict[str, Outcome]]()
_SETTINGS = pytest.StashKey[Settings]()


def settings_of(config: pytest.Config) -> Settings:
    if _SETTINGS not in config.stash:
        names = [name.replace("-", "_") for name in OPTIONS]
        options = {name: config.getoption(f"bijecture_{name}") for name in names}
        options["out"] = options["out"] or "bijecture-out"
        show_output = config.getoption("capture", "no") == "no"
        # A remote worker starts in another folder, but must name files as the controller does.
        folder = getattr(config, "workerinput", {}).get("bijecture_folder")
        started_in = Path(folder or config.invocation_params.dir)
        config.stash[_SETTINGS] = Settings.of(started_in, show_output=show_output, **options)
    return config.stash[_SETTINGS]
