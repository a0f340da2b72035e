"""Questions that a read-only program answers: 브랜치 뭐야, 파이썬 버전, PATH 환경 변수."""

from dinx.actions.action import Action
from dinx.actions.consult import Consult
from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.patterns import literal
from dinx.meaning.phrase import Phrase
from dinx.programs.tables import answers
from dinx.wording import tr

_OF_FILES = ("uncommitted", "staged", "untracked")
_TAKE_FILES = ("commits", "diff")


def consulting(fact: Phrase, verb: Phrase, bearings: Bearings, counts: bool = False) -> Action:
    answer = answers()[fact.value]
    command, files = answer.command, None
    verb.take_if("source", "here")
    if when := fact.take("when"):
        if when.head not in ("recent", "latest", "edge"):
            raise Senseless(when)
        if when.head != "recent" and not (fact.peek("limit") or verb.peek("limit")):
            fact.put("limit", Phrase.implied("pieces"))
    if limit := fact.take("limit") or verb.take("limit"):
        if "-n" not in command:
            raise Senseless(limit)
        at = command.index("-n") + 1
        command = (*command[:at], str(count(limit)), *command[at + 1 :])
    elif counts and "-n" in command:
        at = command.index("-n")
        command = (*command[:at], *command[at + 2 :])
    if owner := fact.take("of"):
        if fact.value in _TAKE_FILES:
            files = read_files(owner, bearings)
        elif fact.value == "environment" and (name := literal(owner).lstrip("$")).isidentifier():
            command = (*command, name.upper() if name.islower() else name)
        else:
            raise Senseless(owner)
    title = tr(f"{answer.korean}입니다.", f"{answer.english}.")
    return Consult(command, title, files, fact.value in _OF_FILES, counts)
