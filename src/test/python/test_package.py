"""The Python package, as pip installs it."""

import copy
import json
import math
import os
import pickle
import re
import shutil
import signal
import subprocess
import sys
import warnings

import numpy as np
import pytest
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test
from pettingzoo.utils import parallel_to_aec

import environment
from command_line import JAR, long_sweep
from manual import blocks
from project import ROOT

PACKAGE = ROOT / "src/main/python"
MAPS = {"cities": 3, "size": (30, 30), "trains": 6, "speeds": [1, 0.5]}
SPEED_CHANNEL = 19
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


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_pettingzoo_accepts_it_turn_by_turn(fl):
    api_test(parallel_to_aec(fl.parallel_env("single-track", normalize=True)), num_cycles=200)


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


def test_after_the_end_only_a_step_without_actions_is_taken(fl):
    env = fl.parallel_env("ring", max_steps=3)
    play(env, "forward")
    assert env.step({}) == ({}, {}, {}, {}, {})
    with pytest.raises(fl.FlatlandError, match="episode is over"):
        env.step({0: 2})


@pytest.mark.parametrize("rules", ["3", "4", "4.3"])
def test_the_rewards_add_up_to_the_score(fl, rules):
    env = fl.parallel_env(MAPS, rules=rules, malfunction_interval=30, malfunction_duration=(5, 15))
    paid = sum(sum(step[1].values()) for step in play(env, "avoid-deadlocks", 4))
    assert paid < 0
    assert env.episode.score == pytest.approx(1 + paid / (6 * env.episode.java.scenario().maxSteps()))


@pytest.mark.filterwarnings("ignore:The score is too good")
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


@pytest.mark.parametrize("depth", [1, 4])
def test_trees_that_are_kept_equal_fresh_ones_whatever_else_looks_at_the_episode(fl, depth):
    tree = fl.dsl().tree(depth)
    env = fl.parallel_env("single-track", observation=tree, malfunction_interval=30, malfunction_duration=(1, 4))
    for seed in 1, 2:
        env.reset(seed)
        for step in range(50):
            seen = env.step(env.policy_actions("avoid-deadlocks"))[0]
            fresh = env.episode.java.fork().situation()
            np.testing.assert_equal(seen, {train: np.array(tree.toArray(fresh, train)) for train in seen})
            if step % 7 == 0:
                fl.dsl().tree(2).toArray(env.episode.java.situation(), 0)


def test_a_step_leaves_the_arrays_of_earlier_steps_alone(fl):
    for env in fl.parallel_env("ring", max_steps=4), fl.vector_env("ring", 2, max_steps=2):
        results = [env.reset()]
        copies = [copy.deepcopy(results[0])]
        for _ in range(4):
            actions = env.policy_actions("forward")
            results.append((actions, env.step(actions)))
            copies.append(copy.deepcopy(results[-1]))
        np.testing.assert_equal(results, copies)


@pytest.mark.parametrize("form", ["parallel_env", "vector_env"])
def test_a_deep_copy_goes_on_by_itself(fl, form):
    more = {"num_envs": 2, "threads": 2} if form == "vector_env" else {}
    env = getattr(fl, form)(fl.dsl().dataset("single-track"), malfunction_interval=40, **more)
    env.reset(5)
    for _ in range(20):
        env.step(env.policy_actions("route-setting"))
    env.policy_actions("route-setting")
    twin = copy.deepcopy(env)
    ahead, behind = ([each.step(each.policy_actions("route-setting")) for _ in range(30)] for each in (twin, env))
    np.testing.assert_equal(ahead, behind)
    np.testing.assert_equal(twin.reset(), env.reset())


def test_a_pickle_holds_the_arguments(fl):
    for env in fl.parallel_env(MAPS, tree_depth=1), fl.vector_env(MAPS, 2, tree_depth=1):
        np.testing.assert_equal(pickle.loads(pickle.dumps(env)).reset(3), env.reset(3))
    with pytest.raises(pickle.PicklingError, match="scenario is a Java object"):
        pickle.dumps(fl.parallel_env(fl.dsl().dataset("ring")))


def test_a_train_that_may_only_turn_can_obey_its_mask_and_arrive(fl):
    dsl, action = fl.dsl(), fl.java_class("sim.Action")
    line = dsl.grid(1, 6).track(dsl.at(0, 0), dsl.at(0, 5)).spawn(dsl.train().from_(0, 1).to(0, 4))
    env = fl.parallel_env(line.allowActions(action.LEFT, action.RIGHT))
    env.reset()
    assert env.step({})[4][0]["action_mask"].tolist() == [1, 1, 0, 0, 0]
    assert [env.step({0: 1})[2][0] for _ in range(4)] == [False, False, False, True]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("policy", ["shortest-path", "avoid-deadlocks", "planner", "route-setting"])
def test_advice_lies_within_the_mask_even_if_it_is_not_followed(fl, policy):
    env = fl.parallel_env("small-country", rules=fl.dsl().flatland43().acceleration(0.25).braking(0.3))
    dice = np.random.default_rng(0)
    _, infos = env.reset(3)
    while env.agents:
        actions = env.policy_actions(policy)
        for train, action in actions.items():
            mask = infos[train]["action_mask"]
            assert mask[action]
            actions[train] = dice.choice(np.flatnonzero(mask)) if dice.random() < 0.15 else action
        *_, infos = env.step(actions)


def test_a_java_reward_and_policy_can_be_given(fl):
    dsl = fl.dsl()
    line = dsl.grid(3, 12).track(dsl.at(0, 0), dsl.at(0, 11)).track(dsl.at(2, 0), dsl.at(2, 11))
    for row, target in (0, 3), (2, 4):
        line = line.spawn(dsl.train().from_(row, 1).to(row, target))
    steps = play(fl.parallel_env(line, reward=fl.java_class("sim.Reward").navigation().asGroup()), dsl.forward())
    assert [step[1] for step in steps] == [{0: -1, 1: -1}] * 4 + [{0: 9, 1: 9}]


def test_an_interval_keeps_the_durations_of_the_scenario(fl):
    dsl = fl.dsl()
    env = fl.parallel_env(dsl.dataset("ring").malfunctions(dsl.every(1e6).lasting(3, 3)), malfunction_interval=2)
    assert max(info["malfunction"] for step in play(env, "forward", 1) for info in step[4].values()) == 3


def test_a_doubt_about_the_score_is_a_python_warning(fl, capfd):
    dsl = fl.dsl()
    line = dsl.grid(1, 12).track(dsl.at(0, 0), dsl.at(0, 11)).spawn(dsl.train().from_(0, 1).to(0, 10))
    env = fl.parallel_env(line, rules=4, reward="delay")
    env.reset()
    while env.agents:
        env.step({})
    with pytest.warns(UserWarning, match="score is too good"):
        assert env.episode.score == 1
    assert "too good" not in capfd.readouterr().err


def test_an_unrecorded_episode_shows_its_map_and_says_how_to_save_it(fl, tmp_path):
    env = fl.parallel_env("ring", record=False)
    play(env, "forward")
    assert "<img" in env.episode._repr_html_()
    assert env.episode.save(tmp_path / "map.png").is_file()
    with pytest.raises(fl.FlatlandError, match="record=True"):
        env.episode.save(tmp_path / "day.json")


def test_a_masked_action_does_what_an_allowed_one_does(fl):
    """Otherwise a policy that obeys the mask would lose a choice."""
    env, masked = fl.parallel_env(MAPS), 0
    _, infos = env.reset(2)
    actions_of = fl.java_class("sim.Action").of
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


def test_all_frames_have_one_size_and_are_red_green_blue(fl):
    env = fl.parallel_env(MAPS, malfunction_interval=30, malfunction_duration=(2, 4), max_steps=60)
    env.reset(1)
    frames = [env.render()]
    for seed in 1, 2:
        play(env, "shortest-path", seed)
        frames.append(env.render())
    assert len({frame.shape for frame in frames}) == 1
    # The blue of Okabe and Ito's palette.
    assert (frames[-1] == (0, 114, 178)).all(axis=2).any()


@pytest.mark.parametrize(
    ("source", "settings", "words"),
    [
        ("smal-country", {}, 'Did you mean "small-country"'),
        ("nowhere.pkl", {}, "no file nowhere.pkl"),
        ({"trians": 3}, {}, "Use trains"),
        ({"size": 30}, {}, "'size' cannot be 30"),
        ("ring", {"tree_dept": 2}, "Use tree_depth"),
        ("ring", {"rules": "9"}, "9"),
        ("ring", {"reward": "gold"}, "gold"),
        ("ring", {"reward": "navigaton"}, 'Did you mean "navigation"'),
        ("ring", {"render_mod": "ansi"}, "Use render_mode"),
        ("ring", {"malfunction_duration": (2, 5)}, "Give a malfunction_interval too"),
        ("ring", {"max_steps": -1}, "-1"),
        (7, {}, "7 is no scenario"),
    ],
)
def test_bad_settings_are_named(fl, source, settings, words):
    with pytest.raises(fl.FlatlandError, match=words):
        fl.parallel_env(source, **settings)


@pytest.mark.parametrize("value", [object(), b"3", (1, 2, "3"), {"a": 1}], ids=["object", "bytes", "tuple", "dict"])
def test_a_value_of_a_wrong_type_is_named(fl, value):
    for name in fl._settings.OF_GENERATOR:
        with pytest.raises(fl.FlatlandError, match=f"'{name}' cannot be"):
            fl.parallel_env({name: value})
    for name in vars(fl._settings.Settings()):
        with pytest.raises(fl.FlatlandError, match=f"'{name}' cannot be"):
            fl.vector_env("ring", **{name: value})


def test_a_bad_action_moves_nothing(fl):
    env, vector = fl.parallel_env("ring"), fl.vector_env("ring", 2)
    with pytest.raises(fl.FlatlandError, match="reset"):
        env.step({})
    env.reset()
    vector.reset()
    for actions in {0: 7}, {0: "left"}, {99: 2}, {-1: 2}, {0: 2**40}, [2, 2, 2, 2]:
        with pytest.raises(fl.FlatlandError):
            env.step(actions)
    wrong = np.full((2, vector.num_trains), 2)
    wrong[1, 0] = 2**32 + 2
    for actions in wrong, wrong[0], wrong.astype(float):
        with pytest.raises(fl.FlatlandError):
            vector.step(actions)
    with pytest.raises(fl.FlatlandError, match="Train 0 of environment 1 cannot be given the action 4294967298"):
        vector.step(wrong)
    assert env.episode.java.time() == vector.episode(0).java.time() == 0
    vector.close()
    with pytest.raises(fl.FlatlandError, match="closed"):
        vector.reset()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals.")
@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl+C", "kill"])
def test_java_leaves_the_signals_to_python(installed, sent):
    program = f"""
import flatland4j, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
flatland4j.parallel_env("ring").reset()
threading.Timer(0.2, signal.pthread_kill, (threading.get_ident(), {sent.value})).start()
began = time.monotonic()
try:
    time.sleep(20)
finally:
    print(time.monotonic() - began < 19)
"""
    result = python(installed, "-c", program)
    assert (result.returncode, result.stdout) == (-sent, "True\n" if sent == signal.SIGINT else "")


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
    subprocess.run([*oracle, "record", file, out, str(seed)], check=True)
    steps = json.loads(out.read_text())
    rules = {"3.0.15": "3", "4.2.6": "4", "4.3.0": "4.3"}[version]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        env, whole_map = (fl.parallel_env(file, rules=rules, observation=kind) for kind in ("tree", "global"))
    for each in env, whole_map:
        each.reset(seed if rules == "3" else None)
    totals = np.zeros(12)
    for step in steps:
        theirs = step["trains"]
        actions = {train: theirs[train]["action"] for train in env.agents}
        seen, paid, terminated, truncated, infos = env.step(actions)
        views = whole_map.step(actions)[0]
        for train in seen:
            totals[train] += paid[train]
            assert (terminated[train] or truncated[train]) == theirs[train]["done"]
            assert rules == "3" or paid[train] == pytest.approx(theirs[train]["reward"])
            for name in "action_required", "malfunction", "speed", "state":
                assert infos[train][name] == pytest.approx(theirs[train][name]), name
            # The manual lists the two differences from version 4 that are left out here.
            if rules == "3" or not terminated[train]:
                np.testing.assert_allclose(seen[train], theirs[train]["observation"], rtol=1e-6)
            if "global" in theirs[train]:
                both = [views[train], theirs[train]["global"]]
                np.testing.assert_allclose(*np.delete(both, [] if rules == "3" else [SPEED_CHANNEL], 3), rtol=1e-6)
        assert (not env.agents) == step["over"]
    expected = [math.fsum(step["trains"][train]["reward"] for step in steps) for train in range(12)]
    assert totals == pytest.approx(expected)
    assert env.episode.arrival_rate > 0


@long_sweep
def test_the_trained_policy_beats_random_and_forward(installed):
    trainer = environment.apart("stable-baselines3==2.9.2")
    result = python(installed, PACKAGE / "examples/train.py", program=trainer)
    lines = re.findall(r"(\S+) +arrived (\S+) +score (\S+)", result.stdout)
    results = {name: np.array([float(arrived), float(score)]) for name, arrived, score in lines}
    assert all(results["trained"] > np.maximum(results["random"], results["forward"]) + 0.05), result.stderr
