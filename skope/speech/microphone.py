"""Listens to a microphone for utterances."""

import queue
import threading
import time
from collections.abc import Callable, Generator
from contextlib import closing, suppress
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
import soxr

from skope.errors import SkopeError
from skope.speech.audio import SAMPLE_RATE, Samples, to_mono
from skope.speech.endpointing import PAUSE_SECONDS, Endpointer, Phase

_BLOCK_SECONDS = 0.02
_POLL_SECONDS = 0.05
_STALL_SECONDS = 4.0
_METER_DECIBELS = 60
# Longer than the silence inside a word or between a verb and its auxiliary.
_SHORTEST_END_SECONDS = 0.24
_SHOWING_SECONDS = 0.5


class NoPortAudio(SkopeError):
    """The system library through which sound is recorded is missing."""


class NoMicrophone(SkopeError):
    """There is no microphone, or it cannot be read."""


class DroppedAudio(SkopeError):
    """The sound card's buffer overflowed in the middle of an utterance."""


@dataclass(frozen=True, slots=True)
class InputDevice:
    index: int
    name: str
    is_default: bool


def input_devices() -> list[InputDevice]:
    """The devices that can record. `listen` takes an index, or part of a name."""
    sounddevice = _sounddevice()
    default = sounddevice.default.device[0]
    return [
        InputDevice(device["index"], device["name"], device["index"] == default)
        for device in sounddevice.query_devices()
        if device["max_input_channels"]
    ]


class Microphone:
    """Records from the first `listen` until `close`, so that speech between two calls is kept."""

    def __init__(self, device: int | str | None = None) -> None:
        self._cancelled = threading.Event()
        self._blocks = _record(device, lambda: self._cancelled.is_set())
        self._idle_since: float | None = None
        self.began_early = False
        """Whether the latest utterance had begun before `listen` was called for it."""

    def close(self) -> None:
        self._blocks.close()

    def listen(
        self,
        on_level: Callable[[float], None] | None = None,
        cancelled: threading.Event | None = None,
        wait_seconds: float | None = 8.0,
        on_pause: Callable[[Samples], None] | None = None,
        is_complete: Callable[[], bool] = lambda: False,
        on_speech: Callable[[Samples], None] | None = None,
        pause_seconds: float = PAUSE_SECONDS,
    ) -> Samples | None:
        """One utterance, or None if `cancelled` is set or nobody speaks within `wait_seconds`.

        `on_level` gets the loudness of each block, from 0 to 1, and `on_speech` the speech so far,
        twice a second. `on_pause` gets it after each `pause_seconds` of quiet; if that pause proves
        to be the end, the very same array is returned, so work begun on it can be kept.
        `is_complete` may end the pause early, once that work has found a whole sentence. All run on
        the calling thread, while recording goes on.

        Raises `DroppedAudio` at the end of an utterance of which the sound card lost a part.
        """
        self._cancelled = cancelled or threading.Event()
        waiting = time.monotonic() - self._idle_since if self._idle_since else 0.0
        endpointer, phase = Endpointer(pause_seconds), Phase.WAITING
        at_pause: Samples | None = None
        seconds, shown_at, spoken_until, dropped_at = 0.0, 0.0, 0.0, inf
        for block in self._blocks:
            if not len(block):
                dropped_at = dropped_at if phase is Phase.WAITING else min(dropped_at, seconds)
                continue
            seconds += len(block) / SAMPLE_RATE
            if on_level:
                on_level(_meter(block))
            match phase := endpointer.feed(block):
                case Phase.WAITING:
                    shown_at, self.began_early = seconds, seconds < waiting
                    if wait_seconds is not None and seconds >= wait_seconds:
                        return None
                case Phase.SPEAKING:
                    at_pause, spoken_until = None, seconds
                    if on_speech and seconds - shown_at >= _SHOWING_SECONDS:
                        shown_at = seconds
                        on_speech(_speech_of(endpointer))
                case Phase.PAUSED if at_pause is None:
                    at_pause = _speech_of(endpointer)
                    if on_pause:
                        on_pause(at_pause)
                case Phase.PAUSED:
                    if endpointer.quiet_seconds >= _SHORTEST_END_SECONDS and is_complete():
                        break
                case Phase.ENDED:
                    break
        else:
            return None
        self._idle_since = time.monotonic()
        if dropped_at <= spoken_until:
            raise DroppedAudio(
                "A part of the speech was lost, as the computer was too busy. Say it again.",
                korean="컴퓨터가 바빠서 말의 일부가 녹음되지 않았습니다. 다시 말해 주세요.",
            )
        return _speech_of(endpointer) if at_pause is None else at_pause


def listen(
    device: int | str | None = None,
    on_level: Callable[[float], None] | None = None,
    cancelled: threading.Event | None = None,
    wait_seconds: float | None = 8.0,
    on_pause: Callable[[Samples], None] | None = None,
    is_complete: Callable[[], bool] = lambda: False,
) -> Samples | None:
    """Open the microphone for one `Microphone.listen`."""
    with closing(Microphone(device)) as microphone:
        return microphone.listen(on_level, cancelled, wait_seconds, on_pause, is_complete)


def _speech_of(endpointer: Endpointer) -> Samples:
    samples = endpointer.utterance()
    assert samples is not None, "speech has begun"
    return samples


def _record(
    device: int | str | None, is_cancelled: Callable[[], bool]
) -> Generator[Samples, None, None]:
    """Blocks of 16 kHz mono samples, until cancelled. An empty one stands for lost sound."""
    sounddevice = _sounddevice()
    recorded: queue.SimpleQueue[Samples] = queue.SimpleQueue()

    def take(block: Samples, _frames: int = 0, _time: object = None, status: object = None) -> None:
        if getattr(status, "input_overflow", False):
            recorded.put(np.zeros(0, np.float32))
        recorded.put(to_mono(block.copy()))

    try:
        rate, channels = _settings(sounddevice, device)
        resampler = soxr.ResampleStream(rate, SAMPLE_RATE, 1)
        with sounddevice.InputStream(
            device=device,
            samplerate=rate,
            channels=channels,
            dtype="float32",
            blocksize=round(rate * _BLOCK_SECONDS),
            callback=take,
        ):
            while (block := _next_block(recorded, is_cancelled)) is not None:
                if not len(block):
                    yield block
                elif len(resampled := resampler.resample_chunk(block)):
                    yield resampled
    except sounddevice.PortAudioError as error:
        raise NoMicrophone(
            f"The microphone cannot be opened ({error.args[0]}). Close any other program that "
            "holds it, and check that this terminal is allowed to record.",
            korean=f"마이크를 열 수 없습니다({error.args[0]}). 마이크를 쓰는 다른 프로그램을 닫고, "
            "이 터미널에 녹음 권한이 있는지 확인해 주세요.",
        ) from error


def _next_block(
    recorded: queue.SimpleQueue[Samples], is_cancelled: Callable[[], bool]
) -> Samples | None:
    for _ in range(round(_STALL_SECONDS / _POLL_SECONDS)):
        if is_cancelled():
            return None
        with suppress(queue.Empty):
            return recorded.get(timeout=_POLL_SECONDS)
    raise NoMicrophone(
        "The microphone stopped sending sound. Check that it is plugged in.",
        korean="마이크에서 소리가 끊겼습니다. 잘 꽂혀 있는지 확인해 주세요.",
    )


def _settings(sounddevice: Any, device: int | str | None) -> tuple[float, int]:
    """A rate and channel count that the device accepts: ours if it can, else its own."""
    devices = input_devices()
    if not devices:
        raise NoMicrophone(
            "No microphone was found. Plug one in, or choose one in the system's sound settings.",
            korean="마이크가 없습니다. 마이크를 꽂거나 시스템의 소리 설정에서 골라 주세요.",
        )
    try:
        own = sounddevice.query_devices(device, "input")
    except (ValueError, sounddevice.PortAudioError) as error:
        which = "is the default" if device is None else f"matches {device!r}"
        choices = ", ".join(f"{choice.index} ({choice.name})" for choice in devices)
        raise NoMicrophone(
            f"No single microphone {which}. Choose from: {choices}.",
            korean=f"어느 마이크를 쓸지 정할 수 없습니다. 있는 마이크: {choices}",
        ) from error
    for rate in (SAMPLE_RATE, own["default_samplerate"]):
        with suppress(sounddevice.PortAudioError):
            sounddevice.check_input_settings(device, channels=1, dtype="float32", samplerate=rate)
            return rate, 1
    return own["default_samplerate"], own["max_input_channels"]


def _sounddevice() -> Any:
    try:
        import sounddevice
    except OSError as error:
        raise NoPortAudio(
            "Recording needs the PortAudio library. Install it with `sudo apt install "
            "libportaudio2`, `sudo dnf install portaudio` or `brew install portaudio`.",
            korean="녹음에 필요한 PortAudio가 없습니다. `sudo apt install libportaudio2`나 "
            "`sudo dnf install portaudio`로 설치해 주세요.",
        ) from error
    # sounddevice starts PortAudio on import, and its error class is then out of reach.
    except Exception as error:
        raise NoMicrophone(
            f"The sound system did not start ({error}). Check that PulseAudio or PipeWire runs.",
            korean=f"소리 시스템이 시작되지 않았습니다({error}). "
            "PulseAudio나 PipeWire가 켜져 있는지 확인해 주세요.",
        ) from error
    return sounddevice


def _meter(block: Samples) -> float:
    decibels = 20 * np.log10(float(block.std()) + 1e-9)
    return float(np.clip(1 + decibels / _METER_DECIBELS, 0, 1))
