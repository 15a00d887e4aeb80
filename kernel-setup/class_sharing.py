"""Class-data sharing: an archive of loaded classes, with which the kernel starts sooner."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from pathlib import Path

from project import SETUP, STARTUP, SetupError, run

ARCHIVE = "classes.jsa"


def options(folder: Path, java: Path, java_options: Sequence[str], jars: Sequence[Path]) -> list[str]:
    """Makes the archive unless it fits this JDK and these jars, of which ours is the first. Returns its options."""
    archive, stamp = folder / ARCHIVE, folder / "classes.made-for.txt"
    with contextlib.suppress(SetupError, OSError):
        inputs = ascii([*java_options, *(file.stat().st_mtime_ns for file in (java, *jars)), java.resolve()])
        if not (archive.is_file() and stamp.is_file() and stamp.read_text() == inputs):
            # Removed, not overwritten: a running kernel has the old one mapped.
            archive.unlink(missing_ok=True)
            warm_up = [SETUP / "WarmUp.java", STARTUP, *jars[1:]]
            command: list[str | Path] = [java, f"-XX:ArchiveClassesAtExit={archive}", *java_options, *warm_up]
            run(command, "archive the kernel's classes", "The kernel works without.")
            # Java writes it read-only, and Windows removes no such file.
            archive.chmod(0o644)
            stamp.write_text(inputs)
        # After an update of the JDK, Java ignores the archive, and need not say so.
        return [f"-XX:SharedArchiveFile={archive}", "-Xlog:cds*=off"]
    return []
