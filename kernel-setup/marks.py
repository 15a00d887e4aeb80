"""Runs each student's notebook with the teacher's checks, and writes the points. mark.py starts it."""

from __future__ import annotations

import csv
import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jupyter_client.manager import start_new_kernel

import kernelspec
from project import SetupError, run_script, say

HEADLINE = re.compile(r"Exercise (.+): ([\d,]+) of ([\d,]+) points?\.$", re.MULTILINE)
COLOUR = re.compile(r"\x1b\[[\d;]*m")
SECONDS_TO_STOP = 10
LONGEST_REASON = 200


@dataclass(frozen=True)
class Cell:
    """A code cell, with its place among them from 1 on."""

    number: int
    id: str | None
    code: str
    is_check: bool


@dataclass(frozen=True)
class Mark:
    """What a check gave."""

    exercise: str
    points: int
    out_of: int


def code_cells(file: Path) -> list[Cell]:
    """Those of a notebook."""
    try:
        cells = [cell for cell in json.loads(file.read_bytes())["cells"] if cell["cell_type"] == "code"]
        return [
            Cell(nth, cell.get("id"), "".join(cell["source"]), "check" in cell.get("metadata", {}).get("tags", []))
            for nth, cell in enumerate(cells, 1)
        ]
    except OSError as failure:
        raise SetupError(f"Cannot read {file.name}: {failure.strerror}.") from None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise SetupError(f"{file.name} is not a Jupyter notebook.") from None


def reason(traceback: Sequence[str]) -> str:
    """The first line of an error that does not just quote the code, as a sentence."""
    lines = (line.strip() for line in COLOUR.sub("", "\n".join(traceback)).splitlines())
    first = next((line for line in lines if line and not line.startswith("|")), "no reason given")
    return first[:LONGEST_REASON].rstrip(".") + "."


class Session:
    """A kernel, and what went wrong in it."""

    def __init__(self, folder: Path, seconds: float) -> None:
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.manager, self.client = start_new_kernel(120, kernelspec.NAME, cwd=str(folder), **quiet)
        self.seconds = seconds
        self.problems: list[str] = []
        self.is_lost = False

    def run(self, code: str, label: str) -> Mark | None:
        """The mark that some code shows last, if any."""
        shown = [""]
        traceback: list[str] = []

        def keep(message: dict[str, Any]) -> None:
            shown[0] = message["content"].get("data", {}).get("text/plain", shown[0])
            traceback.extend(message["content"].get("traceback", []))

        if self.is_lost:
            return None
        try:
            reply = self.client.execute_interactive(code, timeout=self.seconds, output_hook=keep, allow_stdin=False)
        except TimeoutError:
            if self.manager.is_alive():
                self.problems.append(f"{label} did not end within {self.seconds:g} s.")
                self._recover()
            else:
                self.problems.append(f"{label} ended the kernel, so nothing after it was run.")
                self.is_lost = True
            return None
        if reply["content"]["status"] != "ok":
            self.problems.append(f"{label} failed: {reason(traceback)}")
            return None
        found = HEADLINE.match(shown[0])
        return Mark(found[1], *(int(number.replace(",", "")) for number in found.groups()[1:])) if found else None

    def _recover(self) -> None:
        try:
            self.manager.interrupt_kernel()
            self.client.execute_interactive("0", timeout=SECONDS_TO_STOP, output_hook=lambda message: None)
        except TimeoutError:
            self.problems.append("It could not be stopped, so nothing after it was run.")
            self.is_lost = True


@contextmanager
def session_beside(notebook: Path, seconds: float) -> Iterator[Session]:
    """In a copy of the notebook's folder and of ../datasets, so that what one student writes meets no other."""
    with tempfile.TemporaryDirectory() as name:
        folder = notebook.resolve().parent
        left_out = shutil.ignore_patterns(".*", "*.ipynb", Path(name).name)
        copy = shutil.copytree(folder, Path(name) / "notebooks", ignore=left_out, ignore_dangling_symlinks=True)
        if (folder.parent / "datasets").is_dir():
            shutil.copytree(folder.parent / "datasets", Path(name) / "datasets")
        session = Session(copy, seconds)
        try:
            yield session
        finally:
            session.client.stop_channels()
            session.manager.shutdown_kernel(now=True)


def marks_of(cells: Sequence[Cell], checks: Sequence[Cell], session: Session) -> list[Mark | None]:
    """Each check runs in place of the student's copy of its cell, or at the end if that is gone."""
    marks: dict[Cell, Mark | None] = {}
    for cell in cells:
        check = next((each for each in checks if (each.id == cell.id if each.id else each == cell)), None)
        if check is not None:
            marks[check] = session.run(check.code, f"The check in code cell {cell.number}")
        elif cell.code.strip():
            session.run(cell.code, f"Code cell {cell.number}")
    return [marks[check] if check in marks else session.run(check.code, "A check") for check in checks]


def own_marks(notebook: Path, checks: Sequence[Cell], seconds: float) -> list[Mark]:
    """Those of the teacher's notebook, which give the names of the exercises and their points."""
    if not checks:
        raise SetupError(f'{notebook} has no cell with the tag "check".\nTag each cell that ends in check(answer).')
    with session_beside(notebook, seconds) as session:
        marks = marks_of(code_cells(notebook), checks, session)
    for check, mark in zip(checks, marks, strict=True):
        if mark is None:
            advice = " ".join([*session.problems, "Let it end in check(answer), with no semicolon."])
            raise SetupError(f"Code cell {check.number} of {notebook} gives no feedback.\n{advice}")
    return [mark for mark in marks if mark]


def as_text(value: object) -> object:
    """Keeps a spreadsheet from taking a name for a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def write(rows: Sequence[Sequence[object]], out: Path) -> None:
    """In one step, and with the byte-order mark by which Excel knows UTF-8."""
    draft = out.with_name(f".{out.name}.tmp")
    with draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows([as_text(value) for value in row] for row in rows)
    draft.replace(out)


def main() -> int:
    """Marks all, and tells of each as it is done."""
    notebook, folder, out = map(Path, sys.argv[1:4])
    seconds = float(sys.argv[4])
    names = sorted(file.relative_to(folder) for file in folder.rglob("*") if file.suffix.lower() == ".ipynb")
    names = [name for name in names if not any(part.startswith(".") for part in name.parts)]
    if not names:
        raise SetupError(f"There is no notebook in {folder}.\nGive the folder with the students' .ipynb files.")
    if out.suffix.lower() != ".csv" or not out.parent.is_dir():
        raise SetupError(f"The marks cannot be written to {out}.\nGive a .csv file in a folder that exists.")
    checks = [cell for cell in code_cells(notebook) if cell.is_check]
    exercises = own_marks(notebook, checks, seconds)
    out_of = sum(mark.out_of for mark in exercises)
    rows: list[list[object]] = [["notebook", *(mark.exercise for mark in exercises), "total", "outOf", "problems"]]
    for nth, name in enumerate(names, 1):
        try:
            cells = code_cells(folder / name)
        except SetupError as refusal:
            rows.append([name.as_posix(), *[""] * (len(checks) + 1), out_of, str(refusal)])
        else:
            with session_beside(notebook, seconds) as session:
                points = [mark.points if mark else 0 for mark in marks_of(cells, checks, session)]
            rows.append([name.as_posix(), *points, sum(points), out_of, " ".join(session.problems)])
        result = "no mark" if rows[-1][-3] == "" else f"{rows[-1][-3]} of {out_of} points"
        say(f"{nth} of {len(names)}: {name}: {result}. {rows[-1][-1]}")
    write(rows, out)
    say(f"Wrote {out}.")
    return 0


if __name__ == "__main__":
    run_script(main)
