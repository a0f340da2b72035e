"""Model-labelled requests about what files hold, each with what its answer must show.

In `shows`, `!` marks what must not be there, `<` puts words in order, and `·` is a space.
"""

import re
from itertools import pairwise
from pathlib import Path

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.contents.folder import build
from tests.dinx.scratch import bash, converse, rows, state

REQUESTS = rows(Path(__file__).with_name("requests.tsv"))


def place_of(word, text):
    """A number must stand whole, with or without its commas."""
    if re.fullmatch(r"\d+(\.\d+)?", word):
        word = ",?".join(map(re.escape, word))
        found = re.search(rf"(?<![\d.]){word}(?!\d|\.\d)", text)
        return found.start() if found else -1
    return text.find(word.replace("·", " "))


@pytest.mark.parametrize(
    "case", REQUESTS, ids=[f"{c['construction']}-{n}" for n, c in enumerate(REQUESTS, 2)]
)
def test_answer_shows_what_was_asked(case, tmp_path, engine):
    folder = build(tmp_path / "folder")
    before = state(folder)
    reply = converse(Session(folder, engine), *case["say"].split(" | "))

    told = f"{case['say']}: {message_of(reply)} {reply.output}"
    assert reply.status == "done", told
    assert state(folder) == before
    shown, words = reply.output or message_of(reply), case["shows"].split()
    wanted = [word for word in words if word != "<" and word[0] != "!"]
    assert all(place_of(word, shown) >= 0 for word in wanted), told
    assert all(place_of(word[1:], shown) < 0 for word in words if word[0] == "!"), told
    if "<" in words:
        assert all(place_of(a, shown) < place_of(b, shown) for a, b in pairwise(wanted)), told
    if reply.command and not reply.command.startswith(("find", "diff")):
        assert bash(reply.command, folder).stdout.split() == reply.output.split(), reply.command
