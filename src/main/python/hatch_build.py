"""Puts the jar into the wheel and the source archive, and builds it first where it is missing or out of date."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PLACE = "flatland4j/flatland4j.jar"


class JarHook(BuildHookInterface[Any]):
    """Runs before each build."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """A source archive brings its jar, and a clone builds one with Maven."""
        jar = Path(self.root) / PLACE
        if not jar.is_file():
            setup = Path(self.root).resolve().parents[2] / "kernel-setup"
            if subprocess.call([sys.executable, setup / "jar.py"]):
                raise SystemExit("Building flatland4j from source needs a JDK and Maven: see the lines above.")
            jar = setup.parent / "target" / "flatland4j.jar"
        build_data["force_include"][str(jar)] = PLACE
