"""Puts a word in the place of its like in an earlier request: 101동 사진 보여 줘. 아니 102동."""

import re
from dataclasses import replace

from dinx.meaning.phrase import Phrase
from dinx.names.numbered import are_of_a_row

_NUMBER = re.compile("[0-9]+")
_SPELLED = ("name", "guess")
_OF_TEXT = ("text", "term")


def exchanged(request: Phrase, piece: Phrase) -> bool:
    """Whether the request had a word for the piece to replace. If so, it now has the piece's."""
    if old := piece.peek("withdrawn") or piece.peek("rejected"):
        # 우진 말고 태광
        is_plain = piece.head in _SPELLED and len(piece.slots) == 1
        return is_plain and _put(request, old.word, piece.word)
    return renumbered(request, piece) or _put_as_sought(request, piece)


def renumbered(request: Phrase, piece: Phrase) -> bool:
    """The piece is one word, and the request has one that differs from it only in a number."""
    inner = piece.peek("which") if piece.head == "entry" else piece
    is_alone = sum(role not in ("also", "corrected") for role, _ in piece.slots) <= 1
    if inner is None or not is_alone:
        return False
    new = inner.word if inner.head in _SPELLED else _counted(inner)
    for phrase in sorted(request.walk(), key=lambda each: each.frame.span[1], reverse=True):
        if phrase.head in _SPELLED:
            for old in (word for word in phrase.word.split() if are_of_a_row(word, new)):
                return _put(phrase, old, new)
        elif are_of_a_row(_counted(phrase), new) and (number := phrase.peek("number")):
            return _put(number, number.word, _NUMBER.findall(new)[0])
    return False


def _counted(phrase: Phrase) -> str:
    """10메가 and 3개, or nothing for any other phrase."""
    number = phrase.peek("number")
    return number.word + phrase.word if number and number.head == "digits" else ""


def _put_as_sought(request: Phrase, piece: Phrase) -> bool:
    """After a search inside files, a bare word is another thing to look for."""
    if piece.head not in _SPELLED or piece.slots or piece.case or "." in piece.word:
        return False
    slots = (slot for phrase in request.walk() for slot in phrase.slots)
    sought = [word for role, word in slots if role in _OF_TEXT and word.head in _SPELLED]
    last = max(sought, key=lambda word: word.frame.span, default=None)
    return last is not None and _put(last, last.word, piece.word)


def _put(within: Phrase, old: str, new: str) -> bool:
    holders = [
        p for p in within.walk() if p.head in (*_SPELLED, "digits") and old and old in p.word
    ]
    for phrase in holders[:1]:
        word = phrase.word.replace(old, new, 1)
        phrase.frame = replace(phrase.frame, word=word, value=word)
        phrase.text = phrase.text.replace(old, new, 1)
    return bool(holders)
