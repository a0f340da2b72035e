"""One table, saved in each way that people save it, gives the clean file's answers."""

import csv
import io

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.contents.documents import xlsx
from tests.dinx.scratch import converse

HEADER = ["고객", "메모", "금액"]
ROWS = [
    ["김철수", "첫 주문", 1200],
    ["김철수산", "", 90],
    ["박민수", "급함", 15000],
    ["김철수", "", 300],
]


def shaped(title=False, total=False, blank=False, amount=lambda n: n, note=None):
    rows = [[who, note or memo, amount(n)] for who, memo, n in ROWS]
    rows[2:2] = [[]] * blank
    rows += [["합계", "", amount(16590)]] * total
    return [["10월 매출 현황"], []] * title + [HEADER, *rows]


def text(rows, delimiter, ending="\n", quoting=csv.QUOTE_MINIMAL):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(rows)
    return stream.getvalue()


SHAPES = {
    "clean": shaped(),
    "title": shaped(title=True),
    "total": shaped(total=True),
    "blank-row": shaped(blank=True),
    "won": shaped(amount=lambda n: f"{n:,}원"),
    "commas": shaped(amount=lambda n: f"{n:,}"),
    "quoted-comma": shaped(note="가, 나"),
    "line-break": shaped(note="가\n나"),
    "everything": shaped(True, True, True, lambda n: f"{n:,}원", "가, 나"),
}
FORMS = {f"xlsx-{name}": ("xlsx", xlsx(매출=rows)) for name, rows in SHAPES.items()}
for kind, delimiter in (("csv", ","), ("tsv", "\t")):
    plain = text(shaped(), delimiter)
    FORMS |= {f"{kind}-{n}": (kind, text(rows, delimiter).encode()) for n, rows in SHAPES.items()}
    FORMS |= {f"{kind}-{c}": (kind, plain.encode(c)) for c in ("cp949", "utf-8-sig", "utf-16")}
    FORMS[f"{kind}-crlf"] = kind, text(shaped(), delimiter, "\r\n").encode()
    FORMS[f"{kind}-all-quoted"] = kind, text(shaped(), delimiter, quoting=csv.QUOTE_ALL).encode()
FORMS["csv-semicolons"] = "csv", text(shaped(), ";").encode()
FORMS["csv-sep-line"] = "csv", f"sep=;\n{text(shaped(), ';')}".encode()


@pytest.mark.parametrize(("kind", "data"), FORMS.values(), ids=FORMS)
def test_a_sum_a_filter_and_a_sort(kind, data, tmp_path, engine):
    (tmp_path / f"매출.{kind}").write_bytes(data)

    def answer(request):
        reply = converse(Session(tmp_path, engine), f"매출.{kind}{request}")
        assert reply.status == "done", message_of(reply)
        return reply.output

    assert answer(" 금액 합계").replace(",", "") == "16590"
    chosen = answer("에서 고객이 김철수인 것만 보여 줘")
    assert chosen.count("김철수") == 2 and "김철수산" not in chosen and "박민수" not in chosen
    ranked = answer(" 금액 큰 순서로 정렬해 줘").replace("15,", "15").replace("1,2", "12")
    places = [ranked.index(word) for word in ("금액", "15000", "1200", "300", "김철수산")]
    assert places == sorted(places)
