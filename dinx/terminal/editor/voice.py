"""Listening in the background, so that the keyboard is always at hand."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING

from dinx.problems import Failure, NotUnderstood, Problem
from dinx.terminal.editor import background
from dinx.terminal.editor.listening import Activity, Listening
from dinx.terminal.editor.native import preload_torch
from dinx.wording import tr
from skope.errors import SkopeError

if TYPE_CHECKING:
    from dinx.dialogue.session import Session
    from dinx.dialogue.turn import Turn
    from skope.speech.audio import Samples
    from skope.speech.microphone import Microphone

METER_STEPS = 10
PATIENCE_SECONDS = 8.0
_POLL_SECONDS = 0.2
# Hearing starts at any lull, as work that proves too early is given up at little cost.
_LULL_SECONDS = 0.08
# A longer wait for the next prompt means that a program or a picker has the terminal.
_HANDOVER_SECONDS = 2.0


class Voice:
    """The toolbar shows its attributes. `on_change` is called, on any thread, as they change."""

    def __init__(self, session: Callable[[], "Session"], device: int | str | None) -> None:
        self._session, self._device = session, device
        self._model: Future[object] | None = None
        self._model_lock = threading.Lock()
        self._handover_lock = threading.Lock()
        self._kept: Microphone | None = None
        self._closing: threading.Timer | None = None
        self._current: Listening | None = None
        self.on_change: Callable[[], None] = lambda: None
        self.is_hands_free = False
        self.is_asleep = False
        """The microphone stays open, and all but the waking phrase is passed over."""
        self.is_missing = False
        self.level = 0
        self.download: tuple[int, int] | None = None

    @property
    def activity(self) -> Activity:
        current = self._current
        return current.activity if current and not current.cancelled.is_set() else "idle"

    @property
    def words(self) -> str:
        """What seems to have been said so far, of the utterance that is being heard."""
        return self._current.words if self._current and self.activity != "idle" else ""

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
        listening = Listening(self._session_that_hears, self.on_change)
        previous, self._current = self._current, listening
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

    def _session_that_hears(self) -> "Session":
        self._load().result()
        return self._session()

    def _utterance(self, listening: Listening, previous: Listening | None) -> "Turn":
        if previous:
            previous.closed.wait()
        try:
            microphone = self._open()
            try:
                samples = self._record(listening, microphone)
            except BaseException:
                microphone.close()
                raise
            began_early = microphone.began_early
            if not self.is_hands_free:
                microphone.close()
            self._set(listening, "understanding")
            try:
                turn = listening.understood(samples).result()
            finally:
                self._hand_over(microphone)
        finally:
            listening.closed.set()
        if turn.answer == "yes" and began_early:
            raise NotUnderstood(
                tr(
                    "계획이 나오기 전에 한 대답은 받지 않습니다. 계획을 보고 다시 말해 주세요.",
                    "That yes came before the plan was shown. Read the plan, and say it again.",
                )
            )
        return turn

    def _open(self) -> "Microphone":
        from skope.speech.microphone import Microphone

        with self._handover_lock:
            kept, self._kept = self._kept, None
        return kept or Microphone(self._device)

    def _hand_over(self, microphone: "Microphone") -> None:
        """Hands-free, the next utterance may have begun already, so recording goes on."""

        def close_if_unclaimed() -> None:
            with self._handover_lock:
                if self._kept is microphone and self._closing is timer:
                    self._kept = None
                    microphone.close()

        if not self.is_hands_free:
            microphone.close()
            return
        timer = threading.Timer(_HANDOVER_SECONDS, close_if_unclaimed)
        timer.daemon = True
        with self._handover_lock:
            self._kept, self._closing = microphone, timer
        timer.start()

    def _record(self, listening: Listening, microphone: "Microphone") -> "Samples":
        from skope.speech.microphone import DroppedAudio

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

        try:
            samples = microphone.listen(
                on_level,
                listening.cancelled,
                None if self.is_hands_free else PATIENCE_SECONDS,
                listening.on_pause,
                listening.is_complete,
                listening.on_speech,
                _LULL_SECONDS,
            )
        except DroppedAudio as error:
            raise NotUnderstood(tr(error.korean, str(error))) from error
        except SkopeError as error:
            self.is_missing = True
            raise microphone_problem(error) from error
        if samples is None:
            raise _silence()
        return samples

    def _set(self, listening: Listening, activity: Activity) -> None:
        listening.activity = activity
        self.on_change()


def microphone_problem(error: SkopeError) -> Problem:
    return Failure(tr(error.korean, str(error)))


def _silence() -> Problem:
    return NotUnderstood(tr("말소리가 들리지 않았습니다.", "I heard no speech."))


def _is_downloaded() -> bool:
    from skope.acoustic.model import AcousticModel

    return AcousticModel.is_downloaded()
