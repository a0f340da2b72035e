"""One table, saved in each way that people save it, gives the clean file's answers."""

import csv
import io
from datetime import date
from fractions import Fraction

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


def asked(request, name, data, tmp_path, engine):
    (tmp_path / name).write_bytes(data)
    return converse(Session(tmp_path, engine), f"{name} {request}")


def dated(form, *days):
    rows = [[f"{date(2026, *day):{form}}", 10**n] for n, day in enumerate(days)]
    return text([["날짜", "금액"], *rows], ",").encode()


@pytest.mark.parametrize(
    "form", ["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d %b %Y", "%B %d, %Y", "%d-%b-%y"]
)
def test_a_column_shows_the_order_of_its_dates(form, tmp_path, engine):
    data = dated(form, (11, 3), (3, 11), (11, 24))
    assert asked("11월 금액 합계", "a.csv", data, tmp_path, engine).output == "101"
    ranked = asked("날짜 순으로 정렬해 줘", "a.csv", data, tmp_path, engine).output
    assert [line.rpartition(",")[2] for line in ranked.split("\n")[1:]] == ["10", "1", "100"]


def test_a_guess_at_the_order_is_told_and_given_up_when_a_date_belies_it(tmp_path, engine):
    data = dated("%m/%d/%Y", (11, 3), (3, 11))
    assert "월/일/연" in message_of(asked("11월 금액 합계", "a.csv", data, tmp_path, engine))
    data += b"01/01/2026,1\n" * 300 + b"24/11/2026,1\n"
    reply = asked("월별 금액 합계", "a.csv", data, tmp_path, engine)
    assert reply.status == "failed" and "304번째 줄" in message_of(reply)


def test_a_workbooks_percentages_are_read_as_they_are_shown(tmp_path, engine):
    data = xlsx(표=[["품목", "할인율"], ["원두", Fraction(7, 100)], ["우유", Fraction(1, 5)]])
    reply = asked("할인율이 10퍼센트 이상인 행 보여 줘", "a.xlsx", data, tmp_path, engine)
    assert reply.output == "품목,할인율\n우유,20%"


def test_a_merged_label_holds_for_each_of_its_rows_and_a_merged_figure_once(tmp_path, engine):
    rows = [["부서", "급여"], ["영업", 100], ["", 20], ["개발", 3], ["", ""]]
    data = xlsx(["A2:A3", "A4:A5", "B4:B5"], 표=rows)
    reply = asked("부서별 급여 합계", "a.xlsx", data, tmp_path, engine)
    assert reply.output.split("\n")[1:] == ["영업,120", "개발,3"]
