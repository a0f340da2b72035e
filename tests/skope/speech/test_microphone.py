import contextlib
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pytest
import soxr

from skope.speech import microphone
from skope.speech.audio import SAMPLE_RATE
from skope.speech.microphone import (
    DroppedAudio,
    InputDevice,
    Microphone,
    NoMicrophone,
    NoPortAudio,
    input_devices,
    listen,
)


class FakeSounddevice:
    """A sound card with one input, which plays back the given samples at its only rate."""

    class PortAudioError(Exception):
        pass

    def __init__(self, samples, rate=SAMPLE_RATE, inputs=1, overflow_at=None):
        self.overflow_at = overflow_at
        self.sound = soxr.resample(samples, SAMPLE_RATE, rate)
        self.default = SimpleNamespace(device=(0, 0))
        self.card = {
            "index": 0,
            "name": "card",
            "max_input_channels": inputs,
            "default_samplerate": rate,
        }

    def query_devices(self, device=None, kind=None):
        if device not in (None, 0, "card"):
            raise ValueError("No input device matching")
        return self.card if kind else [self.card]

    def check_input_settings(self, device, samplerate, channels, dtype):
        if (samplerate, channels) != (
            self.card["default_samplerate"],
            self.card["max_input_channels"],
        ):
            raise self.PortAudioError("Invalid settings")

    def InputStream(self, blocksize, callback, **settings):  # noqa: N802
        self.check_input_settings(**settings)
        for start in range(0, len(self.sound), blocksize):
            block = np.tile(self.sound[start : start + blocksize, None], settings["channels"])
            status = SimpleNamespace(input_overflow=start == self.overflow_at)
            callback(block, blocksize, None, status)
        return contextlib.nullcontext()


@pytest.fixture
def plug_in(monkeypatch):
    def plug(samples, **card):
        room = np.pad(samples, (SAMPLE_RATE // 2, 2 * SAMPLE_RATE))
        room += np.random.default_rng(0).normal(0, 1e-3, len(room))
        monkeypatch.setitem(sys.modules, "sounddevice", FakeSounddevice(room, **card))

    return plug


@pytest.mark.parametrize("card", [{}, {"rate": 44100}, {"rate": 48000, "inputs": 2}])
def test_an_utterance_is_heard_at_the_devices_own_settings(plug_in, list_files, card):
    plug_in(list_files, **card)
    levels = []
    heard = listen(on_level=levels.append)
    assert np.square(heard).sum() == pytest.approx(np.square(list_files).sum(), rel=0.05)
    assert 0 <= min(levels) < 0.2 < 0.5 < max(levels) <= 1


def test_the_last_pause_hands_over_the_very_utterance(plug_in, list_files):
    spoken = np.flatnonzero(np.abs(list_files) > 0.02)
    phrase = list_files[spoken[0] : spoken[-1]]
    plug_in(np.concatenate([phrase, np.zeros(SAMPLE_RATE // 2, np.float32), phrase]))
    pauses = []
    heard = listen(on_pause=pauses.append)
    assert len(pauses) == 2
    assert pauses[-1] is heard


@pytest.mark.parametrize(("pause_seconds", "phrases"), [(0.22, 2), (0.5, 1)])
def test_a_complete_sentence_ends_at_a_shorter_pause(plug_in, list_files, pause_seconds, phrases):
    spoken = np.flatnonzero(np.abs(list_files) > 0.02)
    phrase = list_files[spoken[0] : spoken[-1]]
    pause = np.zeros(round(pause_seconds * SAMPLE_RATE), np.float32)
    plug_in(np.concatenate([phrase, pause, phrase]))
    heard = listen(is_complete=lambda: True)
    assert np.square(heard).sum() == pytest.approx(phrases * np.square(phrase).sum(), rel=0.05)


def test_the_speech_so_far_is_handed_over_while_it_goes_on(plug_in, list_files):
    plug_in(list_files)
    parts = []
    heard = Microphone().listen(on_speech=parts.append)
    assert len(parts) >= 2
    assert len(parts[0]) < len(parts[1]) < len(heard)


def test_speech_between_two_calls_is_kept(plug_in, list_files):
    plug_in(np.concatenate([list_files, np.zeros(SAMPLE_RATE // 2, np.float32), list_files]))
    with contextlib.closing(Microphone()) as open_microphone:
        energies = [np.square(open_microphone.listen()).sum() for _ in range(2)]
    assert energies == pytest.approx([np.square(list_files).sum()] * 2, rel=0.05)


def test_sound_that_is_lost_matters_only_within_the_speech(plug_in, list_files):
    plug_in(list_files, overflow_at=320)
    assert listen() is not None
    plug_in(list_files, overflow_at=75 * 320)
    with pytest.raises(DroppedAudio, match="Say it again"):
        listen()


def test_waiting_gives_up(plug_in):
    plug_in(np.zeros(10, np.float32))
    assert listen(wait_seconds=1) is None


def test_cancelling_gives_nothing(plug_in, list_files):
    plug_in(list_files)
    cancelled = threading.Event()
    assert listen(cancelled=cancelled, on_level=lambda _: cancelled.set()) is None


def test_a_microphone_that_goes_dead_is_reported(plug_in, monkeypatch):
    plug_in(np.zeros(10, np.float32))
    monkeypatch.setattr(microphone, "_STALL_SECONDS", 0.1)
    with pytest.raises(NoMicrophone, match="stopped sending"):
        listen(wait_seconds=None)


def test_an_unknown_device_is_answered_with_the_known_ones(plug_in, list_files):
    plug_in(list_files)
    assert input_devices() == [InputDevice(0, "card", is_default=True)]
    with pytest.raises(NoMicrophone, match=r"'usb'.*0 \(card\)"):
        listen("usb")


def test_no_microphone(plug_in, list_files):
    plug_in(list_files, inputs=0)
    with pytest.raises(NoMicrophone, match="Plug one in"):
        listen()


def test_no_portaudio(tmp_path, monkeypatch):
    (tmp_path / "sounddevice.py").write_text("raise OSError('PortAudio library not found')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "sounddevice", raising=False)
    with pytest.raises(NoPortAudio, match="libportaudio2"):
        listen()
