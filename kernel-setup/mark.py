#!/usr/bin/env python3
"""Marks a folder of students' notebooks into a CSV table. It runs their code, with your rights."""

from __future__ import annotations

import argparse
import subprocess
from pathlib import Path

import environment
import jar
import jupyter_folders
import kernelspec
import prerequisites
from project import SETUP, run_script


def main() -> int:
    """Sets the kernel up, and marks in the environment that has Jupyter."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebook", type=Path, help="the notebook that you handed out")
    parser.add_argument("folder", type=Path, help="the students' copies of it, also in folders within")
    parser.add_argument("--out", type=Path, default=Path("marks.csv"), help="the table (default: marks.csv)")
    parser.add_argument("--seconds", type=float, default=120, help="the time that a cell may take (default: 120)")
    options = parser.parse_args()
    if not options.seconds > 0:
        parser.error(f"--seconds cannot be {options.seconds:g}. Give a time above 0.")
    java = prerequisites.check_all()
    python = environment.provide("kernel", "lab")
    kernel = kernelspec.jjava(environment.jjava_jar())
    kernelspec.install(jupyter_folders.under(environment.HOME), java, jar.provide(), kernel)
    arguments = [options.notebook, options.folder, options.out, str(options.seconds)]
    return subprocess.call([python, SETUP / "marks.py", *arguments], env=environment.variables())


if __name__ == "__main__":
    run_script(main)
