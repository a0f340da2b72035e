import pytest

from skope.dictionary.dictionary import known_name
from skope.lattice import Joint, Node, PhonemeArc, PhonemeLattice
from skope.morphology.lattice import spell
from skope.typed import read_text


def paths(lattice, node=0):
    if node == lattice.last:
        return {()}
    leaving = (m for m in lattice.morphs if m.start == node and m.morpheme.sense != "guess")
    return {(morph.text, *rest) for morph in leaving for rest in paths(lattice, morph.end)}


def analyses(engine, text, names=(), beam=0.5):
    table = engine.analyze(read_text(text), [known_name(name) for name in names])
    return {"+".join(path) for path in paths(table.lattice(beam))}


@pytest.mark.parametrize(
    ("text", "morphemes"),
    [
        ("ci-wul-sswu", "지우+ㄹ+수"),
        ("지울쑤인는파일드를", "지우+ㄹ+수+있+는+파일+들+을"),
        ("swu-ceng-ha-yet-tten", "수정+하+였+던"),
        ("수정했던", "수정+하+었+던"),
        ("검새캐줘", "검색+하+어+주+어"),
        ("폴더들리름", "폴더+들+이름"),
        ("동녕상", "동영상"),
        ("일쭈일", "일주일"),
        ("첟끌짜", "첫 글자"),
        ("만든", "만들+ㄴ"),
        ("만드세요", "만들+세요"),
        ("가벼운", "가볍+ㄴ"),
        ("골라", "고르+어"),
        ("도와줘", "돕+어+주+어"),
        ("덮어써", "덮어쓰+어"),
        ("모아", "모으+어"),
        ("돼요", "되+어요"),
        ("뭘", "뭐+ㄹ"),
        ("폴더예요", "폴더+예요"),
        ("test.txt를", "test.txt+를"),
        ("3줄만", "3+줄+만"),
        ("mongnogeul", "목록+을"),
        ("vkdlfdmf", "파일+을"),
    ],
)
def test_analysis(engine, text, morphemes):
    assert morphemes in analyses(engine, text)


@pytest.mark.parametrize(("name", "said"), [("결산", "결싸늘"), ("가족여행", "가종녀행을")])
def test_a_name_may_sound_as_a_sino_korean_word_or_a_compound(engine, name, said):
    assert f"{name}+을" in analyses(engine, said, [name])


@pytest.mark.parametrize(
    ("text", "illegal"),
    [
        ("폴더을", "폴더+을"),  # the wrong particle after a vowel
        ("파일었", "파일+었"),  # an ending on a noun
        ("지운쑤", "지우+ㄴ+수"),  # only the ending ㄹ tenses the next word
        ("파일", "파이+ㄹ"),  # only a light word contracts with 을
    ],
)
def test_the_matrices_forbid(engine, text, illegal):
    assert illegal not in analyses(engine, text, beam=20)


def test_a_name_of_the_moment_joins_the_vocabulary_with_its_sound_changes(engine):
    assert "회의록+만" in analyses(engine, "회이롱만", names=["회의록"])
    assert "회의록+만" not in analyses(engine, "회이롱만", beam=20)


def test_the_dictionary_finds_the_word_among_cheaper_wrong_phonemes(engine):
    columns = ["ㅊㅈ", "ㅣ", "ㅗㅜ", "ㄹ", "ㅉㅆ", "ㅡㅜ"]
    nodes = [
        Node(
            Joint.UNMARKED,
            tuple(PhonemeArc(p, at + 1, 0.1 * rank) for rank, p in enumerate(column)),
        )
        for at, column in enumerate(columns)
    ]
    table = engine.analyze(PhonemeLattice((*nodes, Node(Joint.UNMARKED, ()))))
    assert ("지우", "ㄹ", "수") in paths(table.lattice(1))


def test_a_path_is_spelled_as_standard(engine):
    path = engine.analyze(read_text("몽노글보여줘")).lattice(0.01).best_path()
    assert "".join(spell(path, engine.dictionary.tags)) == "목록을 보여 줘"
