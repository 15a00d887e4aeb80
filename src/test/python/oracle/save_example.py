#!/usr/bin/env python3
"""Has flatland-rl 3.0.15 generate and save the scenario that the first tutorial opens.

save_example.py datasets/three-cities.pkl
"""

import sys

from flatland.envs.line_generators import sparse_line_generator
from flatland.envs.malfunction_generators import MalfunctionParameters, ParamMalfunctionGen
from flatland.envs.persistence import RailEnvPersister
from flatland.envs.rail_env import RailEnv
from flatland.envs.rail_generators import sparse_rail_generator

env = RailEnv(
    40,
    24,
    rail_generator=sparse_rail_generator(max_num_cities=3, max_rails_between_cities=2, max_rail_pairs_in_city=2),
    line_generator=sparse_line_generator({1.0: 0.5, 0.5: 0.5}),
    number_of_agents=6,
    malfunction_generator=ParamMalfunctionGen(MalfunctionParameters(1 / 200, 5, 15)),
)
env.reset(random_seed=4)
RailEnvPersister.save(env, sys.argv[1])
