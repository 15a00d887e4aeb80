"""Compares the public Java API with the released one: with its committed listing, and with its commit by japicmp."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path

import api_listing
import prerequisites
from project import ROOT, SetupError, run

RELEASED = ROOT / ".ci" / "released-commit"
LISTING = ROOT / ".ci" / "released-api.txt"
FOLDER = ROOT / "target" / "released"


def build(maven: Path, commit: str) -> Path:
    """The library's jar as it was at a commit. Its classes lie beside it."""
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    sources = FOLDER / "sources.zip"
    run(["git", "archive", "--output", sources, commit], f"find the commit {commit}", "Fetch the whole history.")
    shutil.unpack_archive(sources, FOLDER)
    goals = ["-B", "-q", "--file", str(FOLDER / "pom.xml"), "compile", "jar:jar"]
    run([maven, *goals], f"build the commit {commit}", "See the lines above.")
    return next((FOLDER / "target").glob("flatland4j-*.jar"))


def is_at_hand(commit: str) -> bool:
    """Whether the checkout has a commit. A shallow clone or an export has not."""
    ask = ["git", "cat-file", "-e", f"{commit}^{{commit}}"]
    return shutil.which("git") is not None and subprocess.call(ask, cwd=ROOT, stderr=subprocess.DEVNULL) == 0


def released_commit() -> str:
    """The commit of the latest release."""
    return RELEASED.read_text(encoding="utf-8").strip()


def write_listing() -> int:
    """Writes the listing of the released commit's API."""
    jar = build(prerequisites.find_maven(), released_commit())
    LISTING.write_text("".join(f"{line}\n" for line in api_listing.of(jar.with_name("classes"))), encoding="utf-8")
    return 0


def compare_with_jar(maven: Path, old: Path) -> int:
    """Runs japicmp."""
    goals = ["-B", "-q", "-Papi", f"-Dreleased.jar={old}", "compile", "jar:jar", "japicmp:cmp"]
    return subprocess.call([maven, *goals], cwd=ROOT)


def check(commit: str | None) -> int:
    """Fails if a program that was written against the commit, by default the released one, could break."""
    maven = prerequisites.find_maven()
    if commit is not None:
        return compare_with_jar(maven, build(maven, commit))
    listed = LISTING.read_text(encoding="utf-8").splitlines()
    if not listed:
        raise SetupError(f"{LISTING.relative_to(ROOT)} is empty.\nRestore it from git.")
    run([maven, "-B", "-q", "compile"], "compile the library", "See the lines above.")
    breaks = api_listing.breaks(listed, api_listing.of(ROOT / "target" / "classes"))
    print("\n".join(breaks) or f"All {len(listed):,} entries of the released API's listing are kept.")
    if breaks or not is_at_hand(released_commit()):
        return int(bool(breaks))
    old = build(maven, released_commit())
    if api_listing.of(old.with_name("classes")) != listed:
        raise SetupError(
            f"{LISTING.relative_to(ROOT)} is not the API of the released commit.\n"
            "Write it anew with: python3 kernel-setup/develop.py list-api"
        )
    return compare_with_jar(maven, old)
