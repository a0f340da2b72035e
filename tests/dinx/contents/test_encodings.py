"""Text in an encoding that DINX does not know is named as such, and never shown as Hangul."""

import re

import pytest

from dinx.dialogue.session import Session
from dinx.formats.encoding import narrow_codec
from dinx.terminal.messages import message_of
from tests.dinx.scratch import converse

JAPANESE = "これは日本語のテキストです。\n東京\n"
FOREIGN = {
    "shift_jis": JAPANESE,
    "euc_jp": JAPANESE,
    "gbk": "这是一个中文文本文件，用于测试编码。\n",
    "big5": "這是一個中文文字檔案，用於測試編碼。\n",
    "cp1251": "Привет, это русский текст для проверки\nда\n",
    "latin-1": "Größe: café déjà vu\nÄrger\n",
    "johab": "안녕하세요 조합형입니다\n",
}


@pytest.mark.parametrize("codec", FOREIGN)
def test_only_its_ascii_is_read(codec, tmp_path, engine):
    (tmp_path / "a.txt").write_bytes(f"ERROR 1\n{FOREIGN[codec]}".encode(codec))
    reply = converse(Session(tmp_path, engine), "a.txt 읽어 줘")
    assert reply.output.startswith("ERROR 1") and not re.search("[ㄱ-힣]", reply.output)
    assert message_of(reply).count("모르는 인코딩") == 1 and "건너뛰" not in message_of(reply)


def test_it_is_never_chosen_for_lacking_a_word_or_written_to_in_hangul(tmp_path, engine):
    content = FOREIGN["johab"].encode("johab")
    (tmp_path / "a.txt").write_bytes(content)
    for say in ('"조합"이 들어 있지 않은 파일 지워', 'a.txt에 "끝"이라고 적어 줘'):
        assert converse(Session(tmp_path, engine), say).status != "done"
    assert (tmp_path / "a.txt").read_bytes() == content


@pytest.mark.parametrize(
    "text",
    [
        "第1條 ①大韓民國은民主共和國이다. ②大韓民國의主權은國民에게있다.",
        "이름,漢字\n김철수,金哲洙",
        "ㅋㅋㅋㅋ ㅠㅠ ㅇㅇ",
        "Ⅰ. ※ ★ ℃ ㈜",
        "똠얌꿍 먹었엌ㅋㅋ 됬어 햏",
        "A동 B팀",
    ],
)
def test_unusual_korean_is_still_korean(text):
    assert narrow_codec(text.encode("cp949")) == "cp949"


@pytest.mark.parametrize(("word", "codec"), [("Ärger", "latin-1"), ("ひらが", "shift_jis")])
def test_one_foreign_word_is_not_hangul(word, codec):
    assert narrow_codec(word.encode(codec)) != "cp949"
