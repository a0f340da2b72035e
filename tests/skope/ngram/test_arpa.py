import gzip
import unicodedata

import pytest

from skope.errors import SkopeError
from skope.ngram.arpa import read_arpa, write_arpa
from skope.ngram.katz import estimate
from skope.ngram.model import count_ngrams

ARPA = """\
made elsewhere
\\data\\
ngram 1=4
ngram 2=2

\\1-grams:
-99 <s> -0.5
-1 </s>
-0.5 가 -1
-2 나

\\2-grams:
-0.25 <s> 가
-0.1 가 나

\\end\\
"""


@pytest.mark.parametrize(
    "raw",
    [
        ARPA.encode(),
        ARPA.replace("\n", "\r\n").encode("utf-8-sig"),
        ARPA.encode("utf-16"),
        ARPA.encode("cp949"),
        unicodedata.normalize("NFD", ARPA).encode(),
        gzip.compress(ARPA.encode()),
    ],
    ids=["plain", "windows", "wide", "cp949", "decomposed", "gzip"],
)
def test_an_unlisted_token_backs_off(tmp_path, raw):
    (tmp_path / "lm").write_bytes(raw)
    model = read_arpa(tmp_path / "lm")
    assert model.probability(("가",), "나") == pytest.approx(10**-0.1)
    assert model.probability(("<s>",), "나") == pytest.approx(10**-2.5)
    assert model.probability(("나",), "가") == pytest.approx(10**-0.5)


@pytest.mark.parametrize("name", ["lm.arpa", "lm.arpa.gz"])
def test_a_written_model_reads_back(tmp_path, name):
    model = estimate(count_ngrams(["가나다", "가나", "다가나가"], 3), {"라": 1}, 0.2)
    write_arpa(model, tmp_path / name, "a\ncomment")
    again = read_arpa(tmp_path / name)
    for history in model.following:
        for token in model.following[()]:
            assert again.cost(history, token) == pytest.approx(model.cost(history, token), abs=1e-3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\\data\\", "", r":1: this is no ARPA file"),
        ("ngram 2=2", "ngram 2=two", r":4: expected 'ngram 2=COUNT'"),
        ("ngram 1=4", "ngram 1=5", r":12: the header declares 5 1-grams, but there are 4"),
        ("-2 나", "two 나", r":10: the log-probability 'two' is not a number"),
        ("-2 나", "nan 나", r":10: the log-probability 'nan' is not a number"),
        ("-2 나", "2 나", r":10: the log-probability 2 is above 0"),
        ("-2 나", "-2 나 1e999", r":10: the back-off weight 1e999 is above"),
        ("-2 나", "-2 가", r":10: '가' is listed twice"),
        ("-0.1 가 나", "-0.1 가", r":14: expected a log-probability, 2 token"),
        ("-0.1 가 나", "-0.1 가 다", r":14: '다' is not among the 1-grams"),
        ("-0.1 가 나", "-0.1 다 가", r":14: its history '다' is not among the 1-grams"),
        ("\\2-grams:", "\\3-grams:", r":12: expected '\\2-grams:'"),
        ("\\end\\\n", "", r":15: expected '\\end\\', but found the end of the file"),
    ],
)
def test_a_bad_file_is_reported_with_line_and_cause(tmp_path, old, new, message):
    (tmp_path / "lm").write_text(ARPA.replace(old, new), encoding="utf-8")
    with pytest.raises(SkopeError, match=message):
        read_arpa(tmp_path / "lm")


def test_a_file_that_is_missing_or_cut_short(tmp_path):
    with pytest.raises(SkopeError, match="cannot be read"):
        read_arpa(tmp_path / "lm")
    (tmp_path / "lm").write_bytes(gzip.compress(ARPA.encode())[:-20])
    with pytest.raises(SkopeError, match="compressed file is damaged"):
        read_arpa(tmp_path / "lm")
