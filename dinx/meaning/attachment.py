"""Parses that hang an exception, a correction or a row of names where it would mean too little."""

from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.phrase import Phrase
from dinx.names.numbered import are_of_a_row

_PARTS_OF_A_TEST = ("text", "amount", "value")


def require_sound_attachments(phrase: Phrase, role: str = "") -> None:
    """An exception is to the whole list after it, and never to one word of a description."""
    members = [filler for own, filler in phrase.slots if own == "part"]
    if phrase.head in ("and", "or") and any(map(_holds_an_exception, members)):
        # a랑 b 빼고 사진, and a 빼고 사진이랑 문서
        raise Senseless(phrase)
    spared = [filler.peek("of") for _, filler in phrase.slots if filler.head == "except"]
    others = [filler.text for _, filler in phrase.slots if filler.head != "except"]
    if any(are_of_a_row(one.text, other) for one in spared if one for other in others):
        # 10월 11월 빼고 spares both.
        raise Senseless(phrase)
    if _points_at_what_stays(phrase):
        raise Senseless(phrase)
    first_word = phrase.word.partition(" ")[0]
    if any(own == "which" and are_of_a_row(first_word, f.text) for own, f in phrase.slots):
        # 7월 8월 근무표 are those of both months.
        raise Senseless(phrase)
    if _parts_a_name_from_its_kind(phrase) or _gives_a_modifier_to_a_later_verb(phrase):
        raise Senseless(phrase)
    if any(_follows_what_it_rules_out(filler, phrase) for _, filler in phrase.slots):
        raise Senseless(phrase)
    for own, filler in phrase.slots:
        if own in ("withdrawn", "rejected") and _is_no_correction(filler, phrase, role):
            raise Senseless(filler)
        require_sound_attachments(filler, role if own == "part" else own)


def _points_at_what_stays(verb: Phrase) -> bool:
    """The 그거 of 최신 것만 남기고 그거 … is the one that stays, and none of the others."""
    frames = list(verb.frame.walk()) if verb.is_clause else []
    ends = {frame.span[1] for frame in frames if (frame.head, frame.value) == ("except", "kept")}
    return any(frame.head in ("pronoun", "that") and frame.span[0] in ends for frame in frames)


def _parts_a_name_from_its_kind(verb: Phrase) -> bool:
    """The 예약 of 예약 csv에서 says which CSV, and is nothing to look for in it."""
    name, source = verb.peek("theme"), verb.peek("source")
    if name is None or source is None or (name.head, source.head) != ("name", "kind"):
        return False
    return name.runs_into(source) and not source.slots


def _gives_a_modifier_to_a_later_verb(verb: Phrase) -> bool:
    """The 여행 of 여행 사진 복사하고 … says which pictures, and is not the later verb's object."""
    name, earlier = verb.peek("theme"), verb.peek("after")
    if name is None or earlier is None or name.sort != "name":
        return False
    nouns = filter(name.runs_into, earlier.walk())
    if earlier.head == "make":
        # 사진 여행 폴더 만들어서 넣어 names its files first.
        return any(noun.head == "folder" and not noun.peek("name") for noun in nouns)
    is_a_goal = any(role in ("goal", "place") and name.runs_into(f) for role, f in earlier.slots)
    return not is_a_goal and any(noun.sort in ("name", "file", "folder") for noun in nouns)


def _follows_what_it_rules_out(part: Phrase, whole: Phrase) -> bool:
    """The 말고 of 메모 말고 보관으로 옮겨 corrects no earlier turn, and 메모 is not what moves."""
    word = part.peek("corrected")
    is_first = all(other.frame.span >= part.frame.span for _, other in whole.slots if other.text)
    return word is not None and word.head == "instead" and not is_first


def _holds_an_exception(phrase: Phrase) -> bool:
    return phrase.head == "except" or any(
        role == "rejected" or _holds_an_exception(filler) for role, filler in phrase.slots
    )


def _is_no_correction(said_first: Phrase, phrase: Phrase, role: str) -> bool:
    """최근 거 말고 60일 넘은 파일 corrects no 60일, and a.txt 말고 예산이 든 파일 no 예산."""
    if said_first.sort in ("meta", "line") and said_first.slots:
        return phrase.sort != said_first.sort
    is_files = said_first.sort in ("file", "folder") or bool(suffix_of(said_first.word))
    return is_files and role in _PARTS_OF_A_TEST and not suffix_of(phrase.word)
