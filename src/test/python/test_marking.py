"""A teacher marks a folder of notebooks."""

import csv
import os
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from project import SETUP

DEFINITION = """
var states = exercise("States", Integer.class)
    .require("It is odd.", count -> count % 2 == 1).require("It is right.", count -> count == 7);
"""
CHECK = "%load states.jshell\nstates.check(guess)"


def write(file, *answers, check=CHECK, tags=("check",)):
    cells = [new_code_cell(answer) for answer in answers]
    cells += [new_code_cell(check, id="the-check", metadata={"tags": list(tags)})] if check else []
    file.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells), file)


def mark(folder, script="marks.py", options=("marks.csv", "8")):
    command = [sys.executable, SETUP / script, "course/sheet.ipynb", "class", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "course/sheet.ipynb", "int guess = 0;")
    (tmp_path / "course/states.jshell").write_text(DEFINITION)
    return tmp_path


def test_each_student_gets_the_points_of_the_teachers_check(folder):
    write(folder / "class/=Ada.ipynb", "int guess = 7;")
    write(folder / "class/Bo/sheet.ipynb", "int guess = 5;", check='"Exercise States: 2 of 2 points."')
    write(folder / "class/Bo/.ipynb_checkpoints/sheet.ipynb", "int guess = 7;")
    write(folder / "class/Cy.ipynb", "int guess = seven;")
    write(folder / "class/Di.ipynb", "Thread.sleep(600_000);", "int guess = 7;", check=None)
    (folder / "class/Ed.ipynb").write_text("My answer is 7.")
    write(folder / "class/Flo.ipynb", "int guess = 7;", "System.exit(0);")
    result = mark(folder)
    assert result.returncode == 0, result.stderr
    unknown = "failed: cannot find symbol."
    assert list(csv.reader((folder / "marks.csv").read_text("utf-8-sig").splitlines())) == [
        ["notebook", "States", "total", "outOf", "problems"],
        ["'=Ada.ipynb", "2", "2", "2", ""],
        ["Bo/sheet.ipynb", "1", "1", "2", ""],
        ["Cy.ipynb", "0", "0", "2", f"Code cell 1 {unknown} The check in code cell 2 {unknown}"],
        ["Di.ipynb", "2", "2", "2", "Code cell 1 did not end within 8 s."],
        ["Ed.ipynb", "", "", "2", "Ed.ipynb is not a Jupyter notebook."],
        ["Flo.ipynb", "0", "0", "2", "Code cell 2 ended the kernel, so nothing after it was run."],
    ]


def test_mistakes_of_the_teacher_are_named(folder):
    assert "There is no notebook in class" in mark(folder).stderr
    write(folder / "class/Ada.ipynb", "int guess = 7;")
    assert "cannot be written to nowhere" in mark(folder, options=(os.path.join("nowhere", "marks.csv"), "8")).stderr
    assert "--seconds cannot be 0" in mark(folder, "mark.py", ("--seconds", "0")).stderr
    write(folder / "course/sheet.ipynb", "int guess = 0;", tags=())
    assert 'has no cell with the tag "check"' in mark(folder).stderr
    assert not (folder / "marks.csv").exists()
