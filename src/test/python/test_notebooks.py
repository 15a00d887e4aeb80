"""Runs every tutorial in the real kernel."""

import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from kernels import execute, faults, text
from project import ROOT

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def texts(notebook):
    cells = (cell for cell in notebook.cells if cell.cell_type == "code")
    return [text(cell).replace("\r\n", "\n").replace("\\", "/") for cell in cells]


@pytest.mark.parametrize("file", NOTEBOOKS, ids=lambda file: file.stem)
def test_notebook_runs_cleanly_and_its_outputs_are_fresh(file, tmp_path, request):
    shutil.copytree(ROOT / "datasets", tmp_path / "datasets")
    (tmp_path / "notebooks").mkdir()
    committed = nbformat.read(file, as_version=4)
    fresh = execute(committed, tmp_path / "notebooks")
    assert list(faults(fresh)) == []
    assert any("picture" in cell.metadata.get("tags", []) for cell in fresh.cells)
    if request.config.getoption("--refresh"):
        fresh.metadata.language_info.pop("version", None)
        nbformat.write(fresh, file)
    else:
        assert texts(fresh) == texts(committed), "Run: python3 kernel-setup/develop.py refresh"


def test_each_kind_of_fault_is_noticed(tmp_path):
    cells = [
        new_code_cell("grid(0, 0)"),
        new_code_cell('System.err.println("red")'),
        new_code_cell("1 + 1", metadata={"tags": ["picture"]}),
        new_code_cell("grid(2, 2)", metadata={"tags": ["picture"]}),
    ]
    found = list(faults(execute(new_notebook(cells=cells), tmp_path)))
    assert [fault.split(" ")[0] for fault in found] == ["error", "stderr", "no"]
