"""What the real kernel does with our objects, with failures and with the stop button."""

import base64
import time

import pytest

from kernels import Kernel
from project import ROOT, SETUP


@pytest.fixture(scope="module")
def kernel():
    with Kernel() as running:
        running.run("var line = grid(1, 6).track(at(0, 0), at(0, 5)).spawn(train().from(0, 1).to(0, 4));")
        yield running


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("line", "<img"),
        ("line.start().step(FORWARD)", "READY_TO_DEPART"),
        ("line.run(forward()).steps()", "<table"),
        ('line.run(forward()).steps().column("state")', "MOVING"),
        ('QuickChart.getChart("t", "x", "y", "s", new double[] {1, 2}, new double[] {3, 4})', "image/svg+xml"),
        ('var pie = new PieChart(300, 200); pie.addSeries("a", 1); pie', "image/svg+xml"),
    ],
)
def test_last_expression_shows_inline(kernel, code, expected):
    assert expected in kernel.run(code)["text/html"]


@pytest.mark.parametrize("code", ["line", "line.start()", "line.check()", "line.run(forward()).explore()"])
def test_a_picture_comes_as_png_too(kernel, code):
    assert base64.b64decode(kernel.run(code)["image/png"]).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("code", "hint"),
    [
        ("line.run((train, now) -> FORWARD)", "run(perTrain((train, now) -> ...))"),
        ("line.run((t, s) -> t.isActionRequired() ? LEFT : STOP)", "run(perTrain((t, s) -> ...))"),
        ('line.start().steps().stringColumn("state").isEqualTo(MALFUNCTION)', 'isEqualTo("MALFUNCTION")'),
        ('plot(line.timetable()).bar("name").save("a.png")', "save(chart, "),
        ("line.sve(1)", None),
    ],
)
def test_a_line_that_cannot_compile_gets_the_right_form(kernel, code, hint):
    messages = list(kernel.messages(kernel.client.execute(code)))
    shown = [message["content"]["data"]["text/plain"] for message in messages if "data" in message["content"]]
    assert "error" in [message["msg_type"] for message in messages]
    assert [hint in text for text in shown] == ([True] if hint else [])


def test_the_forms_that_the_hints_give_work(kernel):
    moving = 'line.run(perTrain((train, now) -> FORWARD)).steps().stringColumn("state").isEqualTo("MOVING").size()'
    assert kernel.run(moving)["text/plain"] == "3"


def test_a_failing_renderer_says_why_and_the_kernel_lives(kernel):
    shown = kernel.run('(Displayable) () -> { throw new InternalError("no luck"); }')
    assert "no luck" in shown["text/plain"]
    assert kernel.run("6 * 7")["text/plain"] == "42"


def test_an_interrupt_stops_a_run_and_the_episode_goes_on(kernel):
    kernel.run("var endless = line.maxSteps(1_000_000_000).start();")
    request = kernel.client.execute(
        'endless.runUntil((start, seed) -> { System.out.println("go"); return (now, actions) -> {}; }, e -> false)'
    )
    for message in kernel.messages(request):
        if "go" in message["content"].get("text", ""):
            kernel.manager.interrupt_kernel()
    # The kernel answers an interrupt without waiting for the cell's thread.
    time.sleep(0.5)
    stopped_at = int(kernel.run("endless.time()")["text/plain"])
    time.sleep(0.5)
    assert int(kernel.run("endless.time()")["text/plain"]) == stopped_at < 1_000_000_000
    assert kernel.run("endless.run(forward()).arrived()")["text/plain"] == "1"


def test_an_interrupted_study_keeps_its_rows(kernel):
    kernel.run("var idle = allTrains((now, actions) -> {});")
    kernel.run("var slowStudy = study(line.maxSteps(100_000)).policies(idle).seeds(1_000_000);")
    for message in kernel.messages(kernel.client.execute("slowStudy.run()")):
        if message["msg_type"] == "update_display_data" and "Episodes" in message["content"]["data"]["text/plain"]:
            kernel.manager.interrupt_kernel()
    time.sleep(1)
    assert 0 < int(kernel.run("slowStudy.finishedSoFar().episodes().rowCount()")["text/plain"]) < 1_000_000


def displays(kernel, code):
    messages = [message for message in kernel.messages(kernel.client.execute(code)) if "data" in message["content"]]
    assert [message["msg_type"] for message in messages[:2]] == ["display_data", "update_display_data"]
    assert len({message["content"]["transient"]["display_id"] for message in messages}) == 1
    return [message["content"]["data"] for message in messages]


def test_the_live_view_is_updated_in_place(kernel):
    frames = displays(kernel, "line.start().watch(forward());")
    assert "Step 0" in frames[0]["text/plain"]
    assert "1 of 1 train arrived" in frames[-1]["text/plain"]


def test_slow_work_shows_a_bar_and_takes_it_away(kernel):
    slow = "(start, seed) -> (now, actions) -> java.util.concurrent.locks.LockSupport.parkNanos(200_000_000)"
    frames = displays(kernel, f"var slow = line.maxSteps(10).run({slow});")
    assert '<progress max="10"' in frames[0]["text/html"]
    assert frames[-1]["text/html"] == ""


def test_no_preloaded_type_of_ours_is_ambiguous(kernel):
    imports = [line.split()[1] for line in (SETUP / "startup.jshell").read_text().splitlines() if line.endswith("*;")]
    folders = [ROOT / "src/main/java" / name[:-3].replace(".", "/") for name in imports if "flatland4j" in name]
    types = [file.stem for folder in folders for file in folder.glob("[A-Z]*.java") if "\npublic " in file.read_text()]
    classes = ", ".join(f"{name}.class" for name in types)
    assert kernel.run(f"new Class<?>[] {{{classes}}}.length")["text/plain"] == str(len(types))


def test_a_lambda_from_a_cell_is_refused_before_spark_is_asked(kernel):
    code = "study(line).policies(portable(() -> perTrain((train, now) -> STOP))).onSpark().run()"
    errors = [message for message in kernel.messages(kernel.client.execute(code)) if message["msg_type"] == "error"]
    assert "its code is from a notebook cell" in errors[0]["content"]["evalue"]


def test_a_mistake_shows_its_message_and_only_the_cells_frames(kernel):
    request = kernel.client.execute("line.spawn(train().from(5, 5).to(0, 1))")
    (error,) = (message["content"] for message in kernel.messages(request) if message["msg_type"] == "error")
    shown = "\n".join(error["traceback"])
    assert "The nearest track is at (0, 5)" in shown
    assert "at org.flatland4j" not in shown
