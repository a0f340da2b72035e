"""From audio to a changed folder. The clips are synthetic, in a voice that was not trained on."""

from pathlib import Path

import numpy as np
import pytest
import soundfile

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.scratch import build, state

CLIPS = Path(__file__).parents[2] / "clips"


@pytest.fixture(scope="module")
def listener(engine):
    return Session(Path("/"), engine)


@pytest.fixture
def session(listener, tmp_path):
    folder = build("everyday", tmp_path)
    (folder / "보관").mkdir()
    (folder / "메모.txt").touch()
    (folder / "가게.txt").touch()
    listener.context = type(listener.context)(folder)
    return listener


def say(session, clip):
    return session.carry_out(session.hear_file(CLIPS / f"{clip}.flac"))


def test_a_spoken_copy_and_its_spoken_undo(session):
    before = state(session.cwd)
    assert say(session, "copy").heard == "어제 수정한 파일을 보관 폴더로 복사해 줘"
    assert sorted(path.name for path in (session.cwd / "보관").iterdir()) == [
        "계획서.hwp",
        "일지.txt",
    ]
    assert say(session, "undo").status == "done"
    assert state(session.cwd) == before


@pytest.mark.parametrize("clip", ["negation", "absent", "small-talk"])
def test_what_is_no_request_for_these_files_plans_nothing(clip, session):
    assert say(session, clip).status in ("question", "refused", "not_understood")


@pytest.mark.parametrize(("clip", "answer"), [("yes", "yes"), ("no", "no"), ("list", None)])
def test_a_spoken_answer(clip, answer, session):
    assert session.hear_file(CLIPS / f"{clip}.flac").answer == answer


@pytest.mark.parametrize("level", [0.0, 0.001, 0.3])
def test_silence_and_noise_are_not_understood(level, session):
    noise = np.random.default_rng(0).normal(0, 1, 32_000).astype(np.float32) * np.float32(level)
    assert session.carry_out(session.hear(noise)).status == "not_understood"


def test_broken_audio_is_named(session):
    reply = session.carry_out(session.hear_file(session.cwd / "notes.txt"))
    assert reply.status == "failed"
    assert "notes.txt" in message_of(reply)


def test_a_clip_past_the_limit_is_refused(session):
    soundfile.write(session.cwd / "long.wav", np.zeros(8000 * 120), 8000)
    assert session.carry_out(session.hear_file(session.cwd / "long.wav")).status == "refused"
