"""The tutorials' solutions, and the tests of what they state."""

import re
import textwrap

from project import ROOT


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def solution(check):
    """The code that a check's exercise offers."""
    definition = (ROOT / "notebooks" / re.search(r"^%load (\S+)", check.source, re.MULTILINE)[1]).read_text("utf-8")
    return textwrap.dedent(re.search(r'\.solution\("""\n(.*?)"""\)', definition, re.DOTALL)[1]).replace("\\\\", "\\")


def findings(file):
    """Each is words of the notebook after "> ", and then Java that must be true once the notebook has run."""
    text = (ROOT / "src/test/resources/findings" / f"{file.stem}.txt").read_text("utf-8")
    return [tuple(part.strip().split("\n", 1)) for part in re.split(r"^> ", text, flags=re.MULTILINE)[1:]]
