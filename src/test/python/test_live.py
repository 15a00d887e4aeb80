"""The live widgets in real JupyterLab and Chromium, worked with clicks, drags and keys. Java's state is checked after.

Set IJAVA to the jar of IJava 1.3.0 to run them on that kernel.
"""

import json
import os
import re
from pathlib import Path

import nbformat
import pytest
from nbconvert import HTMLExporter
from nbconvert.preprocessors import ExecutePreprocessor
from playwright.sync_api import expect

import ijava
import kernelspec
import prerequisites
from browsers import jupyter_lab
from jar import JAR
from kernels import Kernel
from live import NOTEBOOK, LiveNotebook, write_notebook

NAME = "<img src=x onerror=window.injected=1>"
CELLS = {
    "sliders": f"""var day = dataset("single-track");
var calls = new ArrayList<Integer>();
var sliders = interact(slider("{NAME}", 1, 60), choice("policy", planner(), avoidDeadlocks()),
    checkbox("fail"), button("Again"), (n, policy, fail, clicks) -> {{
        System.out.println("click " + clicks);
        if (fail) throw new IllegalStateException("{NAME}");
        return day.breakDown(0, 11, n).run(policy).plotDelays();
    }});
sliders""",
    "slow": """interact(slider("seeds", 0, 100).startingAt(0), n -> {
    calls.add(n);
    java.util.concurrent.locks.LockSupport.parkNanos(n * 10_000_000L);
    return n < 100 ? "done " + n : study(day).policies(random()).seeds(1_000_000).run();
})""",
    "desk": f"""var loop = grid(3, 12).track(at(1, 0), at(1, 11))
    .track(at(1, 2), at(1, 3), at(0, 3), at(0, 8), at(1, 8), at(1, 9)).maxSteps(60)
    .spawn(train("{NAME}").from(1, 1).to(1, 10).arriveBy(14), train("RE").from(1, 10).to(1, 1).departAt(30));
var desk = loop.start().desk(planner());
desk""",
    "panel": "var panel = loop.start().desk(signalling().switchesByHand().trainsByHand());\npanel",
    "busy": """var busy = dataset("small-country").malfunctions(every(30).lasting(1, 4)).start().desk(shortestPath());
busy""",
    "editor": "var editor = grid(7, 16).edit();\neditor",
}
PLACE = {name: nth for nth, name in enumerate(CELLS)}
# Where each train is and what it shows as, at each half step.
COURSE = """host => { const { trains, scene } = host.flatland.session;
    return trains.map((train) => Array.from({ length: 2 * scene.last + 1 }, (_, half) =>
        [train.motion.travelled(half / 2).toFixed(3), train.status(half / 2).symbol.name, train.lost(half / 2),
            Math.floor(train.pose(half / 2).x), Math.floor(train.pose(half / 2).y)].join())); }"""
OPEN_WIDGETS = f"""async () => {{
    const reply = await {NOTEBOOK}.sessionContext.session.kernel.requestCommInfo({{target_name: "jupyter.widget"}});
    return Object.keys(reply.content.comms).length;
}}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("live")


@pytest.fixture(scope="module")
def kernel_name(folder):
    if "IJAVA" not in os.environ:
        return "flatland"
    theirs = ijava.at(Path(os.environ["IJAVA"]))
    installed = kernelspec.install(folder / "installed", prerequisites.find_java(), JAR, theirs)
    (folder / "DATA" / "kernels" / "on-ijava").mkdir(parents=True)
    (installed / "kernel.json").replace(folder / "DATA" / "kernels" / "on-ijava" / "kernel.json")
    return "on-ijava"


@pytest.fixture(scope="module")
def notebook(browser, folder, kernel_name):
    """One notebook on one kernel, which the tests share in their order, since starting it takes long."""
    write_notebook(folder / "live.ipynb", CELLS.values(), kernel_name)
    with jupyter_lab(folder) as address:
        page = browser.new_page(viewport={"width": 1366, "height": 900})
        problems = []
        page.on("pageerror", lambda error: "blob:" in (error.stack or "") and problems.append(error))
        opened = LiveNotebook(page, address("live.ipynb"))
        opened.run(PLACE["sliders"], "interact")
        opened.run(PLACE["desk"], "desk")
        yield opened
        assert problems == []
        page.close()


def open_widgets_become(notebook, count):
    for _ in range(50):
        if notebook.page.evaluate(OPEN_WIDGETS) == count:
            return True
        notebook.page.wait_for_timeout(200)
    return False


def step_to(desk, step):
    while (now := desk.locator("output").text_content()) != f"Step {step}":
        desk.get_by_label("One step on").click()
        expect(desk.locator("output")).not_to_have_text(now)


def test_controls_rerun_the_lambda_and_outlive_its_error(notebook):
    sliders = notebook.widget(PLACE["sliders"], "interact")
    mouse, box = notebook.page.mouse, sliders.get_by_role("slider").bounding_box()
    mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    mouse.down()
    mouse.move(box["x"] + box["width"] + 20, box["y"] + box["height"] / 2, steps=10)
    mouse.up()
    notebook.page.keyboard.press("ArrowLeft")
    expect(sliders.locator("output")).to_have_text("59")
    sliders.get_by_label("fail").check()
    expect(sliders.locator(".flatland-result")).to_contain_text(f"Error: java.lang.IllegalStateException: {NAME}")
    sliders.get_by_label("fail").uncheck()
    sliders.get_by_label("policy").select_option("avoid-deadlocks")
    sliders.get_by_role("button", name="Again").dblclick()
    expect(sliders.locator(".flatland-result")).to_contain_text("click 2")
    expect(sliders.get_by_alt_text("Delay by cause")).to_be_visible()
    assert notebook.java("sliders.values()") == f"{{{NAME}=59, policy=avoid-deadlocks, fail=false, Again=2}}"
    assert notebook.page.evaluate("window.injected") is None


def test_slow_work_skips_to_the_latest_value_shows_progress_and_can_be_stopped(notebook):
    slow = notebook.run(PLACE["slow"], "interact")
    slow.get_by_role("slider").evaluate(
        "slider => { for (slider.value = 30; slider.value < 60; slider.value++) slider.oninput(); slider.oninput(); }"
    )
    expect(slow).to_contain_text("done 60")
    assert notebook.java("calls") == "[0, 30, 60]"
    slow.get_by_role("slider").press("End")
    expect(slow.get_by_role("alert")).to_contain_text("of 1,000,000", timeout=30_000)
    slow.get_by_role("button", name="Interrupt the kernel").click()
    expect(slow).to_contain_text("Interrupted.", timeout=10_000)
    # The pointer's coming makes the view ask for the state. The answer must not undo a move that is made meanwhile.
    slow.get_by_role("slider").evaluate(
        """slider => {
            for (let around = slider.getRootNode().host; around; around = around.parentElement) {
                around.dispatchEvent(new Event("pointerenter"));
            }
            slider.value = 0;
            slider.onchange();
        }"""
    )
    expect(slow).to_contain_text("done 0")


def test_the_desk_previews_decides_drives_and_undoes(notebook):
    desk, keys = notebook.widget(PLACE["desk"], "desk"), notebook.page.keyboard
    step_to(desk, 3)
    notebook.click(desk, 1, 1.6)
    desk.get_by_role("button", name="Hold").click()
    expect(desk.locator(".orders td")).to_have_text([NAME, "14", "11", "21", "+10"])
    desk.get_by_label("Steps", exact=True).fill("6")
    keys.press("Enter")
    expect(desk.locator(".orders td").last).to_have_text("+6")
    assert notebook.java("desk.interventions().rowCount()") == "0"
    desk.get_by_role("button", name="Take this decision", exact=True).click()
    expect(desk.locator(".orders header")).to_contain_text("held through step 9")
    keys.press("Control+z")
    for key in "ArrowLeft", "ArrowLeft", "ArrowUp", "ArrowDown":
        keys.press(key)
    expect(desk.locator("output")).to_have_text("Step 7")
    assert notebook.java("desk.episode().train(0).position().get()") == "(0, 4)"

    desk.get_by_label("Step", exact=True).fill("3")
    desk.get_by_role("button", name="Take the episode back").click()
    desk.get_by_role("button", name="Send via").click()
    notebook.click(desk, 0, 6)
    desk.get_by_role("button", name="Take this decision", exact=True).click()
    expect(desk.locator(".orders header")).to_contain_text("sent via (0, 6)")
    notebook.click(desk, 1, 9)
    expect(desk.locator(".orders header")).to_have_text("Close (1, 9) for 6 steps?")
    keys.press("Escape")
    desk.get_by_role("button", name="Break").click()
    expect(desk.locator(".orders td").last).to_have_text("+6")
    keys.press("Enter")
    desk.get_by_label("Speed").select_option("50")
    desk.get_by_role("button", name="Play").click()
    expect(desk.locator(".score")).to_contain_text(
        "You: score 0.958, 2 of 2 arrived, 5 steps late. planner alone: score 1.000"
    )
    desk.get_by_role("button", name="Show the code").click()
    expect(desk.get_by_label("Code", exact=True)).to_have_value(re.compile(r"sendVia\(.*, at\(0, 6\)\)"))
    code = desk.get_by_label("Code", exact=True).input_value()
    desk.get_by_role("button", name="Close the code").click()
    assert notebook.java('desk.interventions().stringColumn("kind").asList()') == "[SEND_VIA, BREAK_DOWN]"
    notebook.java("desk.undoTo(1)")
    expect(desk.locator("output")).to_have_text("Step 1")
    assert notebook.java(f"{code} desk.episode().train(0).arrival().getAsInt()") == "19"
    assert notebook.page.evaluate("window.injected") is None


def test_under_signalling_clicks_throw_switches_and_add_trains(notebook):
    panel = notebook.run(PLACE["panel"], "desk")
    for row, col in (1, 3), (1, 8), (1, 1):
        notebook.click(panel, row, col)
    step_to(panel, 6)
    assert notebook.java("panel.episode().train(0).position().get().row()") == "0"
    notebook.click(panel, 1, 6)
    expect(panel.locator(".orders header")).to_contain_text("Close (1, 6)")
    panel.get_by_role("button", name="Take this decision", exact=True).click()
    kinds = notebook.java('panel.interventions().stringColumn("kind").asList()')
    assert kinds == "[THROW_SWITCH, THROW_SWITCH, ADD_TRAIN, FAIL_TRACK]"


def test_in_a_narrow_window_the_map_keeps_the_whole_width(notebook):
    notebook.page.set_viewport_size({"width": 850, "height": 900})
    try:
        for kind in "desk", "editor":
            widget = notebook.run(PLACE[kind], kind)
            assert widget.locator(".map").bounding_box()["width"] > 0.95 * widget.bounding_box()["width"]
    finally:
        notebook.page.set_viewport_size({"width": 1366, "height": 900})


def test_the_editor_draws_a_railway_whose_code_rebuilds_it(notebook):
    editor, keys = notebook.run(PLACE["editor"], "editor"), notebook.page.keyboard
    notebook.drag(editor, (3, 0), (3, 15))
    notebook.drag(editor, (3, 2), (3, 3), (1, 3), (2, 3), (2, 8), (3, 8), (3, 9))
    notebook.drag(editor, (0, 12), (3, 12), release=False)
    expect(editor.get_by_label("Problems")).to_contain_text("ends against the side of another at (3, 12)")
    keys.press("Escape")
    notebook.page.mouse.up()
    for key in [
        "ArrowUp",
        "ArrowUp",
        "Enter",
        *["ArrowDown"] * 4,
        "Enter",
        "4",
        "Enter",
        "ArrowUp",
        "ArrowUp",
        "Enter",
    ]:
        keys.press(key)
    editor.get_by_label("Tool: station").click()
    notebook.drag(editor, (2, 5), (3, 5))
    editor.get_by_label("Name of Station 1").fill(NAME)
    editor.get_by_label("Tool: train").click()
    notebook.drag(editor, (3, 1), (3, 14))
    editor.get_by_label("Speed").fill("1/3")
    for key in "Tab", "Control+a", "5", "Enter":
        keys.press(key)
    editor.get_by_label("Tool: remove").click()
    notebook.click(editor, 3, 10)
    expect(editor.get_by_label("Problems")).to_contain_text("Train 0 cannot get here")
    keys.press("Control+z")
    expect(editor.locator(".panel")).to_contain_text("No problems")
    editor.get_by_label("Show the code").click()
    editor.get_by_label("Run the scenario").click()
    expect(editor.get_by_label("Code", exact=True)).to_be_hidden()
    expect(editor).to_contain_text("1 of 1 train arrived")
    expect(editor.locator(".flatland-player output")).not_to_contain_text("Step 0 ")
    editor.get_by_label("Back to drawing").click()
    editor.get_by_label("Show the code").click()
    code = editor.get_by_label("Code", exact=True).input_value()
    editor.get_by_label("Close the code").click()
    assert code.split("\n    ") == [
        "var drawn = grid(7, 16)",
        ".track(at(3, 0), at(3, 15))",
        ".track(at(3, 2), at(3, 3), at(2, 3), at(2, 8), at(3, 8), at(3, 9))",
        ".track(at(1, 12), at(5, 12))",
        ".bridge(at(3, 12))",
        f'.station("{NAME}", at(2, 5), at(3, 5))',
        '.spawn(train("Train 0").from(3, 1).to(3, 14).speed(1, 3).departAt(5));',
    ]
    assert notebook.java(f'{code} Files.mismatch(drawn.save("a.json"), editor.scenario().save("b.json"))') == "-1"
    assert notebook.page.evaluate("window.injected") is None


def test_after_a_reload_the_widgets_go_on_and_show_what_was_streamed(notebook):
    busy = notebook.run(PLACE["busy"], "desk")
    step_to(busy, 3)
    busy.get_by_label("Speed").select_option("50")
    busy.get_by_role("button", name="Play").click()
    expect(busy.locator(".score")).to_contain_text("The episode is over", timeout=60_000)
    streamed = busy.evaluate(COURSE)
    events = busy.evaluate("host => host.flatland.session.scene.events.map((event) => event.text).sort()")
    notebook.command("docmanager:save")
    notebook.page.reload()
    notebook.wait_for_kernel()
    busy = notebook.widget(PLACE["busy"], "desk")
    assert busy.evaluate(COURSE) == streamed
    assert busy.evaluate("host => host.flatland.session.scene.events.map((event) => event.text).sort()") == events
    busy.get_by_label("Undo the last").click()
    expect(busy.locator(".score")).to_contain_text("So far")
    assert notebook.java("busy.episode().isOver()") == "false"
    sliders = notebook.widget(PLACE["sliders"], "interact")
    expect(sliders.get_by_role("slider")).to_have_value(str(int(notebook.java(f'sliders.values().get("{NAME}")')) - 1))


def test_a_replaced_or_closed_widget_is_let_go(notebook):
    before = notebook.page.evaluate(OPEN_WIDGETS)
    notebook.run(PLACE["editor"], "editor")
    notebook.run(PLACE["editor"], "editor")
    assert open_widgets_become(notebook, before)
    notebook.java("editor.close()")
    assert open_widgets_become(notebook, before - 1)
    expect(notebook.cell(PLACE["editor"]).get_by_text("This is a still picture")).to_be_visible()


def test_the_saved_notebook_has_a_still_picture_of_the_latest_state(notebook, folder):
    step_to(notebook.run(PLACE["desk"], "desk"), 5)
    expect(notebook.cell(PLACE["desk"]).locator(".flatland-still")).to_contain_text("Step 5 ")
    expect(notebook.cell(PLACE["desk"]).locator(".flatland-still")).to_be_hidden()
    notebook.command("docmanager:save")
    still = nbformat.read(folder / "live.ipynb", as_version=4).cells[PLACE["desk"]].outputs[0].data
    assert "Step 5 " in still["text/plain"] and "image/png" in still


def test_after_a_restart_a_widget_says_that_it_is_stale(notebook):
    editor = notebook.run(PLACE["editor"], "editor")
    notebook.drag(editor, (3, 0), (3, 15))
    expect(editor.get_by_label("Undo")).to_be_enabled()
    notebook.page.evaluate(f"() => {NOTEBOOK}.sessionContext.session.kernel.restart()")
    expect(editor.get_by_role("alert")).to_contain_text("copy it from Code")
    editor.get_by_label("Show the code").click()
    expect(editor.get_by_label("Code", exact=True)).to_have_value(re.compile(r"track\(at\(3, 0\), at\(3, 15\)\)"))
    editor.get_by_label("Close the code").click()
    expect(notebook.widget(PLACE["desk"], "desk").get_by_role("alert")).to_contain_text("This widget is stale")
    notebook.command("docmanager:save")
    notebook.page.reload()
    notebook.wait_for_kernel()
    notebook.page.wait_for_timeout(4000)
    cell = notebook.cell(PLACE["sliders"])
    expect(cell.get_by_text("a widget that is stale")).to_be_visible()
    expect(cell.get_by_text("model not found")).to_be_hidden()


def test_an_export_shows_still_pictures_and_says_what_to_install(browser, tmp_path):
    write_notebook(tmp_path / "n.ipynb", [CELLS[name] for name in ("sliders", "desk", "editor")])
    executed = nbformat.read(tmp_path / "n.ipynb", as_version=4)
    ExecutePreprocessor(timeout=120).preprocess(executed)
    (tmp_path / "n.html").write_text(HTMLExporter().from_notebook_node(executed)[0], encoding="utf-8")
    page = browser.new_page()
    page.route(lambda url: url.startswith("http"), lambda route: route.abort())
    page.goto((tmp_path / "n.html").as_uri())
    assert page.evaluate("[...document.images].filter((image) => image.clientWidth > 300).length") == 3
    expect(page.get_by_text("pip install anywidget")).to_have_count(3)
    page.close()


def test_the_kernel_answers_nonsense_with_an_error_and_lives_on():
    with Kernel() as kernel:
        shown = kernel.run('var desk = dataset("ring").start().desk(forward()); desk')
        comm = shown["application/vnd.jupyter.widget-view+json"]["model_id"]
        requests = [None, "System.exit(1)", {"do": "eval"}, {"do": "x" * 2_000_000}, {"do": "undoTo", "step": 1e99}]
        for data in [
            {},
            {"method": 1},
            *({"method": "custom", "content": {"view": "v", "request": each}} for each in requests),
        ]:
            message = kernel.client.session.msg("comm_msg", {"comm_id": comm, "data": data})
            kernel.client.shell_channel.send(message)
            replies = [each for each in kernel.messages(message["header"]["msg_id"]) if each["msg_type"] == "comm_msg"]
            assert len(json.loads(replies[0]["content"]["data"]["content"]["json"])["error"]) < 300
        assert kernel.run("desk.step().episode().time()")["text/plain"] == "1"
