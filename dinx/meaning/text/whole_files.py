"""What is asked of a file's bytes as a whole: its checksum, its encoding, how it differs."""

from dinx.actions.action import Action
from dinx.actions.checksum import Checksum
from dinx.actions.compare import Compare
from dinx.actions.recode import ShowEncoding
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.draft import TextDraft
from dinx.query.files import FileQuery, Pointed, Together

OF_BYTES = ("checksum", "encoding")


def of_bytes(aspect: Phrase, draft: TextDraft) -> Action:
    draft.read_from(aspect.take("of"))
    text = draft.text()
    if aspect.head == "encoding":
        return ShowEncoding(text)
    return Checksum(text.files or FileQuery(among=Pointed("focus")), aspect.value or "sha256")


def comparison(clause: Phrase | None, files: Phrase | None, bearings: Bearings) -> Action:
    """a와 b를 비교해, a와 b가 뭐가 다른지."""
    if clause and (asked := clause.take("asked")) and asked.head == "compare":
        return comparison(asked, None, bearings)
    files = files or (clause and clause.take("theme"))
    if files and files.head in ("content", "difference"):
        files = files.take("of")
    both = read_files(files, bearings) if files else FileQuery(among=Pointed("focus"))
    if files and clause and (other := clause.take("other")):
        both = Together(clause.said, (both, read_files(other, bearings)))
    return Compare(both)
