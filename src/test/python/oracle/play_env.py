#!/usr/bin/env python3
"""Plays a file with random actions in whichever flatland-rl is importable, for the Python package's tests and timing.

play_env.py make FILE TRAINS SEED    generates an environment
play_env.py record FILE OUT          writes the actions and all that each step returns as JSON
play_env.py time FILE                prints the seconds of a step with trees, without and with a predictor
"""

from __future__ import annotations

import json
import math
import random
import sys
import time
from pathlib import Path
from typing import Any

from flatland.envs.line_generators import sparse_line_generator
from flatland.envs.malfunction_generators import MalfunctionParameters, ParamMalfunctionGen
from flatland.envs.observations import TreeObsForRailEnv
from flatland.envs.persistence import RailEnvPersister
from flatland.envs.predictions import ShortestPathPredictorForRailEnv
from flatland.envs.rail_env import RailEnv
from flatland.envs.rail_generators import sparse_rail_generator

FEATURES = 12


def make(file: str, trains: int, seed: int) -> None:
    """Three cities on 35 by 35 cells, with two speeds and malfunctions."""
    env = RailEnv(
        35,
        35,
        rail_generator=sparse_rail_generator(max_num_cities=3, max_rails_between_cities=2, max_rail_pairs_in_city=2),
        line_generator=sparse_line_generator({1.0: 0.5, 0.5: 0.5}),
        number_of_agents=trains,
        malfunction_generator=ParamMalfunctionGen(MalfunctionParameters(1 / 300, 5, 20)),
        random_seed=seed,
    )
    env.reset(random_seed=seed)
    RailEnvPersister.save(env, file)


def give_trees(env: RailEnv, predicts: bool) -> RailEnv:
    """Lets an environment observe trees of depth 2, in the way of its version."""
    env.obs_builder = TreeObsForRailEnv(2, ShortestPathPredictorForRailEnv(30) if predicts else None)
    if hasattr(env.obs_builder, "set_env"):
        env.obs_builder.set_env(env)
        env.obs_builder.reset()
    else:
        env.obs_builder.reset(env)
    env.distance_map.reset(env.agents, env.rail)
    env.distance_map.get()
    return env


def flat(node: Any, depth: int) -> list[float]:
    """A node's features, and then its four subtrees."""
    if not hasattr(node, "childs"):
        return [-math.inf] * (FEATURES * (4 ** (depth + 1) - 1) // 3)
    below = [flat(node.childs.get(side), depth - 1) for side in "LFRB" if depth > 0]
    return [float(value) for value in node[:FEATURES]] + [value for subtree in below for value in subtree]


def draw(dice: random.Random, trains: int) -> dict[int, int]:
    """Mostly forward, so that some trains arrive."""
    return dict(enumerate(dice.choices(range(5), [1, 2, 6, 2, 1], k=trains)))


def record(file: str) -> list[dict[str, Any]]:
    """Every step of an episode."""
    env, dice = give_trees(RailEnvPersister.load_new(file)[0], predicts=True), random.Random(0)
    steps: list[dict[str, Any]] = []
    while not env.dones["__all__"]:
        actions = draw(dice, env.get_num_agents())
        seen, rewards, dones, info = env.step(actions)
        trains = [
            {
                "action": action,
                "observation": flat(seen[train], 2),
                "reward": float(rewards[train]),
                "done": bool(dones[train]),
                "action_required": bool(info["action_required"][train]),
                "malfunction": int(info["malfunction"][train]),
                "speed": float(info["speed"][train]),
                "state": int(info["state"][train]),
            }
            for train, action in actions.items()
        ]
        steps.append({"trains": trains, "over": bool(dones["__all__"])})
    return steps


def seconds_per_step(file: str, predicts: bool) -> float:
    """The mean over one episode, without loading it."""
    env, dice = give_trees(RailEnvPersister.load_new(file)[0], predicts), random.Random(0)
    spent = steps = 0.0
    while not env.dones["__all__"]:
        actions = draw(dice, env.get_num_agents())
        began = time.perf_counter()
        env.step(actions)
        spent += time.perf_counter() - began
        steps += 1
    return spent / steps


def main() -> None:
    """Runs one task."""
    task, file, *more = sys.argv[1:]
    if task == "make":
        make(file, *map(int, more))
    elif task == "record":
        Path(more[0]).write_text(json.dumps(record(file)))
    else:
        print(json.dumps({"plain": seconds_per_step(file, False), "predicting": seconds_per_step(file, True)}))


if __name__ == "__main__":
    main()
