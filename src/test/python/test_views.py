"""The player, the explorer and tables in a real browser: in JupyterLab, trusted and not, exported and saved."""

import csv
import re

import nbformat
import pytest
from nbconvert import HTMLExporter, LatexExporter
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from browsers import jupyter_lab
from kernels import execute, faults

NAME = '<b>&"</script>東京'
TOWN = """
var town = cities(3).size(26, 30).trains(9).speeds(1, 0.5, 0.25).seed(4).generate();
var first = train("<b>&\\"</script>東京").from(town.train(0).start()).to(town.train(0).target());
var named = town.withoutTrains().spawn(first)
    .spawn(IntStream.range(1, 9).mapToObj(i -> town.train(i).toTrain()).toList());
var episode = named.malfunctions(every(40).lasting(1, 5)).run(shortestPath());
episode.save("steps.csv");
episode.play().save("player.html");
episode.explore().save("town.html");
dataset("medium-country").run(avoidDeadlocks()).save("report.html");
episode.play()"""
# "Up 1" breaks down at (1, 10) in steps 11 to 22, and "Down 1" waits for it.
LINE = """
var day = dataset("single-track").breakDown(0, 11, 12).failTrack(50, 30, at(1, 16)).run(planner());
day.explore().save("line.html");
day.whatIfNot(0).explore().save("what-if.html");
day.scenario().start().run(planner(), 15).explore().steps(12, 15).comparedWith(day).save("part.html");
var chart = day.plotTimeDistance("Down 1");
var corners = chart.getSeries("Up 2");
save(Table.create(DoubleColumn.create("x", corners.getXData()), DoubleColumn.create("y", corners.getYData())),
    "up.csv");
day.explore()"""
TABLE = """Table.create("t", IntColumn.create("n", IntStream.range(0, 100).map(n -> n * 37 % 100 - 5)),
    StringColumn.create("name", IntStream.range(0, 100).mapToObj(n -> n == 0 ? "" : "<i>Train " + n)))"""
COLORS = {"MOVING": [0, 114, 178], "STOPPED": [230, 159, 0], "MALFUNCTION": [213, 94, 0], "DEADLOCKED": [34, 39, 46]}
# Per cell, which of these colours its pixels on the trains' canvas have.
COLORS_IN_CELLS = """(host, [cells, colors]) => cells.map(([row, col]) => {
    const { camera, trains } = host.flatland.map;
    const { data } = trains.brush.context.getImageData(camera.x(col), camera.y(row), camera.cell, camera.cell);
    const has = (color) => data.some((_, at) => at % 4 === 0 && [...color, 255].every((c, i) => c === data[at + i]));
    return Object.keys(colors).filter((name) => has(colors[name]));
})"""
ON_MAP = "(host, [row, col]) => ({x: host.flatland.map.camera.x(col + 0.5), y: host.flatland.map.camera.y(row + 0.5)})"
IN_DIAGRAM = """(host, [name, step, value]) =>
    ({x: host.flatland[name].diagram.x(step), y: host.flatland[name].diagram.y(value)})"""


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 650})
    problems = []
    page.on("pageerror", lambda error: page.url.startswith("file") and problems.append(error))
    page.route(lambda url: url.startswith("http") and "//127.0.0.1:" not in url, lambda route: route.abort())
    yield page
    page.close()
    assert problems == []


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("views")
    cells = [LINE, TOWN, 'dataset("ring").run(shortestPath()).play()', TABLE, "chart", "day"]
    notebook = execute(new_notebook(cells=[new_code_cell(cell) for cell in cells]), folder)
    assert list(faults(notebook)) == []
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python"}
    exporter = HTMLExporter(require_js_url="", mathjax_url="")
    (folder / "export.html").write_text(exporter.from_notebook_node(notebook)[0], encoding="utf-8")
    nbformat.write(notebook, folder / "untrusted.ipynb")
    notebook.metadata.title = "Trusted"
    nbformat.write(notebook, folder / "trusted.ipynb")
    return folder


@pytest.fixture(scope="module")
def lab(folder):
    with jupyter_lab(folder) as address:
        yield address


def saved(page, folder, name):
    requests = []
    page.on("request", lambda request: request.url.startswith("http") and requests.append(request.url))
    page.goto((folder / name).as_uri())
    view = page.locator(".flatland-explorer, .flatland-player")
    expect(view.locator("output")).to_contain_text("Step 0 ")
    settle(page)
    assert requests == []
    return view


def rows(file):
    with file.open(encoding="utf-8-sig") as lines:
        return list(csv.DictReader(lines))


def settle(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def look(view, part):
    settle(view.page)
    return view.locator(f".{part} canvas").evaluate_all("all => all.map(canvas => canvas.toDataURL()).join()")


def go_to(view, step):
    view.get_by_label("Step", exact=True).fill(str(step))


def test_every_train_is_drawn_where_the_frame_has_it(page, folder):
    page.set_viewport_size({"width": 1366, "height": 1000})
    player = saved(page, folder, "player.html")
    steps = {}
    for row in (row for row in rows(folder / "steps.csv") if row["row"]):
        state = "DEADLOCKED" if row["deadlocked"] == "true" else row["state"]
        steps.setdefault(int(row["step"]), {})[int(row["row"]), int(row["col"])] = state
    assert {state for cells in steps.values() for state in cells.values()} >= {"MOVING", "MALFUNCTION", "DEADLOCKED"}
    for step, cells in steps.items():
        go_to(player, step)
        found = player.evaluate(COLORS_IN_CELLS, [[list(cell) for cell in cells], COLORS])
        assert all(state in colors for state, colors in zip(cells.values(), found, strict=True)), (step, cells, found)


@pytest.mark.parametrize("place", ["trusted.ipynb", "export.html"])
def test_all_fits_the_window_and_the_controls_leave_other_views_alone(page, folder, lab, place):
    page.goto(lab(place) if place.endswith("ipynb") else (folder / place).as_uri())
    for view in page.locator(".flatland-explorer"), page.locator(".flatland-player").first:
        view.scroll_into_view_if_needed(timeout=90_000)
        view.evaluate("host => host.scrollIntoView({block: 'center'})")
        expect(view.locator(".frame")).to_be_in_viewport(ratio=0.995)
        counter = view.locator("output")
        expect(counter).to_contain_text("Step 0 ")
        view.get_by_label("One step on").click()
        for key in "ArrowRight", "ArrowRight", "ArrowLeft":
            page.keyboard.press(key)
        expect(counter).to_contain_text("Step 2 ")
        view.get_by_role("button", name="Play").click()
        expect(counter).not_to_contain_text("Step 2 ")
        view.get_by_role("button", name="Pause").click()
        paused = counter.text_content()
        settle(page)
        assert counter.text_content() == paused
        page.keyboard.press("/")
        page.keyboard.type("add 2")
        expect(view.get_by_label("Find a train")).to_have_value("add 2")
    expect(page.locator(".flatland-player").last.locator("output")).to_contain_text("Step 0 ")


def test_no_key_leaves_the_explorer_for_the_notebook(page, lab):
    page.goto(lab("trusted.ipynb"))
    view = page.locator(".flatland-explorer")
    view.locator(".map .surface").click(position={"x": 5, "y": 5}, timeout=90_000)
    for key in "q", "x", "Shift", "b", "Control", "Tab", "m":
        page.keyboard.press(key)
        assert view.evaluate("host => document.activeElement === host"), key


def test_nothing_is_claimed_of_steps_that_are_not_there(page, folder):
    page.goto((folder / "part.html").as_uri())
    view = page.locator(".flatland-explorer")
    view.get_by_label("Find a train").fill("Up 1")
    expect(view.locator(".details")).to_contain_text("Up 1: malfunction. ")
    expect(view.locator(".details")).to_contain_text("other episode: malfunction (until step 22)")
    go_to(view, 20)
    expect(view.locator(".details")).to_contain_text("Up 1: not known")
    assert view.evaluate("host => host.flatland.map.trains.placed") == []


def test_a_train_that_is_chosen_in_one_view_lights_up_in_all(page, folder):
    view = saved(page, folder, "line.html")
    field = view.get_by_label("Find a train")
    go_to(view, 9)
    place = "host => -host.flatland.timeDistance.stretch.placesOf(1, 9)[0]"
    ways = [
        lambda: view.locator(".map .surface").click(position=view.evaluate(ON_MAP, [1, 9])),
        lambda: view.locator(".states .surface").click(position=view.evaluate(IN_DIAGRAM, ["timeline", 9, 0.5])),
        lambda: view.locator(".line .surface").click(
            position=view.evaluate(IN_DIAGRAM, ["timeDistance", 9, view.evaluate(place)])
        ),
        lambda: (field.fill("up"), field.press("Enter")),
        lambda: view.locator(".frame").press("ArrowDown"),
    ]
    for way in ways:
        page.mouse.move(0, 0)
        before = [look(view, part) for part in ("map", "line", "states")]
        way()
        page.mouse.move(0, 0)
        expect(field).to_have_value("Up 1")
        expect(view.locator("output")).to_contain_text("Step 9 ")
        expect(view.locator(".own").first).to_contain_text("Up 1 breaks down")
        assert all(look(view, part) != old for part, old in zip(("map", "line", "states"), before, strict=True))
        view.locator(".frame").press("Escape")
        expect(field).to_have_value("")


def test_all_views_go_to_an_event(page, folder):
    view = saved(page, folder, "line.html")
    for text, step, cell in ("Track failure", 50, (1, 16)), ("breaks down", 11, (1, 10)):
        for part in "map", "line":
            for key in "+++++", ["Shift+ArrowRight"] * 30:
                for each in key:
                    view.locator(f".{part}").press(each)
        view.get_by_role("option", name=text).last.click()
        expect(view.locator("output")).to_contain_text(f"Step {step} ")
        assert view.evaluate("(host, [y, x]) => host.flatland.map.camera.shows({x: x + 0.5, y: y + 0.5})", list(cell))
        assert 0 < view.evaluate("(host, step) => host.flatland.timeline.diagram.steps.share(step)", step) < 1
    view.get_by_role("listbox", name="Events").press("ArrowDown")
    expect(view.locator("output")).to_contain_text("Step 50 ")
    view.locator(".states").press("0")
    view.locator(".states .surface").click(position=view.evaluate(IN_DIAGRAM, ["timeline", 18, 0.5]))
    expect(view.locator("output")).to_contain_text("Step 11 ")


def test_a_standing_train_says_why_and_for_whom_and_names_stay_text(page, folder):
    view = saved(page, folder, "town.html")
    steps = rows(folder / "steps.csv")
    names = {row["train"]: row["name"] for row in steps}
    blocked = next(row for row in reversed(steps) if row["waitReason"] == "BLOCKED" and row["row"])
    view.get_by_role("option", name="is deadlocked").last.click()
    expect(view.locator(".details")).to_contain_text("deadlocked")
    view.locator(".map").press("0")
    go_to(view, blocked["step"])
    view.locator(".map .surface").hover(position=view.evaluate(ON_MAP, [int(blocked["row"]), int(blocked["col"])]))
    said = f"{re.escape(blocked['name'])}: .*blocked by {re.escape(names[blocked['blockedBy']])}"
    expect(view.locator(".details")).to_have_text(re.compile(said))
    page.mouse.move(0, 0)
    view.get_by_label("Find a train").fill(NAME)
    expect(view.locator(".details")).to_contain_text(NAME + ": ")


def test_the_diagram_places_trains_as_the_still_chart_does(page, folder):
    view = saved(page, folder, "line.html")
    view.get_by_label("Find a train").fill("Down 1")
    trace = "host.flatland.timeDistance.traces.find(trace => trace.train.name === 'Up 2')"
    first, places = view.evaluate(f"host => [{trace}.first, [...{trace}.places]]")
    corners = [(int(float(row["x"])), float(row["y"])) for row in rows(folder / "up.csv") if row["y"]]
    assert len(corners) > 3
    assert [places[step - first] for step, _ in corners] == pytest.approx([place for _, place in corners], abs=0.03)


@pytest.mark.parametrize("part", ["map", "line", "states"])
def test_each_view_zooms_and_pans(page, folder, part):
    view = saved(page, folder, "town.html")
    panel = view.locator(f".{part}")
    looks = [look(view, part)]
    panel.get_by_label("Zoom in").click()
    page.keyboard.press("+")
    looks.append(look(view, part))
    page.keyboard.press("Shift+ArrowRight")
    looks.append(look(view, part))
    panel.locator(".surface").drag_to(panel.locator(".surface"), target_position={"x": 90, "y": 30})
    looks.append(look(view, part))
    page.keyboard.down("Control")
    page.mouse.wheel(0, -200)
    page.keyboard.up("Control")
    page.wait_for_timeout(100)
    looks.append(look(view, part))
    panel.get_by_label("Show all").click()
    assert len(set(looks)) == 5
    assert look(view, part) == looks[0]


def test_the_numbers_of_rows_and_columns_stay_when_zoomed(page, folder):
    view = saved(page, folder, "player.html")
    page.evaluate("""() => { const { fillText } = CanvasRenderingContext2D.prototype; window.written = [];
        CanvasRenderingContext2D.prototype.fillText = function (...all) {
            written.push(all); fillText.apply(this, all); } }""")
    view.locator(".surface").dblclick(position=view.evaluate(ON_MAP, [20, 25]))
    settle(page)
    columns = [int(text) for text, x, y in page.evaluate("written") if y < 16 and x > 26]
    lines = [int(text) for text, x, y in page.evaluate("written") if x < 26 and y > 16]
    assert 25 in columns and 20 in lines and 0 not in columns + lines


def test_colours_ghosts_and_the_full_screen(page, folder):
    view = saved(page, folder, "what-if.html")
    go_to(view, 20)
    looks = []
    for meaning in "state", "train", "delay", "speed":
        view.get_by_label("Colour by").select_option(meaning)
        looks += [look(view, part) for part in ("map", "line", "states")]
    assert len(set(looks)) == 12
    view.get_by_label("Colour by").select_option("state")
    view.get_by_label("Find a train").fill("Up 1")
    expect(view.locator(".details")).to_contain_text("In the other episode: malfunction (steps 11 to 22)")
    ghost = """host => { const { camera, trains } = host.flatland.map;
        return [...trains.brush.context.getImageData(camera.x(10.2), camera.y(1.62), 1, 1).data]; }"""
    red, _, blue, opacity = view.evaluate(ghost)
    assert red > blue and 0 < opacity < 255
    view.get_by_label("Full screen").click()
    page.wait_for_function("document.fullscreenElement !== null")
    page.keyboard.press("f")
    page.wait_for_function("document.fullscreenElement === null")


def test_the_explorer_follows_the_theme_of_jupyter_lab(page, lab):
    page.goto(lab("trusted.ipynb"))
    view = page.locator(".flatland-explorer")
    expect(view.locator(".frame")).to_have_css("background-color", "rgb(255, 255, 255)", timeout=90_000)
    light = look(view, "map")
    page.get_by_role("menuitem", name="Settings").click()
    page.get_by_text("Theme", exact=True).click()
    page.get_by_text("JupyterLab Dark", exact=True).click()
    expect(view.locator(".frame")).to_have_css("background-color", "rgb(17, 17, 17)", timeout=30_000)
    assert look(view, "map") != light


def test_an_untrusted_notebook_still_shows_a_map_and_a_moving_picture(page, lab):
    page.set_viewport_size({"width": 1366, "height": 2000})
    page.goto(lab("untrusted.ipynb"))
    expect(page.get_by_alt_text("Map. single-track")).to_be_visible(timeout=90_000)
    expect(page.locator(".flatland-player, .flatland-explorer")).to_have_count(0)
    looks = set()
    for _ in range(4):
        looks.add(page.get_by_alt_text("Animation of 9 trains").screenshot())
        page.wait_for_timeout(500)
    assert len(looks) > 2


def test_a_table_has_pages_and_sorts(page, folder):
    page.goto((folder / "export.html").as_uri())
    table = page.locator(".flatland-table")
    numbers, names = table.locator("td:nth-child(1)"), table.locator("td:nth-child(2)")
    table.get_by_label("Next page").click()
    expect(numbers).to_have_text([str(n * 37 % 100 - 5) for n in range(15, 30)])
    table.get_by_role("button", name="n", exact=True).click()
    expect(numbers).to_have_text([str(n) for n in range(-5, 10)])
    table.get_by_label("Show all rows").click()
    for order in range(1, 100), range(99, 0, -1):
        table.get_by_role("button", name="name").click()
        expect(names).to_have_text([*(f"<i>Train {n}" for n in order), ""])


def test_the_report_has_a_player_charts_and_all_trains(page, folder):
    saved(page, folder, "report.html")
    assert page.evaluate("[...document.images].filter(image => image.naturalWidth > 0).length") == 6
    expect(page.locator(".flatland-table tbody tr")).to_have_count(40)


def test_every_picture_survives_an_export_to_latex(folder):
    latex, resources = LatexExporter().from_notebook_node(nbformat.read(folder / "trusted.ipynb", as_version=4))
    pictures = [name for name in resources["outputs"] if name.endswith(".png") and name in latex]
    assert len(pictures) == 5
