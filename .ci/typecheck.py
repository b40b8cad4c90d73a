"""Strict mypy on the source. It cannot follow `package-dir`, so it gets a tree of links."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

with tempfile.TemporaryDirectory() as tree:
    package = Path(tree, "bijecture")
    package.mkdir()
    subpackages = [ROOT / name for name in ("strategies", "reports", "properties")]
    for source in (*(ROOT / "harness").iterdir(), *subpackages):
        (package / source.name).symlink_to(source)
    command = [sys.executable, "-m", "mypy", "--strict", "-p", "bijecture"]
    sys.exit(subprocess.call(command, cwd=ROOT, env={**os.environ, "MYPYPATH": tree}))
