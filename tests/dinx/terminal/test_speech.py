"""The real shell, spoken to. The clips are synthetic."""

import ctypes.util
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

from skope.acoustic.model import AcousticModel
from tests.dinx.terminal.support import (
    CHECKOUT,
    DETAILS,
    DONE,
    HANDS_FREE,
    QUESTION,
    TALK,
    names_in,
)

CLIPS = Path(__file__).parents[2] / "clips"
# The clip slurs the 을 of 파일을. Whether that is heard depends on where live speech is cut into
# parts, so the screen is checked for the other words and for the plan.
HEARD_AND_PLANNED = (
    *("들은 말", "어제 수정한 파일", "보관 폴더로 복사해 줘"),
    *("cp -a memo.txt report.txt 보고서.hwp 보관/", QUESTION),
)
Say = Callable[[str], object]


@pytest.fixture(scope="module", autouse=True)
def downloaded_model() -> None:
    if not AcousticModel.is_downloaded():
        AcousticModel.load()


@pytest.fixture
def stand_in_microphone(home: Path, monkeypatch: pytest.MonkeyPatch) -> Say:
    monkeypatch.setenv("ROOM_CLIP", str(home / "clip"))
    return lambda clip: (home / "clip").symlink_to(CLIPS / f"{clip}.flac")


@pytest.fixture
def virtual_microphone(monkeypatch: pytest.MonkeyPatch) -> Iterator[Say]:
    """The real sounddevice and PortAudio, recording from a PulseAudio server of the test's own."""
    has_plugin = any(Path("/usr/lib").glob("*/alsa-lib/libasound_module_pcm_pulse.so"))
    if not (shutil.which("pulseaudio") and ctypes.util.find_library("portaudio") and has_plugin):
        pytest.skip("needs pulseaudio, libportaudio2 and libasound2-plugins")
    # A socket's path must be short.
    with tempfile.TemporaryDirectory() as folder:
        socket = Path(folder, "socket")
        monkeypatch.setenv("PYTHONPATH", str(CHECKOUT))
        monkeypatch.setenv("PULSE_SERVER", f"unix:{socket}")
        modules = f"module-native-protocol-unix socket={socket}", "module-null-sink sink_name=room"
        command = ["pulseaudio", "-n", "--exit-idle-time=-1", *(f"--load={m}" for m in modules)]
        environment = os.environ | {"PULSE_RUNTIME_PATH": folder}
        with subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL) as server:
            try:
                while subprocess.run(["pactl", "info"], capture_output=True).returncode:
                    assert server.poll() is None, "pulseaudio did not start"
                    time.sleep(0.1)
                yield lambda clip: subprocess.check_call(["paplay", CLIPS / f"{clip}.flac"])
            finally:
                server.terminate()


def speak(shell, say: Say, clip: str, *awaited: str) -> None:
    shell.clear()
    shell.press(TALK, "● 듣는 중")
    say(clip)
    shell.wait_for(*awaited, "❯", "F1")


def test_a_command_through_the_real_sounddevice(virtual_microphone, launch, work):
    shell = launch()
    shell.wait_for("준비 중")
    shell.wait_for("마이크 꺼짐")
    speak(shell, virtual_microphone, "copy", *HEARD_AND_PLANNED)
    shell.enter("네", DONE)
    assert names_in(work / "보관") == {"memo.txt", "report.txt", "보고서.hwp"}


def test_a_whole_job_with_no_key_pressed(virtual_microphone, launch, work):
    receipts = [f"가게 영수증_{number:02}.jpg" for number in range(1, 41)]
    for name in receipts:
        (work / name).write_text(name, encoding="utf-8")
    shell = launch("--hands-free", rows=36)
    shell.wait_for("계속 듣는 중")

    def say(clip, *awaited):
        virtual_microphone(clip)
        shell.wait_for(*awaited, "●")

    say("sleep", "쉽니다")
    say("wake", "듣고 있습니다")
    say("find", receipts[0], "다음")
    assert receipts[-1] not in shell.text
    say("next", receipts[-1])
    say("copy-those", "40개", QUESTION)
    say("leave-out", "39개", QUESTION)
    say("yes", DONE)
    assert names_in(work / "보관") == set(receipts) - {receipts[1]}
    say("undo", "되돌립니다", QUESTION)
    say("yes", "되돌립니다", "좋아요", DONE)
    assert names_in(work / "보관") == set()
    virtual_microphone("quit")
    assert shell.exit_code() == 0


def test_a_whole_conversation_by_key_and_then_hands_free(stand_in_microphone, launch, work):
    shell, say = launch(), stand_in_microphone
    speak(shell, say, "copy", *HEARD_AND_PLANNED)
    shell.press(DETAILS, "음소 격자", "프레임", "고른 해석", QUESTION, "F1")
    assert names_in(work / "보관") == set()
    speak(shell, say, "yes", DONE)
    assert names_in(work / "보관") == {"memo.txt", "report.txt", "보고서.hwp"}

    shell.clear()
    shell.press(HANDS_FREE, "계속 듣는 중")
    say("undo")
    shell.wait_for("되돌립니다", QUESTION, "계속 듣는 중")
    say("yes")
    shell.wait_for(DONE, "계속 듣는 중")
    assert names_in(work / "보관") == set()
    shell.press(HANDS_FREE, "마이크 꺼짐")


def test_with_no_way_to_get_the_model_typing_works(stand_in_microphone, launch, home, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "cache"))
    monkeypatch.setenv("HF_HUB_CACHE", str(home / "hub"))
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    shell = launch(columns=500)
    shell.wait_for("F1")
    shell.press(TALK, "✗", "인터넷", "F1")
    shell.enter("memo.txt 내용 보여 줘", "inside memo.txt")
