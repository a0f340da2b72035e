"""What the shell says as it opens, and its help: things to try here, the keys, and what is kept."""

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from rich.text import Text

from dinx.files.disk.places import data_folder
from dinx.terminal.editor.keys import Key
from dinx.terminal.editor.toolbar import short_path
from dinx.terminal.settings import settings_path
from dinx.terminal.views.screen import BLANK, Row, columns, plain, sentence
from dinx.wording import attach, tr

_NAMES_LOOKED_AT = 200
_TEXT_SUFFIXES = (".txt", ".md", ".csv", ".log", ".py")


def things_to_try(cwd: Path) -> list[str]:
    entries: list[os.DirEntry[str]] = []
    with suppress(OSError), os.scandir(cwd) as listing:
        entries = [entry for entry in islice(listing, _NAMES_LOOKED_AT) if _is_plain(entry.name)]
    # A name in Hangul is the easiest to say.
    entries.sort(key=lambda entry: (entry.name.isascii(), entry.name))
    texts = [e.name for e in entries if e.name.endswith(_TEXT_SUFFIXES) and os.path.isfile(e)]
    folders = [entry.name for entry in entries if os.path.isdir(entry)]
    requests = ["파일 목록 보여 줘"]
    if texts:
        requests.append(f"{texts[0]} 내용 보여 줘")
    if texts and folders:
        requests.append(f"{attach(texts[0], '을')} {folders[0]} 폴더로 복사해 줘")
    elif folders:
        requests.append(f"{folders[0]} 폴더로 가 줘")
    else:
        requests.append("연습이라는 폴더를 만들어 줘")
    return [*requests, "뭘 할 수 있어?"]


def _is_plain(name: str) -> bool:
    return name[0] != "." and name.replace(".", "").replace("_", "").isalnum()


def greeting(cwd: Path, is_first_use: bool) -> Iterator[Row]:
    motto = tr("한국어로 말하거나 입력하세요.", "Speak or type Korean.")
    yield Row(None, Text.assemble(("DINX", "bold"), "  ", motto))
    yield BLANK
    if is_first_use:
        yield from _suggestions(cwd)
        yield from _promises()


def help_page(cwd: Path) -> Iterator[Row]:
    yield from _suggestions(cwd)
    keys = [(", ".join(key.names), key.label) for key in Key]
    keys += [
        ("Tab", tr("이름과 다음 말 완성", "complete a name or the next word")),
        ("↑, Ctrl-R", tr("지난 요청 고치기, 검색", "edit or search earlier requests")),
        (
            tr("!명령", "!command"),
            tr("내 셸에서 실행 (되돌릴 수 없음)", "run in your shell; no undo"),
        ),
    ]
    lines = columns((Text(name, "bold"), Text(label)) for name, label in keys)
    yield Row(tr("키", "Keys"), lambda _: lines)
    yield BLANK
    yield Row(tr("설정", "Settings"), Text(short_path(settings_path())))
    yield from _promises()


def _suggestions(cwd: Path) -> Iterator[Row]:
    for index, request in enumerate(things_to_try(cwd)):
        yield Row("" if index else tr("해 보기", "Try"), plain(request, "cyan"))
    yield BLANK


def _promises() -> Iterator[Row]:
    folder = short_path(Path(data_folder()))
    kept = tr(f"요청한 말과 변경 기록: {folder}", f"Your requests and changes: {folder}")
    yield Row(tr("저장", "Stored"), Text(kept))
    audio = tr(
        "소리는 이 컴퓨터를 떠나지 않습니다. dinx enroll로 등록할 때 읽은 녹음만 저장합니다.",
        "Audio never leaves this computer. Only what you read for dinx enroll is kept.",
    )
    yield Row("", Text(audio))
    yield BLANK
    yield sentence(
        tr("파일은 동의한 뒤에만 바꿉니다.", "Files change only after you agree."), "dim"
    )
    yield BLANK
