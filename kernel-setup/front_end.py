"""Gives a user's own Jupyter the two JupyterLab extensions that the live widgets need, without touching its Python."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from pathlib import Path

import environment
import jupyter_folders

EXTENSIONS = ("@jupyter-widgets/jupyterlab-manager", "anywidget")
# Tells our copies from the user's own, which are never replaced or removed.
MARK = "installed-by-flatland4j"


def install(data_folder: Path, other_folders: Sequence[Path]) -> list[Path]:
    """Copies each extension into a Jupyter data folder, unless the user has it already. Returns the copies."""
    wanted = [name for name in EXTENSIONS if not any(is_theirs(each, name) for each in (data_folder, *other_folders))]
    if wanted:
        environment.provide("widgets")
    copies = []
    for name in wanted:
        target = place(data_folder, name)
        if target.resolve() == place(jupyter_folders.under(environment.HOME), name).resolve():
            continue
        draft = target.with_name(f".{target.name}.tmp")
        shutil.rmtree(draft, ignore_errors=True)
        shutil.copytree(place(jupyter_folders.under(environment.HOME), name), draft)
        (draft / MARK).touch()
        shutil.rmtree(target, ignore_errors=True)
        copies.append(draft.replace(target))
    return copies


def uninstall(data_folder: Path) -> None:
    """Removes the copies that were installed there."""
    for name in EXTENSIONS:
        if (place(data_folder, name) / MARK).exists() and not was_replaced(place(data_folder, name)):
            shutil.rmtree(place(data_folder, name))


def place(data_folder: Path, name: str) -> Path:
    """Where a Jupyter data folder has an extension."""
    return data_folder.absolute() / "labextensions" / name


def was_replaced(extension: Path) -> bool:
    """Whether pip has written the user's own version over our copy, which leaves the mark in place."""
    return (extension / "package.json").stat().st_mtime > (extension / MARK).stat().st_mtime


def is_theirs(data_folder: Path, name: str) -> bool:
    """Whether the user has installed an extension in a Jupyter data folder."""
    extension = place(data_folder, name)
    return (extension / "package.json").exists() and (not (extension / MARK).exists() or was_replaced(extension))
