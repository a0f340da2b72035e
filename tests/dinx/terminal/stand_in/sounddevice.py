"""A sound card for machines with none. It plays whatever clip appears at $ROOM_CLIP.

With that variable unset, there is no microphone.
"""

import os
import threading
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from skope.speech.audio import read_audio

_CARD = {"index": 0, "name": "stand-in", "max_input_channels": 1, "default_samplerate": 16_000}
default = SimpleNamespace(device=(0, 0))


class PortAudioError(Exception):
    pass


def query_devices(device=None, kind=None):
    if device not in (None, 0):
        raise ValueError("No input device matching")
    return _CARD if kind else [_CARD] * ("ROOM_CLIP" in os.environ)


def check_input_settings(device, **settings):
    pass


@contextmanager
def InputStream(samplerate, blocksize, callback, **settings):  # noqa: N802
    closed, clip = threading.Event(), Path(os.environ["ROOM_CLIP"])

    def record():
        noise, unplayed = np.random.default_rng(0), np.zeros(0)
        # A clip and the pause that ends it are played at once, and the quiet in real time.
        while not closed.wait(0 if len(unplayed) else blocksize / samplerate):
            if clip.exists():
                unplayed = np.pad(read_audio(clip), (samplerate // 2, samplerate))
                clip.unlink()
            block = noise.normal(0, 1e-4, blocksize)
            block[: len(unplayed)] += unplayed[:blocksize]
            unplayed = unplayed[blocksize:]
            callback(block.astype(np.float32)[:, None])

    threading.Thread(target=record, daemon=True).start()
    try:
        yield
    finally:
        closed.set()
