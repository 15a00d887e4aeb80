"""The player in a real browser: in JupyterLab, trusted and not, in an exported notebook and in a saved page."""

import csv
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import nbformat
import pytest
from nbconvert import HTMLExporter
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect, sync_playwright

from test_notebooks import execute, faults

NAME = '<b>&"</script>東京'
EPISODE = """
var town = cities(3).size(26, 30).trains(9).speeds(1, 0.5, 0.25).seed(4).generate();
var first = train("<b>&\\"</script>東京").from(town.train(0).start()).to(town.train(0).target());
var named = town.withoutTrains().spawn(first)
    .spawn(IntStream.range(1, 9).mapToObj(i -> town.train(i).toTrain()).toList());
var episode = named.malfunctions(every(40).lasting(1, 5)).run(shortestPath());
episode.save("steps.csv");
episode.play().save("player.html");
episode.save("report.html");
episode.play()"""
# Per train on the map: its number, its symbol, and the cell under its centre.
DRAWN = """host => [...host.shadowRoot.querySelectorAll("[data-train]")].map(train => {
    const at = host.shadowRoot.querySelector("#cells").getCTM().inverse().multiply(train.getCTM());
    const symbol = train.querySelector("use").href.animVal.slice(1);
    return [train.dataset.train, symbol, String(Math.floor(at.f / 100)), String(Math.floor(at.e / 100))];
}).filter(([, symbol]) => symbol !== "none" && symbol !== "DONE")"""


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "google-chrome", "chromium-browser"])), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The player's tests need Chromium.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1300, "height": 2200})
    page.route(lambda url: url.startswith("http") and "//127.0.0.1:" not in url, lambda route: route.abort())
    yield page
    page.close()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("player")
    cells = [new_code_cell(EPISODE), new_code_cell('dataset("ring").run(shortestPath()).play()')]
    notebook = execute(new_notebook(cells=cells), folder)
    assert list(faults(notebook)) == []
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python"}
    (folder / "export.html").write_text(HTMLExporter().from_notebook_node(notebook)[0], encoding="utf-8")
    nbformat.write(notebook, folder / "untrusted.ipynb")
    notebook.metadata.title = "Trusted"
    nbformat.write(notebook, folder / "trusted.ipynb")
    return folder


@pytest.fixture(scope="module")
def lab(folder):
    variables = {**os.environ, **{f"JUPYTER_{kind}_DIR": str(folder / kind) for kind in ("DATA", "CONFIG", "RUNTIME")}}
    subprocess.run([sys.executable, "-m", "jupyter", "trust", "trusted.ipynb"], cwd=folder, env=variables, check=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    token = secrets.token_hex()
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", "--LabApp.news_url=None"]
    options.append("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=folder, env={**variables, "JUPYTER_TOKEN": token}) as server:
        try:
            wait_for(f"http://127.0.0.1:{port}/api")
            yield lambda name: f"http://127.0.0.1:{port}/lab/tree/{name}?reset&token={token}"
        finally:
            server.terminate()


def wait_for(url):
    for _ in range(300):
        try:
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url).close()
        except OSError:
            time.sleep(0.2)
    pytest.fail("JupyterLab did not start.")


def frame(folder):
    steps = {}
    with (folder / "steps.csv").open(encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            symbol = "DEADLOCKED" if row["deadlocked"] == "true" else row["state"].replace("MALFUNCTION", "BROKEN")
            trains = steps.setdefault(int(row["step"]), [])
            if row["row"]:
                trains.append([row["train"], symbol, row["row"], row["col"]])
    return steps


def settle(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def check_controls(page, player, steps):
    counter = player.locator("output")
    expect(counter).to_have_text(f"Step 0 of {len(steps)}")
    player.get_by_label("One step on").click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowLeft")
    expect(counter).to_contain_text("Step 2 ")
    player.get_by_label("Speed").select_option("8")
    player.get_by_role("button", name="Play").click()
    expect(counter).not_to_contain_text("Step 2 ")
    player.get_by_role("button", name="Pause").click()
    paused = counter.text_content()
    settle(page)
    assert counter.text_content() == paused

    player.get_by_label("Step", exact=True).fill("10")
    settle(page)
    assert player.evaluate(DRAWN) == steps[10] != []
    player.locator('[data-train="0"]').hover(force=True)
    expect(player.locator(".details")).to_contain_text(NAME + ": ")
    expect(player.locator("#chosen")).to_have_attribute("href", "#route0")

    picture = player.locator("svg").first
    whole = picture.get_attribute("viewBox")
    player.get_by_label("Zoom in").click()
    zoomed = picture.get_attribute("viewBox")
    page.keyboard.press("Shift+ArrowLeft")
    panned = picture.get_attribute("viewBox")
    player.locator(".stage").drag_to(player.locator(".stage"), target_position={"x": 30, "y": 30})
    assert len({whole, zoomed, panned, picture.get_attribute("viewBox")}) == 4
    player.get_by_role("button", name="Fit").click()
    assert picture.get_attribute("viewBox") == whole


def test_every_train_is_drawn_where_the_frame_has_it(page, folder):
    errors = []
    page.on("pageerror", errors.append)
    page.on("request", lambda request: request.url.startswith("http") and errors.append(request.url))
    page.goto((folder / "player.html").as_uri())
    player = page.locator(".flatland-player")
    steps = frame(folder)
    assert {train[1] for trains in steps.values() for train in trains} >= {"MOVING", "BROKEN", "DEADLOCKED"}
    for step, trains in steps.items():
        player.get_by_label("Step", exact=True).fill(str(step))
        settle(page)
        assert player.evaluate(DRAWN) == trains, step
    assert errors == []


@pytest.mark.parametrize("place", ["trusted.ipynb", "export.html"])
def test_the_controls_work_and_leave_the_other_player_alone(page, folder, lab, place):
    page.goto(lab(place) if place.endswith("ipynb") else (folder / place).as_uri())
    players = page.locator(".flatland-player")
    expect(players).to_have_count(2, timeout=90_000)
    check_controls(page, players.first, frame(folder))
    expect(players.last.locator("output")).to_contain_text("Step 0 ")


def test_the_report_has_a_working_player_and_charts(page, folder):
    page.goto((folder / "report.html").as_uri())
    check_controls(page, page.locator(".flatland-player"), frame(folder))
    assert page.evaluate("[...document.images].filter(image => image.naturalWidth > 0).length") == 6


def test_an_untrusted_notebook_still_shows_a_moving_picture(page, lab):
    page.goto(lab("untrusted.ipynb"))
    picture = page.get_by_alt_text("Animation of 9 trains")
    expect(picture).to_be_visible(timeout=90_000)
    expect(page.locator(".flatland-player")).to_have_count(0)
    looks = set()
    for _ in range(4):
        looks.add(picture.screenshot())
        page.wait_for_timeout(500)
    assert len(looks) > 2
