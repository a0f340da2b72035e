"""What a conversation does to the names in a folder."""

from dinx.dialogue.session import Session
from tests.dinx.scratch import converse


def gone_and_new(said, work, engine):
    def names():
        return {str(path.relative_to(work)) for path in work.rglob("*")}

    before = names()
    converse(Session(work, engine), *said.split(" | "))
    return before - names(), names() - before
