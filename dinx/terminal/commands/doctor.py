"""`dinx doctor`: tries each thing that DINX depends on, and says how to mend what fails."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from rich.text import Text

from dinx.dialogue.session import Session
from dinx.dialogue.taught import lessons
from dinx.files.disk.places import data_folder
from dinx.problems import Failure, Status
from dinx.terminal.commands.notices import start_notices
from dinx.terminal.editor.toolbar import short_path
from dinx.terminal.editor.voice import microphone_problem
from dinx.terminal.faults import as_problem
from dinx.terminal.settings import Settings, settings_path
from dinx.terminal.views.screen import Row, Screen, outcome, plain
from dinx.wording import tr
from skope.errors import SkopeError

_SAMPLE_REQUEST = "현재 위치 알려 줘"
_SAMPLE_SECONDS = 0.5


class Finding(NamedTuple):
    status: Status
    message: str
    notes: tuple[str, ...] = ()


def examine(settings: Settings) -> int:
    checks: dict[str, Callable[[], Finding]] = {
        tr("설정", "Settings"): lambda: _settings(settings),
        tr("사전", "Database"): _database,
        tr("기록", "Journal"): _journal,
        "PortAudio": _portaudio,
        tr("마이크", "Mic"): lambda: _microphone(settings.microphone),
        tr("모델", "Model"): _model,
    }
    screen, failures = Screen(sys.stdout), 0
    for label, check in checks.items():
        try:
            finding = check()
        except Exception as error:
            finding = Finding("failed", str(as_problem(error)))
        failures += finding.status == "failed"
        verdict = Row(label, outcome(finding.status, finding.message).body)
        screen.show([verdict, *(Row("", Text("  ") + plain(n, "dim")) for n in finding.notes)])
    return int(failures > 0)


def _settings(settings: Settings) -> Finding:
    if settings.mistakes:
        return Finding("failed", " ".join(settings.mistakes))
    path = settings_path()
    absent = "" if path.exists() else tr(" (없음, 기본값 사용)", " (absent, so the defaults apply)")
    return Finding("done", short_path(path) + absent)


def _database() -> Finding:
    from skope.resources import cache_folder

    session = Session(Path(os.sep))
    cache = short_path(cache_folder())
    if isinstance(problem := session.understand(_SAMPLE_REQUEST).outcome, Exception):
        raise problem
    forms, taught = len(session.engine.dictionary.forms), len(lessons())
    message = tr(
        f"발음형 {forms:,}개, 가르친 낱말 {taught}개",
        f"{forms:,} phonetic forms, {taught} taught words",
    )
    if os.access(cache_folder(), os.W_OK):
        return Finding("done", message, (cache,))
    advice = tr(
        f"{cache}에 쓸 수 없어 시작이 느립니다. XDG_CACHE_HOME을 쓸 수 있는 폴더로 정해 주세요.",
        f"{cache} cannot be written, so starts are slow. Set XDG_CACHE_HOME to a writable folder.",
    )
    return Finding("failed", advice)


def _journal() -> Finding:
    folder = Path(data_folder())
    nearest = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
        raise Failure(
            tr(
                f"{nearest}에 쓸 수 없어 파일을 바꿀 수 없습니다. "
                "권한이나 XDG_DATA_HOME을 고쳐 주세요.",
                f"{nearest} cannot be written, so nothing can be changed. "
                "Mend its permissions, or set XDG_DATA_HOME.",
            )
        )
    if notices := start_notices():
        return Finding("failed", " ".join(notices))
    return Finding("done", short_path(folder))


def _portaudio() -> Finding:
    from skope.speech.microphone import input_devices

    try:
        count = len(input_devices())
    except SkopeError as error:
        raise microphone_problem(error) from error
    return Finding("done", tr(f"입력 장치 {count}개", f"{count} input devices"))


def _microphone(device: int | str | None) -> Finding:
    from skope.speech.microphone import NoPortAudio, input_devices, listen

    levels: list[float] = []
    try:
        listen(device, levels.append, wait_seconds=_SAMPLE_SECONDS)
    except NoPortAudio:
        return Finding("planned", tr("PortAudio가 있어야 확인합니다.", "Needs PortAudio first."))
    except SkopeError as error:
        raise microphone_problem(error) from error
    default = tr(" (기본)", " (default)")
    notes = (
        *(f"{found.index}  {found.name}{default * found.is_default}" for found in input_devices()),
        tr("고르려면 설정에 microphone = 번호", "To choose one, set microphone = NUMBER"),
    )
    if not any(levels):
        silent = tr(
            "열리지만 소리가 전혀 없습니다. 음소거와 입력 음량을 확인해 주세요.",
            "It opens, but is wholly silent. Check that it is not muted or turned down.",
        )
        return Finding("question", silent, notes)
    peak = f"{max(levels):.0%}"
    return Finding("done", tr(f"녹음됩니다 (음량 {peak})", f"It records (level {peak})"), notes)


def _model() -> Finding:
    from skope.acoustic.model import AcousticModel

    if not AcousticModel.is_downloaded():
        later = tr(
            "아직 받지 않았습니다. 인터넷에 연결하고 셸에서 Ctrl-T를 누르면 한 번 받습니다.",
            "Not downloaded yet. While online, press Ctrl-T in the shell to get it, once.",
        )
        return Finding("planned", later)
    Session(Path(os.sep)).prepare_hearing()
    return Finding(
        "done", tr("불러올 수 있습니다. 네트워크는 필요 없습니다.", "It loads, with no network.")
    )
