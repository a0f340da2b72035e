import pytest

from skope.dictionary.dictionary import known_name
from skope.engine import NARROW_BEAM
from skope.errors import SourceError
from skope.meaning.numbers import value_of
from skope.resources import GRAMMARS
from skope.syntax.categories import LEFT, RIGHT, Atom, cancel
from skope.syntax.grammar import read_grammar
from skope.syntax.relaxation import Parameters, Relaxation
from skope.syntax.table import Table, parse_exactly
from skope.syntax.trees import Forest
from skope.typed import read_text
from tests.dinx.scratch import CASES, rows

NAMES = [known_name(name) for name in ("보관", "보고서")]


def lattice_of(engine, text):
    return engine.analyze(read_text(text), NAMES).lattice(NARROW_BEAM)


def best(engine, text, parser="relaxation"):
    return next(engine.parse(lattice_of(engine, text), parser), None)


def unordered(frame):
    return (
        frame.head,
        frame.value,
        sorted((role, unordered(filler)) for role, filler in frame.slots),
    )


def grammar_of(tmp_path, text):
    (tmp_path / "own.grammar").write_text(text, encoding="utf-8")
    return read_grammar([tmp_path])


def test_an_argument_set_is_filled_in_any_order_but_from_its_own_side(tmp_path):
    grammar = grammar_of(tmp_path, "%feature  case  obj to\ncopy  v\\{n[obj]:theme, n[to]:goal}")
    verb = grammar.signs["copy"][0].category
    theme, goal = (Atom("n", (("case", case),)) for case in ("obj", "to"))
    for first, second in ((theme, goal), (goal, theme)):
        (half,) = cancel(verb, LEFT, first)
        assert not half.result.complete
        assert cancel(half.result, LEFT, first) == ()
        assert cancel(half.result, LEFT, second)[0].result.complete
    assert cancel(verb, RIGHT, theme) == ()


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("copy  v\\{n[obj]:theme}", "no %feature line declares 'obj'"),
        ("%feature  case  case", "'case' must be declared before"),
        ("copy  v\\{n}", "'n' is not a slot"),
        ("copy  v\\n", "is not a category"),
        ("copy  v\\{@missing}", "@missing is not defined"),
        ("copy  v\\{@loop}\n@loop  @loop", "@loop is defined through itself"),
    ],
)
def test_a_mistake_in_a_grammar_is_reported_with_its_place(tmp_path, text, complaint):
    with pytest.raises(SourceError, match=f"own.grammar:1: .*{complaint}"):
        grammar_of(tmp_path, text)


def test_the_general_grammar_needs_nothing_of_the_shells():
    assert read_grammar([GRAMMARS / "korean"]).signs["object"]


def test_the_sample_sentence_has_a_relative_clause(engine):
    reading = best(engine, "ci-wul su iss-nun pha-il-dul-ul po-ye-la")
    assert reading.parser == "relaxation"
    assert reading.text == "지울 수 있는 파일들을 보여라"
    clause = reading.frame.get("theme").get("which")
    assert (reading.frame.head, clause.head, clause.value) == ("show", "may", "delete")
    assert reading.words(clause) == "지울 수 있는"


def test_scrambled_orders_mean_the_same(engine):
    frames = [
        best(engine, text).frame
        for text in (
            "내가 어제 수정하였던 파일들을 보관 폴더로 복사하여라",
            "어제 내가 수정하였던 파일들을 보관 폴더로 복사하여라",
            "보관 폴더로 어제 내가 수정하였던 파일들을 복사하여라",
        )
    ]
    assert unordered(frames[0]) == unordered(frames[1]) == unordered(frames[2])
    assert frames[0].get("theme").get("which").get("when").value == "-1"


def test_relaxation_finds_the_exact_parsers_best_reading(engine):
    texts = [row["say"].split(" | ")[0] for row in rows(CASES / "programmer.tsv")]
    pairs = [
        (best(engine, text), exact) for text in texts if (exact := best(engine, text, "exact"))
    ]
    agreed = sum(found is not None and found.frame == exact.frame for found, exact in pairs)
    assert len(pairs) > 100
    assert agreed >= 0.98 * len(pairs)


def test_relaxation_with_a_high_threshold_prunes_and_settles_on_nothing(engine):
    lattice = lattice_of(engine, "어제 수정한 파일을 보관 폴더로 복사해 줘")
    starved = Relaxation(Table(lattice, engine.grammar), Parameters(generation_threshold=2)).run()
    exact = parse_exactly(Table(lattice, engine.grammar))
    assert starved.cells.keys() < exact.cells.keys()
    assert not list(Forest(starved).parses())


def test_trees_come_in_order_of_cost(engine):
    lattice = lattice_of(engine, "어제 수정한 파일을 보관 폴더로 복사해 줘")
    costs = [parse.cost for parse in Forest(parse_exactly(Table(lattice, engine.grammar))).parses()]
    assert len(costs) > 3
    assert costs == sorted(costs)


def test_an_idiom_that_shares_its_last_syllable_is_spelled_once(engine):
    assert best(engine, "반년 넘게 손 안 댄 파일").text == "반년 넘게 손 안 댄 파일"


def test_only_licensed_words_are_skipped(engine):
    reading = best(engine, "음 보고서 좀 지워")
    assert [morph.text for morph in reading.skipped] == ["음", "좀"]
    assert best(engine, "보고서 안 지워").frame.get("negated")


def test_pieces_are_joined_where_no_tree_covers_them(engine):
    text = "복사해 줘 보고서를 보관 폴더로"
    reading = best(engine, text, "fragments")
    assert [part.head for part in reading.frame.all("part")] == ["copy", "name", "folder"]


@pytest.mark.parametrize(
    ("said", "value"),
    [("스물세", 23), ("삼백이십", 320), ("천오백", 1500), ("이만 삼천", 23000), ("1,024", 1024)],
)
def test_numbers(engine, said, value):
    frame = best(engine, f"{said} 개").frame
    assert value_of(frame.get("number")) == value
