"""The Python package, as pip installs it."""

import json
import math
import os
import re
import shutil
import subprocess
import sys
import warnings

import numpy as np
import pytest
from pettingzoo.test import parallel_api_test, parallel_seed_test

import environment
from command_line import JAR, long_sweep
from manual import blocks
from project import ROOT

PACKAGE = ROOT / "src/main/python"
MAPS = {"cities": 3, "size": (30, 30), "trains": 6, "speeds": [1, 0.5]}
SOURCES = {
    "dataset": ("small-country", {}),
    "generator": (MAPS, {"malfunction_interval": 50, "malfunction_duration": (2, 5)}),
    "rules-4.3": (MAPS, {"rules": "4.3", "reward": "ecml2026", "normalize": True}),
    "global": ("single-track", {"observation": "global", "reward": "navigation"}),
    "local": ("single-track", {"observation": "local", "view_size": (5, 7), "max_steps": 30}),
}


def install(source, folder, *options):
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", *options, "--target", folder, source]
    subprocess.run(command, check=True)
    return folder


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """From a copy that holds the jar, as a source archive does, so that Maven is not started within Maven."""
    source = tmp_path_factory.mktemp("source") / "python"
    shutil.copytree(PACKAGE, source)
    shutil.copy(JAR, source / "flatland4j")
    return install(source, tmp_path_factory.mktemp("site"), "--no-build-isolation")


@pytest.fixture(scope="module")
def fl(installed):
    sys.path.insert(0, str(installed))
    import flatland4j

    return flatland4j


def python(installed, *arguments, program=sys.executable, cwd=None, **variables):
    variables = {**os.environ, "PYTHONPATH": str(installed), **variables}
    return subprocess.run([program, *map(str, arguments)], env=variables, cwd=cwd, capture_output=True, text=True)


def play(env, policy, seed=None):
    """Each step's results."""
    env.reset(seed)
    steps = []
    while env.agents:
        steps.append(env.step(env.policy_actions(policy)))
    return steps


@pytest.mark.parametrize("name", SOURCES)
def test_pettingzoo_accepts_it(fl, name):
    source, settings = SOURCES[name]
    parallel_api_test(fl.parallel_env(source, **settings), num_cycles=400)
    parallel_seed_test(lambda: fl.parallel_env(source, **settings))


@pytest.mark.parametrize("name", SOURCES)
def test_observations_lie_in_their_space(fl, name):
    env = fl.parallel_env(SOURCES[name][0], **SOURCES[name][1])
    for seen, *_ in play(env, "shortest-path", 1)[::7]:
        assert all(env.observation_space(train).contains(numbers) for train, numbers in seen.items())


def test_arrival_terminates_and_the_step_limit_truncates(fl):
    dsl = fl.dsl()
    line = dsl.grid(3, 12).track(dsl.at(0, 0), dsl.at(0, 11)).track(dsl.at(2, 0), dsl.at(2, 11))
    for row, target in (0, 4), (2, 10):
        line = line.spawn(dsl.train().from_(row, 1).to(row, target))
    steps = play(fl.parallel_env(line, max_steps=7), "forward")
    # One step to become ready, one to enter the map, and three cells.
    assert [step[2] for step in steps[3:6]] == [{0: False, 1: False}, {0: True, 1: False}, {1: False}]
    assert [step[3] for step in steps[4:]] == [{0: False, 1: False}, {1: False}, {1: True}]


@pytest.mark.parametrize("rules", ["3", "4", "4.3"])
def test_the_rewards_add_up_to_the_score(fl, rules):
    env = fl.parallel_env(MAPS, rules=rules, malfunction_interval=30, malfunction_duration=(5, 15))
    paid = sum(sum(step[1].values()) for step in play(env, "avoid-deadlocks", 4))
    assert paid < 0
    assert env.episode.score == pytest.approx(1 + paid / (6 * env.episode.java.scenario().maxSteps()))


@pytest.mark.parametrize("threads", [1, 3])
def test_a_vector_holds_the_episodes_of_the_single_form(fl, threads):
    settings = {"malfunction_interval": 40, "malfunction_duration": (2, 5), "max_steps": 60}
    vector = fl.vector_env(MAPS, 3, threads=threads, **settings)
    singles = [fl.parallel_env(MAPS, **settings) for _ in range(3)]
    vector.reset(seed=10)
    for number, env in enumerate(singles):
        env.reset(seed=10 + number)
    ends = 0
    for actions in np.random.default_rng(0).choice([1, 2, 2, 2, 3, 4], (150, 3, 6)):
        seen, paid, terminated, truncated, infos = vector.step(actions)
        finals = iter(infos["final_observations"])
        for number, env in enumerate(singles):
            own = env.step({train: actions[number, train] for train in env.agents})
            assert infos["episode_over"][number] == (not env.agents)
            last = seen[number] if env.agents else next(finals)
            for train in own[0]:
                np.testing.assert_array_equal(last[train], own[0][train])
                found = [table[number, train] for table in (paid, terminated, truncated)]
                assert found == [table[train] for table in own[1:4]]
            if not env.agents:
                ends += 1
                assert infos["score"][number] == env.episode.score
                np.testing.assert_array_equal(seen[number], list(env.reset()[0].values()))
    assert ends >= 6


def test_a_masked_action_does_what_an_allowed_one_does(fl):
    """Otherwise a policy that obeys the mask would lose a choice."""
    env, masked = fl.parallel_env(MAPS), 0
    _, infos = env.reset(2)
    actions_of = fl._java.java_class("sim.Action").of
    for _ in range(60):
        for train, info in infos.items():
            outcomes = []
            for action in range(5):
                fork = env.episode.java
                fork.step({np.int32(train): actions_of(action)})
                after = fork.situation().train(train)
                outcomes.append((str(after.position()), str(after.heading())))
            allowed = {outcome for outcome, flag in zip(outcomes, info["action_mask"], strict=True) if flag}
            assert set(outcomes) == allowed
            masked += int((info["action_mask"] == 0).sum())
        *_, infos = env.step(env.policy_actions("avoid-deadlocks"))
    assert masked > 100


@pytest.mark.parametrize("policy", ["planner", "avoid-deadlocks", "random"])
def test_following_a_policy_gives_its_own_episode_and_saves_it(fl, policy, tmp_path):
    env = fl.parallel_env("small-country")
    play(env, policy, 3)
    dsl = fl.dsl()
    own = {"planner": dsl.planner, "avoid-deadlocks": dsl.avoidDeadlocks, "random": dsl.random}[policy]()
    expected = dsl.dataset("small-country").seed(3).run(own)
    loaded = dsl.loadEpisode(str(env.episode.save(tmp_path / "day.json")))
    # An agent that has terminated is told nothing more.
    tables = [episode.steps().rejectColumns("action") for episode in (loaded, expected)]
    assert str(tables[0].write().toString("csv")) == str(tables[1].write().toString("csv"))
    assert loaded.score() == env.episode.score


def test_it_draws_the_trains_as_they_move(fl):
    env = fl.parallel_env("single-track")
    env.reset()
    before = env.render()
    for _ in range(15):
        env.step(env.policy_actions())
    after = env.render()
    assert (after.dtype, after.shape, after.shape[2]) == (np.uint8, before.shape, 3)
    assert 0 < (after != before).mean() < 0.3
    assert "<script" in env.episode._repr_html_() or "<iframe" in env.episode._repr_html_()


@pytest.mark.parametrize(
    ("source", "settings", "words"),
    [
        ("smal-country", {}, "smal-country"),
        ({"trians": 3}, {}, "Use trains"),
        ({"size": 30}, {}, "'size' cannot be 30"),
        ("ring", {"tree_dept": 2}, "Use tree_depth"),
        ("ring", {"rules": "9"}, "9"),
        ("ring", {"reward": "gold"}, "gold"),
        ("ring", {"max_steps": -1}, "-1"),
        (7, {}, "7 is no scenario"),
    ],
)
def test_bad_settings_are_named(fl, source, settings, words):
    with pytest.raises(fl.FlatlandError, match=words):
        fl.parallel_env(source, **settings)


def test_a_bad_action_moves_nothing(fl):
    env, vector = fl.parallel_env("ring"), fl.vector_env("ring", 2)
    with pytest.raises(fl.FlatlandError, match="reset"):
        env.step({})
    env.reset()
    vector.reset()
    for actions in {0: 7}, {0: "left"}, {99: 2}, {-1: 2}, {0: 2**40}:
        with pytest.raises(fl.FlatlandError):
            env.step(actions)
    wrong = np.full((2, vector.num_trains), 2)
    wrong[1, 0] = 2**32 + 2
    for actions in wrong, wrong[0], wrong.astype(float):
        with pytest.raises(fl.FlatlandError):
            vector.step(actions)
    assert env.episode.java.time() == vector.episode(0).java.time() == 0


def test_a_missing_java_gets_one_message(installed, tmp_path):
    result = python(installed, "-c", "import flatland4j; flatland4j.parallel_env()", JAVA_HOME=str(tmp_path))
    assert result.stderr.count("Traceback") == 1
    assert "which holds no Java. Install a Java runtime of version 17 or later" in result.stderr


def test_its_version_is_that_of_the_jar(installed):
    version = re.search(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text(encoding="utf-8"))[1]
    assert (installed / f"flatland4j-{version}.dist-info").is_dir()


@pytest.mark.parametrize("page", [ROOT / "docs/python.md", PACKAGE / "README.md"], ids=["manual", "readme"])
def test_the_examples_run(installed, page, tmp_path):
    result = python(installed, "-c", "\n".join(code for _, code in blocks(page, "python")), cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert result.stdout


@long_sweep
def test_it_installs_from_a_git_url(tmp_path):
    site = install(f"git+{ROOT.as_uri()}#subdirectory=src/main/python", tmp_path)
    assert python(site, "-c", "import flatland4j; print(len(flatland4j.parallel_env().reset()[0]))").stdout == "10\n"


@long_sweep
@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("version", ["3.0.15", "4.2.6", "4.3.0"])
def test_it_gives_what_flatland_rl_gives(fl, version, seed, tmp_path):
    oracle = [environment.apart(f"flatland-rl=={version}"), ROOT / "src/test/python/oracle/play_env.py"]
    file, out = tmp_path / "env.pkl", tmp_path / "steps.json"
    subprocess.run([*oracle, "make", file, "12", str(seed)], check=True)
    subprocess.run([*oracle, "record", file, out], check=True)
    steps = json.loads(out.read_text())
    rules = {"3.0.15": "3", "4.2.6": "4", "4.3.0": "4.3"}[version]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        env = fl.parallel_env(file, rules=rules)
    env.reset()
    totals = np.zeros(12)
    for step in steps:
        theirs = step["trains"]
        seen, paid, terminated, truncated, infos = env.step({train: theirs[train]["action"] for train in env.agents})
        for train in seen:
            totals[train] += paid[train]
            assert (terminated[train] or truncated[train]) == theirs[train]["done"]
            assert rules == "3" or paid[train] == pytest.approx(theirs[train]["reward"])
            for name in "action_required", "malfunction", "speed", "state":
                assert infos[train][name] == pytest.approx(theirs[train][name]), name
            if not terminated[train]:
                np.testing.assert_allclose(seen[train], theirs[train]["observation"], rtol=1e-6)
        assert (not env.agents) == step["over"]
    expected = [math.fsum(step["trains"][train]["reward"] for step in steps) for train in range(12)]
    assert totals == pytest.approx(expected)


@long_sweep
def test_the_trained_policy_beats_random_and_forward(installed):
    trainer = environment.apart("stable-baselines3==2.9.2")
    result = python(installed, PACKAGE / "examples/train.py", program=trainer)
    lines = re.findall(r"(\S+) +arrived (\S+) +score (\S+)", result.stdout)
    results = {name: np.array([float(arrived), float(score)]) for name, arrived, score in lines}
    assert all(results["trained"] > np.maximum(results["random"], results["forward"]) + 0.05), result.stderr
