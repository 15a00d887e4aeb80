#!/usr/bin/env python3
"""Opens JupyterLab on the Flatland4J tutorials, after setting up what is missing. Arguments go on to JupyterLab."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from collections.abc import Sequence

import environment
import jar
import jupyter_folders
import kernelspec
import prerequisites
from project import ROOT, run_script, say

FIRST_TUTORIAL = "01-first-train.ipynb"


def lab_arguments(given: Sequence[str]) -> list[str]:
    """The user's arguments, with our folder and first page unless they choose their own."""
    chooses_folder = any(
        word.split("=")[0] in ("--notebook-dir", "--ServerApp.root_dir")
        or word.endswith(".ipynb")
        or os.path.isdir(word)
        for word in given
    )
    if chooses_folder:
        return list(given)
    page = [] if any("default_url" in word for word in given) else [f"--LabApp.default_url=/lab/tree/{FIRST_TUTORIAL}"]
    return [f"--ServerApp.root_dir={ROOT / 'notebooks'}", *page, *given]


def main() -> int:
    """Sets everything up, and hands over to JupyterLab."""
    if {"-h", "--help"} & set(sys.argv[1:]):
        say(__doc__)
        return 0
    java = prerequisites.check_all()
    built = jar.provide()
    python = environment.provide("kernel", "lab", "widgets")
    kernelspec.install(jupyter_folders.under(environment.HOME), java, built, kernelspec.jjava(environment.jjava_jar()))
    command = [str(python), "-m", "jupyterlab", *lab_arguments(sys.argv[1:])]
    if os.name != "nt":
        os.execve(python, command, environment.variables())
    # Windows cannot replace a process. Ctrl-C reaches JupyterLab too, which then shuts down in order.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=environment.variables())


if __name__ == "__main__":
    run_script(main)
