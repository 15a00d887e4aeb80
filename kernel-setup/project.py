"""Where things are, and how the set-up scripts run programs and report problems."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

SETUP = Path(__file__).resolve().parent
ROOT = SETUP.parent
STARTUP = SETUP / "startup.jshell"
# Only a release archive has it.
RELEASED_JAR = ROOT / "lib" / "flatland4j.jar"


class SetupError(Exception):
    """A problem that the user can fix. The message says how."""


def say(message: str) -> None:
    """Reports progress."""
    print(message, file=sys.stderr, flush=True)


def run(command: Sequence[str | Path], purpose: str, fix: str, env: Mapping[str, str] | None = None) -> str:
    """Runs a program quietly and returns its output, the end of which is shown if it fails."""
    try:
        done = subprocess.run(
            command, cwd=ROOT, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", check=False
        )
    except OSError as error:
        raise SetupError(f"Could not {purpose}: {error}.\n{fix}") from error
    if done.returncode != 0:
        tail = "\n".join(f"  {line}" for line in done.stdout.strip().splitlines()[-20:])
        raise SetupError(f"Could not {purpose}:\n{tail}\n{fix}")
    return done.stdout


def run_script(main: Callable[[], int]) -> None:
    """Runs a script's main function, and turns a problem into a message without a stack trace."""
    if sys.version_info[:2] < (3, 10):  # noqa: UP036
        sys.exit(f"This is Python {sys.version.split()[0]}.\nInstall Python 3.10 or later.")
    try:
        sys.exit(main())
    except SetupError as error:
        say(str(error))
        sys.exit(2)
    except OSError as error:
        say(f"{error}\nCheck that you may write there, and stop any Flatland4J kernel that is running.")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
