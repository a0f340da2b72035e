import codecs
import os
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dinx.files.plan.draft import Draft
from dinx.files.plan.steps import AppendText, WriteFile
from dinx.formats import text
from dinx.formats.text import is_text, last_lines, read_lines
from dinx.formats.unreadable import Unreadable
from dinx.problems import Refusal
from tests.dinx.files.support import planned, run, undo

# In UTF-16, 갊 and 갍 hold the bytes of a line feed and a carriage return.
LINES = ["똠방각하, 뷁!", "", "갊가 갍 plain\ttext", "끝"]
FORMS = {
    "utf-8": (b"", "utf-8"),
    "utf-8 with a mark": (codecs.BOM_UTF8, "utf-8"),
    "cp949": (b"", "cp949"),
    "utf-16-le": (codecs.BOM_UTF16_LE, "utf-16-le"),
    "utf-16-be": (codecs.BOM_UTF16_BE, "utf-16-be"),
    "utf-16-le unmarked": (b"", "utf-16-le"),
    "utf-16-be unmarked": (b"", "utf-16-be"),
    "utf-32": (codecs.BOM_UTF32_LE, "utf-32-le"),
}


def saved(work: Path, content: bytes) -> Path:
    (work / "file").write_bytes(content)
    return work / "file"


def lines_of(path: Path) -> list[str]:
    return list(read_lines(Draft(), path))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_the_same_and_is_kept_by_appending(
    work: Path, form: str, end: str
) -> None:
    mark, codec = FORMS[form]
    lines = LINES * 3000
    original = mark + end.join(lines).encode(codec)
    path = saved(work, original)
    assert lines_of(path) == lines
    for count in (0, 1, 3, 9000, 99999):
        assert last_lines(Draft(), path, count) == (lines[-count:] if count else [])
    draft = Draft()
    draft.add(AppendText(path, "햏 하나\n"), AppendText(path, "둘\n"))
    with draft.open(path) as stream:
        assert stream.read() == original + f"{end}햏 하나{end}둘{end}".encode(codec)
    assert last_lines(draft, path, 3) == ["끝", "햏 하나", "둘"]


def test_every_syllable_of_cp949_is_read(work: Path) -> None:
    syllables = [chr(code) for code in range(ord("가"), ord("힣") + 1)]
    assert lines_of(saved(work, "\n".join(syllables).encode("cp949"))) == syllables


@pytest.mark.parametrize(
    ("words", "codec"),
    [
        ("치킨", "cp949"),
        ("책", "cp949"),
        ("똠", "cp949"),
        ("café", "utf-8"),
        ("25°", "utf-8"),
        ("да", "utf-8"),
    ],
)
def test_a_single_word_is_enough(work: Path, words: str, codec: str) -> None:
    assert lines_of(saved(work, words.encode(codec))) == [words]


def test_cp949_is_found_after_a_long_ascii_start(work: Path) -> None:
    original = b"ascii\n" * 50000 + "오류\n".encode("cp949")
    path = saved(work, original)
    assert lines_of(path)[-1:] == last_lines(Draft(), path, 1) == ["오류"]
    run(AppendText(path, "또\n"))
    assert path.read_bytes() == original + "또\n".encode("cp949")
    undo()
    assert path.read_bytes() == original


def test_a_stray_byte_or_line_spoils_nothing_else(work: Path) -> None:
    content = "첫째 줄입니다\n".encode() * 5 + b"bad \xff\n" + "옛날 줄\n".encode("cp949")
    assert lines_of(saved(work, content))[4:] == ["첫째 줄입니다", "bad \udcff", "옛날 줄"]


def test_a_letter_that_the_encoding_lacks_is_refused(work: Path) -> None:
    with pytest.raises(Refusal, match="CP949"):
        planned(AppendText(saved(work, "가나다".encode("cp949")), "😀"))


def test_appending_to_no_file_makes_one(work: Path) -> None:
    run(AppendText(work / "new", "가\n"))
    assert (work / "new").read_text() == "가\n"


def test_what_is_not_text_is_named_and_never_waited_for(work: Path) -> None:
    os.mkfifo(work / "pipe")
    binary = saved(work, b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1")
    kinds = {binary: "바이너리", work / "pipe": "FIFO", work: "폴더", Path("/dev/zero"): "장치"}
    for path, kind in kinds.items():
        assert not is_text(Draft(), path)
        with pytest.raises(Unreadable, match=kind):
            lines_of(path)
        with pytest.raises(Unreadable, match=kind):
            last_lines(Draft(), path, 1)
    with pytest.raises(Unreadable, match="FIFO"):
        planned(AppendText(work / "pipe", "x"))


def test_an_endless_line_is_refused(work: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(text, "LONGEST_LINE", 1 << 20)
    with pytest.raises(Unreadable, match="1 MiB"):
        lines_of(saved(work, b"x" * (2 << 20)))


def test_memory_does_not_grow_with_the_file(work: Path) -> None:
    path = saved(work, (b"x" * 99 + b"\n") * 100_000)
    tracemalloc.start()
    counts = len(last_lines(Draft(), path, 10)), sum(1 for _ in read_lines(Draft(), path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert counts == (10, 100_000) and peak < 2 << 20


@settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from([mark for mark, _ in FORMS.values()]), st.binary(), st.integers(1, 5))
def test_any_bytes_are_lines_or_named_as_binary(
    work: Path, mark: bytes, body: bytes, count: int
) -> None:
    draft, path = Draft(), work / "file"
    draft.add(WriteFile(path, mark + body))
    if is_text(draft, path):
        assert last_lines(draft, path, count) == list(read_lines(draft, path))[-count:]
    else:
        with pytest.raises(Unreadable):
            last_lines(draft, path, count)
