"""The runnable jar: the one that a release archive brings, or one built when the sources have changed."""

from __future__ import annotations

import hashlib
from pathlib import Path

import prerequisites
from project import RELEASED_JAR, ROOT, run, run_script, say

JAR = ROOT / "target" / "flatland4j.jar"
STAMP = ROOT / "target" / "flatland4j.sources.sha256"
PYTHON_PACKAGE = ROOT / "src" / "main" / "python"


def fingerprint() -> str:
    """A hash of everything that goes into the jar."""
    digest = hashlib.sha256()
    folders = ("src/main", "src/release", "datasets")
    manual = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    for file in sorted(
        [ROOT / "pom.xml", *manual, *(file for folder in folders for file in (ROOT / folder).rglob("*"))]
    ):
        if file.is_file() and PYTHON_PACKAGE not in file.parents:
            digest.update(file.relative_to(ROOT).as_posix().encode() + b"\0" + file.read_bytes())
    return digest.hexdigest()


def provide() -> Path:
    """The jar, up to date."""
    if RELEASED_JAR.is_file():
        return RELEASED_JAR
    sources = fingerprint()
    if not (JAR.is_file() and STAMP.is_file() and STAMP.read_text() == sources):
        say("Building Flatland4J. The first time, Maven downloads its libraries.")
        run(
            [prerequisites.find_maven(), "-B", "-q", "-DskipTests", "-Dmaven.test.skip=true", "package"],
            "build the jar",
            "If a download failed, check the network and any proxy in Maven's settings.xml, and try again.",
        )
        STAMP.write_text(sources)
    return JAR


def main() -> int:
    """Builds it for the Python package."""
    prerequisites.find_java()
    provide()
    return 0


if __name__ == "__main__":
    run_script(main)
