"""Jupyter's data folders, found without importing it: the user's Jupyter may belong to another Python."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path


def user() -> Path:
    """The folder that every Jupyter of this user looks in."""
    if os.environ.get("JUPYTER_DATA_DIR"):
        return Path(os.environ["JUPYTER_DATA_DIR"])
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Jupyter"
    if os.name == "nt":
        return Path(os.environ.get("APPDATA", Path.home() / "AppData" / "Roaming"), "jupyter")
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "jupyter")


def under(prefix: str | Path) -> Path:
    """The folder of an installation prefix, such as a virtual or conda environment."""
    return Path(prefix).expanduser() / "share" / "jupyter"


def searched() -> list[Path]:
    """The folders in which a kernel of the user's may be."""
    named = [Path(folder) for folder in os.environ.get("JUPYTER_PATH", "").split(os.pathsep) if folder]
    program = shutil.which("jupyter")
    prefixes = [sys.prefix, *([str(Path(program).resolve().parent.parent)] if program else []), "/usr/local", "/usr"]
    machine = [Path(os.environ["PROGRAMDATA"], "jupyter")] if "PROGRAMDATA" in os.environ else []
    return [*named, user(), *map(under, prefixes), *machine]
