"""The Flatland railway simulator as PettingZoo and vector environments. All simulation happens in Flatland4J's jar."""

from flatland4j._episode import Episode
from flatland4j._java import FlatlandError, dsl, java_class
from flatland4j._names import Action, TrainState
from flatland4j._parallel import ParallelEnv, parallel_env
from flatland4j._vector import VectorEnv, vector_env

__all__ = [
    "Action",
    "Episode",
    "FlatlandError",
    "ParallelEnv",
    "TrainState",
    "VectorEnv",
    "dsl",
    "java_class",
    "parallel_env",
    "vector_env",
]
