#!/usr/bin/env python3
"""Writes one small scenario in the layouts that Flatland 1 to 4 have used. Needs flatland-rl 4.2.6.

save_samples.py src/test/resources/samples

Run it once more under NumPy 2, which flatland-rl does not install, for the sample of that version.
"""

import contextlib
import pickle
import sys
from pathlib import Path

import msgpack
import msgpack_numpy
import numpy as np
from flatland.envs.line_generators import sparse_line_generator
from flatland.envs.malfunction_generators import MalfunctionParameters, ParamMalfunctionGen
from flatland.envs.persistence import RailEnvPersister
from flatland.envs.rail_env import RailEnv
from flatland.envs.rail_generators import sparse_rail_generator

folder = Path(sys.argv[1])
grid = np.array([[0, 16386, 1025, 256], [4, 2064, 0, 0]], dtype=np.uint16)
speed = {"position_fraction": 0.0, "speed": np.float64(0.5)}
start, target = (np.int64(1), np.int32(0)), (0, 2)

agent = (start, 3, 3, target, False, speed, {"malfunction_rate": 0}, 0, 0, None, None, None)
if int(np.__version__.split(".")[0]) >= 2:
    saved = {"grid": grid, "agents": [agent], "malfunction": (np.float32(0.25), 1, 2), "max_episode_steps": 40}
    (folder / "flatland2-numpy2.pkl").write_bytes(pickle.dumps(saved))
    sys.exit()
flatland1 = {"grid": grid.tolist(), "agents_static": [[[1, 0], 3, [0, 2]]], "agents": []}
(folder / "flatland1-msgpack.pkl").write_bytes(msgpack.packb(flatland1))
flatland2 = {"grid": grid, "agents_static": [[start, 3, target, 0, speed, {}]], "distance_map": np.ones((1, 2, 4, 4))}
(folder / "flatland2.mpk").write_bytes(msgpack.packb(flatland2, default=msgpack_numpy.encode))
by_protocol = {0: grid, 1: grid, 2: grid.astype(">u2"), 4: np.asfortranarray(grid), 5: grid.astype(np.int64)}
for protocol, cells in by_protocol.items():
    saved = {"grid": cells, "agents": [agent], "malfunction": (np.float32(0.25), 1, 2), "max_episode_steps": 40}
    (folder / f"flatland2-protocol{protocol}.pkl").write_bytes(pickle.dumps(saved, protocol))
np.save(folder / "grid.npy", grid)
np.save(folder / "grid-objects.npy", np.asfortranarray(grid.astype(object)))
np.save(folder / "flatland2-dictionary.npy", saved)

env = RailEnv(
    50,
    50,
    rail_generator=sparse_rail_generator(max_num_cities=6, p_level_free=1),
    line_generator=sparse_line_generator({0.5: 0.5, 0.6: 0.5}, line_length=3),
    number_of_agents=3,
    malfunction_generator=ParamMalfunctionGen(MalfunctionParameters(0.02, 2, 5)),
)
for seed in range(1, 100):
    # flatland-rl fails where it finds no line through three cities.
    with contextlib.suppress(IndexError):
        env.reset(random_seed=seed)
        if env.resource_map.level_free_positions:
            break
RailEnvPersister.save(env, str(folder / "flatland4.pkl"))
