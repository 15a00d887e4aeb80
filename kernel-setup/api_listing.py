"""The public Java API as lines of text, for a checkout that lacks the released commit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

import prerequisites
from project import run

INTERNAL = "org.flatland4j.base.internal.Internal"
TYPE = re.compile(r"^public ((?:\w+ )*)(class|interface) ([\w.$]+)(.*)$", re.MULTILINE)
# In javap's output a member is indented by two spaces, and its details by more.
MEMBER = re.compile(r"^  public (.*);\n((?:    .*\n)*)", re.MULTILINE)
WITHOUT_EFFECT_ON_CALLERS = re.compile(r"\b(?:final|synchronized|default) ")


def of(classes: Path) -> list[str]:
    """A line for each public type, supertype and member in a folder of compiled classes."""
    files = [file for file in sorted(classes.rglob("*.class")) if "internal" not in file.relative_to(classes).parts]
    javap = prerequisites.find_java().resolve().with_name("javap")
    printed = run([javap, "-public", "-v", *files], "list the API", prerequisites.JDK)
    return sorted({line for one in printed.split("\nClassfile ") for line in lines_of_type(one)})


def lines_of_type(printed: str) -> Iterator[str]:
    """The lines for what javap printed of one class file."""
    header = TYPE.search(printed)
    if header is None:
        return
    modifiers, kind, name, supertypes = header.groups()
    yield f"{name}: {kind}"
    if "final" not in modifiers:
        yield f"{name}: open to subtypes"
    for supertype in re.findall(r"[\w$]+(?:\.[\w$]+)+", without_type_arguments(supertypes)):
        if ".internal." not in supertype:
            yield f"{name}: subtype of {supertype}"
    for declaration, details in MEMBER.findall(printed):
        if "ACC_SYNTHETIC" not in details and f" {INTERNAL}\n" not in details:
            yield f"{name}: {WITHOUT_EFFECT_ON_CALLERS.sub('', declaration)}"


def without_type_arguments(text: str) -> str:
    """The text without anything in angle brackets."""
    shorter = re.sub(r"<[^<>]*>", "", text)
    return text if shorter == text else without_type_arguments(shorter)


def breaks(released: list[str], present: list[str]) -> list[str]:
    """What could break a program: a line that is gone, or a new method that a released type leaves to its subtypes."""
    before, now = set(released), set(present)
    types = {line.split(":")[0] for line in released}
    gone = [line for line in released if line not in now and line.replace(": abstract ", ": ") not in now]
    owed = [line for line in present if ": abstract " in line and line not in before and line.split(":")[0] in types]
    return [f"Removed or changed: {line}" for line in gone] + [f"Newly abstract: {line}" for line in owed]
