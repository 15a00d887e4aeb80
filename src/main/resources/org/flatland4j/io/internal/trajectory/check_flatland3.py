"""Replays the Flatland 3 episode beside this script in flatland-rl 3.0.15, and compares each step with the logs.

Run it as `python check_flatland3.py`. It prints one line of JSON, and exits with 1 if a position, a state or a reward
differs. It takes the malfunctions from their log, so it works for any malfunction model.
"""

import csv
import json
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

from flatland.core.env_observation_builder import DummyObservationBuilder
from flatland.envs.malfunction_generators import NoMalfunctionGen
from flatland.envs.persistence import RailEnvPersister

HERE = Path(__file__).resolve().parent
DONE = 6


def read_log(name: str) -> dict[tuple[int, int], dict[str, str]]:
    """The rows of a log by their step and train."""
    with open(HERE / "event_logs" / f"{name}.tsv", newline="", encoding="utf-8") as file:
        return {(int(row["env_time"]), int(row["agent_id"])): row for row in csv.DictReader(file, delimiter="\t")}


def open_environment() -> Any:
    """The scenario at step 0, with no malfunctions of its own."""
    states = HERE / "serialised_state"
    env, saved = RailEnvPersister.load_new(str(states / "episode.pkl"))
    env.obs_builder = DummyObservationBuilder()
    env.reset(regenerate_rail=False, regenerate_schedule=False)
    env._max_episode_steps = saved["max_episode_steps"]
    env.malfunction_generator = NoMalfunctionGen()
    settings = json.loads((states / "episode.flatland4j.json").read_text(encoding="utf-8"))
    env.remove_agents_at_target = not settings["stayAtTarget"]
    return env


def position(train: Any) -> str:
    """A train's cell and heading as the log has them."""
    if train.position is None:
        return ""
    return f"(({train.position[0]}, {train.position[1]}), {int(train.direction)})"


def differs(step: int, train: int, found: object, logged: object) -> int:
    """Reports a difference, and returns the exit status."""
    print(json.dumps({"step": step, "train": train, "flatland-rl": found, "logged": logged}))
    return 1


def main() -> int:
    """Runs the logged actions, and reports the first difference."""
    if not version("flatland-rl").startswith("3."):
        sys.exit("This episode has the Flatland 3 rules. Check it after: pip install flatland-rl==3.0.15")
    # An action is logged under the step before the one that it decides.
    actions = {(step + 1, train): row for (step, train), row in read_log("ActionEvents.discrete_action").items()}
    malfunctions = read_log("MalfunctionEvents")
    positions = read_log("TrainMovementEvents.trains_positions")
    results = read_log("TrainMovementEvents.trains_rewards_dones_infos")
    logs = (actions, positions, results)
    env = open_environment()
    total = 0.0
    steps = max((step for log in logs for step, _ in log), default=0)
    for step in range(1, steps + 1):
        if env.dones["__all__"]:
            return differs(step, 0, "the episode is over", "another step")
        for train in env.agents:
            if any((step, train.handle) not in log for log in logs):
                return differs(step, train.handle, "a step", "no row in one of the logs")
            if (step, train.handle) in malfunctions:
                train.malfunction_handler._malfunction_down_counter = int(malfunctions[step, train.handle]["duration"])
        _, rewards, _, _ = env.step({h: int(actions[step, h]["action"]) for h in env.get_agent_handles()})
        for train in env.agents:
            logged = results[step, train.handle]
            found = [position(train), train.state.name, float(rewards[train.handle])]
            state = logged["info"].split("TrainState.")[1].split(":")[0]
            expected = [positions[step, train.handle]["position"], state, float(logged["reward"])]
            if found != expected:
                return differs(step, train.handle, found, expected)
            total += rewards[train.handle]
    print(json.dumps({"steps": steps, "arrived": sum(train.state == DONE for train in env.agents), "reward": total}))
    return 0


if __name__ == "__main__":
    sys.exit(main())
