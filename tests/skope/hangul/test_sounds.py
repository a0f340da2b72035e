import pytest

from skope.hangul.keyboard import keys_to_hangul
from skope.hangul.letters import to_hangul, to_letters
from skope.hangul.romanisation import to_yale
from skope.pronunciation import pronounce


@pytest.mark.parametrize(
    ("spelled", "said"),
    [
        ("목록을", "몽노글"),
        ("복사", "복싸"),
        ("검색해", "검새캐"),
        ("읽어", "일거"),
        ("붙여", "부처"),
        ("않고", "안코"),
        ("없는 값이", "엄는 갑씨"),
        ("관리", "괄리"),
        ("옷 안에", "오 다네"),
        ("끝, a.txt", "끋, a.txt"),
    ],
)
def test_pronounce(spelled, said):
    assert pronounce(spelled).text == said


def test_every_syllable_survives_being_spelled_out():
    syllables = map(chr, range(ord("가"), ord("힣") + 1))
    changed = {to_letters(s)[1:3] for s in syllables if to_hangul(to_letters(s)) != s}
    assert changed == {"wㅔ"}  # ㅞ comes back as ㅚ


@pytest.mark.parametrize(
    ("keys", "hangul"),
    [
        ("vkdlf", "파일"),
        ("dlfrdj", "읽어"),
        ("qkRnj", "바꿔"),
        ("ghldml", "회의"),
        ("VKDLF", "파일"),
    ],
)
def test_two_set_keys(keys, hangul):
    assert keys_to_hangul(keys) == hangul


def test_yale():
    assert to_yale("지울 수 있는 문서") == "ci-wul swu iss-nun mun-se"
