"""Makes one clean recording sound like many speakers, rooms and microphones."""

from collections.abc import Sequence

import numpy as np
import torch
from numpy.random import Generator

from skope.acoustic.spectrogram import BANDS, log_mel
from skope.speech.audio import SAMPLE_RATE, Samples, resample


class Augmenter:
    """Random distortions. `voices` are recordings from which to make babble.

    `rooms` are impulse responses, which give half of the echoes. The others are simulated.
    """

    def __init__(
        self, rng: Generator, voices: Sequence[Samples], rooms: Sequence[Samples] = ()
    ) -> None:
        self._rng = rng
        self._voices = voices
        self._rooms = rooms

    def distort(self, speech: Samples) -> torch.Tensor:
        """The log-mel spectrogram of the speech, as if said by another person somewhere else."""
        rng = self._rng
        # Resampling moves pitch, formants and tempo together; `_retime` then frees the tempo.
        # It more often raises the voice, because most of the recorded speakers are men.
        speed = rng.uniform(0.86, 1.24) if self._chance(0.8) else 1.0
        speech = self._trailing_off(resample(speech, round(SAMPLE_RATE * speed, -2)))
        sound = np.pad(speech, (self._silence(), self._silence()))
        if self._chance(0.55):
            sound = self.in_room(sound)
        if self._chance(0.85):
            level = _loudness(sound) * np.sqrt(len(sound) / len(speech))
            sound = sound + self._noise(len(sound)) * level * _gain(-rng.uniform(4, 40))
        mel = log_mel(self._through_microphone(sound))
        return self._mask_bands(_retime(mel, speed**0.5 * rng.uniform(0.74, 1.2)))

    def _trailing_off(self, speech: Samples) -> Samples:
        """People who give a command often let their voice sink on its last syllables."""
        if not self._chance(0.3):
            return speech
        length = min(len(speech), round(self._rng.uniform(0.3, 0.9) * SAMPLE_RATE))
        fade = _gain(np.linspace(0, -self._rng.uniform(4, 18), length)).astype(np.float32)
        return np.concatenate([speech[:-length], speech[-length:] * fade])

    def noise_only(self) -> torch.Tensor:
        """The log-mel spectrogram of a clip in which nobody speaks up."""
        noise = self._noise(round(self._rng.uniform(0.4, 3) * SAMPLE_RATE))
        return log_mel(self._through_microphone(self.in_room(noise)))

    def _chance(self, probability: float) -> bool:
        return self._rng.random() < probability

    def _silence(self) -> int:
        if self._chance(0.25):
            return 0
        seconds = self._rng.uniform(0.4, 1.5) if self._chance(0.1) else self._rng.uniform(0, 0.3)
        return round(seconds * SAMPLE_RATE)

    def in_room(self, sound: Samples) -> Samples:
        if self._rooms and self._chance(0.5):
            return reverberate(sound, self._rooms[int(self._rng.integers(len(self._rooms)))])
        return reverberate(sound, self._simulated_room())

    def _simulated_room(self) -> Samples:
        """A direct path, early reflections and a tail whose treble dies first."""
        rng = self._rng
        decay_seconds = rng.uniform(0.15, 0.8)
        times = np.arange(round(decay_seconds * SAMPLE_RATE)) / SAMPLE_RATE
        treble = rng.standard_normal(len(times))
        bass = np.convolve(rng.standard_normal(len(times)), np.hanning(9), "same") / 2
        echo = bass * _gain(-60 * times / decay_seconds) + treble * _gain(
            -85 * times / decay_seconds
        )
        echo[: rng.integers(20, 160)] = 0
        echo[rng.integers(30, 700, 6)] += rng.normal(0, 8, 6)
        # The farther the speaker, the more of the energy is echo.
        echo *= _gain(rng.uniform(-12, 7)) / np.linalg.norm(echo)
        echo[0] = 1
        return np.asarray(echo, np.float32)

    def _noise(self, length: int) -> Samples:
        """Noise of unit loudness: a steady bed, perhaps under something livelier."""
        rng = self._rng
        slope = rng.uniform(-7, 1) * np.arange(10)
        noise = _equalise(rng.standard_normal(length, np.float32), slope + rng.normal(0, 4, 10))
        noise /= _loudness(noise)
        if self._chance(0.5):
            kinds = (self._babble, self._music, self._knocks, self._hum)
            lively = kinds[rng.integers(len(kinds))](length)
            noise = noise * _gain(-rng.uniform(0, 25)) + lively / _loudness(lively)
        return (noise / _loudness(noise)).astype(np.float32)

    def _babble(self, length: int) -> Samples:
        babble = np.zeros(length, np.float32)
        for index in self._rng.integers(len(self._voices), size=self._rng.integers(4, 9)):
            voice = self._voices[index]
            shifted = np.roll(voice, self._rng.integers(len(voice)))
            babble += np.resize(shifted, length) / _loudness(voice)
        return babble

    def _music(self, length: int) -> Samples:
        rng = self._rng
        music = np.zeros(length, np.float32)
        for start in rng.integers(length, size=2 + 6 * length // SAMPLE_RATE):
            times = np.arange(min(length - start, SAMPLE_RATE), dtype=np.float32) / SAMPLE_RATE
            phase = 2 * np.pi * 110 * 2 ** (int(rng.integers(40)) / 12) * times
            note = sum(np.sin(phase * n) * rng.random() / n for n in range(1, 7))
            music[start : start + len(times)] += note * np.exp(-times * rng.uniform(2, 10))
        return music

    def _knocks(self, length: int) -> Samples:
        rng = self._rng
        knocks = np.zeros(length, np.float32)
        for start in rng.integers(length, size=rng.integers(1, 8)):
            span = np.arange(min(length - start, 3000))
            burst = rng.standard_normal(len(span)) * np.exp(-span / rng.uniform(30, 600))
            knocks[start : start + len(span)] += burst
        return _equalise(knocks, rng.normal(0, 10, 10))

    def _hum(self, length: int) -> Samples:
        phase = 2 * np.pi * self._rng.uniform(48, 240) * np.arange(length) / SAMPLE_RATE
        harmonics = [np.sin(phase * n) * self._rng.random() / n for n in range(1, 7)]
        return np.asarray(np.sum(harmonics, axis=0), np.float32)

    def _through_microphone(self, sound: Samples) -> Samples:
        rng = self._rng
        if self._chance(0.75):
            response = rng.normal(0, 4, 10) + rng.uniform(-1.5, 1.5) * np.arange(10)
            if self._chance(0.3):
                response[: rng.integers(1, 4)] -= rng.uniform(10, 30)
            if self._chance(0.25):
                response[-rng.integers(1, 3) :] -= rng.uniform(15, 60)
            sound = _equalise(sound, response)
        if self._chance(0.1):
            ceiling = np.abs(sound).max() * rng.uniform(0.2, 0.7)
            sound = sound.clip(-ceiling, ceiling)
        return sound.astype(np.float32)

    def _mask_bands(self, mel: torch.Tensor) -> torch.Tensor:
        if self._chance(0.3):
            lowest = self._rng.integers(BANDS)
            bands = mel[lowest : lowest + self._rng.integers(2, 10)]
            bands[:] = bands.mean()
        return mel


def reverberate(sound: Samples, room: Samples) -> Samples:
    """The sound in the room of that impulse response, with no delay and at its own length."""
    arrival = int(np.argmax(np.abs(room) >= 0.25 * np.abs(room).max()))
    size = _fast_size(len(sound) + len(room))
    heard = np.fft.irfft(np.fft.rfft(sound, size) * np.fft.rfft(room, size))
    return heard[arrival : arrival + len(sound)].astype(np.float32)


_EQUALISER_HERTZ = (50, 120, 250, 500, 900, 1500, 2400, 3700, 5300, 8000)


def _equalise(sound: Samples, decibels: np.ndarray) -> Samples:
    size = _fast_size(len(sound))
    curve = np.interp(np.fft.rfftfreq(size, 1 / SAMPLE_RATE), _EQUALISER_HERTZ, decibels)
    return np.fft.irfft(np.fft.rfft(sound, size) * _gain(curve))[: len(sound)].astype(np.float32)


def _retime(mel: torch.Tensor, stretch: float) -> torch.Tensor:
    frames = max(2, round(mel.shape[1] * stretch))
    return torch.nn.functional.interpolate(mel[None], frames, mode="linear")[0]


def _fast_size(length: int) -> int:
    return 1 << (length - 1).bit_length()


def _gain(decibels: float | np.ndarray) -> np.ndarray:
    return np.asarray(10 ** (decibels / 20))


def _loudness(sound: Samples) -> float:
    return float(np.sqrt(np.mean(np.square(sound)))) + 1e-9
