import pytest

from skope.cli import main
from skope.pronunciation import from_roman, to_revised, to_yale


@pytest.mark.parametrize(
    ("hangul", "kind", "roman"),
    [
        ("국물 맛이 좋다.", "text", "gungmul masi jota."),
        ("학교", "text", "hakgyo"),
        ("값을", "text", "gapseul"),
        ("입학", "text", "iphak"),
        ("막히다", "text", "makida"),
        ("솔잎", "text", "sollip"),
        ("희망", "text", "huimang"),
        ("강아지", "text", "gang-aji"),
        ("남궁석민", "person", "Namgung Seokmin"),
        ("강릉시 옥천2동", "place", "Gangneung-si Okcheon 2-dong"),
        ("대구", "place", "Daegu"),
    ],
)
def test_revised(hangul, kind, roman):
    assert to_revised(hangul, kind) == roman


@pytest.mark.parametrize("hangul", ["꽃이 피었습니다.", "웨이터가 외쳤다", "오늘은 눈이 많이 와요"])
def test_yale_comes_back_as_it_was_spelled(hangul):
    assert from_roman(to_yale(hangul, ""), "yale") == hangul
    assert from_roman(to_yale(hangul), "yale") == hangul


@pytest.mark.parametrize(
    ("roman", "hangul"),
    [("Meogeotda", "먹었다"), ("jung-ang", "중앙"), ("2-ga, xyz", "2가, xyz"), ("", "")],
)
def test_revised_is_read(roman, hangul):
    assert from_roman(roman, "revised") == hangul


def test_the_command(capsys):
    for words in (["신라"], ["--to", "yale", "신라"], ["--from", "yale", "sin.la"]):
        assert main(["romanize", *words]) == 0
    assert main(["pronounce", "--explain", "꽃잎"]) == 0
    assert capsys.readouterr().out.splitlines()[:5] == [
        *("silla", "sinla", "신라", "꼰닙"),
        "  꽃잎 → 꼰닙\t제29항, 제9항, 제18항",
    ]
