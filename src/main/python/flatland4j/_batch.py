"""Some Java environments, and the arrays that Python shares with them."""

from __future__ import annotations

import copy
import math
import operator
import warnings
from typing import Any

import jpype
import jpype.nio
import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from flatland4j._episode import Episode
from flatland4j._java import FlatlandError, java_class, refusals, require_own_process
from flatland4j._settings import Settings, Source, java_seed

# Java addresses a shared array with an int.
MOST_BYTES = 2**31 - 1


class Batch:
    """Java writes into the arrays at each call, so what is handed to users must be a copy."""

    def __init__(self, source: Source, settings: Settings, count: int, threads: int, *, record: bool, resets: bool):
        with refusals():
            episodes = settings.episodes(source)
            episodes = episodes if record else episodes.unrecorded()
            observer, scenario = settings.observer(episodes), episodes.first()
            self.action_count = int(java_class("python.internal.Environments").actionCount(episodes))
            self.trains = int(scenario.trainCount())
            self.names = [str(scenario.train(train).name()) for train in range(self.trains)]
            self.shape = settings.shape(scenario, int(observer.size(scenario.start().situation())))
            self.bound = 1 if settings.normalize else np.inf
            self.count, self.is_recorded = count, record
            self._recipe = episodes, observer, threads, resets
            self._open(self._allocate(count))
        self.has_begun = self.is_closed = False
        self._camera: Any = None

    def _open(self, arrays: dict[str, NDArray[Any]]) -> None:
        episodes, observer, threads, resets = self._recipe
        shared = {name: _share(array) for name, array in arrays.items()}
        sheets = java_class("python.internal.Sheets")(jpype.JClass("java.util.HashMap")(shared))
        self.java = java_class("python.internal.Environments")(episodes, observer, sheets, self.count, threads, resets)
        self.step = self.java.step
        self.arrays = arrays
        self.first = {name: array[0] for name, array in arrays.items() if array.ndim > 1}

    def __deepcopy__(self, memo: dict[int, Any]) -> Batch:
        twin = copy.copy(self)
        twin._open({name: array.copy() for name, array in self.arrays.items()})
        twin.java.copy(self.java)
        twin.is_closed = False
        return twin

    def _allocate(self, count: int) -> dict[str, NDArray[Any]]:
        each = (count, self.trains)
        needed = 4 * math.prod(each + self.shape)
        if needed > MOST_BYTES:
            raise FlatlandError(
                f"The observations of one step would take {needed / 2**30:.1f} GB, and the limit is 2 GB. "
                "Use fewer environments or a smaller observation."
            )
        layout = {
            "actions": (each, np.int32),
            "observations": (each + self.shape, np.float32),
            "final_observations": (each + self.shape, np.float32),
            "rewards": (each, np.float64),
            "terminated": (each, np.bool_),
            "truncated": (each, np.bool_),
            "action_mask": ((*each, self.action_count), np.int8),
            "action_required": (each, np.bool_),
            "malfunction": (each, np.int32),
            "speed": (each, np.float64),
            "state": (each, np.int8),
            "episode_over": ((count,), np.bool_),
            "score": ((count,), np.float64),
            "arrival_rate": ((count,), np.float64),
        }
        return {name: np.zeros(shape, kind) for name, (shape, kind) in layout.items()}

    def observation_space(self) -> spaces.Box:
        """That of one train."""
        return spaces.Box(-self.bound, self.bound, self.shape, np.float32)

    def reset(self, seed: int | None) -> None:
        """Without a seed, the first episode has the scenario's own, and each later one follows from the one before."""
        self._require_open()
        with refusals():
            if seed is not None:
                self.java.reset(java_seed(seed))
            elif self.has_begun:
                self.java.resetToNext()
            else:
                self.java.resetToFirst()
        self.has_begun = True

    def require_begun(self) -> None:
        """Refuses a call before the first reset."""
        self._require_open()
        if not self.has_begun:
            raise FlatlandError("No episode has begun. Call reset() first.")

    def _require_open(self) -> None:
        require_own_process()
        if self.is_closed:
            raise FlatlandError("The environments have been closed. Make new ones.")

    def close(self) -> None:
        """Ends the threads."""
        require_own_process()
        self.java.close()
        self.is_closed = True

    def advise(self, policy: Any) -> NDArray[np.int32]:
        """What a policy would do, which is a built-in one's name or a Java object."""
        self.require_begun()
        if not isinstance(policy, str) and not isinstance(policy, java_class("sim.Policy")):
            raise FlatlandError(f"{policy!r} is no policy. Give a name such as 'planner', or one from dsl().")
        with refusals():
            self.java.advise(policy.replace("_", "-") if isinstance(policy, str) else policy)
        for notice in self.java.takeNotices():
            warnings.warn(str(notice), stacklevel=3)
        return self.arrays["actions"].copy()

    def episode(self, number: int) -> Episode:
        """A copy of one environment's episode."""
        return Episode(self.java.episode(self._checked(number)).fork(), is_recorded=self.is_recorded)

    def picture(self, number: int) -> NDArray[np.uint8]:
        """One environment's map as rows of RGB pixels, always in the same size."""
        episode = self.java.episode(self._checked(number))
        with refusals():
            if self._camera is None:
                self._camera = java_class("python.internal.Camera")(self._recipe[0])
            pixels = np.frombuffer(memoryview(self._camera.picture(episode)), np.uint8)
        return pixels.reshape(-1, int(self._camera.width()), 3)[..., ::-1].copy()

    def _checked(self, number: int) -> int:
        self.require_begun()
        if not 0 <= operator.index(number) < self.count:
            raise FlatlandError(f"There is no environment {number}. They are numbered 0 to {self.count - 1}.")
        return number


def _share(array: NDArray[Any]) -> Any:
    return jpype.nio.convertToDirectBuffer(array.reshape(-1).view(np.uint8).data)
