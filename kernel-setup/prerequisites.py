"""Checks for a JDK with jshell, a font and Maven, and says what to install."""

from __future__ import annotations

import os
import re
import shutil
import sys
from pathlib import Path

from project import RELEASED_JAR, SETUP, SetupError, run

OLDEST_JAVA = 17


def advice(debian: str, fedora: str, homebrew: str, windows: str) -> str:
    """How to install something on this kind of system."""
    if sys.platform == "darwin":
        return f"Install it with: brew install {homebrew}"
    if os.name == "nt":
        return f"Install it with: {windows}"
    return f"Install it with: sudo apt install {debian}   (on Fedora: sudo dnf install {fedora})"


JDK = advice("default-jdk", "java-latest-openjdk-devel", "--cask temurin", "winget install Microsoft.OpenJDK.21")
MAVEN = advice("maven", "maven", "maven", "scoop install maven   (or see https://maven.apache.org/install.html)")
FONT = advice(
    "fontconfig fonts-dejavu-core libfreetype6 libharfbuzz0b",
    "fontconfig dejavu-sans-fonts java-latest-openjdk",
    "--cask font-dejavu",
    "Settings > Personalization > Fonts",
)


def find_java() -> Path:
    """The java program of a JDK that can run the kernel. As in Maven, JAVA_HOME comes before the PATH."""
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if found is None and home:
        raise SetupError(f"JAVA_HOME is {home}, but there is no bin/java in it.\nPoint it to a JDK, or unset it.")
    if found is None:
        raise SetupError(f"Java was not found. Flatland4J needs a JDK, version {OLDEST_JAVA} or later.\n{JDK}")
    version = re.search(r'version "(?:1\.)?(\d+)', run([found, "-version"], f"start {found}", JDK))
    if version is not None and int(version[1]) < OLDEST_JAVA:
        raise SetupError(
            f"{found} is Java {version[1]}, and Flatland4J needs a JDK, version {OLDEST_JAVA} or later.\n"
            f"{JDK}\nIf you have one, point JAVA_HOME to it."
        )
    modules = run([found, "--list-modules"], f"start {found}", JDK)
    # Debian's runtime-only packages list both modules, but cannot compile with them.
    tools = Path(found).resolve().parent
    lacks_tool = shutil.which("keytool", path=str(tools)) and not shutil.which("jshell", path=str(tools))
    if lacks_tool or "jdk.jshell" not in modules or "jdk.compiler" not in modules:
        raise SetupError(f"{found} is only a Java runtime. The kernel needs a full JDK, with jshell.\n{JDK}")
    return Path(found).absolute()


def require_font(java: Path) -> None:
    """Has Java lay out some text, as every chart does."""
    run([java, "-Djava.awt.headless=true", SETUP / "FontCheck.java"], "find a font, which charts need", FONT)


def find_maven() -> Path:
    """The mvn program."""
    found = shutil.which("mvn")
    if found is None:
        raise SetupError(f"Maven (mvn) was not found. It builds Flatland4J.\n{MAVEN}")
    return Path(found)


def check_all() -> Path:
    """Returns java, or names everything that is missing at once. A release archive needs no Maven."""
    problems = []
    try:
        java = find_java()
        require_font(java)
    except SetupError as error:
        problems.append(str(error))
    try:
        if not RELEASED_JAR.is_file():
            find_maven()
    except SetupError as error:
        problems.append(str(error))
    if problems:
        raise SetupError("\n\n".join(problems))
    return java
