"""What a result depends on: Bijecture itself, the user's modules and the files they read."""

import ast
import hashlib
import os
import site
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from bijecture.strategies.core.errors import BijectureError

from .text import read_text

_watcher: "Reads | None" = None


@cache
def _installed_folders() -> tuple[str, ...]:
    folders = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    folders += [*site.getsitepackages(), site.getusersitepackages()]
    folders += [entry for entry in sys.path if entry.endswith(("site-packages", "dist-packages"))]
    both = {form(folder) for folder in folders for form in (os.path.abspath, os.path.realpath)}
    return tuple(folder + os.sep for folder in both if folder != sys.prefix)


@cache
def _own_folders() -> tuple[str, ...]:
    return tuple(
        folder + os.sep
        for name in ("bijecture", "bijecture.strategies", "bijecture.reports")
        for folder in _locations(name)
    )


def _locations(module: str) -> list[str]:
    """The folders of a package, or the file of a module, without importing it."""
    with suppress(ImportError, ValueError):
        if spec := find_spec(module):
            return list(spec.submodule_search_locations or filter(None, [spec.origin]))
    return []


def is_installed(path: Path) -> bool:
    """Whether the file belongs to Python or to an installed package."""
    return str(path).startswith(_installed_folders())


def file_digest(path: str | Path) -> str:
    """A digest of the file's content; empty if there is no such file."""
    try:
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:32]
    except OSError:
        return ""


def digest(parts: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(parts).encode(errors="replace")).hexdigest()[:32]


class Reads:
    """The files that the user's code has read, each with its digest when first read."""

    def __init__(self, with_data_files: bool) -> None:
        # Seeing which files are opened takes an audit hook, which slows the process for good.
        self.with_data_files = with_data_files
        self.digests: dict[str, str] = {}

    def add(self, file: str | None) -> None:
        if file and (path := os.path.abspath(file)) not in self.digests:
            self.digests[path] = ""  # first, since taking the digest opens the file too
            self.digests[path] = file_digest(path)

    @contextmanager
    def watching(self) -> Iterator[None]:
        global _watcher
        if self.with_data_files:
            _install_audit_hook()
        outer, _watcher = _watcher, self if self.with_data_files else None
        try:
            yield
        finally:
            _watcher = outer

    def relative_to(self, folder: Path) -> dict[str, str]:
        """The digests under names that stay the same when the folder moves."""
        return {_portable(path, folder): value for path, value in sorted(self.digests.items())}


def _portable(path: str, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path


@cache
def _install_audit_hook() -> None:
    ignored = (*_installed_folders(), *_own_folders(), "/proc/", "/sys/", "/dev/")

    def audit(event: str, arguments: tuple[Any, ...]) -> None:
        if _watcher is None or event not in ("open", "sqlite3.connect"):
            return
        if isinstance(arguments[0], int) or (event == "open" and arguments[2] & os.O_WRONLY):
            return
        path = os.path.abspath(os.fsdecode(arguments[0]))
        cached = "__pycache__" in path or "hypothesis" in path.rpartition(os.sep)[0][-40:]
        special = os.path.exists(path) and not os.path.isfile(path)
        if not (path.startswith(ignored) or cached or special or path.endswith((".zip", ">"))):
            _watcher.add(path)

    sys.addaudithook(audit)


@cache
def package_digest(name: str) -> str:
    """A digest of all the code of an importable package."""
    files = [
        file
        for place in map(Path, _locations(name))
        for file in (sorted(place.rglob("*")) if place.is_dir() else [place])
        if file.suffix != ".pyc" and file.is_file()
    ]
    return digest(map(file_digest, files))


@cache
def own_digest() -> str:
    """A digest of the code of Bijecture that decides verdicts."""
    harness, strategies = (Path(folder) for folder in _own_folders()[:2])
    views = [harness / name for name in ("reports", "properties")]
    files = {*harness.rglob("*.py"), *strategies.rglob("*.py")}
    deciding = [file for file in files if not any(view in file.parents for view in views)]
    return digest(sorted(map(file_digest, deciding)))


def imported_packages(files: Iterable[str]) -> list[str]:
    """The top-level packages outside the standard library that these Python files name."""
    names: set[str] = set()
    for file in files:
        if file.endswith(".py"):
            with suppress(BijectureError, SyntaxError):
                for node in ast.walk(ast.parse(read_text(Path(file)))):
                    if isinstance(node, ast.Import):
                        names.update(alias.name for alias in node.names)
                    elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                        names.add(node.module)
    tops = {name.partition(".")[0] for name in names}
    return sorted(tops - sys.stdlib_module_names - {"bijecture"})
