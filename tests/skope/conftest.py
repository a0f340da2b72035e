from collections.abc import Callable
from pathlib import Path

import pytest

from skope.acoustic.model import AcousticModel
from skope.acoustic.scores import FrameScores
from skope.speech.audio import Samples, read_audio
from tests.ideal_speech import ideal_clip

CLIPS = Path(__file__).parent / "speech" / "clips"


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
