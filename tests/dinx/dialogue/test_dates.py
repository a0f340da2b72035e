"""Dates of several parts, and descriptions that no file fits."""

import os
from datetime import datetime

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.scratch import converse, state

MODIFIED = {
    "a.txt": "2019-12-31 12:00",
    "b.txt": "2020-03-01 09:30",
    "c.txt": "2020-03-01 16:30",
    "d.txt": "2020-03-01 17:30",
    "e.txt": "2020-03-09 12:00",
    "f.txt": "2020-05-03 12:00",
    "g.txt": "2021-02-01 12:00",
}


@pytest.fixture
def session(tmp_path, engine):
    for name, moment in MODIFIED.items():
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (datetime.fromisoformat(moment).timestamp(),) * 2)
    return Session(tmp_path, engine)


@pytest.mark.parametrize(
    ("described", "stems"),
    [
        ("2020년 1월 1일 이전에 수정된", "a"),
        ("2020년 3월 9일 이전의", "abcd"),
        ("2020년 4월 이전", "abcde"),
        ("2020년 3월 2일보다 오래된", "abcd"),
        ("2020년 3월 2일부터 2021년 2월 3일까지 수정된", "efg"),
        ("2020년 3월 2일부터 5월 3일까지 수정된", "ef"),
        ("2020년 3월 2일부터 10일까지 수정된", "e"),
        ("2020년 3월부터 4월 사이에 수정된", "bcde"),
        ("2020년 4월이나 5월에 수정된", "f"),
        ("2020년 3월 1일 오후 3시 이전에 수정된", "ab"),
        ("2020년 3월 1일 오후 3시부터 5시까지 수정된", "c"),
        ("2020년 3월 2일 이후로 안 바뀐", "abcd"),
        ("2018년 6월 3일 이후로 안 바뀐", ""),
    ],
)
def test_a_date_is_read_whole(described, stems, session):
    reply = converse(session, f"{described} 파일 찾아 줘")
    assert (reply.status, sorted(reply.paths)) == ("done", [f"{stem}.txt" for stem in stems])


@pytest.mark.parametrize("period", ["2020년 11월부터 2월까지", "2020년 11월부터 2월 사이에"])
def test_a_period_that_ends_before_it_begins_is_asked_about(period, session):
    reply = converse(session, f"{period} 수정된 파일 지워")
    assert reply.status == "question"
    assert period in message_of(reply)


@pytest.mark.parametrize(
    "described",
    ["오십 년 안 바뀐", "2001년 이후 안 바뀐", "2018년 6월 3일 이전", "1시간 전", "세 시간 전"],
)
def test_where_no_file_fits_no_other_reading_deletes_any(described, session):
    before = state(session.cwd)
    assert converse(session, f"{described} 파일 지워").status == "question"
    assert state(session.cwd) == before
