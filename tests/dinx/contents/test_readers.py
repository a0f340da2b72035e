import csv
import io
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dinx.dialogue.session import Session
from dinx.formats.settings import settings_in, with_value
from dinx.formats.tables.records import cells_of, joined, records_in
from dinx.formats.tables.values import amount_in
from tests.dinx.contents import documents
from tests.dinx.contents.fuzzing import SOUND, outcomes, read
from tests.dinx.scratch import converse

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)
WORDS = (
    st.text("가힣예산 aZ09<&>\"'", min_size=1, max_size=20)
    .map(lambda t: " ".join(t.split()))
    .filter(bool)
)
CELLS = st.text('가 a1,;"\n\t', max_size=6).map(str.strip)
WRITERS = {
    "docx": documents.docx,
    "hwpx": documents.hwpx,
    "hwp": documents.hwp,
    "pptx": documents.pptx,
}


@pytest.mark.parametrize("name", SOUND)
def test_damage_is_read_past_or_named(name, tmp_path):
    (tmp_path / name).write_bytes(SOUND[name])
    assert read(tmp_path / name)
    assert outcomes(name, 80, tmp_path).total() == 80


@pytest.mark.parametrize("kind", WRITERS)
def test_a_documents_paragraphs_come_back(kind, tmp_path):
    @seeded
    @given(st.lists(WORDS, min_size=1, max_size=5))
    def holds(lines):
        path = tmp_path / f"a.{kind}"
        path.write_bytes(WRITERS[kind](*lines))
        assert read(path) == lines

    holds()


def test_hancoms_noted_and_overlaid_words_and_word_art_are_text(tmp_path):
    markup = """<sec><p><t>앞 </t><dutmal><mainText>본말</mainText><subText>덧말</subText></dutmal>
        <t> 뒤 </t><compose composeText="인"/></p><tr><tc><p><t>칸 </t><compose composeText="주"/>
        </p></tc></tr><p><textart text="큰␍␊제목"/></p></sec>"""
    (tmp_path / "a.hwpx").write_bytes(documents.zipped({"Contents/section0.xml": markup}))
    (tmp_path / "a.hwp").write_bytes(documents.hwp(*documents.hwp_ornaments()))
    for name in ("a.hwp", "a.hwpx"):
        assert read(tmp_path / name) == ["앞 본말(덧말) 뒤 인", "칸 주", "큰", "제목"]


@pytest.mark.parametrize(
    ("words", "passage"), [("위약금", "쪽은 위약금을"), ("손해 배상", "내고 손해 배상을")]
)
def test_words_are_found_across_a_pdfs_printed_lines(words, passage, tmp_path, engine):
    (tmp_path / "약관.pdf").write_bytes(
        documents.pdf("어긴 쪽은 위약\n금을 내고 손해\n배상을 한다")
    )
    session = Session(tmp_path, engine)
    assert passage in converse(session, f'약관.pdf에서 "{words}" 찾아 줘').output
    assert converse(session, f'"{words}"이 들어 있는 파일 찾아 줘').paths == ["약관.pdf"]


@seeded
@given(st.lists(st.lists(CELLS, min_size=2, max_size=4), min_size=1, max_size=5))
def test_records_are_read_and_written_as_the_csv_module_does(rows):
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    records = records_in(stream.getvalue().removesuffix("\n").split("\n"), ",")
    assert [cells_of(record, ",") for _, record in records] == rows
    assert [next(csv.reader(io.StringIO(joined(row, ",")))) for row in rows] == rows


@seeded
@given(st.integers(-(10**12), 10**12), st.sampled_from(["{}", "{:,}", "{:,}원", " {} "]))
def test_an_amount_is_read_in_each_form(number, form):
    assert amount_in(form.format(number))[0] == number


@seeded
@given(st.dictionaries(WORDS, WORDS, min_size=1, max_size=4), WORDS, st.sampled_from([None, 2]))
def test_setting_one_json_value_changes_no_other(table, value, indent):
    text, path = json.dumps(table, ensure_ascii=False, indent=indent), Path("a.json")
    changed = with_value(text, settings_in(text, path)[0], value, path)
    assert json.loads(changed) == table | {next(iter(table)): value}


@pytest.mark.parametrize("codec", ["utf-8", "cp949"])
@pytest.mark.parametrize("word", ["ERROR", "실패"])
def test_a_long_log_is_searched_rightly_when_its_letters_change(word, codec, tmp_path, engine):
    """The bytes that are rare at its start, by which it is skimmed, are common further on."""
    lines = [f"{word} {n}" if n % 997 == 0 else "ok 가" * 9 for n in range(9000)]
    lines += [f"{word} {n}" if n % 997 == 0 else word[::-1] * (n % 40 == 0) for n in range(9000)]
    (tmp_path / "a.log").write_bytes("\n".join(lines).encode(codec))
    reply = converse(Session(tmp_path, engine), f'a.log에서 "{word}" 들어간 줄 보여 줘')
    assert reply.output.split("\n") == [line for line in lines if word in line]
