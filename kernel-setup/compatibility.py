"""Compares the public Java API with that of an earlier commit, by japicmp."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

import prerequisites
from project import ROOT, run, say

RELEASED = ROOT / ".ci" / "released-commit"
FOLDER = ROOT / "target" / "released"


def build(maven: Path, commit: str) -> Path:
    """The library's jar as it was at a commit."""
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    sources = FOLDER / "sources.zip"
    run(["git", "archive", "--output", sources, commit], f"find the commit {commit}", "Fetch the whole history.")
    shutil.unpack_archive(sources, FOLDER)
    goals = ["-B", "-q", "--file", str(FOLDER / "pom.xml"), "compile", "jar:jar"]
    run([maven, *goals], f"build the commit {commit}", "See the lines above.")
    return next((FOLDER / "target").glob("flatland4j-*.jar"))


def check(commit: str | None) -> int:
    """Fails if a program that was written against the commit, by default the released one, could break."""
    if commit is None and not RELEASED.exists():
        say(f"No API is compared: {RELEASED.relative_to(ROOT)} names no release yet.")
        return 0
    maven = prerequisites.find_maven()
    old = build(maven, commit or RELEASED.read_text(encoding="utf-8").strip())
    goals = ["-B", "-q", "-Papi", f"-Dreleased.jar={old}", "compile", "jar:jar", "japicmp:cmp"]
    return subprocess.call([maven, *goals], cwd=ROOT)
