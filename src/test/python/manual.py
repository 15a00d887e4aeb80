"""The pages of the manual and their examples."""

import os
import re

from project import ROOT

FULL = os.environ.get("FULL_SWEEPS") == "true"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "notebooks/README.md", ROOT / "datasets/README.md"]


def blocks(page, language):
    """Each example in that language, with the words that follow the language."""
    return re.findall(rf"^```{language}\b *(.*)\n([\s\S]*?)^```$", page.read_text(encoding="utf-8"), re.MULTILINE)


def programs(page):
    """The examples that are whole classes, by name."""
    named = ((re.search(r"^public class (\w+)", code, re.MULTILINE), code) for _, code in blocks(page, "java"))
    return {name[1]: code for name, code in named if name}
