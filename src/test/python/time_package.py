"""Times the installed Python package on a file. It prints the seconds of one environment's step."""

import json
import sys
import time

import numpy as np

import flatland4j

SECONDS = 4
ENVIRONMENTS = 64


def actions(*shape):
    """As play_env.py draws them."""
    return np.random.default_rng(0).choice(5, shape, p=np.array([1, 2, 6, 2, 1]) / 12)


def seconds_per_call(step):
    """After a warm-up as long as the measurement. Resets count too."""
    for _ in range(2):
        began, calls = time.perf_counter(), 0
        while time.perf_counter() - began < SECONDS:
            step(calls % 500)
            calls += 1
    return (time.perf_counter() - began) / calls


def parallel(file, **settings):
    env = flatland4j.parallel_env(file, **settings)
    drawn = [dict(enumerate(row)) for row in actions(500, len(env.possible_agents)).tolist()]
    return seconds_per_call(lambda nth: env.step(drawn[nth]) if env.agents else env.reset() and env.step(drawn[nth]))


def vector(file, threads, **settings):
    env = flatland4j.vector_env(file, ENVIRONMENTS, threads=threads, **settings)
    drawn = actions(500, ENVIRONMENTS, env.num_trains)
    env.reset()
    return seconds_per_call(lambda nth: env.step(drawn[nth])) / ENVIRONMENTS


if __name__ == "__main__":
    file = sys.argv[1]
    found = {}
    began = time.perf_counter()
    flatland4j.parallel_env(file).reset()
    found["start"] = time.perf_counter() - began
    for name, observation in ("plain", "tree"), ("predicting", flatland4j.dsl().tree(2).asInFlatland4().predicting(30)):
        found[f"parallel {name}"] = parallel(file, observation=observation)
        found[f"vector {name}"] = vector(file, 1, observation=observation)
        found[f"cores {name}"] = vector(file, None, observation=observation)
    print(json.dumps(found))
