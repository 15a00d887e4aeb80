"""How environments are copied and pickled."""

from __future__ import annotations

import copy
import functools
import pickle
from typing import Any

import jpype


class Copyable:
    """A deep copy goes on from the present step. A pickle holds only the arguments, as in Gymnasium and PettingZoo."""

    _arguments: dict[str, Any]

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        twin = memo[id(self)] = object.__new__(type(self))
        # Java objects among the arguments are immutable, and cannot be copied.
        memo[id(self._arguments)] = self._arguments
        vars(twin).update(copy.deepcopy(vars(self), memo))
        return twin

    def __reduce__(self) -> tuple[Any, ...]:
        for name, value in self._arguments.items():
            if isinstance(value, jpype.JObject):
                raise pickle.PicklingError(
                    f"The environment's {name} is a Java object, which cannot be pickled. Save the scenario as a "
                    "file and give its name, or make the environment in the process that uses it."
                )
        return functools.partial(type(self), **self._arguments), ()
