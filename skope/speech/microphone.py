"""Listens to a microphone for one utterance."""

import queue
import threading
from collections.abc import Callable, Generator
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import soxr

from skope.errors import SkopeError
from skope.speech.audio import SAMPLE_RATE, Samples
from skope.speech.endpointing import Endpointer, Phase

_BLOCK_SECONDS = 0.02
_POLL_SECONDS = 0.05
_STALL_SECONDS = 4.0
_METER_DECIBELS = 60
# Longer than the silence inside a word or between a verb and its auxiliary.
_SHORTEST_END_SECONDS = 0.3


class NoPortAudio(SkopeError):
    """The system library through which sound is recorded is missing."""


class NoMicrophone(SkopeError):
    """There is no microphone, or it cannot be read."""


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


def listen(
    device: int | str | None = None,
    on_level: Callable[[float], None] | None = None,
    cancelled: threading.Event | None = None,
    wait_seconds: float | None = 8.0,
    on_pause: Callable[[Samples], None] | None = None,
    is_complete: Callable[[], bool] = lambda: False,
) -> Samples | None:
    """One utterance, or None if `cancelled` is set or nobody speaks within `wait_seconds`.

    `on_level` gets the loudness of each block, from 0 to 1. `on_pause` gets the speech so far
    whenever a pause begins; if that pause proves to be the end, the very same array is returned,
    so work begun on it can be kept. `is_complete` may end the pause early, once that work has
    found a whole sentence. All three run on the calling thread, while recording goes on.
    """
    endpointer = Endpointer()
    at_pause: Samples | None = None
    seconds = 0.0
    with closing(_record(device, cancelled or threading.Event())) as blocks:
        for block in blocks:
            seconds += len(block) / SAMPLE_RATE
            if on_level:
                on_level(_meter(block))
            match endpointer.feed(block):
                case Phase.WAITING if wait_seconds is not None and seconds >= wait_seconds:
                    return None
                case Phase.SPEAKING:
                    at_pause = None
                case Phase.PAUSED if at_pause is None:
                    at_pause = endpointer.utterance()
                    if on_pause and at_pause is not None:
                        on_pause(at_pause)
                case Phase.PAUSED if endpointer.quiet_seconds >= _SHORTEST_END_SECONDS:
                    if is_complete():
                        return at_pause
                case Phase.ENDED:
                    return endpointer.utterance() if at_pause is None else at_pause
    return None


def _record(device: int | str | None, cancelled: threading.Event) -> Generator[Samples, None, None]:
    """Blocks of 16 kHz mono samples, until cancelled."""
    sounddevice = _sounddevice()
    recorded: queue.SimpleQueue[Samples] = queue.SimpleQueue()
    try:
        rate, channels = _settings(sounddevice, device)
        resampler = soxr.ResampleStream(rate, SAMPLE_RATE, 1)
        with sounddevice.InputStream(
            device=device,
            samplerate=rate,
            channels=channels,
            dtype="float32",
            blocksize=round(rate * _BLOCK_SECONDS),
            callback=lambda block, *_: recorded.put(block.mean(axis=1)),
        ):
            while (block := _next_block(recorded, cancelled)) is not None:
                if len(resampled := resampler.resample_chunk(block)):
                    yield resampled
    except sounddevice.PortAudioError as error:
        raise NoMicrophone(
            f"The microphone cannot be opened ({error.args[0]}). Close any other program that "
            "holds it, and check that this terminal is allowed to record.",
            korean=f"마이크를 열 수 없습니다({error.args[0]}). 마이크를 쓰는 다른 프로그램을 닫고, "
            "이 터미널에 녹음 권한이 있는지 확인해 주세요.",
        ) from error


def _next_block(recorded: queue.SimpleQueue[Samples], cancelled: threading.Event) -> Samples | None:
    for _ in range(round(_STALL_SECONDS / _POLL_SECONDS)):
        if cancelled.is_set():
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
