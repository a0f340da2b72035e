"""Listening in the background, so that the keyboard is always at hand."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING, Literal

from dinx.problems import Failure, NotUnderstood, Problem
from dinx.terminal.editor import background
from dinx.terminal.editor.native import preload_torch
from dinx.wording import tr
from skope.errors import SkopeError

if TYPE_CHECKING:
    from dinx.dialogue.session import Session
    from dinx.dialogue.turn import Turn
    from skope.speech.audio import Samples

METER_STEPS = 10
PATIENCE_SECONDS = 8.0
_POLL_SECONDS = 0.2


class Listening:
    """One wait for one utterance. `heard` fails with a Problem if there is none to be had."""

    def __init__(self) -> None:
        self.heard: Future[Turn] = Future()
        self.cancelled = threading.Event()
        self.closed = threading.Event()
        """Set once the microphone is free again."""
        self.activity: Literal["idle", "listening", "understanding"] = "idle"
        self.early: tuple[Samples, Future[Turn]] | None = None
        """The speech up to the latest pause, and what is being made of it."""

    def is_complete(self) -> bool:
        if self.early is None or not (turn := self.early[1]).done() or turn.exception():
            return False
        return turn.result().is_whole_request


class Voice:
    """The toolbar shows its attributes. `on_change` is called, on any thread, as they change."""

    def __init__(self, session: Callable[[], "Session"], device: int | str | None) -> None:
        self._session, self._device = session, device
        self._model: Future[object] | None = None
        self._model_lock = threading.Lock()
        self._hearing_lock = threading.Lock()
        self._current: Listening | None = None
        self.on_change: Callable[[], None] = lambda: None
        self.is_hands_free = False
        self.is_asleep = False
        """The microphone stays open, and all but the waking phrase is passed over."""
        self.is_missing = False
        self.level = 0
        self.download: tuple[int, int] | None = None

    @property
    def activity(self) -> Literal["idle", "listening", "understanding"]:
        current = self._current
        return current.activity if current and not current.cancelled.is_set() else "idle"

    @property
    def is_loading(self) -> bool:
        return self._model is not None and not self._model.done()

    def warm_up(self) -> None:
        """Load the model ahead of need, if there is a microphone and nothing to download."""

        def load_if_usable() -> None:
            self._session()
            if self._has_microphone() and _is_downloaded():
                self._load()

        background.start(load_if_usable)

    def listen(self) -> "Future[Turn]":
        previous, self._current = self._current, (listening := Listening())
        return background.start(lambda: self._utterance(listening, previous), listening.heard)

    def stop(self) -> None:
        if self._current:
            self._current.cancelled.set()

    def _has_microphone(self) -> bool:
        from skope.speech.microphone import input_devices

        try:
            self.is_missing = not input_devices()
        except SkopeError:
            self.is_missing = True
        self.on_change()
        return not self.is_missing

    def _load(self) -> "Future[object]":
        session = self._session()
        session.on_download = self._on_download

        def load() -> object:
            preload_torch()
            return session.prepare_hearing()

        with self._model_lock:
            if self._model is None or (self._model.done() and self._model.exception()):
                self._model = background.start(load)
                self._model.add_done_callback(lambda _: self._on_download(0, 0))
                self.on_change()
            return self._model

    def _on_download(self, done: int, total: int) -> None:
        self.download = (done, total) if done < total else None
        self.on_change()

    def _utterance(self, listening: Listening, previous: Listening | None) -> "Turn":
        try:
            if previous:
                previous.closed.wait()
            samples = self._record(listening)
        finally:
            listening.closed.set()
        self._set(listening, "understanding")
        self._load().result()
        if listening.early and listening.early[0] is samples:
            return listening.early[1].result()
        return self._hear(samples, lambda: not listening.cancelled.is_set())

    def _record(self, listening: Listening) -> "Samples":
        from skope.speech.microphone import listen

        if self._has_microphone():
            model = self._load()
            # What is said during a download would be acted on minutes later.
            while not (model.done() or _is_downloaded()):
                if listening.cancelled.wait(_POLL_SECONDS):
                    raise _silence()
            if model.done():
                model.result()

        def on_level(level: float) -> None:
            steps = round(level * METER_STEPS)
            if steps != self.level or listening.activity != "listening":
                self.level = steps
                self._set(listening, "listening")

        def on_pause(samples: "Samples") -> None:
            def is_wanted() -> bool:
                return listening.early is not None and listening.early[0] is samples

            turn: Future[Turn] = Future()
            listening.early = samples, turn
            background.start(lambda: self._hear(samples, is_wanted), turn)

        patience = None if self.is_hands_free else PATIENCE_SECONDS
        try:
            samples = listen(
                self._device,
                on_level,
                listening.cancelled,
                patience,
                on_pause,
                listening.is_complete,
            )
        except SkopeError as error:
            self.is_missing = True
            raise microphone_problem(error) from error
        if samples is None:
            raise _silence()
        return samples

    def _hear(self, samples: "Samples", is_wanted: Callable[[], bool]) -> "Turn":
        self._load().result()
        # One at a time, so that speech which has since gone on or been cancelled is skipped.
        with self._hearing_lock:
            if not is_wanted():
                raise _silence()
            return self._session().hear(samples)

    def _set(self, listening: Listening, activity: Literal["listening", "understanding"]) -> None:
        listening.activity = activity
        self.on_change()


def microphone_problem(error: SkopeError) -> Problem:
    return Failure(tr(error.korean, str(error)))


def _silence() -> Problem:
    return NotUnderstood(tr("말소리가 들리지 않았습니다.", "I heard no speech."))


def _is_downloaded() -> bool:
    from skope.acoustic.model import AcousticModel

    return AcousticModel.is_downloaded()
