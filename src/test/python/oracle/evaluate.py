#!/usr/bin/env python3
"""Has the evaluator of flatland-rl 4.2.6 or 4.3.0 repeat trajectories that Flatland4J wrote.

evaluate.py REWARD_CLASS FOLDER...

The evaluator compares each train's position, state, speed, malfunction counter and reward at every step. Each folder
gets a file evaluated.json, with the first difference as "error", or else with what flatland-rl made of the episode.
"""

import csv
import json
import sys
import traceback
import warnings
from pathlib import Path
from typing import Any

from flatland.envs import rewards
from flatland.evaluators.trajectory_evaluator import TrajectoryEvaluator
from flatland.trajectories.trajectories import Trajectory


def totals(folder: Path, trains: int) -> list[float]:
    """Each train's reward, from the log that the evaluator has accepted."""
    paid = [0.0] * trains
    with open(folder / "event_logs/TrainMovementEvents.trains_rewards_dones_infos.tsv", encoding="utf-8") as log:
        for row in csv.DictReader(log, delimiter="\t"):
            paid[int(row["agent_id"])] += float(row["reward"])
    return paid


def evaluate(folder: Path, reward: Any) -> dict[str, Any]:
    """Repeats a trajectory, from its snapshot if it begins in mid-episode."""
    start = next((int(file.stem.split("_step")[1]) for file in folder.glob("serialised_state/*_step*.pkl")), None)
    evaluator = TrajectoryEvaluator(Trajectory.load_existing(folder, "episode"))
    env = evaluator.evaluate(start, ignoring_action_required=False, rewards=reward, tqdm_kwargs={"disable": True})
    trains, links = len(env.agents), getattr(env, "stations_links", None)
    return {
        "isOver": bool(env.dones["__all__"]),
        "steps": env._elapsed_steps,
        "arrived": sum(train.state.name == "DONE" for train in env.agents),
        "score": float(
            reward.normalize(*totals(folder, trains), num_agents=trains, max_episode_steps=env._max_episode_steps)
        ),
        "malfunctions": sum(train.malfunction_handler.num_malfunctions for train in env.agents),
        "targets": [
            sorted([*map(int, cell), "NESW"[heading]] for cell, heading in train.targets) for train in env.agents
        ],
        "stations": {
            name: [point.node for point in station.stopping_points]
            for name, station in (links.stations if links else {}).items()
        },
    }


def main() -> None:
    """Evaluates each folder, whatever happened to the one before."""
    warnings.simplefilter("ignore")
    for folder in map(Path, sys.argv[2:]):
        try:
            result = evaluate(folder, getattr(rewards, sys.argv[1])())
        except Exception:
            result = {"error": traceback.format_exc()[:2000]}
        (folder / "evaluated.json").write_text(json.dumps(result), encoding="utf-8")


if __name__ == "__main__":
    main()
