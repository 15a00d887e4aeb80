"""Prints the CPU time that Chromium, without a GPU, spends on a frame while each of some saved pages plays."""

import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from browsers import chromium

SECONDS = 10
COUNT_FRAMES = """seconds => new Promise(done => {
    const end = performance.now() + 1000 * seconds;
    const count = (frames) => requestAnimationFrame(now => now < end ? count(frames + 1) : done(frames));
    count(1);
})"""


def measure(browser, file):
    """The milliseconds of all Chromium's processes for a frame, and the frames a second."""
    system = browser.new_browser_cdp_session()
    page = browser.new_page(viewport={"width": 1366, "height": 900})
    page.goto(file.resolve().as_uri())
    slider = page.get_by_label("Step", exact=True)
    # Most trains are under way in the middle of an episode.
    slider.fill(str(int(slider.get_attribute("max")) // 2))
    page.get_by_role("button", name="Play").click()
    page.evaluate(COUNT_FRAMES, 2)
    before = cpu_seconds(system)
    frames = page.evaluate(COUNT_FRAMES, SECONDS)
    spent = cpu_seconds(system) - before
    page.close()
    return 1000 * spent / frames, frames / SECONDS


def cpu_seconds(system):
    return sum(process["cpuTime"] for process in system.send("SystemInfo.getProcessInfo")["processInfo"])


if __name__ == "__main__":
    with sync_playwright() as playwright:
        chrome = playwright.chromium.launch(executable_path=chromium(), args=["--disable-gpu"])
        for name in sys.argv[1:]:
            print("{}: {:.1f} ms of CPU a frame, {:.0f} frames a second".format(name, *measure(chrome, Path(name))))
