"""Writes and removes the kernelspec named "flatland". It holds copies of its jars, so it needs no checkout."""

from __future__ import annotations

import filecmp
import json
import os
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import class_sharing
from project import STARTUP, SetupError

NAME = "flatland"
OUR_JAR = "flatland4j.jar"


@dataclass(frozen=True)
class JavaKernel:
    """The Java kernel that ours runs on. Its own jars are copied, and the user's stay where they are."""

    main_class: str
    variable_prefix: str
    own_jars: Sequence[Path] = ()
    class_path: Sequence[str] = ()
    variables: Mapping[str, str] = field(default_factory=dict)


def jjava(jar: Path) -> JavaKernel:
    """JJava, from its one jar."""
    return JavaKernel("org.dflib.jjava.distro.JJava", "JJAVA", own_jars=[jar])


def install(data_folder: Path, java: Path, jar: Path, kernel: JavaKernel) -> Path:
    """Installs or updates the kernelspec under a Jupyter data folder, and returns its own folder."""
    folder = ours_in(data_folder)
    folder.mkdir(parents=True, exist_ok=True)
    # Ours goes first, so that Tablesaw gets the libraries that it was built with.
    jars = [copy(jar, folder / OUR_JAR), *(copy(own, folder / own.name) for own in kernel.own_jars)]
    options = [
        "-Djava.awt.headless=true",
        "-Dfile.encoding=UTF-8",
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        "-cp",
        os.pathsep.join([*map(str, jars), *kernel.class_path]),
    ]
    sharing = class_sharing.options(folder, java, options, jars)
    startup = STARTUP.read_text(encoding="utf-8")
    spec = {
        "argv": [str(java), *sharing, *options, kernel.main_class, "{connection_file}"],
        "display_name": "Flatland4J",
        "language": "java",
        "interrupt_mode": "message",
        "env": {**kernel.variables, f"{kernel.variable_prefix}_STARTUP_SCRIPT": startup},
    }
    draft = folder / "kernel.json.tmp"
    draft.write_text(json.dumps(spec, indent=2) + "\n", encoding="utf-8")
    draft.replace(folder / "kernel.json")
    return folder


def uninstall(data_folder: Path) -> Path:
    """Removes the kernelspec, and returns the folder that it was in."""
    folder = ours_in(data_folder)
    if not folder.exists():
        raise SetupError(f"There is no kernel in {folder}.\nGive --user, --sys-prefix or --prefix as when installing.")
    shutil.rmtree(folder)
    return folder


def ours_in(data_folder: Path) -> Path:
    """The kernelspec's folder, unless somebody else's kernel has its name."""
    folder = data_folder.absolute() / "kernels" / NAME
    if (folder / "kernel.json").exists() and not (folder / OUR_JAR).exists():
        raise SetupError(f"{folder} holds a kernel that is not Flatland4J's.\nRename or remove it first.")
    return folder


def copy(source: Path, target: Path) -> Path:
    """Replaces the target in one step, so that a running kernel keeps the jar that it has open."""
    if not (target.is_file() and filecmp.cmp(source, target)):
        draft = target.with_suffix(".tmp")
        shutil.copy2(source, draft)
        draft.replace(target)
    return target
