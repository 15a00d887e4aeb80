"""Ways to run code in a real kernel: cell by cell, or as a notebook."""

import copy

from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

MAX_OUTPUT = 1_200_000


class Kernel:
    def __init__(self, name="flatland", **options):
        self.manager, self.client = start_new_kernel(kernel_name=name, startup_timeout=120, **options)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def messages(self, request):
        while True:
            message = self.client.get_iopub_msg(timeout=300)
            if message["parent_header"].get("msg_id") == request:
                if message["content"].get("execution_state") == "idle":
                    return
                yield message

    def run(self, code):
        """The data of the cell's last output."""
        messages = list(self.messages(self.client.execute(code)))
        complaints = [message["content"] for message in messages if message["msg_type"] in ("error", "stream")]
        assert complaints == [], (code, complaints)
        return ([{}] + [message["content"]["data"] for message in messages if "data" in message["content"]])[-1]


def execute(notebook, folder, kernel="flatland"):
    resources = {"metadata": {"path": str(folder)}}
    client = NotebookClient(
        copy.deepcopy(notebook), kernel_name=kernel, timeout=300, record_timing=False, resources=resources
    )
    client.allow_errors = True
    client.store_widget_state = False
    client.coalesce_streams = True
    executed = client.execute()
    # A progress bar, which shows only on a slow machine, leaves an empty display behind.
    for cell in (cell for cell in executed.cells if cell.cell_type == "code"):
        cell.outputs = [output for output in cell.outputs if any(output.get("data", {"other": True}).values())]
    return executed


def shown(cell):
    return [output.get("data", {}) for output in cell.outputs]


def html(cell):
    return "".join(data.get("text/html", "") for data in shown(cell))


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
        elif "picture" in cell.metadata.get("tags", []) and not any("image/png" in data for data in shown(cell)):
            yield f"no PNG for exports from {cell.source!r}"
        if len(html(cell)) + len(text(cell)) > MAX_OUTPUT:
            yield f"flood from {cell.source!r}"
