"""The folder that a run leaves."""

import os
from pathlib import Path

from bijecture.strategies.core.errors import BijectureError

from .record import Run, read_run, record_bytes
from .tables import TABLE_NAMES, table_csv

RECORD = "run.json"
# The last finished run, kept so that the page can tell what changed.
PREVIOUS = "previous.json"
VIEWS = (*(f"{name}.csv" for name in TABLE_NAMES),)


def retire(folder: Path) -> None:
    """Clear an earlier run's results, so that a run killed early cannot look like a pass."""
    record = folder / RECORD
    if record.exists():
        try:
            finished = read_run(record).finished
        except BijectureError as error:
            if "format version" in str(error):
                raise
            finished = True
        if finished:
            record.replace(folder / PREVIOUS)
    for name in (RECORD, *VIEWS):
        (folder / name).unlink(missing_ok=True)


def write_record(run: Run, folder: Path) -> None:
    """Write `run.json` and the tables."""
    folder.mkdir(parents=True, exist_ok=True)
    write_whole(folder / RECORD, record_bytes(run))
    write_tables(run, folder)


def write_tables(run: Run, folder: Path) -> None:
    for name in TABLE_NAMES:
        write_whole(folder / f"{name}.csv", table_csv(run, name).encode())


def write_run(run: Run, folder: Path) -> None:
    """Write the record and every view of it."""
    write_record(run, folder)


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that no reader and no crash sees half of it."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
