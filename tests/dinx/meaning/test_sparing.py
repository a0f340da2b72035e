"""Wordings that spare or single out some files without the usual 빼고."""

import pytest

from dinx.dialogue.session import Session
from tests.dinx.homes import kit
from tests.dinx.scratch import converse

FILES = {
    *("청구서_가람.pdf", "청구서_누리.pdf", "안내장.pdf", "약도.pdf"),
    *("꽃다발_대표.jpg", "꽃다발_옆면.jpg", "화분_흔들림.jpg", "일지.txt"),
}
OTHER_PDFS = {"안내장.pdf", "약도.pdf"}
DELETED = {
    "a-last-prohibition": ("pdf는 지우고 청구서는 지우지 마", OTHER_PDFS),
    "a-last-do-not-touch": ("pdf 모두 지우되 청구서는 건드리지 마", OTHER_PDFS),
    "a-last-must-not": ("pdf 모두 지워 다만 청구서는 건드리면 안 돼", OTHER_PDFS),
    "a-prohibition-after-the-verb": ("pdf 모두 지워 청구서는 지우지 말고", OTHER_PDFS),
    "a-last-leave-out": ("pdf 지우되 청구서는 빼 줘", OTHER_PDFS),
    "the-rest-untouched": ("약도만 지우고 나머지는 건드리지 마", {"약도.pdf"}),
    "a-reason-then-the-rest": ("청구서는 내야 되니까 나머지 pdf 지워", OTHER_PDFS),
    "a-reason-about-the-files-themselves": ("약도는 필요 없으니까 지워", {"약도.pdf"}),
    "an-exception-within-a-family": ("꽃다발 대표 빼고 지워", {"꽃다발_옆면.jpg"}),
    "a-verb-for-the-noun-in-a-name": ("흔들린 사진 버려", {"화분_흔들림.jpg"}),
    "two-names-and-their-count": ("안내장 약도 두 개 지워", OTHER_PDFS),
}
DOUBTFUL = {
    "a-reason-before-that-sets-some-apart": "청구서는 중요하니까 pdf 다 지워",
    "a-reason-after-that-sets-some-apart": "pdf 다 지워 청구서는 중요하니까",
    "a-reason-with-no-topic-then-the-rest": "사진 아직 백업 안 했으니까 나머지 다 지워",
    "two-exceptions-that-cancel": "청구서 말고는 건드리지 말고 지워",
    "a-what-if-about-restoring": "약도 지우면 복구 되나?",
}


@pytest.fixture
def work(home):
    for name in FILES:
        kit.Home(home).put(f"work/{name}", name)
    return home / "work"


def left_after(said, work, engine):
    converse(Session(work, engine), said)
    return {path.name for path in work.iterdir()}


@pytest.mark.parametrize(("said", "gone"), DELETED.values(), ids=DELETED)
def test_just_what_was_meant_goes(said, gone, work, engine):
    assert left_after(said, work, engine) == FILES - gone


@pytest.mark.parametrize("said", DOUBTFUL.values(), ids=DOUBTFUL)
def test_nothing_goes_in_doubt(said, work, engine):
    assert left_after(said, work, engine) == FILES


@pytest.mark.parametrize(
    ("said", "made"),
    [
        ("청구서라는 폴더 만들어", {"청구서"}),
        ("꽃다발이라는 폴더 만들어", {"꽃다발"}),
        ("봄, 가을 폴더 만들어 줘", {"봄", "가을"}),
        ("정육점 폴더 만들어", {"정육점"}),
        ("행사 순서.txt 라고 빈 파일 하나 만들어", {"행사 순서.txt"}),
    ],
    ids=["a-known-word", "the-particle-i", "a-noun-like-a-verb", "no-spoken-dot", "with-a-space"],
)
def test_a_new_name_is_what_was_typed(said, made, work, engine):
    assert left_after(said, work, engine) == FILES | made
