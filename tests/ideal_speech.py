"""Clips with made-up frame scores, for tests of everything after the acoustic model."""

import re

import numpy as np

from skope import pronunciation
from skope.acoustic.clip import ScoredClip
from skope.acoustic.scores import BLANK, UNITS, FrameScores, unit_ids

FRAME_SAMPLES = 320
GAP_FRAMES = 25
GAP_LOUDNESS = {"…": 0.001, "#": 0.5}


def phonemes_of(text):
    return pronunciation.phonemes_of(text).replace("ㅐ", "ㅔ")


def ideal_clip(text):
    """A phoneme to every fourth frame. `…` is a pause, and `#` a loud noise that hides words."""
    path, levels = [], []
    for part in filter(str.strip, re.split("([…#])", text)):
        if part in GAP_LOUDNESS:
            frames = [BLANK] * GAP_FRAMES
        else:
            units = unit_ids(phonemes_of(part))
            frames = [column for unit in units for column in (BLANK, unit, BLANK, BLANK)]
        path += frames
        levels += [GAP_LOUDNESS.get(part, 0.05)] * len(frames)
    logits = 10.0 * np.eye(1 + len(UNITS), dtype=np.float32)[path]
    scores = FrameScores(logits - np.logaddexp.reduce(logits, axis=1, keepdims=True), 0.02)
    loudness = np.repeat(levels, FRAME_SAMPLES)
    return ScoredClip(np.random.default_rng(0).normal(0, loudness).astype(np.float32), scores)
