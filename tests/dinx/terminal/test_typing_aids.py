"""Completion and the Hangul preview."""

import pytest

from dinx.terminal.editor.completion import Completions
from dinx.terminal.editor.hangul_preview import Preview


@pytest.mark.parametrize(
    ("line", "offered", "withheld"),
    [
        ("어제 수정한 ", "파일", "줘"),
        ("파일을 보관 폴더로 복사해 ", "줘", "주어"),
        ("파일을 지", "지워", "지우어"),
        ("복", "보관", "회의록.txt"),
        ("RE", "report.txt", "memo.txt"),
        ("보관/", '"보관/여름 휴가.jpg"', "보관/.hidden"),
        ("보관/.", "보관/.hidden", "보관"),
        ("!cat 보", "보고서.hwp", "보여"),
    ],
)
def test_completion(session, work, line, offered, withheld):
    for name in ("여름 휴가.jpg", ".hidden"):
        (work / "보관" / name).touch()
    texts = [completion.text for completion in Completions(session)(line)]
    assert offered in texts and withheld not in texts


@pytest.mark.parametrize(
    ("line", "preview"),
    [
        ("ci-wul-sswu issnun phail", "지울 수 있는 파일"),
        ("vkdlf ahrfhr", "파일 목록"),
        ("memo.txt sakjehae", "memo.txt 삭제해"),
        ("memo.txt 보여 줘", ""),
        ("!echo phail", ""),
    ],
)
def test_preview(session, line, preview):
    assert Preview(session)(line) == preview
