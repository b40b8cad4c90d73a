"""Checking claims from a notebook or a script, without pytest."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from bijecture.engine.coordinator import Coordinator
from bijecture.engine.sandbox import Sandbox
from bijecture.engine.worker import Worker, brief_of
from bijecture.reading.property_file import Stated, read_claims, read_property_file
from bijecture.reports.record import Run
from bijecture.reports.tables import Tables
from bijecture.settings import PROFILES, Settings
from bijecture.strategies.core.catalog import current
from bijecture.strategies.core.errors import BijectureError, unknown
from bijecture.strategies.core.values import unlimited_digits


def check(
    claims: str | os.PathLike[str] | Mapping[str, Any],
    /,
    *,
    profile: str = "standard",
    max_size: int | None = None,
    seed: int | None = None,
    out: str | os.PathLike[str] | None = None,
) -> Tables:
    """Check a property file, a folder of them, or one claim given as a dict of its keys.

    Claims may name whatever has been decorated so far. Bad input raises `BijectureError`.
    Nothing is written unless `out` names a folder.

    >>> claim = {"kind": "involution", "map": "packed_tableau.slide"}
    >>> check(claim, profile="quick").claims.verdict[0]
    'holds'
    """
    if profile not in PROFILES:
        raise unknown("profile", profile, PROFILES)
    for name, number in ("max_size", max_size), ("seed", seed):
        if number is not None and (not isinstance(number, int) or number < 0):
            raise BijectureError(f"{name} must be a whole number from 0 up; got {number!r}")
    folder = None if out is None else os.fspath(out)
    settings = Settings.of(Path.cwd(), profile=profile, max_size=max_size, seed=seed, out=folder)
    stated = _read(claims, settings)
    if problem := next((each.problem for each in stated if each.problem), None):
        raise BijectureError("\n".join(filter(None, [problem.detail, problem.traceback])))
    return Tables(run_claims(stated, settings))


def run_claims(stated: list[Stated], settings: Settings) -> Run:
    """Check claims with one worker."""
    with unlimited_digits():
        coordinator = Coordinator([brief_of(each, settings) for each in stated], settings)
        try:
            with Sandbox(Worker(stated, settings)) as sandbox:
                coordinator.work_in(sandbox)
        finally:
            run = coordinator.finish()
    return run


def _read(claims: str | os.PathLike[str] | Mapping[str, Any], settings: Settings) -> list[Stated]:
    current().validate()
    if isinstance(claims, Mapping):
        document = {"claim": {str(claims.get("kind", "claim")): dict(claims)}}
        return read_claims(document, Path.cwd() / "(interactive)", settings, current())
    path = Path(os.path.abspath(claims))
    files = sorted(path.rglob("*.claims.toml")) if path.is_dir() else [path]
    if not files:
        raise BijectureError(f"{path} holds no *.claims.toml file")
    return [each for file in files for each in read_property_file(file, settings, current())]
