"""A list of names says once the words that its members share."""

from dinx.filenames import suffix_of
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.phrase import Phrase
from dinx.query.files import FileQuery, Name
from skope.meaning.frames import Frame


def sharing_words(members: list[Phrase], bearings: Bearings) -> list[Phrase]:
    """체조 8월이랑 9월 것 are both of 체조, and 가람이랑 누리 청구서 both 청구서, if such exist."""
    first, last = members[0], members[-1]
    lead = first.word.rpartition(" ")[0] * (first.head == "name")
    tail = last.word.partition(" ")[2] * (last.head == "name")
    for member in (each.peek("name") or each for each in members):
        if not (word := _single_word(member)):
            continue
        phrase = f"{lead} {word}" if lead else f"{word} {tail}" if tail else ""
        query = FileQuery(phrase, name=Name(phrase), plural=True, stays=True)
        if phrase and (found := bearings.find(query)) and found.entries:
            member.whole()
            member.frame = Frame("name", sort="name", word=phrase, span=member.frame.span)
            for sharer in (member, first if lead else last):
                sharer.slots += [("plural", Phrase.implied("plural"))] * (not sharer.peek("plural"))
    return members


def _single_word(member: Phrase) -> str:
    fillers = [filler for _, filler in member.slots]
    if member.head == "entry" and [filler.head for filler in fillers] == ["month"]:
        return f"{count(fillers[0].copy())}월"
    is_plain = member.head == "name" and not (fillers or suffix_of(member.word))
    return member.word * (is_plain and " " not in member.word)
