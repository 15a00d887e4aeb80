"""Turns an environment's arguments into the Java objects that they stand for."""

from __future__ import annotations

import difflib
import operator
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import jpype

from flatland4j._java import FlatlandError, dsl, java_class

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | jpype.JObject

# The generator's settings beside "cities" and "size", with their Java methods.
VALUES = {
    "trains": "trains",
    "tracks_between_cities": "tracksBetweenCities",
    "track_pairs_in_city": "trackPairsInCity",
    "stops": "stops",
    "bridges": "bridges",
    "seed": "seed",
}
FLAGS = {"exactly": "exactly", "grid_mode": "gridMode"}


def require_known(kind: str, given: Iterable[object], known: list[str]) -> None:
    """Refuses a name that is none of the known ones."""
    for name in given:
        if name not in known:
            advice = " or ".join(difflib.get_close_matches(str(name), known, 1)) or "one of " + ", ".join(known)
            raise FlatlandError(f"There is no {kind} {name!r}. Use {advice}.")


def java_seed(seed: int) -> int:
    """A seed from 0 to 2^64 - 1 as Java's signed long."""
    whole = operator.index(seed)
    if not 0 <= whole < 2**64:
        raise FlatlandError(f"A seed cannot be {whole}. Give one from 0 to 2**64 - 1.")
    return whole - 2**64 if whole >= 2**63 else whole


def _generator(settings: Mapping[str, Any]) -> Any:
    require_known("generator setting", settings, ["cities", "size", "speeds", *VALUES, *FLAGS])
    generator = dsl().cities(settings.get("cities", 2))
    for name, value in settings.items():
        try:
            if name in VALUES:
                generator = getattr(generator, VALUES[name])(java_seed(value) if name == "seed" else value)
            elif name in FLAGS and value:
                generator = getattr(generator, FLAGS[name])()
            elif name == "size":
                generator = generator.size(*value)
            elif name == "speeds" and isinstance(value, Mapping):
                shares = {jpype.JDouble(speed): jpype.JDouble(share) for speed, share in value.items()}
                generator = generator.speeds(jpype.JClass("java.util.HashMap")(shares))
            elif name == "speeds":
                generator = generator.speeds(*map(float, value))
        except TypeError:
            example = "{'cities': 3, 'size': (30, 30), 'trains': 5, 'speeds': [1, 0.5]}"
            raise FlatlandError(f"The setting {name!r} cannot be {value!r}. An example is {example}.") from None
    return generator


@dataclass(frozen=True)
class Settings:
    """The keyword arguments that both forms of environment take. None keeps what the scenario says."""

    rules: str | float | None = None
    reward: str | None = None
    max_steps: int | None = None
    malfunction_interval: float | None = None
    malfunction_duration: tuple[int, int] | None = None
    observation: Any = "tree"
    tree_depth: int = 2
    view_size: tuple[int, int] = (11, 11)
    normalize: bool = False

    @staticmethod
    def of(arguments: Mapping[str, Any]) -> Settings:
        """Refuses an unknown argument by name."""
        require_known("argument", arguments, [field.name for field in fields(Settings)])
        return Settings(**arguments)

    def episodes(self, source: Source) -> Any:
        """The Java source of episodes. The scenario's warnings become Python's."""
        maker = java_class("python.internal.Episodes")
        if isinstance(source, str | os.PathLike):
            episodes = maker.open(os.fspath(source))
        elif isinstance(source, Mapping):
            episodes = maker.of(_generator(source))
        elif isinstance(source, java_class("Scenario") | java_class("Generator")):
            episodes = maker.of(source)
        else:
            raise FlatlandError(f"{source!r} is no scenario. Give a file, a dataset's name or a dict of settings.")
        if self.rules is not None:
            episodes = episodes.rules(str(self.rules))
        if self.reward is not None:
            episodes = episodes.reward(self.reward)
        if self.max_steps is not None:
            episodes = episodes.maxSteps(self.max_steps)
        if self.malfunction_interval is not None or self.malfunction_duration is not None:
            episodes = episodes.malfunctions(self._malfunctions(episodes.first().malfunctions()))
        for warning in episodes.first().warnings():
            warnings.warn(str(warning), stacklevel=5)
        return episodes

    def _malfunctions(self, own: Any) -> Any:
        if self.malfunction_interval == 0:
            return dsl().noMalfunctions()
        model = own if self.malfunction_interval is None else dsl().every(float(self.malfunction_interval))
        return model if self.malfunction_duration is None else model.lasting(*self.malfunction_duration)

    def observer(self, episodes: Any) -> Any:
        """The Java observation."""
        if isinstance(self.observation, java_class("observe.NumericObservation")):
            chosen = self.observation
        else:
            require_known("observation", [self.observation], ["tree", "global", "local"])
            makers = {
                "tree": lambda: episodes.tree(self.tree_depth),
                "global": dsl().globalView,
                "local": lambda: dsl().localView(*self.view_size).turned(),
            }
            chosen = makers[self.observation]()
        return chosen.normalised() if self.normalize else chosen

    def shape(self, scenario: Any, size: int) -> tuple[int, ...]:
        """That of one train's observation, which has so many numbers."""
        if self.observation in ("global", "local"):
            rails = scenario.rails()
            rows, columns = self.view_size if self.observation == "local" else (rails.rows(), rails.columns())
            return int(rows), int(columns), size // (rows * columns)
        return (size,)
