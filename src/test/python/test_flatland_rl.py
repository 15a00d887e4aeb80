"""Long sweeps against the real flatland-rl 3.0.15, 4.2.6 and 4.3.0."""

import gzip
import json
import os
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import environment
from command_line import JAR, flatland4j, java, long_sweep, warnings_of
from project import ROOT

pytestmark = long_sweep

ORACLE = ROOT / "src/test/python/oracle"
RULES = {"4.2.6": "4", "4.3.0": "4.3"}

AT_STOP = {"condition": "atStop", "rate": 0.5, "minDuration": 1, "maxDuration": 4}
LATE = {"condition": "atStop", "rate": 0.9, "minDuration": 0, "maxDuration": 7, "fromStep": 40}
ON_MAP = {"condition": "onMap", "rate": 0.02, "minDuration": 1, "maxDuration": 5, "fromStep": 25}
LIMITED = {"condition": "always", "rate": 0.2, "minDuration": 2, "maxDuration": 6, "fromStep": 10, "atMost": 4}
MODELS = {
    "several-effects": {"effects": [AT_STOP, LATE]},
    "plain-first": {"effects": [AT_STOP, LATE], "plainAfter": 0},
    "plain-absent": {"rate": 0, "effects": [AT_STOP, LATE], "plainAfter": -1},
    "plain-rate-0": {"rate": 0, "effects": [AT_STOP]},
}
MODELS_43 = {"conditions": {"effects": [LIMITED, ON_MAP, AT_STOP], "plainAfter": 1}}


def python(version, *arguments, check=True):
    command = [environment.apart(f"flatland-rl=={version}"), *map(str, arguments)]
    return subprocess.run(command, check=check, stdout=subprocess.PIPE, text=True)


def shared(name):
    folder = os.environ.get("FLATLAND4J_TEST_FILES")
    if folder is None or not Path(folder, name).exists():
        pytest.skip(f"FLATLAND4J_TEST_FILES names no folder that holds {name}")
    return Path(folder, name).resolve()


def write(file, scenario):
    file.write_text(json.dumps(scenario))
    return file


def with_model(scenario, model):
    return {**scenario, "malfunctions": {"rate": 0.01, "minDuration": 2, "maxDuration": 8, **model}}


def with_target_sets(scenario):
    """Even trains may arrive only heading north or east, and odd ones also at the target of the train before."""
    cells = [train["target"] for train in scenario["trains"]]

    def ways(cell, headings):
        bits = scenario["grid"][cell[0]][cell[1]]
        names = ["NORTH", "EAST", "SOUTH", "WEST"]
        return [[*cell, names[heading]] for heading in headings if bits >> (12 - 4 * heading) & 15]

    trains = [{key: value for key, value in train.items() if key != "target"} for train in scenario["trains"]]
    for number, train in enumerate(trains):
        own, other = cells[number], cells[number - 1]
        extra = ways(other, range(4)) if other not in (own, train["start"]) else []
        train["targets"] = ways(own, range(4)) + extra if number % 2 else ways(own, range(2))
    return {**scenario, "trains": trains}


def evaluate(version, reward, runs):
    """Has flatland-rl repeat trajectories, given with our results, and returns what it made of each."""
    python(version, ORACLE / "evaluate.py", reward, *runs)
    theirs = {folder: json.loads((folder / "evaluated.json").read_text()) for folder in runs}
    assert {folder.name: result["error"] for folder, result in theirs.items() if "error" in result} == {}
    for folder, ours in runs.items():
        found = [theirs[folder][key] for key in ("isOver", "steps", "arrived", "score")]
        assert found == [True, ours["steps"], ours["arrived"], pytest.approx(ours["score"], abs=1e-9)], folder.name
    return {folder.name: result for folder, result in theirs.items()}


def lines(file, kind):
    text = gzip.decompress(file.read_bytes()).decode() if file.suffix == ".gz" else file.read_text()
    return [line for line in text.splitlines() if line.startswith(kind + " ")]


@pytest.fixture(scope="module", params=RULES)
def version(request):
    return request.param


@pytest.fixture(scope="module")
def recorded(version, tmp_path_factory):
    """Episodes that flatland-rl has just run, by their case. Beside each are our lines for the same actions."""
    folder = tmp_path_factory.mktemp("recorded")
    python(version, ORACLE / "record_flatland4.py", folder, 100)
    files = sorted(folder.glob("*.txt.gz"))
    java("-cp", JAR, ROOT / "src/test/java/org/flatland4j/RecordedEpisode.java", *files)
    return {file.name.removeprefix(version + "-").removesuffix(".txt.gz"): file for file in files}


def beside(recording, ending):
    return recording.with_name(recording.name.replace(".txt.gz", ending))


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    file = tmp_path_factory.mktemp("generated") / "a.json"
    size = ["--width", 35, "--height", 35, "--cities", 4, "--trains", 8, "--speeds", "1,0.75,0.5", "--seed", 3]
    flatland4j("generate", *size, "--stops", 2, "--bridges", 1, "--out", file)
    return json.loads(file.read_text())


def test_our_plans_for_the_ecml_2026_files_score_the_same_in_flatland_rl(version, tmp_path):
    runs = {}
    for file in sorted(shared("public-files/ecml2026").glob("*.pkl")):
        folder = tmp_path / file.stem
        options = ["--policy", "planner", "--rules", RULES[version], "--reward", "ecml2026"]
        runs[folder] = flatland4j("run", file, *options, "--trajectory", folder)
        # flatland-rl is to load the published file, not our export of it.
        shutil.copyfile(file, folder / "serialised_state/episode.pkl")
    results = evaluate(version, "ECML2026Rewards", runs).values()
    assert sum(result["malfunctions"] for result in results) > 0
    assert sum(result["arrived"] for result in results) > 0


def test_fresh_reference_cases_replay_from_the_command_line(tmp_path):
    python("4.3.0", shared("reference/record43.py"), tmp_path, 9300)
    cases = json.loads((tmp_path / "cases.json").read_text())
    assert cases
    for name, case in cases.items():
        flags = [f"--{key}={float(Fraction(case[key]))}" for key in ("acceleration", "braking") if key in case]
        flags += [f"--collision-factor={factor}" for factor in case.get("factors", {}).values()]
        flags += ["--stay-at-target"] if case.get("stay") else []
        reward = {"ECML2026Rewards": "ecml2026", "DelayRewards": "delay"}.get(case.get("reward"), "standard")
        ours = flatland4j("replay", tmp_path / f"{name}.zip", "--reward", reward, *flags)
        assert (ours["mismatches"], ours["score"]) == (0, pytest.approx(case["score"], abs=1e-9)), name


@pytest.mark.parametrize("kind", ["train", "reward", "tree"])
def test_files_that_flatland_rl_saved_go_the_same_way_here(recorded, kind):
    assert recorded
    for name, file in recorded.items():
        theirs, ours = lines(file, kind), lines(beside(file, ".ours"), kind)
        assert len(theirs) > 0, name
        assert next((pair for pair in zip(theirs, ours, strict=True) if pair[0] != pair[1]), None) is None, name


@pytest.mark.parametrize("case", ["stops", "staying"])
def test_the_command_line_pays_the_named_rewards(recorded, case, tmp_path):
    rows = [
        f"{step}\t{train}\t{action}\n"
        for step, line in enumerate(lines(recorded[case], "actions"))
        for train, action in enumerate(line.split()[1:])
    ]
    (tmp_path / "actions.tsv").write_text("env_time\tagent_id\taction\n" + "".join(rows))
    options = ["--actions", tmp_path / "actions.tsv", *(["--stay-at-target"] if case == "staying" else [])]
    for line in lines(recorded[case], "reward"):
        _, name, *totals = line.split()
        ours = flatland4j("run", beside(recorded[case], ".pkl.gz"), *options, "--reward", name)
        assert ours["reward"] == pytest.approx(sum(map(float, totals)), abs=0.01), name


def test_files_of_flatland_rl_keep_their_behaviour_when_we_export_them_again(version, recorded, tmp_path):
    names = ["untimed-stops", "mid-episode", "plain-off"]
    names += ["plain-twice", "conditions-mid-episode", "one-heading"] if version == "4.3.0" else []
    runs = {}
    for name in names:
        file = beside(recorded[name], ".pkl.gz")
        runs[tmp_path / name] = flatland4j("run", file, "--policy", "random", "--trajectory", tmp_path / name)
    assert all(result["malfunctions"] > 0 for result in evaluate(version, "DefaultRewards", runs).values())


def test_our_effects_targets_and_stations_go_the_same_way_in_flatland_rl(version, generated, tmp_path):
    is_43 = version == "4.3.0"
    scenarios = {name: with_model(generated, model) for name, model in (MODELS | (MODELS_43 if is_43 else {})).items()}
    scenarios |= {"target-sets": with_target_sets(scenarios["several-effects"])} if is_43 else {}
    runs = {}
    for name, scenario in scenarios.items():
        file, folder, rules = write(tmp_path / f"{name}.json", scenario), tmp_path / name, ["--rules", RULES[version]]
        runs[folder] = flatland4j("run", file, *rules, "--policy", "all-stops", "--trajectory", folder)
        flatland4j("convert", file, tmp_path / "a.pkl", *rules)
        assert (tmp_path / "a.pkl").read_bytes() == (folder / "serialised_state/episode.pkl").read_bytes()
    results = evaluate(version, "DefaultRewards", runs)
    assert all(result["malfunctions"] > 0 for result in results.values())
    if is_43:
        trains = scenarios["target-sets"]["trains"]
        targets = [sorted([row, col, heading[0]] for row, col, heading in train["targets"]) for train in trains]
        assert results["target-sets"]["targets"] == targets
        assert results["target-sets"]["stations"] == {each["name"]: each["platforms"] for each in generated["stations"]}


@pytest.mark.parametrize(
    ("rules", "effects", "lost"),
    [
        ("4", [ON_MAP, AT_STOP], ["malfunctions on the map", "targets of several cells"]),
        ("4", [LIMITED], ["further malfunctions", "targets of several cells"]),
        ("4.3", [{**AT_STOP, "atMost": 2}, ON_MAP], ["departure delays"]),
        ("4.3", [AT_STOP, ON_MAP, LIMITED], []),
    ],
)
def test_an_export_warns_of_just_what_it_loses(rules, effects, lost, generated, tmp_path):
    file = write(tmp_path / "a.json", with_target_sets(with_model(generated, {"effects": effects})))
    of_file = warnings_of("convert", file, tmp_path / "a.pkl", "--rules", rules)
    of_trajectory = warnings_of("run", file, "--rules", rules, "--trajectory", tmp_path / "out")
    parts = ["departure delays", "malfunctions on the map", "further malfunctions", "targets of several cells"]
    assert [part for part in parts if part in of_file] == lost
    assert [part for part in parts if part in of_trajectory] == lost
    assert ("the stations" in of_file) == (rules == "4")


@pytest.fixture(scope="module")
def flatland3(tmp_path_factory):
    file = tmp_path_factory.mktemp("flatland3") / "a.json"
    size = ["--width", 30, "--height", 30, "--cities", 3, "--trains", 7, "--seed", 5]
    flatland4j("generate", *size, "--malfunction-interval", 200, "--out", file)
    return file


def check_flatland3(folder):
    done = python("3.0.15", folder / "check_flatland3.py", check=False)
    return done.returncode, json.loads(done.stdout.splitlines()[-1])


@pytest.mark.parametrize("flags", [[], ["--stay-at-target"]], ids=["leaving", "staying"])
@pytest.mark.parametrize("policy", ["random", "shortest-path", "planner"])
def test_a_flatland_3_trajectory_passes_its_own_check(flatland3, policy, flags, tmp_path):
    ours = flatland4j("run", flatland3, "--policy", policy, *flags, "--trajectory", tmp_path / "out")
    assert len((tmp_path / "out/event_logs/MalfunctionEvents.tsv").read_text().splitlines()) > 1
    assert check_flatland3(tmp_path / "out") == (0, {key: ours[key] for key in ("steps", "arrived", "reward")})


def test_a_flatland_3_trajectory_with_stops_bridges_and_effects_passes_its_own_check(generated, tmp_path):
    file = write(tmp_path / "a.json", with_model(generated, MODELS_43["conditions"]))
    ours = flatland4j("run", file, "--rules", 3, "--policy", "planner", "--trajectory", tmp_path / "out")
    assert check_flatland3(tmp_path / "out") == (0, {key: ours[key] for key in ("steps", "arrived", "reward")})
    assert "no place for the stations or stops" in warnings_of("convert", file, tmp_path / "a.pkl", "--rules", 3)


@pytest.mark.parametrize(
    ("log", "edit"),
    [
        ("ActionEvents.discrete_action", lambda text: text.replace("\t2\n", "\t4\n")),
        ("TrainMovementEvents.trains_positions", lambda text: text.replace("((", "((1", 1)),
        ("TrainMovementEvents.trains_positions", lambda text: "".join(text.splitlines(True)[:71])),
        ("TrainMovementEvents.trains_rewards_dones_infos", lambda text: text.replace("\t0.0\t", "\t-1.0\t", 1)),
        ("MalfunctionEvents", lambda text: text.splitlines(True)[0]),
    ],
    ids=["action", "position", "cut-short", "reward", "malfunction"],
)
def test_the_flatland_3_check_fails_on_an_edited_log(flatland3, log, edit, tmp_path):
    flatland4j("run", flatland3, "--trajectory", tmp_path / "out")
    file = tmp_path / f"out/event_logs/{log}.tsv"
    file.write_text(edit(file.read_text()))
    status, report = check_flatland3(tmp_path / "out")
    assert status == 1
    assert report["flatland-rl"] != report["logged"]
