#!/usr/bin/env python3
"""Records a trajectory of random actions with flatland-rl 4, and zips it.

record_trajectory.py SCENARIO.pkl OUT.zip --acceleration 1/4 --braking 1/2 --collision-factor 3 --from-step 20

flatland-rl saves none of the first three options: give them again to replay it.
"""

import argparse
import random
import shutil
import tempfile
from fractions import Fraction
from pathlib import Path

from flatland.envs.persistence import RailEnvPersister
from flatland.envs.rail_env_action import RailEnvActions
from flatland.envs.rewards import DefaultRewards
from flatland.trajectories.policy_runner import PolicyRunner


class Dice:
    def __init__(self, seed):
        self.dice = random.Random(seed)

    def act_many(self, handles, **_):
        return {handle: RailEnvActions.from_value(self.dice.choice([0, 1, 2, 2, 2, 2, 3, 4])) for handle in handles}


def record(args, folder):
    env, _ = RailEnvPersister.load_new(args.scenario, rewards=DefaultRewards(collision_factor=args.collision_factor))
    env.record_steps = False
    policy = Dice(args.seed)
    for _ in range(args.from_step):
        env.step(policy.act_many(env.get_agent_handles()))
    if args.from_step:
        # Loading forgets which stops were served, so the rewards are those of a loaded snapshot.
        RailEnvPersister.save(env, f"{folder}/snapshot.pkl")
        env, _ = RailEnvPersister.load_new(
            f"{folder}/snapshot.pkl", rewards=DefaultRewards(collision_factor=args.collision_factor)
        )
    env.acceleration_delta, env.braking_delta = args.acceleration, -args.braking
    (folder / "out").mkdir()
    options = {"snapshot_interval": 0, "ep_id": "random", "tqdm_kwargs": {"disable": True}}
    if args.from_step:
        options["start_step"] = args.from_step
    PolicyRunner.create_from_policy(policy, folder / "out", env, **options)
    shutil.make_archive(args.out.removesuffix(".zip"), "zip", folder / "out")


def parse(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenario")
    parser.add_argument("out")
    parser.add_argument("--acceleration", type=Fraction, default=Fraction(1))
    parser.add_argument("--braking", type=Fraction, default=Fraction(1))
    parser.add_argument("--collision-factor", type=float, default=0.0)
    parser.add_argument("--from-step", type=int, default=0)
    parser.add_argument("--seed", type=int, default=1)
    return parser.parse_args(arguments)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(parse(), Path(scratch))
