from collections.abc import Callable
from pathlib import Path

import pytest

from skope.speech.acoustic import AcousticModel
from skope.speech.audio import Samples, read_audio
from skope.speech.scores import FrameScores
from tests.ideal_speech import ideal_clip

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
    return lambda text: ideal_clip(text).scores
