"""A notebook that is open in JupyterLab on a running kernel, and the means to work its widgets."""

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

NOTEBOOK = "jupyterapp.shell.currentWidget"
RUN = f"""async (nth) => {{
    {NOTEBOOK}.content.activeCellIndex = nth;
    await jupyterapp.commands.execute("notebook:run-cell");
}}"""
# It goes to the kernel as a cell does, so it is answered after all that a widget has asked before.
ASK = f"""async (code) => {{
    const future = {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}});
    let text = "";
    future.onIOPub = ({{content}}) => (text = content.data?.["text/plain"] ?? content.traceback?.join("\\\\n") ?? text);
    await future.done;
    return text;
}}"""
ON_MAP = """(host, [row, col]) => {
    const { camera, view } = host.flatland.map;
    const { x, y } = view.surface.getBoundingClientRect();
    return [x + camera.x(col + 0.5), y + camera.y(row + 0.5)];
}"""


def write_notebook(file, cells, kernel="flatland"):
    metadata = {"kernelspec": {"name": kernel, "display_name": kernel}}
    nbformat.write(new_notebook(cells=[new_code_cell(cell) for cell in cells], metadata=metadata), file)


class LiveNotebook:
    def __init__(self, page, address):
        self.page = page
        page.goto(address)
        self.wait_for_kernel()

    def wait_for_kernel(self):
        connected = f"window.{NOTEBOOK.replace('.', '?.')}?.sessionContext?.session?.kernel?.connectionStatus"
        self.page.wait_for_function(f"{connected} === 'connected'", timeout=120_000)

    def cell(self, nth):
        return self.page.locator(".jp-CodeCell").nth(nth)

    def run(self, nth, kind):
        """Runs a cell, and gives its widget, with the whole of it in sight."""
        self.page.evaluate(RUN, nth)
        return self.widget(nth, kind)

    def widget(self, nth, kind):
        self.page.evaluate(f"nth => {NOTEBOOK}.content.scrollToItem(nth)", nth)
        widget = self.cell(nth).locator(f".flatland-{kind}")
        expect(widget).to_be_visible(timeout=60_000)
        widget.evaluate("host => host.scrollIntoView({block: 'center'})")
        self.page.wait_for_timeout(300)
        return widget

    def java(self, code):
        return self.page.evaluate(ASK, code)

    def command(self, name):
        self.page.evaluate("async name => void (await jupyterapp.commands.execute(name))", name)

    def click(self, widget, row, col):
        self.page.mouse.click(*widget.evaluate(ON_MAP, [row, col]))

    def drag(self, widget, *cells, release=True):
        self.page.mouse.move(*widget.evaluate(ON_MAP, list(cells[0])))
        self.page.mouse.down()
        for cell in cells[1:]:
            self.page.mouse.move(*widget.evaluate(ON_MAP, list(cell)), steps=3)
        if release:
            self.page.mouse.up()
