#!/usr/bin/env python3
"""Plays a file with noisy actions in whichever flatland-rl is importable, for the Python package's tests and timing.

play_env.py make FILE TRAINS SEED    generates an environment
play_env.py record FILE OUT SEED     writes the actions and all that each step returns as JSON
play_env.py time FILE                prints the seconds of a step with trees, without and with a predictor
"""

from __future__ import annotations

import json
import math
import random
import sys
import time
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from flatland.envs.line_generators import sparse_line_generator
from flatland.envs.malfunction_generators import MalfunctionParameters, ParamMalfunctionGen
from flatland.envs.observations import GlobalObsForRailEnv, TreeObsForRailEnv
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
    """Lets an environment observe trees of depth 2."""
    env.obs_builder = attach(TreeObsForRailEnv(2, ShortestPathPredictorForRailEnv(30) if predicts else None), env)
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


def steer(tree: Any) -> int:
    """The action that leads into the branch with the shortest way."""
    ways = {action: tree.childs.get(side) for action, side in ((2, "F"), (1, "L"), (3, "R"))}
    lengths = {
        action: way.dist_to_next_branch + way.dist_min_to_target
        for action, way in ways.items()
        if hasattr(way, "childs")
    }
    return min(lengths, key=lengths.__getitem__, default=2)


def drive(env: RailEnv, seen: dict[int, Any], dice: random.Random) -> dict[int, int]:
    """Mostly along the shortest way. At first only the trains of one city depart, so that some arrive."""
    is_early = env._elapsed_steps < env._max_episode_steps * 2 / 3
    starts = [getattr(train, "initial_position", None) or train.initial_configuration[0] for train in env.agents]
    actions = draw(dice, env.get_num_agents())
    for number, train in enumerate(env.agents):
        if train.state.is_off_map_state() and is_early and math.dist(starts[number], starts[0]) > 5:
            actions[number] = 0
        elif seen.get(number) is not None and dice.random() < 0.9:
            actions[number] = steer(seen[number])
    return actions


def attach(builder: Any, env: RailEnv) -> Any:
    """Lets an observation builder see an environment, in the way of its version."""
    if hasattr(builder, "set_env"):
        builder.set_env(env)
        builder.reset()
    else:
        builder.reset(env)
    return builder


def load(file: str, seed: int) -> RailEnv:
    """A file of version 4 holds the random state. One of version 3 must be reset and seeded before it can step."""
    if version("flatland-rl").startswith("3."):
        from record import load as load_version_3

        return load_version_3(file, seed)
    return RailEnvPersister.load_new(file)[0]


def record(file: str, seed: int) -> list[dict[str, Any]]:
    """Every step of an episode."""
    env, dice = give_trees(load(file, seed), predicts=True), random.Random(0)
    steps: list[dict[str, Any]] = []
    whole_map = attach(GlobalObsForRailEnv(), env)
    seen: dict[int, Any] = {}
    while not env.dones["__all__"]:
        actions = drive(env, seen, dice)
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
        if len(steps) % 5 == 0:
            watched = len(steps) // 5 % len(trains)
            trains[watched]["global"] = np.concatenate(whole_map.get(watched), axis=2).tolist()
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
        Path(more[0]).write_text(json.dumps(record(file, int(more[1]))))
    else:
        print(json.dumps({"plain": seconds_per_step(file, False), "predicting": seconds_per_step(file, True)}))


if __name__ == "__main__":
    main()
