"""An edit changes the words that were named and no other byte, and undo brings those back."""

import os

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.contents.documents import docx
from tests.dinx.scratch import converse

TEXT = "우유 사기\r\n\uf9e1 선생님께 전화\r\n끝"
EDITS = {
    "replace": ("할일.txt에서 우유를 두유로 바꿔서 저장해", TEXT.replace("우유", "두유")),
    "delete-lines": ("할일.txt에서 우유 들어간 줄 지워", TEXT.partition("\n")[2]),
    "first-line": ('할일.txt 맨 위에 "오늘"이라고 적어 줘', f"오늘\r\n{TEXT}"),
}


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "cp949", "utf-16"])
@pytest.mark.parametrize(("say", "edited"), EDITS.values(), ids=EDITS)
def test_all_else_is_kept(say, edited, codec, tmp_path, engine):
    real, link = tmp_path / "원본", tmp_path / "할일.txt"
    real.write_bytes(TEXT.encode(codec))
    real.chmod(0o600)
    link.symlink_to("원본")
    session = Session(tmp_path, engine)
    reply = converse(session, say)
    assert real.read_bytes() == edited.encode(codec), message_of(reply)
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o600
    session.carry_out(session.undoing())
    assert real.read_bytes() == TEXT.encode(codec)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("app.json", '{\n  "host": "80",\n  "port": 80\n}\n'),
        ("app.json", '{\n  // "a": 80,\n  "port": 80, /* b */\n  "url": "http://x",\n}\n'),
        ("app.yaml", "# 80\nport: 80  # the web\n"),
        ("app.toml", "[server]\nport = 80\n"),
        ("app.ini", "[server]\nport=80\n"),
        ("app.env", "HOST=a\nport=80\n"),
    ],
)
def test_only_a_keys_value_is_set(name, text, tmp_path, engine):
    (tmp_path / name).write_text(text)
    converse(Session(tmp_path, engine), f"{name}에서 port 값을 9090으로 바꿔")
    before, _, after = text.partition("port")
    assert (tmp_path / name).read_text() == f"{before}port{after.replace('80', '9090', 1)}"


def test_a_key_is_set_in_a_file_with_the_line_ends_of_an_old_mac(tmp_path, engine):
    (tmp_path / "a.ini").write_bytes(b"[db]\rport=80\r")
    converse(Session(tmp_path, engine), "a.ini에서 port 값을 9090으로 바꿔")
    assert (tmp_path / "a.ini").read_bytes() == b"[db]\rport=9090\r"


def test_a_document_is_never_rewritten(tmp_path, engine):
    (tmp_path / "계약.docx").write_bytes(docx("위약금 조항"))
    reply = converse(Session(tmp_path, engine), "계약.docx에서 위약금을 배상금으로 바꿔서 저장해")
    assert reply.reason == "unsupported"


def test_a_saved_table_keeps_its_encoding_and_gains_no_formula(tmp_path, engine):
    (tmp_path / "표.csv").write_bytes('이름,금액\n나,"1,355"\n가,20\n'.encode("cp949"))
    converse(Session(tmp_path, engine), "표.csv를 금액 작은 순서로 정렬해서 out.csv에 저장해")
    assert (tmp_path / "out.csv").read_bytes().decode("cp949") == '이름,금액\n가,20\n나,"1,355"\n'


def test_a_replacement_makes_no_formula_of_a_cell(tmp_path, engine):
    (tmp_path / "표.csv").write_text("이름,메모\n가,주의=1+1\n나,=2+2\n")
    converse(Session(tmp_path, engine), '표.csv에서 "주의="를 "="로 바꿔서 저장해')
    assert (tmp_path / "표.csv").read_text() == "이름,메모\n가,'=1+1\n나,=2+2\n"


def test_a_document_that_cannot_be_read_is_skipped_and_never_deleted(tmp_path, engine):
    (tmp_path / "깨진.docx").write_bytes(docx("예산")[:60])
    (tmp_path / "멀쩡.docx").write_bytes(docx("출장"))
    reply = converse(Session(tmp_path, engine), '"예산"이 들어 있지 않은 파일 지워')
    assert (os.listdir(tmp_path), reply.skipped) == (["깨진.docx"], ["깨진.docx"])
    assert "손상" in message_of(reply)
