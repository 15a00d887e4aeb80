"""Trains one policy for all trains with Stable-Baselines3's PPO, and tries it on maps that it has not seen.

pip install ./src/main/python stable-baselines3
python src/main/python/examples/train.py
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
import torch
from gymnasium import spaces
from numpy.typing import NDArray
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import VecEnv

import flatland4j

MAPS = {"cities": 2, "size": (25, 25), "trains": 3}
SETTINGS = {"tree_depth": 1, "malfunction_interval": 200, "malfunction_duration": (2, 5)}
UNSEEN_SEEDS = range(1_000_000, 1_000_200)
# Places among a tree node's twelve features.
LENGTH, TO_TARGET, AGAINST = 5, 6, 8


def features(trees: NDArray[Any]) -> NDArray[np.float32]:
    """For the ways to the left, ahead and to the right: is it there, is it the shortest, and does a train come?"""
    ways = trees.reshape(-1, 5, 12)[:, 1:4]
    exists = ways[..., LENGTH] > 0
    distance = np.where(exists, ways[..., LENGTH] + ways[..., TO_TARGET], np.inf)
    is_shortest = exists & (distance == distance.min(axis=1, keepdims=True))
    return np.hstack([exists, is_shortest, ways[..., AGAINST] > 0]).astype(np.float32)


class EachTrain(VecEnv):  # type: ignore[misc]
    """Shows every train of every environment to Stable-Baselines3 as an environment of its own."""

    def __init__(self, env: flatland4j.VectorEnv) -> None:
        self.env = env
        super().__init__(env.num_envs * env.num_trains, spaces.Box(0, 1, (9,)), env.single_action_space)

    def reset(self) -> NDArray[np.float32]:
        """Begins with the seeds from 0 on."""
        self.trees = self.env.reset(seed=0)[0]
        return features(self.trees)

    def step_async(self, actions: NDArray[np.int64]) -> None:
        """Keeps the actions for step_wait."""
        self.actions = actions.reshape(self.env.num_envs, -1)

    def step_wait(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any], list[dict[str, Any]]]:
        """The challenge pays only at the end, so a train is paid here for each cell that it comes closer."""
        before = self.trees[..., TO_TARGET]
        self.trees, _, terminated, truncated, _ = self.env.step(self.actions)
        ended = terminated | truncated
        gained = np.where(ended, 0, np.clip(np.nan_to_num(before - self.trees[..., TO_TARGET]), -5, 1))
        return features(self.trees), gained.ravel(), ended.ravel(), [{} for _ in range(self.num_envs)]

    def get_attr(self, attr_name: str, indices: Any = None) -> list[Any]:
        """The trains have no attributes."""
        return [None] * self.num_envs

    def close(self) -> None:
        """Ends the threads."""
        self.env.close()

    def _refuse(self, *arguments: Any, **named: Any) -> Any:
        raise NotImplementedError("A train is no environment object.")

    set_attr = env_method = env_is_wrapped = _refuse


def evaluate(name: str, act: Callable[[flatland4j.ParallelEnv, dict[int, Any]], dict[int, int]]) -> None:
    """Prints a policy's mean results on the unseen maps."""
    env, results = flatland4j.parallel_env(MAPS, **SETTINGS), []
    for seed in UNSEEN_SEEDS:
        trees, _ = env.reset(seed)
        while env.agents:
            trees, *_ = env.step(act(env, trees))
        results.append((env.episode.arrival_rate, env.episode.score))
    arrived, score = np.mean(results, axis=0)
    print(f"{name:14} arrived {arrived:.3f}  score {score:.3f}")


def main() -> None:
    """Trains, and compares the result with four built-in policies."""
    torch.set_num_threads(1)
    trains = EachTrain(flatland4j.vector_env(MAPS, 64, **SETTINGS))
    model = PPO("MlpPolicy", trains, n_steps=64, batch_size=1024, n_epochs=4, gamma=0.9, seed=0, device="cpu")
    for nth in range(1, 6):
        model.learn(200_000, reset_num_timesteps=False)
        print(f"{nth} of 5 rounds of training are done.", flush=True)

    def trained(env: flatland4j.ParallelEnv, trees: dict[int, Any]) -> dict[int, int]:
        actions, _ = model.predict(features(np.array(list(trees.values()))), deterministic=True)
        return dict(zip(trees, actions, strict=True))

    evaluate("trained", trained)
    for policy in ("random", "forward", "shortest-path", "planner"):
        evaluate(policy, lambda env, _, policy=policy: env.policy_actions(policy))  # type: ignore[misc]


if __name__ == "__main__":
    main()
