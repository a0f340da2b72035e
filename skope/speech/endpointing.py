"""Finds where an utterance starts and ends in a stream of samples."""

from enum import Enum, auto

import numpy as np

from skope.speech.audio import LONGEST_SECONDS, SAMPLE_RATE, Samples

_FRAME = SAMPLE_RATE // 50
_WINDOW = np.hanning(_FRAME)
# Bands of 300 Hz from 150 Hz to 3750 Hz, in bins of 50 Hz. Rumble and hiss lie outside.
_BINS = slice(3, 75)
_BANDS = 12
# About -75 dB of full scale. Nothing fainter is speech, however quiet the room is.
_LEAST_POWER = 4e-6

# Durations in frames of 20 ms.
_SMOOTHING = 3
_NOISE_MEMORY = 150
_ONSET = 5
_LEAD = 15
_END = 35

PAUSE_SECONDS = 0.2

_NOISE_PERCENTILE = 15
_SPEECH_DECIBELS = 5.5
# An echo or a breath this far below the loudest syllable does not prolong the utterance.
_RANGE_DECIBELS = 32


class Phase(Enum):
    WAITING = auto()
    SPEAKING = auto()
    PAUSED = auto()
    """Quiet for `pause_seconds`. The speaker may have finished, or may go on."""
    ENDED = auto()
    """Quiet for 0.7 s, or at the limit of a clip's length."""


class Endpointer:
    """Compares each band of the spectrum with its own recent floor, so steady noise is ignored.

    endpointer = Endpointer()
    while endpointer.feed(next(blocks)) is not Phase.ENDED:
        pass
    samples = endpointer.utterance()
    """

    def __init__(self, pause_seconds: float = PAUSE_SECONDS) -> None:
        self._pause = round(pause_seconds * SAMPLE_RATE / _FRAME)
        self._phase = Phase.WAITING
        self._unread: Samples = np.zeros(0, np.float32)
        self._frames: list[Samples] = []
        self._powers: list[np.ndarray] = []
        self._smoothed: list[np.ndarray] = []
        self._start = 0
        self._last_speech = 0
        self._loudest = 0.0

    def feed(self, samples: Samples) -> Phase:
        """Take the next 16 kHz samples, in a block of any size."""
        self._unread = np.concatenate([self._unread, samples])
        while len(self._unread) >= _FRAME and self._phase is not Phase.ENDED:
            frame, self._unread = self._unread[:_FRAME], self._unread[_FRAME:]
            # Microphones send zeros while they wake up, which say nothing of the room's noise.
            if not self._frames and not frame.any():
                continue
            self._add(frame)
            if self._phase is Phase.WAITING:
                self._look_for_start()
            else:
                self._look_for_end()
        return self._phase

    @property
    def quiet_seconds(self) -> float:
        """Since the last sound of the utterance, once one has begun."""
        return (len(self._frames) - 1 - self._last_speech) * _FRAME / SAMPLE_RATE

    def utterance(self) -> Samples | None:
        """The speech so far with a margin. It stays the same from a pause to the end."""
        if self._phase is Phase.WAITING:
            return None
        return np.concatenate(self._frames[self._start : self._last_speech + 1 + self._pause])

    def _add(self, frame: Samples) -> None:
        spectrum = np.abs(np.fft.rfft(frame * _WINDOW)[_BINS]) ** 2
        self._frames.append(frame)
        self._powers.append(spectrum.reshape(_BANDS, -1).mean(axis=1) + _LEAST_POWER)
        self._smoothed.append(np.mean(self._powers[-_SMOOTHING:], axis=0))

    def _look_for_start(self) -> None:
        # Every frame in memory is judged again: speech that began with the stream stands out
        # only once some quiet has been heard.
        for history in (self._frames, self._powers, self._smoothed):
            del history[:-_NOISE_MEMORY]
        speech = self._is_speech(np.array(self._smoothed))
        onsets = np.flatnonzero(np.convolve(speech, np.ones(_ONSET)) == _ONSET)
        if len(onsets):
            self._phase = Phase.SPEAKING
            self._start = max(0, int(onsets[0]) - _ONSET - _LEAD)
            # So soon after the stream's start, the floor may itself have been speech.
            if self._start < _END:
                self._start = 0
            self._last_speech = len(self._frames) - 1

    def _look_for_end(self) -> None:
        now = len(self._frames) - 1
        power = float(self._smoothed[now].sum())
        self._loudest = max(self._loudest, power)
        audible = power > self._loudest * 10 ** (-_RANGE_DECIBELS / 10)
        if audible and self._is_speech(np.array(self._smoothed[-2:])).all():
            self._last_speech = now
        quiet = now - self._last_speech
        if quiet >= _END or (now + 1 - self._start) * _FRAME >= LONGEST_SECONDS * SAMPLE_RATE:
            self._phase = Phase.ENDED
        else:
            self._phase = Phase.PAUSED if quiet >= self._pause else Phase.SPEAKING

    def _is_speech(self, powers: np.ndarray) -> np.ndarray:
        floor = np.percentile(self._smoothed[-_NOISE_MEMORY:], _NOISE_PERCENTILE, axis=0)
        return np.asarray(10 * np.log10((powers / floor).mean(axis=1)) > _SPEECH_DECIBELS)
