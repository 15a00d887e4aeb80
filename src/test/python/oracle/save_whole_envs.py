#!/usr/bin/env python3
"""Pickles whole environments with whichever flatland-rl is installed, from 2.2 to 4.3.

save_whole_envs.py FOLDER [CASE...]

Each case gives VERSION-CASE.pkl.gz; -twin.pkl.gz, which is RailEnvPersister's file of the same environment; and
-run.json.gz, the episode that flatland-rl then ran. Without cases it writes all, and some in every way of pickling.
A case such as stops+dill+saved2 adds VERSION-stops+dill.pkl.gz and so on; saved2 is the twin in protocol 2.
It needs dill, cloudpickle and gymnasium. WholeEnvironmentTest checks such a folder with -Denvironments=FOLDER.
"""

import contextlib
import gzip
import importlib
import inspect
import json
import pickle
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import cloudpickle
import dill
import flatland
import gymnasium
import numpy as np
from flatland.envs import malfunction_generators
from flatland.envs.observations import TreeObsForRailEnv
from flatland.envs.persistence import RailEnvPersister
from flatland.envs.predictions import ShortestPathPredictorForRailEnv
from flatland.envs.rail_env import RailEnv
from flatland.envs.rail_generators import sparse_rail_generator

VERSION = next(Path(flatland.__file__).parents[1].glob("flatland_rl-*-info")).name.split("-")[1].removesuffix(".dist")
WHOLE_EPISODE = 10_000
# The old versions use names that NumPy has dropped.
vars(np).update(int=int, float=float)


class OwnEnv(RailEnv):
    """A user's subclass."""


class OwnObservation(TreeObsForRailEnv):
    """A user's observation."""


class OwnMalfunctions(malfunction_generators.ParamMalfunctionGen):
    """A user's malfunction generator."""


def malfunctions(rate: float, kind: type = malfunction_generators.ParamMalfunctionGen) -> dict[str, Any]:
    return {"malfunction_generator": kind(malfunction_generators.MalfunctionParameters(rate, 2, 5))}


def build(kind: type = RailEnv, large: bool = False, **settings: Any) -> RailEnv:
    """A large one has stops and bridges."""
    name = "schedule" if VERSION < "3" else "line"
    lines = getattr(importlib.import_module(f"flatland.envs.{name}_generators"), f"sparse_{name}_generator")
    settings[f"{name}_generator"] = lines({1.0: 0.4, 0.5: 0.3, 0.25: 0.3}, **({"line_length": 3} if large else {}))
    rails = sparse_rail_generator(**({"max_num_cities": 6, "p_level_free": 1} if large else {"max_num_cities": 2}))
    size = 50 if large else 25
    return kind(size, size + 2, rail_generator=rails, number_of_agents=4, **settings)


def ready(env: RailEnv, steps: int = 0) -> RailEnv:
    for seed in range(1, 100):
        # flatland-rl fails where it finds no line through three cities, and 4.2.6 with some trains on a bridge.
        with contextlib.suppress(IndexError, ValueError):
            env.reset(random_seed=seed)
            if env.width < 50:
                break
            if getattr(env, "resource_map", env).level_free_positions:
                trial = dill.copy(env)
                run(trial, steps)
                run(trial, WHOLE_EPISODE)
                break
    run(env, steps)
    return env


def place(agent: Any) -> list[int]:
    at = agent.current_configuration if hasattr(agent, "current_configuration") else (agent.position, agent.direction)
    return [] if at is None or at[0] is None else [int(at[0][0]), int(at[0][1]), int(at[1])]


def run(env: RailEnv, steps: int) -> list[dict[str, list[Any]]]:
    dice = random.Random(steps)
    log: list[dict[str, list[Any]]] = []
    while len(log) < steps and not env.dones["__all__"]:
        actions = dice.choices(range(5), [1, 2, 12, 2, 1], k=len(env.agents))
        rewards = env.step(dict(enumerate(actions)))[1]
        paid = [float(rewards[train]) for train in range(len(actions))]
        log.append({"actions": actions, "places": [place(agent) for agent in env.agents], "rewards": paid})
    return log


def gentle() -> RailEnv:
    rewards = importlib.import_module("flatland.envs.rewards")
    kind = getattr(rewards, "DefaultRewards", rewards.Rewards)
    collision = next(name for name in inspect.signature(kind).parameters if name.startswith(("collision", "crash")))
    reward = kind(cancellation_factor=2, intermediate_not_served_penalty=7, **{collision: 3})
    number = float if VERSION < "4.2.5" else Fraction
    return ready(build(acceleration_delta=number("0.25"), braking_delta=number("-0.5"), rewards=reward))


def effects() -> RailEnv:
    module = importlib.import_module("flatland.envs.malfunction_effects_generators")
    effect = module.ConditionalMalfunctionEffectsGenerator(0.1, 1, 2, condition=module.on_map_state_condition)
    return ready(build(effects_generator=effect, **malfunctions(0.02)))


def own() -> RailEnv:
    env = ready(build(OwnEnv, obs_builder_object=OwnObservation(1), **malfunctions(0.02, OwnMalfunctions)))
    env.step_penalty = -2
    return env


def twin(env: RailEnv, use: Callable[[str], Any]) -> Any:
    with tempfile.TemporaryDirectory() as scratch:
        RailEnvPersister.save(env, f"{scratch}/twin.pkl")
        return use(f"{scratch}/twin.pkl")


CASES: dict[str, Callable[[], RailEnv]] = {
    "unreset": build,
    "plain": lambda: ready(build()),
    "breaking": lambda: ready(build(**malfunctions(0.02))),
    "running": lambda: ready(build(**malfunctions(0.02)), 20),
    "over": lambda: ready(build(), WHOLE_EPISODE),
    "stay": lambda: ready(build(remove_agents_at_target=False)),
    "tree": lambda: ready(build(obs_builder_object=TreeObsForRailEnv(3, ShortestPathPredictorForRailEnv(12)))),
    "own": own,
}
if VERSION >= "4.1.4":
    CASES |= {
        "gentle": gentle,
        "stops": lambda: ready(build(large=True)),
        "stops-running": lambda: ready(build(large=True, **malfunctions(0.01)), 60),
    }
if VERSION >= "4.2.3":
    CASES |= {
        "effects": effects,
        "reloaded": lambda: twin(CASES["breaking"](), RailEnvPersister.load_new)[0],
    }


def dumps(value: object, protocol: int = 4) -> bytes:
    """Once it has taken a step, an environment of 4.2.3 or later holds lambdas, which only dill can save."""
    try:
        return pickle.dumps(value, protocol)
    except (AttributeError, pickle.PicklingError):
        return dill.dumps(value, protocol)


def other_ways(env: RailEnv) -> Iterator[tuple[str, bytes]]:
    inner, outer = object.__new__(gymnasium.Wrapper), object.__new__(gymnasium.Wrapper)
    inner.env, outer.env = env, inner
    for protocol in (0, 1, 2, 3, 5):
        # Protocols 0 and 1 cannot save the classes with slots that some versions have.
        with contextlib.suppress(TypeError):
            yield f"protocol{protocol}", dumps(env, protocol)
            if VERSION >= "4.2.6" and env.width >= 50:
                yield f"saved{protocol}", pickle.dumps(RailEnvPersister.get_full_state(env), protocol)
    yield "dill", dill.dumps(env)
    yield "cloudpickle", cloudpickle.dumps(env)
    yield "wrapped", dumps(outer)
    yield "checkpoint", dumps({"version": 3, "envs": [env], "score": 0.5})


def without_paths(content):
    """Pickled code names its source file. A folder name of the same length keeps the pickle whole."""
    folder = str(Path(importlib.import_module("flatland").__file__).parents[1]).encode()
    return content.replace(folder, b"_" * len(folder))


def main(folder: Path, chosen: list[str]) -> None:
    for case in chosen or CASES:
        env = CASES[case.split("+")[0]]()
        if chosen and hasattr(env.malfunction_generator, "_cached_random_state"):
            # Leaves 9 MB of random numbers out of a sample, and lets the environment draw the same ones again.
            table = {name: vars(env.malfunction_generator).pop(name) for name in ("_cached_rand", "_cached_broken")}
        else:
            table = {}
        files = {".pkl": dumps(env)}
        if "+" in case or (not chosen and case in ("running", "tree", "own", "stops")):
            files |= {f"+{way}.pkl": whole for way, whole in other_ways(env) if not chosen or way in case.split("+")}
        if table:
            vars(env.malfunction_generator).update(table)
        if env.rail is not None:
            files["-twin.pkl"] = twin(env, lambda file: Path(file).read_bytes())
            files["-run.json"] = json.dumps(run(env, WHOLE_EPISODE)).encode()
        for ending, content in files.items():
            name = f"{VERSION}-{case.split('+')[0]}{ending}.gz"
            (folder / name).write_bytes(gzip.compress(without_paths(content), 9 if chosen else 1, mtime=0))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
