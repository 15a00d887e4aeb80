"""Finds the IJava kernel that the user has installed."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path

from kernelspec import NAME, JavaKernel
from project import SetupError

MAIN_CLASS = "io.github.spencerpark.ijava.IJava"


def find(data_folders: Sequence[Path]) -> JavaKernel:
    """The first IJava among the kernels in these Jupyter data folders."""
    for folder in data_folders:
        for spec in sorted(folder.glob("kernels/*/kernel.json")):
            kernel = read(spec) if spec.parent.name != NAME else None
            if kernel is not None:
                return kernel
    places = "".join(f"  {folder / 'kernels'}\n" for folder in dict.fromkeys(data_folders))
    raise SetupError(f"IJava was not found in:\n{places}Name its folder or jar with --ijava PATH, or drop --ijava.")


def at(path: Path) -> JavaKernel:
    """IJava from its jar, or from the folder of its kernelspec."""
    if path.suffix == ".jar" and path.is_file():
        return JavaKernel(MAIN_CLASS, "IJAVA", class_path=[str(path.absolute())])
    kernel = read(path / "kernel.json")
    if kernel is None:
        raise SetupError(f"{path} is neither IJava's jar nor its kernel's folder.\nSee: jupyter kernelspec list")
    return kernel


def read(spec_file: Path) -> JavaKernel | None:
    """The kernel in a kernel.json, if it is IJava. The user's settings for it carry over."""
    try:
        spec = json.loads(spec_file.read_text(encoding="utf-8-sig"))
        words = [word.replace("{resource_dir}", str(spec_file.parent.absolute())) for word in spec["argv"]]
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None
    for option, value in zip(words, words[1:], strict=False):
        by_jar = option == "-jar" and Path(value).name.lower().startswith("ijava")
        if by_jar or (option in ("-cp", "-classpath", "--class-path") and MAIN_CLASS in words):
            return JavaKernel(MAIN_CLASS, "IJAVA", class_path=[value], variables=spec.get("env", {}))
    return None
