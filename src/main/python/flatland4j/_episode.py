"""An episode, to look at and to save."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

from flatland4j._java import refusals


class Episode:
    """An episode as it is now. As a notebook cell's last line it shows in the explorer."""

    def __init__(self, java: Any) -> None:
        self.java = java
        """The Java Episode, with all its frames and charts."""

    @property
    def score(self) -> float:
        """The challenge's normalised score, or NaN until the episode is over or without a step limit."""
        return float(self.java.score()) if self.java.isOver() else math.nan

    @property
    def arrival_rate(self) -> float:
        """The share of the trains that have arrived."""
        return int(self.java.arrived()) / int(self.java.scenario().trainCount())

    def save(self, file: str | os.PathLike[str]) -> Path:
        """Saves it as .json for loadEpisode, its steps as .csv, a report as .html, or its map as .png or .svg."""
        with refusals():
            return Path(str(self.java.save(os.fspath(file))))

    def _repr_html_(self) -> str:
        with refusals():
            return str((self.java.explore() if self.java.time() > 0 else self.java).html())

    def __repr__(self) -> str:
        return str(self.java)
