"""Films the desk in JupyterLab, for the README."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from browsers import chromium, jupyter_lab
from live import LiveNotebook, write_notebook

FILM = Path(__file__).resolve().parents[3] / "docs/desk.gif"
CELL = 'dataset("single-track").breakDown("Up 1", 11, 25).start().desk(planner())'


def shots(notebook):
    """Each picture, with the milliseconds for which it shows."""
    desk, page = notebook.run(0, "desk"), notebook.page
    frame = desk.bounding_box()

    def shot(milliseconds):
        page.wait_for_timeout(250 if milliseconds < 500 else 1500)
        return Image.open(io.BytesIO(page.screenshot(clip=frame))).convert("RGB"), milliseconds

    def steps(count):
        for _ in range(count):
            page.keyboard.press(".")
            yield shot(130)

    notebook.click(desk, 1, 0)
    page.keyboard.press("Escape")
    yield from steps(24)
    for _ in range(4):
        page.keyboard.press("n")
    desk.get_by_role("button", name="Hold").click()
    desk.get_by_label("Steps", exact=True).fill("30")
    page.keyboard.press("Enter")
    yield shot(3000)
    desk.get_by_role("button", name="Take this decision", exact=True).click()
    yield from steps(60)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        write_notebook(Path(name) / "desk.ipynb", [CELL])
        with jupyter_lab(Path(name)) as address:
            page = playwright.chromium.launch(executable_path=chromium()).new_page()
            page.set_viewport_size({"width": 1300, "height": 1100})
            pictures, durations = zip(*shots(LiveNotebook(page, address("desk.ipynb"))), strict=True)
    palette = pictures[len(pictures) // 2].quantize(128)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    first.save(FILM, save_all=True, append_images=rest, duration=durations, loop=0)
