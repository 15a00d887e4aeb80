#!/usr/bin/env python3
"""Records noisy episodes with flatland-rl 4.2.6 or 4.3.0, whichever is installed.

record_flatland4.py FOLDER SEED [CASE...]

Each case gives VERSION-CASE.pkl.gz, the file that flatland-rl saved, and VERSION-CASE.txt.gz, the episode that it ran
after loading that file. Without cases it writes all that the version can save. The episode has these lines:

settings ACCELERATION BRAKING STAYS_AT_TARGET
actions ACTION...                                        for each step, followed by
train STEP TRAIN STATE MALFUNCTION_LEFT [ROW COL HEADING]
tree STEP TRAIN TURNS FEATURE...                         for each node, at every third step
reward NAME TOTAL...                                     per train

Flatland43OracleTest checks such a folder with -Depisodes=FOLDER.
"""

import gzip
import random
import sys
import tempfile
import warnings
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from importlib.metadata import version
from pathlib import Path
from typing import Any

from flatland.core.effects_generator import MultiEffectsGeneratorWrapped
from flatland.core.env_observation_builder import DummyObservationBuilder
from flatland.env_generation.env_generator import env_generator
from flatland.envs import malfunction_effects_generators as effects
from flatland.envs import rewards
from flatland.envs.malfunction_generators import MalfunctionParameters, ParamMalfunctionGen
from flatland.envs.observations import TreeObsForRailEnv
from flatland.envs.persistence import RailEnvPersister
from flatland.envs.predictions import ShortestPathPredictorForRailEnv
from flatland.envs.rail_env_action import RailEnvActions
from flatland.envs.rail_trainrun_data_structures import Waypoint

VERSION = version("flatland-rl")
IS_43 = VERSION.startswith("4.3")
NOTHING, LEFT, FORWARD, RIGHT, STOP = range(5)
TREE_INTERVAL = 3

Place = tuple[tuple[int, int], int]


@dataclass(frozen=True)
class Case:
    """What sets an episode apart. The effects are names from `effect`, in the order in which they strike."""

    effects: tuple[str, ...] = ("plain",)
    trains: int = 6
    bridges: float = 0
    gentle: bool = False
    stay: bool = False
    targets: str = "cell"
    timed_stops: bool = True
    saved_at: int = 0
    needs_43: bool = False


CASES = {
    "stops": Case(),
    "staying": Case(stay=True),
    "gentle-bridges": Case(effects=("plain", "late-stops", "stops"), trains=10, bridges=1, gentle=True),
    "plain-first": Case(effects=("plain", "stops")),
    "plain-absent": Case(effects=("stops", "late-stops")),
    "plain-rate-0": Case(effects=("stops", "never", "late-stops")),
    "plain-off": Case(effects=("stops", "off")),
    "plain-twice": Case(effects=("plain", "stops", "second-plain")),
    "untimed-stops": Case(effects=("stops", "plain"), timed_stops=False),
    "mid-episode": Case(effects=("stops", "plain"), saved_at=70),
    "conditions": Case(effects=("limited", "on-map", "plain", "always", "stops"), needs_43=True),
    "conditions-mid-episode": Case(effects=("limited", "plain", "on-map"), saved_at=70, needs_43=True),
    "one-heading": Case(effects=("always", "stops"), trains=8, bridges=1, targets="heading", needs_43=True),
    "one-heading-staying": Case(effects=("limited", "never", "on-map"), targets="heading", stay=True, needs_43=True),
    "two-cells": Case(targets="cells", needs_43=True),
}


def effect(name: str, env: Any) -> Any:
    """A fresh effect generator."""
    conditional, plain = effects.ConditionalMalfunctionEffectsGenerator, effects.MalfunctionEffectsGenerator
    return {
        "plain": lambda: plain(env.malfunction_generator),
        "second-plain": lambda: plain(ParamMalfunctionGen(MalfunctionParameters(0.01, 1, 9))),
        "never": lambda: plain(ParamMalfunctionGen(MalfunctionParameters(0.0, 1, 9))),
        "off": plain,
        "stops": lambda: effects.IntermediateStopMalfunctionEffectsGenerator(0.5, 1, 4),
        "late-stops": lambda: effects.IntermediateStopMalfunctionEffectsGenerator(0.7, 0, 6, 40),
        "on-map": lambda: conditional(0.02, 1, 5, 25, condition=effects.on_map_state_condition),
        "always": lambda: conditional(0.01, 2, 6),
        "limited": lambda: conditional(0.2, 1, 7, 10, 4),
    }[name]()


def first_move(env: Any, start: Place, goals: set[Place]) -> tuple[int, Place]:
    """The first action of a shortest route, and the goal at its end."""
    seen, queue = {start}, deque([(start, 0)])
    while queue:
        at, first = queue.popleft()
        for action in (FORWARD, LEFT, RIGHT):
            move = env.rail.apply_action_independent(RailEnvActions.from_value(action), at)
            if move and move[0] not in seen:
                if move[0] in goals:
                    return first or action, move[0]
                seen.add(move[0])
                queue.append((move[0], first or action))
    return FORWARD, start


class Driver:
    """Halts at each stop, then heads for the target. One action in eight is random."""

    def __init__(self, seed: int) -> None:
        self.dice = random.Random(seed)
        self.served: dict[int, int] = {}

    def act(self, env: Any, train: Any) -> int:
        """A train's next action."""
        if self.dice.random() < 1 / 8:
            return self.dice.choice((NOTHING, NOTHING, LEFT, FORWARD, FORWARD, RIGHT, STOP, STOP))
        here, served = train.current_configuration, self.served.get(train.handle, 0)
        if here is None or here[0] is None:
            return FORWARD
        if served + 2 >= len(train.waypoints):
            return first_move(env, here, train.targets)[0]
        platforms = {(way.position, way.direction) for way in train.waypoints[served + 1]}
        if here not in platforms:
            return first_move(env, here, platforms)[0]
        self.served[train.handle] = served + (train.state.name == "STOPPED")
        return STOP


def step(env: Any, actions: list[int]) -> dict[int, Any]:
    """Takes a step, and returns its rewards."""
    return env.step({train: RailEnvActions.from_value(action) for train, action in enumerate(actions)})[1]


def change_targets(env: Any, kind: str) -> None:
    """Leaves each train one heading at its target, or gives every other train the next one's target too."""
    cells = [set(train.targets) for train in env.agents]
    for train in env.agents:
        if kind == "heading":
            nearest = first_move(env, train.initial_configuration, train.targets)[1]
            train.targets = {nearest} if train.handle % 2 else train.targets - {nearest} or {nearest}
        elif train.handle % 2:
            train.targets = train.targets | cells[(train.handle + 1) % len(cells)]
        train.waypoints[-1] = [Waypoint(*target) for target in sorted(train.targets)]


def save(case: Case, seed: int, file: Path) -> None:
    """Generates a case's environment, and has flatland-rl save it."""
    env, _, _ = env_generator(
        n_agents=case.trains,
        x_dim=30,
        y_dim=30,
        n_cities=4 if case.bridges else 3,
        max_rail_pairs_in_city=2,
        p_level_free=case.bridges,
        line_length=3,
        speed_ratios={1.0: 0.4, 0.75: 0.2, 0.5: 0.2, 0.33: 0.2},
        malfunction_interval=90,
        malfunction_duration_min=2,
        malfunction_duration_max=8,
        obs_builder_object=DummyObservationBuilder(),
        seed=seed,
    )
    env.effects_generator = MultiEffectsGeneratorWrapped(*(effect(name, env) for name in case.effects))
    if case.targets != "cell":
        change_targets(env, case.targets)
    for train in [] if case.timed_stops else env.agents:
        train.waypoints_earliest_departure = [train.earliest_departure, None]
        train.waypoints_latest_arrival = [None, train.latest_arrival]
    driver = Driver(seed)
    for _ in range(min(case.saved_at, env._max_episode_steps // 2)):
        step(env, [driver.act(env, train) for train in env.agents])
    RailEnvPersister.save(env, str(file))


def load(case: Case, file: Path, reward: Any) -> Any:
    """The saved environment, with the settings that a file does not hold."""
    env, _ = RailEnvPersister.load_new(str(file), rewards=reward)
    env.remove_agents_at_target = not case.stay
    if case.gentle:
        env.acceleration_delta, env.braking_delta = Fraction(1, 2), -Fraction(1, 4)
    return env


def describe(train: Any) -> str:
    """A train's state, the steps left of its malfunction, and its row, column and heading if it is on the map."""
    here = train.current_configuration
    place = [] if here is None or here[0] is None else [*here[0], int(here[1])]
    return " ".join(map(str, [train.state.name, train.malfunction_handler.malfunction_down_counter, *place]))


def numbers(values: Any) -> str:
    """Numbers as text, to three places unless they are whole."""
    return " ".join(f"{float(value) + 0:.3f}".removesuffix(".000").replace("inf", "Infinity") for value in values)


def nodes(node: Any, turns: str = "-") -> Iterator[str]:
    """Each node of a tree: the turns that lead to it, and its twelve features."""
    yield f"{turns} {numbers(node[:12])}"
    for turn, child in node.childs.items():
        if isinstance(child, tuple):
            yield from nodes(child, turns + turn)


def tree_builder(env: Any) -> Any:
    """The tree observation, reset after loading so that it knows the trains' targets."""
    builder = TreeObsForRailEnv(2, ShortestPathPredictorForRailEnv(30))
    if IS_43:
        builder.reset(env)
    else:
        builder.set_env(env)
        builder.reset()
    return builder


def observe(builder: Any, env: Any) -> dict[int, Any]:
    """The trees by train, without those for which flatland-rl takes an arbitrary member of the set of targets."""
    trees = builder.get_many(env.get_agent_handles())
    return {
        train.handle: trees[train.handle]
        for train in env.agents
        if len({cell for cell, _ in train.targets}) == 1 and (IS_43 or train.state.name != "DONE")
    }


def pay(case: Case, file: Path, reward: Any, actions: list[list[int]]) -> list[float]:
    """What each train earns in the episode. Of the punctuality reward's pair, the first number counts."""
    env = load(case, file, reward)
    paid = [step(env, chosen) for chosen in actions]
    return [
        float(sum(each[train][0] if isinstance(each[train], tuple) else each[train] for each in paid))
        for train in range(case.trains)
    ]


def run(case: Case, seed: int, file: Path) -> list[str]:
    """The lines of a saved case's episode."""
    env, driver, actions = load(case, file, None), Driver(seed), []
    builder = tree_builder(env)
    lines = [f"settings {numbers([env.acceleration_delta, -env.braking_delta, case.stay])}"]
    while not env.dones["__all__"]:
        actions.append([driver.act(env, train) for train in env.agents])
        step(env, actions[-1])
        now = env._elapsed_steps
        lines.append(f"actions {numbers(actions[-1])}")
        lines += [f"train {now} {train.handle} {describe(train)}" for train in env.agents]
        trees = observe(builder, env) if now % TREE_INTERVAL == 0 else {}
        lines += [f"tree {now} {train} {node}" for train, tree in trees.items() for node in nodes(tree)]
    named = {"standard": rewards.DefaultRewards, "punctuality": rewards.PunctualityRewards}
    named |= {"delay": rewards.DelayRewards} if IS_43 else {}
    return lines + [f"reward {name} {numbers(pay(case, file, reward(), actions))}" for name, reward in named.items()]


def record(name: str, seed: int, folder: Path) -> None:
    """Writes a case. On some seeds flatland-rl finds no line with stops, or lets a train into a parked one."""
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "case.pkl")
        for attempt in range(seed, seed + 30_000, 1000):
            try:
                save(CASES[name], attempt, file)
                episode = run(CASES[name], attempt, file)
            except (IndexError, AssertionError):
                continue
            for ending, content in (("pkl", file.read_bytes()), ("txt", "\n".join(episode).encode())):
                (folder / f"{VERSION}-{name}.{ending}.gz").write_bytes(gzip.compress(content, mtime=0))
            return
    sys.exit(f"flatland-rl failed on every seed for {name}.")


def main() -> None:
    """Records the cases that the command line names."""
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for seed, (name, case) in enumerate(CASES.items(), start=int(sys.argv[2])):
        if (len(sys.argv) == 3 or name in sys.argv[3:]) and (IS_43 or not case.needs_43):
            record(name, seed, folder)


if __name__ == "__main__":
    main()
