"""Times the live widgets in JupyterLab without a GPU: from a click to the new picture, and the pace of playing."""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from browsers import chromium, jupyter_lab
from live import ON_MAP, LiveNotebook, write_notebook

CLICKS = 200
SECONDS = 15
CELLS = [
    'var country = dataset("medium-country"); var desk = country.start().desk(avoidDeadlocks()).runTo(100); desk',
    'interact(slider("seed", 0, 1000), seed -> country.seed(seed).run(avoidDeadlocks()).map())',
    'interact(slider("seed", 0, 1000), seed -> seed)',
    "country.edit()",
    "var large = challenge(14).generate().start().desk(shortestPath()).runTo(1400); large",
]
# From the time of the pointer's event until the frame that follows a change has been painted.
WATCH = """(host, changing) => {
    const root = host.shadowRoot ?? host;
    const watched = root.querySelector(changing);
    window.times = [];
    let began = 0;
    for (const type of ["pointerup", "keydown"]) addEventListener(type, (event) => (began = event.timeStamp), true);
    new MutationObserver(() => {
        const since = began;
        began = 0;
        if (since) requestAnimationFrame(() => setTimeout(() => window.times.push(performance.now() - since)));
    }).observe(watched, { childList: true, characterData: true, subtree: true });
}"""


def report(page, name, widget, changing, act):
    widget.evaluate(WATCH, changing)
    for nth in range(CLICKS):
        act(nth)
        page.wait_for_function(f"times.length > {nth}", polling=50)
        page.wait_for_timeout(nth * 37 % 100)
    times = page.evaluate("times")
    twentieths = statistics.quantiles(times, n=20)
    print(f"{name}: median {twentieths[9]:.0f} ms, 95th percentile {twentieths[18]:.0f} ms, most {max(times):.0f} ms")


def click_at(page, locator):
    box = locator.bounding_box()
    return lambda _: page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def time_clicks(notebook):
    page = notebook.page
    desk = notebook.run(0, "desk")
    report(page, "A step at the desk", desk, "output", click_at(page, desk.get_by_label("One step on")))
    report(page, "Undo at the desk", desk, "output", click_at(page, desk.get_by_label("Undo the last")))
    for cell, name in (2, "A slider with only a number to show"), (1, "A slider that runs an episode and maps it"):
        sliders = notebook.run(cell, "interact")
        sliders.get_by_role("slider").focus()
        report(page, name, sliders, ".flatland-result", lambda _: page.keyboard.press("ArrowRight"))
    editor = notebook.run(3, "editor")
    ends = [editor.evaluate(ON_MAP, [0, col]) for col in (0, 3)]

    def draw_or_undo(nth):
        if nth % 2:
            return page.keyboard.press("Control+z")
        page.mouse.move(*ends[0])
        page.mouse.down()
        page.mouse.move(*ends[1])
        page.wait_for_timeout(150)
        return page.mouse.up()

    report(page, "An edit", editor, ".panel", draw_or_undo)


def time_playing(notebook):
    desk = notebook.run(4, "desk")
    for pace in 20, 50:
        desk.get_by_label("Speed").select_option(str(pace))
        desk.get_by_role("button", name="Play").click()
        steps, frames = desk.evaluate(
            """(host, seconds) => new Promise((done) => {
                const { session } = host.flatland;
                const [first, end] = [session.time, performance.now() + 1000 * seconds];
                const count = (frames) => requestAnimationFrame((now) =>
                    now < end ? count(frames + 1) : done([session.time - first, frames]));
                count(1);
            })""",
            SECONDS,
        )
        desk.get_by_role("button", name="Pause").click()
        print(f"425 trains, pace {pace}: {steps / SECONDS:.1f} steps and {frames / SECONDS:.0f} frames a second")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        write_notebook(Path(name, "live.ipynb"), CELLS)
        with jupyter_lab(Path(name), "--log-level=ERROR") as address:
            chrome = playwright.chromium.launch(executable_path=chromium(), args=["--disable-gpu"])
            opened = LiveNotebook(chrome.new_page(viewport={"width": 1366, "height": 900}), address("live.ipynb"))
            time_clicks(opened)
            time_playing(opened)
