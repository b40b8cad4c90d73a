"""The folder that a run leaves."""

import os
from contextlib import suppress
from pathlib import Path

from bijecture.strategies.core.errors import BijectureError
from bijecture.strategies.core.values import unlimited_digits

from .record import NewerFormatError, Run, read_run, record_bytes
from .tables import TABLE_NAMES, table_csv

RECORD = "run.json"
# The last finished run, kept so that the page can tell what changed.
PREVIOUS = "previous.json"
PAGE = "report.html"
SUMMARY = "summary.md"
VIEWS = (*(f"{name}.csv" for name in TABLE_NAMES), PAGE, SUMMARY)


def retire(folder: Path) -> None:
    """Clear an earlier run's results, so that a run killed early cannot look like a pass."""
    record = folder / RECORD
    if record.exists():
        try:
            finished = read_run(record).finished
        except NewerFormatError:
            raise
        except BijectureError:
            finished = True
        if finished:
            with suppress(FileNotFoundError):  # another run in this folder was quicker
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
    _write_pages(run, folder, previous_run(folder))


def write_views(run: Run, folder: Path, previous: Run | None) -> None:
    """Write all that derives from the record, and leave the record itself alone."""
    write_tables(run, folder)
    _write_pages(run, folder, previous)


@unlimited_digits()
def _write_pages(run: Run, folder: Path, previous: Run | None) -> None:
    from .markdown import markdown
    from .page import page

    write_whole(folder / SUMMARY, markdown(run, previous).encode())
    write_whole(folder / PAGE, page(run, previous).encode())


def previous_run(folder: Path) -> Run | None:
    """The last finished run before the folder's own, if it is there and can be read."""
    try:
        return read_run(folder / PREVIOUS)
    except BijectureError:
        return None


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that no reader and no crash sees half of it."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
