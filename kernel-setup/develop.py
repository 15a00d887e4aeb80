#!/usr/bin/env python3
"""The Python side of developing Flatland4J: test the kernel and notebooks, refresh their outputs, or lint."""

from __future__ import annotations

import argparse
import os

import environment
import jar
import jupyter_folders
import kernelspec
import prerequisites
from project import run_script

TESTS = "src/test/python"


def main() -> int:
    """Runs one task."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["test", "refresh", "lint"])
    options, for_pytest = parser.parse_known_args()
    environment.provide("kernel", "lab", "develop")
    if options.task == "lint":
        return (
            environment.call_module("ruff", "check")
            or environment.call_module("ruff", "format", "--check")
            or environment.call_module("mypy", "--strict", "kernel-setup")
        )
    java, maven = prerequisites.check_all()
    # When Maven calls this, it has just built the jar.
    built = jar.JAR if "FULL_SWEEPS" in os.environ else jar.build(maven)
    kernelspec.install(jupyter_folders.under(environment.HOME), java, built, kernelspec.jjava(environment.jjava_jar()))
    if options.task == "refresh":
        return environment.call_module("pytest", "-q", f"{TESTS}/test_notebooks.py", "--refresh", *for_pytest)
    return environment.call_module("pytest", "-q", "-rs", TESTS, *for_pytest)


if __name__ == "__main__":
    run_script(main)
