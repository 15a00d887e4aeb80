"""The kernel keeps a student's variables, and the kernel and the command line outlive a lack of memory or fonts."""

import os
import subprocess
import sys

import pytest

import prerequisites
from jar import JAR
from kernels import Kernel

WORK = """
var day = dataset("ring");
var episode = day.run(shortestPath());
int twice(int number) { return 2 * number; }
record Pair(int first) {}
var pair = new Pair(7);
var doubling = (IntUnaryOperator) number -> twice(number);
"""
ALL_OF_IT = 'day.trainCount() + " " + episode.arrived() + " " + pair.first() + " " + doubling.applyAsInt(4)'


@pytest.fixture(scope="module")
def kernel():
    with Kernel(env={**os.environ, "JDK_JAVA_OPTIONS": "-Xmx200m"}) as running:
        yield running


def shown(kernel, code):
    """What stays under the cell: the last text of each display, and any error."""
    texts = {}
    for number, message in enumerate(kernel.messages(kernel.client.execute(code))):
        content = message["content"]
        place = content.get("transient", {}).get("display_id", number)
        texts[place] = content.get("data", {}).get("text/plain", "") + content.get("evalue", "")
    return "".join(texts.values())


@pytest.mark.parametrize(
    "imports",
    [
        "// Dates\nimport java.time.*;",
        "/* Two\nlines */\n\nimport java.time.format.*; // more\n// and\nimport java.util.concurrent.*;",
        "import java.util.\n  regex.*;",
        "// One class\nimport java.math.BigInteger;\nimport java.text.*;",
    ],
)
def test_an_import_keeps_every_variable(kernel, imports):
    assert shown(kernel, WORK) == ""
    assert shown(kernel, imports) == ""
    assert shown(kernel, ALL_OF_IT) == "4 4 7 8"


def test_declaring_a_variable_again_keeps_what_was_made_from_it(kernel):
    shown(kernel, WORK)
    assert shown(kernel, 'var day = dataset("passing-loop");') == ""
    assert shown(kernel, ALL_OF_IT) == "2 4 7 8"
    assert shown(kernel, "var episode = day.run(shortestPath()); episode.arrived()") == "0"


def test_a_result_that_was_made_with_a_lambda_is_kept_too(kernel):
    shown(kernel, WORK + "var runs = IntStream.range(0, 3).mapToObj(i -> day.seed(i).run(forward())).toList();")
    assert shown(kernel, "var day = episode.scenario().seed(runs.size());") == ""
    assert shown(kernel, 'runs.size() + " " + day.seed()') == "3 3"


def test_a_variable_that_cannot_be_kept_is_named_at_once(kernel):
    shown(kernel, WORK)
    assert "pair has lost its value" in shown(kernel, "record Pair(int first, int second) {}")
    assert shown(kernel, WORK + ALL_OF_IT) == "4 4 7 8"


def test_a_policy_that_still_runs_an_earlier_method_is_named_at_once(kernel):
    policies = """
    Policy make() { return perTrain((train, now) -> decide()); }
    var made = make();
    Policy typed = perTrain((train, now) -> decide());
    var renamed = named("mine", made);
    """
    assert shown(kernel, "Action decide() { return FORWARD; }" + policies) == ""
    warnings = shown(kernel, "Action decide() { return STOP; }")
    for name, used in [("made", "make"), ("typed", "decide"), ("renamed", "made")]:
        assert f"{name} was made with an earlier {used}" in warnings
    assert shown(kernel, "Action decide() { return FORWARD; }" + policies) == ""


@pytest.mark.parametrize(
    "work",
    [
        "cities(2500).size(1500, 1500).trains(5000).generate().start()",
        "cities(10000).size(4096, 4096).generate()",
        "cities(100).trains(4000).generate().maxSteps(100_000_000).run(random())",
        "day.maxSteps(1_000_000).run(allTrains((now, actions) -> {})).steps()",
        'dataset("single-track").changeTrains(train -> train.toTrain().seats(80)).randomDemand(999_000, 0, 1)'
        ".run(shortestPath()).journeys().table()",
        "Stream.generate(episode::fork).toList()",
        "new long[1 << 28]",
    ],
)
def test_work_that_is_too_large_fails_in_its_cell_with_the_fix(kernel, work):
    shown(kernel, WORK)
    assert "JDK_JAVA_OPTIONS=-Xmx" in shown(kernel, work)
    assert shown(kernel, ALL_OF_IT) == "4 4 7 8"


def test_a_lack_of_memory_shows_none_of_our_frames(kernel):
    request = kernel.client.execute("throw org.flatland4j.base.internal.Memory.exhausted();")
    (error,) = (message["content"] for message in kernel.messages(request) if message["msg_type"] == "error")
    assert "not enough memory" in error["evalue"]
    assert "at org.flatland4j" not in "\n".join(error["traceback"])


def fails_with_one_message(options, arguments, folder):
    command = [prerequisites.find_java(), *options, "-jar", JAR, *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 2), done.stderr
    return done.stderr


def test_the_command_line_without_memory(tmp_path):
    arguments = ["generate", "--cities=400", "--trains=9", "--width=4000", "--height=4000", "--out=map.json"]
    assert "-Xmx" in fails_with_one_message(["-Xmx32m"], arguments, tmp_path)


@pytest.mark.skipif(sys.platform != "linux", reason="needs fontconfig")
def test_the_command_line_without_fonts(tmp_path, monkeypatch):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    arguments = ["run", "ring", "--html", "report.html"]
    assert "needs a font" in fails_with_one_message([f"-Duser.home={tmp_path}"], arguments, tmp_path)
    assert not (tmp_path / "report.html").exists()
