"""Runs every tutorial in the real kernel."""

import copy
import shutil

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

from project import ROOT

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
MAX_OUTPUT = 1_200_000


def execute(notebook, folder):
    resources = {"metadata": {"path": str(folder)}}
    client = NotebookClient(
        copy.deepcopy(notebook), kernel_name="flatland", timeout=180, record_timing=False, resources=resources
    )
    client.allow_errors = True
    client.coalesce_streams = True
    executed = client.execute()
    # A progress bar, which shows only on a slow machine, leaves an empty display behind.
    for cell in (cell for cell in executed.cells if cell.cell_type == "code"):
        cell.outputs = [output for output in cell.outputs if any(output.get("data", {"other": True}).values())]
    return executed


def html(cell):
    return "".join(output.get("data", {}).get("text/html", "") for output in cell.outputs)


def text(cell):
    return "\n".join(output.get("text") or output.get("data", {}).get("text/plain", "") for output in cell.outputs)


def faults(notebook):
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        errors = [output for output in cell.outputs if output.output_type == "error"]
        if errors:
            yield f"error in {cell.source!r}: {errors[0].traceback}"
        if any(output.get("name") == "stderr" for output in cell.outputs):
            yield f"stderr from {cell.source!r}: {text(cell)}"
        if "Cannot show this" in text(cell):
            yield f"failed renderer in {cell.source!r}: {text(cell)}"
        if "picture" in cell.metadata.get("tags", []) and '<img src="data:image/' not in html(cell):
            yield f"no picture from {cell.source!r}"
        if len(html(cell)) + len(text(cell)) > MAX_OUTPUT:
            yield f"flood from {cell.source!r}"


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
