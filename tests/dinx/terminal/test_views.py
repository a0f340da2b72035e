"""How turns are drawn."""

import io
import subprocess

import pytest
from rich.cells import cell_len

from dinx.terminal.commands.welcome import things_to_try
from dinx.terminal.views.details import details
from dinx.terminal.views.phrase_tree import Phrases
from dinx.terminal.views.review import command, review
from dinx.terminal.views.screen import Screen
from dinx.wording import choose_language
from tests.dinx.terminal.support import COPY

REQUESTS = [
    COPY,
    "30일 넘게 안 바뀐 파일을 모두 찾아서 크기 순으로 보여 줘",
    "memo.txt가 몇 줄이야?",
    "vkdlf ahrfhr",
    "음 불필요한 파일들 지워",
    "asdf qwer",
]


def drawn(rows, width, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(width))
    return Screen(io.StringIO()).render(rows)


def test_each_phrase_is_coloured_and_placed_by_its_role(session):
    phrases = Phrases(session.understand(COPY).verdicts[0].reading)
    request = phrases.request()
    colours = {request.plain[span.start : span.end]: span.style for span in request.spans}
    roles = [colours[word] for word in ("어제", "파일을", "폴더로", "복사해")]
    assert roles == ["magenta", "cyan", "green", "bold"]
    assert [line.plain.rstrip() for line in phrases.tree()] == [
        "복사해 줘          동작",
        "├─ 파일을          무엇을",
        "│  └─ 어제 수정한  어떤",
        "└─ 보관 폴더로     어디로",
    ]


@pytest.mark.parametrize("language", ["ko", "en"])
@pytest.mark.parametrize("width", [40, 60, 80, 120])
def test_every_line_fits_the_terminal(session, width, language, monkeypatch):
    choose_language(language)
    for turn in map(session.understand, REQUESTS):
        rows = [*review(turn, session.cwd), *details(turn, session.cwd, session.engine.dictionary)]
        assert max(map(cell_len, drawn(rows, width, monkeypatch).splitlines())) < width


def test_a_command_that_is_wrapped_can_be_pasted(monkeypatch):
    text = r"printf '%s|' plain 'a long name with many spaces in it' $'it\'s a\nb' 'x  y' " * 2
    shown = drawn([command(text)], 40, monkeypatch).replace("명령", "", 1)

    def result(script):
        return subprocess.check_output(["bash", "-c", script])

    assert shown.count("\\\n") > 2 and result(shown) == result(text)


def test_the_suggested_requests_work_in_their_folder(session, work):
    for folder in (work, work / "보관"):
        for request in things_to_try(folder):
            assert session.leave(session.understand(request)).status == "planned", request
            session.dismiss()
        session.carry_out(session.understand("보관 폴더로 가 줘"))
