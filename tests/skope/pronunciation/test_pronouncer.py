import shutil
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from skope.errors import SourceError
from skope.hangul.letters import is_syllable, split_syllable
from skope.pronunciation import pronounce
from skope.pronunciation.lexicon import FOLDER, load_lexicon


@pytest.mark.parametrize(
    ("spelled", "said", "article"),
    [
        ("던져", "던저", "5"),
        ("흰색", "힌색", "5"),
        ("짓밟고", "짇빱꼬", "10"),
        ("여덟도", "여덜도", "10"),
        ("붉게", "불께", "11"),
        ("닭고기", "닥꼬기", "11"),
        ("끊는", "끈는", "12"),
        ("무릎이", "무르피", "13"),
        ("찾으시오", "차즈시오", "13"),
        ("앞이", "아피", "13"),
        ("웃어주던", "우서주던", "13"),
        ("본 것일뿐", "본 거실뿐", "13"),
        ("좋은점", "조은점", "12"),
        ("끝인가봐", "끄친가봐", "17"),
        ("감지 않다", "감찌 안타", "24"),
        ("신을 신고 간다", "시늘 신꼬 간다", "24"),
        ("갈지 몰라", "갈찌 몰라", "27"),
        ("먼저 갈게", "먼저 갈께", "27"),
        ("할인율", "하린뉼", "29"),
        ("기술연수", "기술련수", "29"),
        ("볼 일", "볼 릴", "29"),
        ("무슨 일", "무슨 닐", "29"),
        ("허드렛일", "허드렌닐", "29"),
        ("흙에", "흘게", "14"),
        ("첫아들", "처다들", "15"),
        ("ㅊ을", "치으슬", "16"),
        ("끝이", "끄치", "17"),
        ("판단력", "판단녁", "20"),
        ("국가권력", "국까궐력", "20"),
        ("물을 담고", "무를 담꼬", "24"),
        ("물을 담고 숨기다", "무를 담꼬 숨기다", "24"),
        ("결승", "결씅", "26"),
        ("수술실", "수술씰", "26"),
        ("지울 수", "지울 쑤", "27"),
        ("꾸물댈 거야", "꾸물댈 꺼야", "27"),
        ("먹을게", "머글께", "27"),
        ("등산길", "등산낄", "28"),
        ("저작권", "저작꿘", "23"),
        ("소유권", "소유꿘", "28"),
        ("학생용", "학쌩뇽", "29"),
        ("신혼여행", "신혼녀행", "29"),
        ("못 잊어", "몬 니저", "29"),
        ("바닷물", "바단물", "30"),
    ],
)
def test_a_change_and_its_article(spelled, said, article):
    pronunciation = pronounce(spelled)
    assert pronunciation.text == said
    assert article in {name for change in pronunciation.changes for name in change.articles}


@pytest.mark.parametrize(
    "text", ["감자", "신고를", "알지", "딸들", "물 사", "개미집", "시계", "개발사업"]
)
def test_what_only_looks_like_a_rule_is_left_alone(text):
    assert pronounce(text).text == text


@pytest.mark.parametrize(
    ("spelled", "said"),
    [
        ("3개에 1,500원", "세개에 처노배권"),
        ("6월 16일 14시", "유월 심뉴길 십싸시"),
        ("2.5%", "이저모퍼센트"),
        ("mp3는 v1.2를", "mp3는 v1.2를"),
        ("ㅋㅋ 끝, a.txt", "ㅋㅋ 끋, a.txt"),
        (unicodedata.normalize("NFD", "국물"), "궁물"),
        ("", ""),
    ],
)
def test_numbers_are_read_and_other_text_stays(spelled, said):
    assert pronounce(spelled).text == said


@settings(max_examples=150, deadline=None)
@given(
    st.text(st.characters(min_codepoint=0xAC00, max_codepoint=0xD7A3) | st.sampled_from(" 10.a"))
)
def test_any_text_ends_its_syllables_in_the_seven_sounds(text):
    said = pronounce(text)
    assert len(said.text) == len(said.spelling)
    codas = {split_syllable(c)[2] for c in said.text if is_syllable(c)}
    assert codas <= {"", *"ㄱㄴㄷㄹㅁㅂㅇ"}


@pytest.mark.parametrize(
    ("line", "complaint"),
    [("tense  물길", "no feature is called 'tense'"), ("plain  ^길", "a mark belongs between")],
)
def test_a_mistake_in_its_lexicon_is_pointed_at(tmp_path, line, complaint):
    folder = shutil.copytree(FOLDER, tmp_path / "general", ignore=shutil.ignore_patterns("*.words"))
    (folder / "own.words").write_text(f"[noun.common]\n{line}\n", encoding="utf-8")
    with pytest.raises(SourceError, match=f"own.words:2: .*{complaint}"):
        load_lexicon(folder)
