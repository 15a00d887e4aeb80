"""Turns an environment's arguments into the Java objects that they stand for."""

from __future__ import annotations

import difflib
import numbers
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import jpype
import numpy as np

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


def is_whole(value: Any) -> bool:
    """Whether Java takes it as an int."""
    return isinstance(value, numbers.Integral) and not isinstance(value, bool) and abs(int(value)) < 2**31


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real)


def _is_flag(value: Any) -> bool:
    return isinstance(value, bool | np.bool_) or (isinstance(value, int) and value in (0, 1))


def _is_series(value: Any) -> bool:
    return isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim == 1)


def _is_pair(value: Any) -> bool:
    return _is_series(value) and len(value) == 2 and all(map(is_whole, value))


def _is_seed(value: Any) -> bool:
    return isinstance(value, numbers.Integral) and 0 <= int(value) < 2**64


def _are_speeds(value: Any) -> bool:
    if isinstance(value, Mapping):
        return all(map(_is_number, [*value, *value.values()]))
    return _is_series(value) and all(map(_is_number, value))


def _name_or(kind: str) -> Callable[[Any], bool]:
    return lambda value: isinstance(value, str) or isinstance(value, java_class(kind))  # noqa: SIM101


# What each setting must be: a test, and the same in words. Java checks the ranges.
Kind: TypeAlias = tuple[Callable[[Any], bool], str]
WHOLE: Kind = is_whole, "a whole number below 2**31"
NUMBER: Kind = _is_number, "a number"
FLAG: Kind = _is_flag, "True or False"
ROWS_AND_COLUMNS: Kind = _is_pair, "the rows and the columns, such as (30, 30)"
OF_GENERATOR: dict[str, Kind] = {
    "cities": WHOLE,
    "size": ROWS_AND_COLUMNS,
    "speeds": (_are_speeds, "speeds such as [1, 0.5], or their shares such as {1: 0.75, 0.5: 0.25}"),
    **dict.fromkeys(VALUES, WHOLE),
    "bridges": NUMBER,
    "seed": (_is_seed, "a whole number from 0 to 2**64 - 1"),
    **dict.fromkeys(FLAGS, FLAG),
}
OF_ENVIRONMENT: dict[str, Kind] = {
    "rules": (lambda value: _is_number(value) or _name_or("scenario.Rules")(value), "'3', '4' or '4.3'"),
    "reward": (_name_or("sim.Reward"), "a name such as 'navigation', or a Java Reward"),
    "max_steps": WHOLE,
    "malfunction_interval": NUMBER,
    "malfunction_duration": (_is_pair, "the least and the most, such as (20, 50)"),
    "observation": (_name_or("observe.NumericObservation"), "'tree', 'global', 'local' or a Java observation"),
    "tree_depth": WHOLE,
    "view_size": ROWS_AND_COLUMNS,
    "normalize": FLAG,
}


def _checked(kind: str, given: Mapping[str, Any], known: dict[str, Kind], *others: str) -> dict[str, Any]:
    """The settings that are not None. It refuses an unknown name, and a value of the wrong type."""
    require_known(kind, given, [*known, *others])
    chosen = {name: value for name, value in given.items() if value is not None}
    for name, value in chosen.items():
        fits, words = known[name]
        if not fits(value):
            raise FlatlandError(f"The {kind} {name!r} cannot be {value!r}. Give {words}.")
    return chosen


def java_seed(seed: int) -> int:
    """A seed from 0 to 2^64 - 1 as Java's signed long."""
    if not _is_seed(seed):
        raise FlatlandError(f"A seed cannot be {seed!r}. Give a whole number from 0 to 2**64 - 1.")
    return int(seed) - 2**64 if seed >= 2**63 else int(seed)


def _generator(given: Mapping[str, Any]) -> Any:
    settings = _checked("generator setting", given, OF_GENERATOR)
    generator = dsl().cities(settings.get("cities", 2))
    for name, value in settings.items():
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
    return generator


@dataclass(frozen=True)
class Settings:
    """The keyword arguments that both forms of environment take. None keeps what the scenario says."""

    rules: Any = None
    reward: Any = None
    max_steps: int | None = None
    malfunction_interval: float | None = None
    malfunction_duration: tuple[int, int] | None = None
    observation: Any = "tree"
    tree_depth: int = 2
    view_size: tuple[int, int] = (11, 11)
    normalize: bool = False

    @staticmethod
    def of(arguments: Mapping[str, Any], *others: str) -> Settings:
        """Refuses a wrong argument by name. The others are those that the environment has taken itself."""
        return Settings(**_checked("argument", arguments, OF_ENVIRONMENT, *others))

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
            episodes = episodes.rules(f"{self.rules:g}" if _is_number(self.rules) else self.rules)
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
        model = own
        if self.malfunction_interval is not None:
            model = own.withRateOf(dsl().every(float(self.malfunction_interval)))
        elif own.rate() == 0:
            raise FlatlandError("The scenario has no malfunctions at a rate. Give a malfunction_interval too.")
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
