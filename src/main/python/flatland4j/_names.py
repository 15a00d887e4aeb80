"""The numbers that flatland-rl gives to actions and states."""

from enum import IntEnum


class Action(IntEnum):
    """What a train is told in a step. BACK exists only in a maze."""

    NOTHING = 0
    LEFT = 1
    FORWARD = 2
    RIGHT = 3
    STOP = 4
    BACK = 5


class TrainState(IntEnum):
    """The seven states of a train."""

    WAITING = 0
    READY_TO_DEPART = 1
    MALFUNCTION_OFF_MAP = 2
    MOVING = 3
    STOPPED = 4
    MALFUNCTION = 5
    DONE = 6
