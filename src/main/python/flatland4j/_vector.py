"""Many episodes at once, as NumPy arrays."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import ArrayLike, NDArray

from flatland4j._batch import Batch
from flatland4j._copies import Copyable
from flatland4j._episode import Episode
from flatland4j._java import FlatlandError, refusals
from flatland4j._settings import Settings, Source, is_whole

Infos = dict[str, NDArray[Any]]
OF_TRAINS = ("action_mask", "action_required", "malfunction", "speed", "state")
OF_EPISODES = ("episode_over", "score", "arrival_rate")


class VectorEnv(Copyable):
    """Each array begins with the axes of the environment and the train.

    An environment whose episode ends begins the next in the same step. Its rewards and endings are then those of the
    old episode, and its observations and its trains' infos those of the new one.
    """

    def __init__(
        self, scenario: Source, num_envs: int, *, threads: int | None = None, record: bool = False, **settings: Any
    ) -> None:
        self._arguments = {"scenario": scenario, "num_envs": num_envs, "threads": threads, "record": record, **settings}
        threads = _cores() if threads is None else threads
        if not all(is_whole(number) and number >= 1 for number in (num_envs, threads)):
            raise FlatlandError(
                f"There cannot be {num_envs!r} environments on {threads!r} threads. Give whole numbers from 1 on."
            )
        chosen = Settings.of(settings, "num_envs", "threads", "record")
        self._batch = Batch(scenario, chosen, num_envs, threads, record=record, resets=True)
        self.num_envs = num_envs
        self.num_trains = self._batch.trains
        self.single_observation_space = self._batch.observation_space()
        self.single_action_space = spaces.Discrete(self._batch.action_count)

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[NDArray[np.float32], Infos]:
        """Begins new episodes, with this seed and those after it."""
        self._batch.reset(seed)
        arrays = self._batch.arrays
        return arrays["observations"].copy(), {name: arrays[name].copy() for name in OF_TRAINS}

    def step(
        self, actions: ArrayLike
    ) -> tuple[NDArray[np.float32], NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], Infos]:
        """Takes a step in all environments, and gives observations, rewards, terminated, truncated and infos.

        A train stays terminated until its episode is over. The infos have episode_over, score and arrival_rate for each
        environment, and final_observations with an entry for each that is over, in their order.
        """
        self._batch.require_begun()
        arrays, given = self._batch.arrays, np.asarray(actions)
        if given.shape != arrays["actions"].shape or given.dtype.kind not in "iu":
            raise FlatlandError(
                f"The actions are {given.dtype} in the shape {given.shape}. "
                f"Give whole numbers in the shape {arrays['actions'].shape}: environments by trains."
            )
        if given.min() < 0 or given.max() >= self._batch.action_count:
            number, train = np.argwhere((given < 0) | (given >= self._batch.action_count))[0]
            raise FlatlandError(
                f"Train {train} of environment {number} cannot be given the action {given[number, train]}. "
                f"Use one of flatland4j.Action, from 0 to {self._batch.action_count - 1}."
            )
        arrays["actions"][:] = given
        with refusals():
            self._batch.step()
        infos = {name: arrays[name].copy() for name in OF_TRAINS + OF_EPISODES}
        infos["final_observations"] = arrays["final_observations"][infos["episode_over"]]
        observations, rewards = arrays["observations"].copy(), arrays["rewards"].copy()
        return observations, rewards, arrays["terminated"].copy(), arrays["truncated"].copy(), infos

    def policy_actions(self, policy: Any = "planner") -> NDArray[np.int32]:
        """What a policy, such as "planner", "shortest-path" or one from dsl(), would do now. You need not follow it."""
        return self._batch.advise(policy)

    def episode(self, number: int = 0) -> Episode:
        """A copy of one environment's episode so far. To save or show it, make the environments with record=True."""
        return self._batch.episode(number)

    def render(self, number: int = 0) -> NDArray[np.uint8]:
        """One environment's map as rows of RGB pixels."""
        return self._batch.picture(number)

    def close(self) -> None:
        """Ends its threads."""
        self._batch.close()


def _cores() -> int:
    """Those that this process may use, which on a cluster are fewer than the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def vector_env(scenario: Source = "small-country", num_envs: int = 16, **arguments: Any) -> VectorEnv:
    """Environments that step together on all cores. They take the arguments of parallel_env, and threads."""
    return VectorEnv(scenario, num_envs, **arguments)
