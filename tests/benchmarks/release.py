"""The first release's source, which several benchmarks run as their baseline."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

RELEASE = "222b821"
ROOT = Path(__file__).resolve().parents[2]


@contextmanager
def released_tree() -> Iterator[Path]:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"This benchmark needs the commit {RELEASE}. In a shallow clone, run: git fetch --unshallow")
    with tempfile.TemporaryDirectory() as released:
        subprocess.run(["tar", "-x", "-C", released], input=archive.stdout, check=True)
        yield Path(released).resolve()


@contextmanager
def released_layer() -> Iterator[Path]:
    with released_tree() as tree:
        build = ["make", "--silent", "build-CoreLayer", f"ARTIFACTS_DIR={tree / 'built'}"]
        subprocess.run(build, cwd=tree / "layers/core", check=True)
        yield tree / "built/python"


def search_path(tree: Path) -> dict[str, str]:
    """The variable that makes a process import that tree's code."""
    return {"PYTHONPATH": os.pathsep.join(str(tree / folder) for folder in ("layers/core", "tools", "."))}
