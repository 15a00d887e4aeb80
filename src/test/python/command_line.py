"""Runs the built jar, for the tests that compare it with flatland-rl."""

import json
import subprocess
import sys
from typing import Any

import pytest

import prerequisites
from manual import FULL
from project import ROOT

JAR = ROOT / "target/flatland4j.jar"
long_sweep = pytest.mark.skipif(not FULL, reason="installs flatland-rl; run with -Pfull")


def java(*arguments: object) -> subprocess.CompletedProcess[str]:
    """Runs Java, which must succeed. The runs are too short to gain from its optimising compiler."""
    command = [prerequisites.find_java(), "-Xmx1g", "-XX:TieredStopAtLevel=1", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    print(done.stderr, end="", file=sys.stderr)
    done.check_returncode()
    return done


def flatland4j(*arguments: object) -> Any:
    """The result of a command."""
    return json.loads(java("-jar", JAR, *arguments).stdout)


def warnings_of(*arguments: object) -> str:
    """What a command warns of."""
    return java("-jar", JAR, *arguments).stderr
