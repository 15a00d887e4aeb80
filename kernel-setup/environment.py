"""The private virtual environment, with pinned packages."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

from project import ROOT, SETUP, SetupError, run, say

HOME = ROOT / ".venv"
PROGRAMS = HOME / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
# What a large package needs beside it. The generator of flatland-rl 3 fails with NumPy 2.
COMPANIONS = {"flatland-rl==3.0.15": ["numpy<2"], "stable-baselines3==2.9.2": ["jpype1", "pettingzoo"]}


def provide(*groups: str) -> Path:
    """Installs groups of packages, each a file in requirements/, unless they are there. Returns the Python."""
    create()
    for group in groups:
        pins = SETUP / "requirements" / f"{group}.txt"
        stamp = HOME / f"installed-{group}.txt"
        if not (stamp.is_file() and stamp.read_bytes() == pins.read_bytes()):
            say(f"Installing the Python packages of {pins.name} into {HOME}.")
            alone = ["--no-deps"] if group == "widgets" else []
            run(
                [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *alone, "-r", pins],
                "install the Python packages",
                "Check the network and any proxy, and try again.",
            )
            stamp.write_bytes(pins.read_bytes())
    return PYTHON


def create() -> None:
    """Makes the environment anew if it is missing, was moved, or has lost its Python."""
    place = HOME / "made-for.txt"
    if place.is_file() and place.read_bytes() == os.fsencode(HOME) and PYTHON.exists():
        return
    run(
        [sys.executable, "-m", "venv", "--clear", HOME],
        "make a virtual environment",
        "On Debian and Ubuntu, install what is missing with: sudo apt install python3-venv",
    )
    place.write_bytes(os.fsencode(HOME))


def apart(requirement: str) -> Path:
    """The Python of an environment under target/ with one large package, which only tests and benchmarks need."""
    home = ROOT / "target" / requirement.replace("==", "-")
    python = home / PYTHON.relative_to(HOME)
    if not (home / "installed").exists():
        say(f"Installing {requirement} into {home}.")
        run([sys.executable, "-m", "venv", "--clear", home], "make a virtual environment", "Install Python's venv.")
        packages = [requirement, *COMPANIONS.get(requirement, [])]
        run([python, "-m", "pip", "install", "--quiet", *packages], f"install {requirement}", "Check the network.")
        (home / "installed").touch()
    return python


def jjava_jar() -> Path:
    """The JJava kernel's jar, which its Python package brings."""
    provide("kernel")
    jar = HOME / "share" / "jupyter" / "kernels" / "java" / "jjava.jar"
    if not jar.is_file():
        raise SetupError(f"JJava's jar is missing from {jar.parent}.\nDelete {HOME} and try again.")
    return jar


def variables() -> dict[str, str]:
    """The environment variables under which Jupyter prefers our kernel to one of the same name elsewhere."""
    ours = {"JUPYTER_PATH": HOME / "share" / "jupyter", "PATH": PROGRAMS}
    joined = {name: os.pathsep.join(filter(None, [str(first), os.environ.get(name)])) for name, first in ours.items()}
    return {**os.environ, **joined}


def call_module(*arguments: str | Path) -> int:
    """Runs one of the environment's modules in the project's folder, and returns its exit status."""
    return subprocess.call([PYTHON, "-m", *arguments], cwd=ROOT, env=variables())
