"""Starts Java once, and turns its refusals into Python's."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import jpype

OLDEST_JAVA = 17
GET_JAVA = (
    f"Install a Java runtime of version {OLDEST_JAVA} or later, for example with 'apt install default-jre-headless' "
    "or 'conda install -c conda-forge openjdk', or set JAVA_HOME to one."
)


class FlatlandError(ValueError):
    """Something that cannot be done. The message says what, and how to mend it."""


def _jar() -> Path:
    beside = Path(__file__).with_name("flatland4j.jar")
    if beside.is_file():
        return beside
    # An editable install keeps the jar apart from the sources.
    return Path(str(metadata.distribution("flatland4j").locate_file("flatland4j/flatland4j.jar")))


def _runtime() -> str:
    """The library of the Java in JAVA_HOME, or else of the one on the path, or else of any that JPype finds."""
    home = os.environ.get("JAVA_HOME")
    program = shutil.which("java", path=str(Path(home) / "bin") if home else None)
    if home and program is None:
        raise RuntimeError(f"JAVA_HOME is {home!r}, which holds no Java. {GET_JAVA}")
    if program is not None:
        told = subprocess.run([program, "-XshowSettings:properties", "-version"], capture_output=True, text=True).stderr
        settings = dict(re.findall(r"(java\.home|java\.specification\.version) = (.*)", told))
        version = settings.get("java.specification.version", "")
        if version and float(version) < OLDEST_JAVA:
            raise RuntimeError(f"flatland4j cannot run on Java {version} at {program}. {GET_JAVA}")
        for library in Path(settings.get("java.home", os.devnull).strip()).glob("*/server/*jvm.*"):
            if library.suffix in (".so", ".dylib", ".dll"):
                return str(library)
    try:
        return str(jpype.getDefaultJVMPath())
    except (jpype.JVMNotFoundException, OSError, subprocess.CalledProcessError):
        raise RuntimeError(f"flatland4j needs Java, and found none. {GET_JAVA}") from None


@cache
def _start() -> int:
    """Gives the ID of the process that Java runs in."""
    jar = str(_jar())
    if jpype.isJVMStarted():
        jpype.addClassPath(jar)
    else:
        # Without -Xrs, the process would ignore "kill", and Ctrl+C would not end a sleep or a wait.
        # Pictures need no screen, and a small young heap stays in the processor's cache.
        options = ["-Xrs", "-Djava.awt.headless=true", "-Xmn32m"]
        # Java 24 and later would warn of JPype and of a library in the jar. Earlier ones do not know the second option.
        options += ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"]
        jpype.startJVM(_runtime(), *options, classpath=[jar], interrupt=False, ignoreUnrecognized=True)
    return os.getpid()


def require_own_process() -> None:
    """Java's threads do not survive a fork, so a call from the child would hang."""
    if _start() != os.getpid():
        raise RuntimeError(
            "flatland4j cannot be used in a process that was forked after its first use. "
            "Use vector_env(...), which runs on all cores, or the start method 'spawn'."
        )


def java_class(name: str) -> Any:
    """A class of the jar, by its name within org.flatland4j, such as "sim.Reward"."""
    require_own_process()
    return jpype.JClass(f"org.flatland4j.{name}")


def dsl() -> Any:
    """The Java class Flatland, whose methods build any scenario, such as dsl().dataset("ring").maxSteps(50)."""
    return java_class("Flatland")


def translated(failure: Exception) -> Exception:
    """Flatland4J's refusal as a FlatlandError, and any other failure as it is."""
    if isinstance(failure, java_class("base.FlatlandException")):
        return FlatlandError(str(failure.getMessage()))
    return failure


@contextmanager
def refusals() -> Iterator[None]:
    """Raises a FlatlandError in place of Flatland4J's refusal."""
    try:
        yield
    except jpype.JException as failure:
        raise translated(failure) from None
