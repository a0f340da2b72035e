"""The lines under the prompt: the folder, the microphone, and the keys that apply."""

import os
from collections.abc import Sequence
from pathlib import Path

from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.utils import get_cwidth

from dinx.files.printable import is_within, printable
from dinx.terminal.editor.keys import Key
from dinx.terminal.editor.voice import METER_STEPS, Voice
from dinx.terminal.views.progress import bar, download_status
from dinx.wording import tr

QUIET = "ansibrightblack"
_MARGIN = "  "
_GAP = "  "
_WORDS_WIDTH = 40


def toolbar(
    cwd: Path, state: tuple[str, str], keys: Sequence[Key], width: int
) -> StyleAndTextTuples:
    room = width - get_cwidth(_MARGIN + _GAP + state[1]) - 1
    folder: StyleAndTextTuples = [(QUIET, _MARGIN + _tail(short_path(cwd), room) + _GAP)]
    return [*folder, state, ("", "\n"), *_hints(keys, width)]


def short_path(path: Path) -> str:
    home, location = os.path.expanduser("~"), str(path)
    is_at_home = home != "/" and is_within(location, home)
    return printable("~" + location.removeprefix(home) if is_at_home else location)


def microphone(voice: Voice, is_typing: bool) -> tuple[str, str]:
    """A style and a label. Red means that the microphone is open, even if speech is passed over."""
    if voice.activity != "idle" and voice.is_asleep:
        return "ansired", tr('● 쉬는 중: "일어나"만 듣습니다', '● asleep: only "일어나" is heard')
    if voice.activity == "listening" and voice.is_hands_free and is_typing:
        return "ansired", tr("● 입력 중에는 말을 받지 않음", "● speech is ignored while you type")
    if voice.activity == "listening":
        label = (
            tr("계속 듣는 중", "hands-free") if voice.is_hands_free else tr("듣는 중", "listening")
        )
        return "ansired", f"● {label} {bar(voice.level / METER_STEPS, METER_STEPS)}{_said(voice)}"
    if voice.download:
        return "ansiblue", download_status(*voice.download)
    if voice.is_loading:
        style = QUIET if voice.activity == "idle" else "ansiblue"
        return style, tr("◌ 음성 모델 준비 중", "◌ loading the speech model")
    if voice.activity == "understanding":
        return "ansiblue", tr("◌ 알아듣는 중", "◌ working it out") + _said(voice)
    if voice.is_missing:
        return QUIET, tr("✗ 음성 사용 불가", "✗ no voice input")
    if voice.is_hands_free:
        return QUIET, tr("◌ 마이크 여는 중", "◌ opening the microphone")
    return QUIET, tr("○ 마이크 꺼짐", "○ microphone off")


def _said(voice: Voice) -> str:
    return f" {_tail(printable(voice.words), _WORDS_WIDTH)}" if voice.words else ""


def _hints(keys: Sequence[Key], width: int) -> StyleAndTextTuples:
    """As many as fit, the first being the most needed."""
    hints: StyleAndTextTuples = []
    used = 0
    for key in keys:
        name, label = _GAP + key.names[0], f" {key.label}"
        if (used := used + get_cwidth(name + label)) >= width:
            break
        hints += [(f"{QUIET} bold", name), (QUIET, label)]
    return hints


def _tail(text: str, width: int) -> str:
    if get_cwidth(text) <= width:
        return text
    while text and get_cwidth(text) >= width:
        text = text[1:]
    return f"…{text}"
