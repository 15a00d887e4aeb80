"""An episode, to look at and to save."""

from __future__ import annotations

import math
import os
import warnings
from pathlib import Path
from typing import Any

import jpype

from flatland4j._java import FlatlandError, java_class, refusals


class Episode:
    """An episode as it is now. As a notebook cell's last line it shows in the explorer."""

    def __init__(self, java: Any, *, is_recorded: bool = True) -> None:
        self._is_recorded = is_recorded
        self.java = java
        """The Java Episode, with all its frames and charts."""

    @property
    def score(self) -> float:
        """The challenge's normalised score, or NaN until the episode is over or without a step limit."""
        if not self.java.isOver():
            return math.nan
        doubts = jpype.JClass("java.util.ArrayList")()
        score = float(java_class("python.internal.Quietly").score(self.java, doubts))
        for doubt in doubts:
            warnings.warn(str(doubt), stacklevel=2)
        return score

    @property
    def arrival_rate(self) -> float:
        """The share of the trains that have arrived."""
        return int(self.java.arrived()) / int(self.java.scenario().trainCount())

    def save(self, file: str | os.PathLike[str]) -> Path:
        """Saves it as .json for loadEpisode, its steps as .csv, a report as .html, or its map as .png or .svg."""
        if not self._is_recorded and Path(file).suffix.lower() not in (".png", ".svg", ".pdf"):
            raise FlatlandError("The episode's steps were not recorded. Make the environment with record=True.")
        with refusals():
            return Path(str(self.java.save(os.fspath(file))))

    def _repr_html_(self) -> str:
        with refusals():
            return str((self.java.explore() if self._is_recorded and self.java.time() > 0 else self.java).html())

    def __repr__(self) -> str:
        return str(self.java)
