"""What can be said to the interactive shell itself, in place of a key."""

from typing import Literal

from dinx.problems import Refusal

Control = Literal[
    "quit",
    "sleep",
    "wake",
    "listen",
    "mute",
    "next",
    "previous",
    "keys",
    "details",
    "readings",
    "files",
    "clear",
    "repeat",
    "confirm",
]


class Controlling(Refusal):
    """It plans nothing. The interactive shell obeys it, and anywhere else it is a refusal."""

    reason = "unsupported"

    def __init__(self, control: Control) -> None:
        super().__init__()
        self.control = control
