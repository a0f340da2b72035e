import re
from pathlib import Path

import pytest

from dinx.dialogue.session import Session
from tests.dinx.scratch import build, converse

DOCS = Path(__file__).parents[3] / "docs"
PAGES = "".join((DOCS / name).read_text("utf-8") for name in ("requests.md", "contents.md"))
EXAMPLES = re.findall(r"^\| `(.+?)` \| (?:`(.+)` )?\|$", PAGES, re.MULTILINE)


def test_the_pages_have_their_examples():
    assert len(EXAMPLES) > 40


@pytest.mark.parametrize(("say", "command"), EXAMPLES)
def test_an_example_gives_its_command(say, command, tmp_path, engine):
    reply = converse(Session(build("everyday", tmp_path), engine), *say.split(" → "))
    assert (reply.command, reply.status == "done") == (command.replace("\\|", "|"), bool(command))
