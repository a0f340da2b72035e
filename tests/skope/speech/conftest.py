from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

from skope.hangul.letters import to_phonemes
from skope.hangul.sounds import pronounce
from skope.speech.acoustic import AcousticModel
from skope.speech.audio import Samples, read_audio
from skope.speech.scores import BLANK, UNITS, FrameScores, unit_ids

CLIPS = Path(__file__).with_name("clips")


@pytest.fixture(scope="session")
def model() -> AcousticModel:
    return AcousticModel.load()


@pytest.fixture
def list_files() -> Samples:
    return read_audio(CLIPS / "list-files.ogg")


@pytest.fixture
def make_folder() -> Samples:
    return read_audio(CLIPS / "make-folder.ogg")


@pytest.fixture
def scores_of() -> Callable[[str], FrameScores]:
    """Frame scores in which a text is said clearly, a phoneme to every fourth frame."""

    def build(text: str) -> FrameScores:
        units = unit_ids(to_phonemes(pronounce(text)))
        path = [column for unit in units for column in (BLANK, unit, BLANK, BLANK)]
        logits = 10.0 * np.eye(1 + len(UNITS), dtype=np.float32)[path]
        return FrameScores(logits - np.logaddexp.reduce(logits, axis=1, keepdims=True), 0.02)

    return build
