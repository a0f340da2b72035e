"""Programs written against the first release's manual go on importing."""

from importlib import import_module

import pytest

RELEASED = {
    "skope.speech.acoustic": "AcousticModel",
    "skope.speech.scores": "unit_ids",
    "skope.speech.ctc": "log_likelihoods",
    "skope.speech.confidence": "confidence",
    "skope.speech.phrases": "choose_phrase",
    "skope.speech.speller": "Speller",
    "skope.speech.durations": "timed_syllables",
    "skope.speech.adaptation.lvq_network": "LvqNetwork",
    "skope.speech.adaptation.reading": "Reading",
    "skope.speech.adaptation.tuning": "tuned",
    "skope.speech.diphones.front_end": "DiphoneFrontEnd",
    "skope.dictation": "Transcript",
    "skope.speech.audio": "read_audio",
    "skope.speech.microphone": "listen",
}


@pytest.mark.parametrize(("module", "name"), RELEASED.items())
def test_a_released_name_is_still_there(module, name):
    assert callable(getattr(import_module(module), name))
