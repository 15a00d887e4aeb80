"""Puts below each Java example of the manual what it showed."""

import base64
import os
import re
import textwrap

from manual import programs
from project import ROOT

PICTURES = ROOT / "docs/output"
MOST_LINES = 12
# An example, and the output from an earlier run.
EXAMPLE = re.compile(
    r"(^```java\b *(.*)\n([\s\S]*?)^```\n)(\n```text output\n[\s\S]*?^```\n|\n!\[.*\]\(\S*output/\S+\.png\)\n)?",
    re.MULTILINE,
)


def shortened(text):
    lines = [line.rstrip() for line in text.strip().replace("\\", "/").splitlines()]
    return "\n".join(lines if len(lines) <= MOST_LINES else [*lines[: MOST_LINES - 3], "…", lines[-1]])


def with_outputs(page, shown):
    """The page's text, and its pictures by their files. An example with a mark, such as "slow", gets no output."""
    outputs, pictures = iter(shown), {}

    def completed(example):
        if example[3] in programs(page).values():
            return example[0]
        data = next(outputs)
        if example[2]:
            return example[1]
        if "image/png" not in data:
            return f"{example[1]}\n```text output\n{shortened(data['text/plain'])}\n```\n"
        file = PICTURES / f"{page.stem.lower()}-{len(pictures) + 1}.png"
        pictures[file] = base64.b64decode(data["image/png"])
        description = textwrap.shorten(re.sub(r"[][]", "", data["text/plain"].splitlines()[0]), 200, placeholder="…")
        return f"{example[1]}\n![{description}]({os.path.relpath(file, page.parent).replace(os.sep, '/')})\n"

    return EXAMPLE.sub(completed, page.read_text(encoding="utf-8")), pictures


def write_page(page, text, pictures):
    PICTURES.mkdir(exist_ok=True)
    for old in PICTURES.glob(f"{page.stem.lower()}-[0-9]*.png"):
        old.unlink()
    for file, content in pictures.items():
        file.write_bytes(content)
    page.write_text(text, encoding="utf-8")
