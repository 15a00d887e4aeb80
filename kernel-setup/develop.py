#!/usr/bin/env python3
"""The Python side of developing Flatland4J: test the kernel, refresh the notebooks, lint, time, or compare the API."""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess

import compatibility
import environment
import jar
import jupyter_folders
import kernelspec
import prerequisites
import speed
from project import ROOT, run_script

TESTS = "src/test/python"
FRONT_END = ROOT / "src/main/resources/org/flatland4j/render/internal/web"
FLATLAND_3_CHECK = "src/main/resources/org/flatland4j/io/internal/trajectory/check_flatland3.py"
NODE_PACKAGES = ["eslint@9.30.0", "@eslint/js@9.30.0", "globals@16.3.0", "typescript@5.8.3"]


def lint_front_end() -> int:
    """Runs ESLint and TypeScript's checker on the modules that run in a browser."""
    npm, node = shutil.which("npm"), shutil.which("node")
    if npm is None or node is None:
        print("Linting the front end needs Node.js 18 or later, with npm.")
        return 1
    tools = ROOT / "target" / "node"
    modules = tools / "node_modules"
    files = sorted(str(file) for file in FRONT_END.rglob("*.js"))
    commands = [
        [npm, "install", "--silent", "--no-save", "--no-package-lock", "--prefix", str(tools), *NODE_PACKAGES],
        [node, str(modules / "eslint/bin/eslint.js"), "--config", ".ci/eslint.config.cjs", *files],
        [node, str(modules / "typescript/bin/tsc"), "--noEmit", "--strict", "--checkJs", "--target", "es2022", *files],
    ]
    variables = {**os.environ, "NODE_PATH": str(modules)}
    return int(any(subprocess.call(command, cwd=ROOT, env=variables) for command in commands))


def main() -> int:
    """Runs one task."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["test", "refresh", "lint", "speed", "api", "list-api"])
    options, for_pytest = parser.parse_known_args()
    if options.task == "api":
        return compatibility.check(next(iter(for_pytest), None))
    if options.task == "list-api":
        return compatibility.write_listing()
    environment.provide("kernel", "lab", "widgets", "develop", "package")
    if options.task == "lint":
        return (
            environment.call_module("ruff", "check")
            or environment.call_module("ruff", "format", "--check")
            or environment.call_module("mypy", "--strict", "kernel-setup")
            or environment.call_module("mypy", "--strict", "--ignore-missing-imports", FLATLAND_3_CHECK)
            or environment.call_module("mypy", "--strict", "--ignore-missing-imports", "src/main/python")
            or lint_front_end()
        )
    java = prerequisites.check_all()
    # When Maven calls this, it has just built the jar.
    built = jar.JAR if "FULL_SWEEPS" in os.environ else jar.provide()
    kernelspec.install(jupyter_folders.under(environment.HOME), java, built, kernelspec.jjava(environment.jjava_jar()))
    if options.task == "speed":
        return speed.compare(prerequisites.find_maven())
    if options.task == "refresh":
        shown = [f"{TESTS}/test_notebooks.py", f"{TESTS}/test_docs.py"]
        return environment.call_module("pytest", "-q", *shown, "--refresh", *for_pytest)
    return environment.call_module("pytest", "-q", "-rs", TESTS, *for_pytest)


if __name__ == "__main__":
    run_script(main)
