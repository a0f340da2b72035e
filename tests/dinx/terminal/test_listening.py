"""The work that is done on an utterance while it is still being said."""

import threading
import time

import numpy as np
import pytest

from dinx.terminal.editor.listening import Listening
from skope.acoustic.interruption import Abandoned, stop_if_abandoned


class SlowSession:
    def __init__(self):
        self.has_begun = threading.Event()

    def hear(self, _samples):
        self.has_begun.set()
        for _ in range(500):
            stop_if_abandoned()
            time.sleep(0.01)

    def overhear(self, _samples):
        return "메모를"


def test_work_begun_at_a_pause_is_given_up_when_speech_goes_on():
    session, changed = SlowSession(), threading.Event()
    listening = Listening(lambda: session, changed.set)
    at_the_pause = listening.understood(np.zeros(100, np.float32))
    assert session.has_begun.wait(5)
    listening.on_speech(np.zeros(200, np.float32))
    with pytest.raises(Abandoned):
        at_the_pause.result(10)
    assert changed.wait(5)
    assert listening.words == "메모를"
