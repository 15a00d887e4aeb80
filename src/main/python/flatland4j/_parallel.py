"""One episode at a time, as a PettingZoo environment."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from typing import Any

import jpype
import numpy as np
import pettingzoo
from gymnasium import spaces
from numpy.typing import NDArray

from flatland4j._batch import Batch
from flatland4j._copies import Copyable
from flatland4j._episode import Episode
from flatland4j._java import FlatlandError, translated
from flatland4j._names import TrainState
from flatland4j._settings import Settings, Source, require_known

Observations = dict[int, NDArray[np.float32]]
Infos = dict[int, dict[str, Any]]
STATES = tuple(TrainState)


class ParallelEnv(pettingzoo.ParallelEnv, Copyable):  # type: ignore[misc]
    """The agents are the trains' numbers. One terminates when it arrives, and is truncated by the step limit."""

    metadata = {"name": "flatland4j_v0", "render_modes": ["rgb_array", "ansi"], "render_fps": 8}  # noqa: RUF012

    def __init__(
        self, scenario: Source, *, render_mode: str | None = "rgb_array", record: bool = True, **settings: Any
    ) -> None:
        self._arguments = {"scenario": scenario, "render_mode": render_mode, "record": record, **settings}
        require_known("render mode", [render_mode or "rgb_array"], ["rgb_array", "ansi"])
        self.render_mode = render_mode
        chosen = Settings.of(settings, "render_mode", "record")
        self._batch = Batch(scenario, chosen, 1, 1, record=record, resets=False)
        self.possible_agents = list(range(self._batch.trains))
        self.train_names = self._batch.names
        self.agents: list[int] = []
        self.observation_spaces = dict.fromkeys(self.possible_agents, self._batch.observation_space())
        self.action_spaces = {train: spaces.Discrete(self._batch.action_count) for train in self.possible_agents}

    def observation_space(self, agent: int) -> spaces.Box:
        """The numbers that a train sees."""
        return self.observation_spaces[agent]

    def action_space(self, agent: int) -> spaces.Discrete[np.int64]:
        """Nothing, left, forward, right and stop, and in a maze back."""
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Observations, Infos]:
        """Begins an episode. With generator settings, the seed also makes its map."""
        self._batch.reset(seed)
        # A file can hold an episode under way.
        self.agents = [train for train, state in enumerate(self._batch.first["state"]) if state != TrainState.DONE]
        return self._observe()

    def step(
        self, actions: Mapping[int, int]
    ) -> tuple[Observations, dict[int, float], dict[int, bool], dict[int, bool], Infos]:
        """Takes a step. A train that is left out is told nothing."""
        batch = self._batch
        batch.require_begun()
        rows, live = batch.first, self.agents
        self._write(actions)
        if not live and not actions:
            # PettingZoo's custom, by which SuperSuit's black_death learns of the end.
            return {}, {}, {}, {}, {}
        try:
            batch.step()
        except jpype.JException as failure:
            raise translated(failure) from None
        observations, infos = self._observe()
        paid, ended, cut = rows["rewards"].tolist(), rows["terminated"].tolist(), rows["truncated"].tolist()
        self.agents = [train for train in live if not (ended[train] or cut[train])]
        return (
            observations,
            {train: paid[train] for train in live},
            {train: ended[train] for train in live},
            {train: cut[train] for train in live},
            infos,
        )

    def _write(self, actions: Mapping[int, int]) -> None:
        numbers = [0] * len(self.possible_agents)
        try:
            given = actions.items()
        except AttributeError:
            raise FlatlandError(f"The actions cannot be {actions!r}. Give a dict from agents to actions.") from None
        for train, action in given:
            try:
                if train < 0:
                    raise IndexError
                numbers[train] = operator.index(action)
            except (IndexError, TypeError):
                raise FlatlandError(
                    f"Agent {train!r} cannot be given the action {action!r}. "
                    f"The agents are the numbers 0 to {len(numbers) - 1}, and an action is a whole number."
                ) from None
        try:
            self._batch.first["actions"][:] = numbers
        except OverflowError:
            raise FlatlandError(f"There is no action {max(numbers, key=abs)}. Use one of flatland4j.Action.") from None

    def _observe(self) -> tuple[Observations, Infos]:
        rows = self._batch.first
        seen, masks = rows["observations"].copy(), rows["action_mask"].copy()
        required, broken = rows["action_required"].tolist(), rows["malfunction"].tolist()
        speeds, states = rows["speed"].tolist(), rows["state"].tolist()
        infos = {
            train: {
                "action_mask": masks[train],
                "action_required": required[train],
                "malfunction": broken[train],
                "speed": speeds[train],
                "state": STATES[states[train]],
            }
            for train in self.agents
        }
        return {train: seen[train] for train in self.agents}, infos

    def policy_actions(self, policy: Any = "planner") -> dict[int, int]:
        """What a policy, such as "planner", "shortest-path" or one from dsl(), would do now. You need not follow it."""
        advice = self._batch.advise(policy)[0].tolist()
        return {train: advice[train] for train in self.agents}

    @property
    def episode(self) -> Episode:
        """A copy of the episode so far, to save or to show in a notebook."""
        return self._batch.episode(0)

    def render(self) -> NDArray[np.uint8] | str:
        """The map as rows of RGB pixels, or in the mode "ansi" what each train is doing."""
        return repr(self.episode) if self.render_mode == "ansi" else self._batch.picture(0)

    def close(self) -> None:
        """Frees nothing that would not be freed anyway."""


def parallel_env(scenario: Source = "small-country", **arguments: Any) -> ParallelEnv:
    """A PettingZoo environment for a file, a dataset's name, or generator settings such as {"cities": 3, "trains": 5}.

    The arguments are rules, reward, max_steps, malfunction_interval, malfunction_duration, observation, tree_depth,
    view_size, normalize, render_mode and record.
    """
    return ParallelEnv(scenario, **arguments)
