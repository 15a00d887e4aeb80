"""Runs every tutorial in the real kernel."""

import copy
import re
import shutil
from types import SimpleNamespace

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from course import findings, solution, tagged
from kernels import execute, faults, html, text
from project import ROOT

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def texts(notebook):
    cells = (cell for cell in notebook.cells if cell.cell_type == "code")
    return [text(cell).replace("\r\n", "\n").replace("\\", "/") for cell in cells]


def told(cell):
    return "".join(faults(new_notebook(cells=[cell]))) or text(cell)


@pytest.fixture(scope="module", params=NOTEBOOKS, ids=lambda file: file.stem)
def run(request, tmp_path_factory):
    """One run of a notebook, followed by the tests of its findings, and by each solution with its check."""
    file, folder = request.param, tmp_path_factory.mktemp("course")
    shutil.copytree(ROOT / "datasets", folder / "datasets")
    shutil.copytree(ROOT / "notebooks/exercises", folder / "notebooks/exercises")
    committed = nbformat.read(file, as_version=4)
    claims = findings(file)
    longer = copy.deepcopy(committed)
    longer.cells += [new_code_cell(code) for _, code in claims]
    for check in tagged(committed, "check"):
        longer.cells += [new_code_cell(solution(check)), new_code_cell(check.source)]
    fresh = execute(longer, folder / "notebooks")
    fresh.cells, added = fresh.cells[: len(committed.cells)], fresh.cells[len(committed.cells) :]
    proofs = {words: cell for (words, _), cell in zip(claims, added, strict=False)}
    return SimpleNamespace(file=file, committed=committed, fresh=fresh, proofs=proofs, solved=added[len(claims) :])


def test_notebook_runs_cleanly_and_its_outputs_are_fresh(run, request):
    assert list(faults(run.fresh)) == []
    assert tagged(run.fresh, "picture")
    if request.config.getoption("--refresh"):
        run.fresh.metadata.language_info.pop("version", None)
        nbformat.write(run.fresh, run.file)
    else:
        assert texts(run.fresh) == texts(run.committed), "Run: python3 kernel-setup/develop.py refresh"


def test_what_it_states_is_true(run):
    prose = "\n".join(cell.source for cell in run.committed.cells if cell.cell_type == "markdown")
    assert run.proofs
    assert [words for words in run.proofs if words not in prose] == []
    assert {words: told(cell) for words, cell in run.proofs.items() if told(cell).split("\n")[-1] != "true"} == {}


def test_the_starter_fails_and_the_solution_passes(run):
    starters = tagged(run.fresh, "check")
    assert starters
    assert list(faults(new_notebook(cells=run.solved))) == []
    for starter, solved in zip(starters, run.solved[1::2], strict=True):
        assert "✗" in text(starter)
        assert "Show hint 2" in html(starter)
        assert re.search(r"^Exercise .+: (\d+) of \1 point", text(solved), re.MULTILINE), text(solved)


def test_each_kind_of_fault_is_noticed(tmp_path):
    cells = [
        new_code_cell("grid(0, 0)"),
        new_code_cell('System.err.println("red")'),
        new_code_cell("1 + 1", metadata={"tags": ["picture"]}),
        new_code_cell("grid(2, 2)", metadata={"tags": ["picture"]}),
    ]
    found = list(faults(execute(new_notebook(cells=cells), tmp_path)))
    assert [fault.split(" ")[0] for fault in found] == ["error", "stderr", "no"]
