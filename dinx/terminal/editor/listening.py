"""One wait for one utterance, and the work that is done on it while it is still being said."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING, Literal, TypeVar

from dinx.terminal.editor import background
from skope.acoustic.interruption import only_while, stop_if_abandoned

if TYPE_CHECKING:
    from dinx.dialogue.session import Session
    from dinx.dialogue.turn import Turn
    from skope.speech.audio import Samples

Activity = Literal["idle", "listening", "understanding"]
_Result = TypeVar("_Result")


class Listening:
    """`heard` fails with a Problem if there is no utterance to be had.

    Each pause starts the whole work on the speech so far, and makes all earlier work give up. In
    between, the words alone are searched for, if nothing else is under way.
    """

    def __init__(self, session: Callable[[], "Session"], on_change: Callable[[], None]) -> None:
        self.heard: Future[Turn] = Future()
        self.cancelled = threading.Event()
        self.closed = threading.Event()
        """Set once the microphone is free again."""
        self.activity: Activity = "idle"
        self.words = ""
        """What seems to have been said so far."""
        self._session, self._on_change = session, on_change
        self._latest: Samples | None = None
        self._turn: Future[Turn] | None = None
        self._is_busy: Callable[[], bool] = lambda: False

    def on_speech(self, samples: "Samples") -> None:
        # Work on the speech up to a pause is of no use once more has been said.
        if self._turn is not None or not self._is_busy():
            self._turn = None
            self._start(samples, lambda session: self._show(session.overhear(samples)))

    def on_pause(self, samples: "Samples") -> None:
        self.understood(samples)

    def understood(self, samples: "Samples") -> "Future[Turn]":
        def hear(session: "Session") -> "Turn":
            turn = session.hear(samples)
            self._show(turn.heard)
            return turn

        if self._turn is None or self._latest is not samples:
            self._turn = self._start(samples, hear)
        return self._turn

    def is_complete(self) -> bool:
        turn = background.ready(self._turn)
        return turn is not None and turn.is_whole_request

    def _start(self, samples: "Samples", work: Callable[["Session"], _Result]) -> Future[_Result]:
        def run() -> _Result:
            with only_while(lambda: self._latest is samples and not self.cancelled.is_set()):
                session = self._session()
                stop_if_abandoned()
                return work(session)

        self._latest = samples
        future = background.start(run)
        self._is_busy = future.running
        return future

    def _show(self, words: str) -> None:
        self.words = words or self.words
        self._on_change()
