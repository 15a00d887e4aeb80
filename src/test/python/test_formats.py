"""Our files against the JSON Schema and, in the long sweeps, against the real flatland-rl."""

import json
import shutil
import subprocess

import jsonschema
import pytest

import environment
from command_line import flatland4j, long_sweep
from project import ROOT

SAMPLES = ROOT / "src/test/resources/samples"
SCHEMA = json.loads((ROOT / "docs/flatland4j.schema.json").read_text())


@pytest.fixture(scope="session")
def flatland_rl():
    """Runs Python code with flatland-rl 4.2.6, in an environment of its own."""
    python = environment.apart("flatland-rl==4.2.6")
    imports = "import json, sys\nfrom flatland.envs.persistence import RailEnvPersister as Files\n"

    def run(code, *arguments):
        done = subprocess.run([python, "-c", imports + code, *arguments], check=True, stdout=subprocess.PIPE)
        return json.loads(done.stdout.splitlines()[-1])

    return run


@pytest.mark.parametrize("file", [*SAMPLES.glob("*-v[0-9].json"), *(ROOT / "datasets").rglob("*.json")], ids=str)
def test_our_files_follow_the_schema(file):
    document = json.loads(file.read_text(encoding="utf-8"))
    jsonschema.validate(document, SCHEMA)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**document, "misspelt": 1}, SCHEMA)


def test_a_converted_flatland_4_file_follows_the_schema(tmp_path):
    flatland4j("convert", SAMPLES / "flatland4.pkl", tmp_path / "a.json")
    jsonschema.validate(json.loads((tmp_path / "a.json").read_text()), SCHEMA)


@long_sweep
@pytest.mark.parametrize("source", [ROOT / "datasets/small-country.json", SAMPLES / "flatland4.pkl"], ids=str)
def test_flatland_rl_opens_and_runs_an_export(source, tmp_path, flatland_rl):
    flatland4j("convert", source, tmp_path / "a.json")
    flatland4j("convert", source, tmp_path / "a.pkl")
    ours = json.loads((tmp_path / "a.json").read_text())
    code = """
env, _ = Files.load_new(sys.argv[1])
trains = [[a.initial_position, a.target, float(a.speed_counter.max_speed), a.latest_arrival, len(a.waypoints) - 2]
          for a in env.agents]
while not env.dones["__all__"]:
    env.step(dict.fromkeys(range(len(trains)), 2))
print(json.dumps([env.rail.grid.tolist(), env._max_episode_steps, trains]))
"""
    trains = [
        [t["start"], t["target"], t["speed"], t["latestArrival"], len(t.get("stops", []))] for t in ours["trains"]
    ]
    assert flatland_rl(code, tmp_path / "a.pkl") == [ours["grid"], ours["maxSteps"], trains]


@long_sweep
@pytest.mark.parametrize("policy", ["random", "all-stops"])
@pytest.mark.parametrize("source", ["stops3-bridges-noisy", "snapshot-tangle", "generated"])
def test_the_evaluator_of_flatland_rl_accepts_our_trajectory(source, policy, tmp_path, flatland_rl):
    if source == "generated":
        size = ["--width", 60, "--height", 60, "--cities", 9, "--trains", 20, "--speeds", "1,0.6,0.33"]
        extras = ["--stops", 2, "--bridges", 1, "--malfunction-interval", 90]
        flatland4j("generate", *size, *extras, "--out", scenario := tmp_path / "a.json")
    else:
        shutil.unpack_archive(ROOT / f"src/test/resources/conformance/flatland4/{source}.zip", tmp_path / "in")
        scenario = next(tmp_path.rglob("*.pkl"))
    ours = flatland4j("run", scenario, "--policy", policy, "--trajectory", tmp_path / "out")
    code = """
from pathlib import Path
from flatland.evaluators.trajectory_evaluator import TrajectoryEvaluator
from flatland.trajectories.trajectories import Trajectory
states = Path(sys.argv[1], "serialised_state")
start = Files.load_new(states / "episode.pkl")[0]._elapsed_steps or None
evaluator = TrajectoryEvaluator(Trajectory.load_existing(Path(sys.argv[1]), "episode"))
print(evaluator.evaluate(start, ignoring_action_required=False, tqdm_kwargs={"disable": True})._elapsed_steps)
"""
    assert flatland_rl(code, tmp_path / "out") == ours["steps"]


@long_sweep
def test_a_file_with_300_mb_of_distance_maps_opens_in_a_heap_of_1_gb(tmp_path, flatland_rl):
    size = ["--width", 158, "--height", 158, "--cities", 41, "--trains", 425]
    made = flatland4j("generate", *size, "--out", tmp_path / "a.pkl")
    code = "Files.save(Files.load_new(sys.argv[1])[0], sys.argv[1], save_distance_maps=True); print(0)"
    flatland_rl(code, tmp_path / "a.pkl")
    assert (tmp_path / "a.pkl").stat().st_size > 300e6
    # Saved again by flatland-rl 4.2.6, it is a Flatland 4 file.
    assert flatland4j("info", tmp_path / "a.pkl") == {**made, "stations": 0, "rules": 4}
