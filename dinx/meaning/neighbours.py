"""Names that stand side by side: a list, one phrase, or a folder and its file."""

from dataclasses import replace

from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.phrase import Phrase
from dinx.names.everyday import is_only_a_place
from dinx.names.numbered import are_of_a_row


def settle_neighbours(phrase: Phrase, bearings: Bearings) -> None:
    """Names side by side are a list if they are files' names, and else a folder and its file."""
    name = phrase.peek("name") or phrase
    inside, beside = phrase.peek("in"), name.peek("beside")
    is_a_list = beside is not None and _are_a_list(name, beside, bearings)
    if phrase.head == "file" and name is phrase and inside and inside.head == "name":
        # The 파일 of 메모.txt의 파일 이름.
        if suffix_of(inside.word) and not bearings.is_folder(inside.word):
            phrase.put("name", phrase.need("in"))
    elif beside and not is_a_list and _are_one_phrase(name, beside, bearings):
        name.frame = replace(name.frame, word=_joined(name))
    elif beside and (beside.head == "guess" or _is_a_kind_before_a_place(name, beside)):
        raise Senseless(beside)
    elif beside and not (suffix_of(beside.word) or is_a_list):
        phrase.put("in", name.need("beside"))
    elif beside:
        if not (suffix_of(name.word) or is_a_list):
            raise Senseless(name)
        own = Phrase(name.frame, name.word)
        name.frame = replace(name.frame, head="and")
        name.slots += [("part", name.need("beside")), ("part", own)]
        settle_neighbours(beside, bearings)


def _is_a_kind_before_a_place(name: Phrase, beside: Phrase) -> bool:
    """The pdf of 포트폴리오 pdf 바탕화면에 goes with the name before it."""
    return beside.head == "kind" and is_only_a_place(name.word)


def _are_a_list(name: Phrase, beside: Phrase, bearings: Bearings) -> bool:
    """v1 v2, 등록증 통장사본 두 개, and two folders that lie side by side."""
    are_folders = bearings.is_folder(name.word) and bearings.is_folder(beside.word)
    is_inside = bearings.exists(f"{beside.word}/{name.word}")
    if are_folders and not is_inside and name.case == beside.case == "":
        return True
    limit = name.peek("limit")
    is_counted = limit is not None and limit.head == "pieces" and not beside.slots
    is_a_pair = limit is not None and is_counted and count(limit.copy()) == 2
    if is_a_pair and (own := bearings.all_called(name.word)):
        # 애들 여권사진 둘 다 counts the 여권사진.
        is_a_pair = len(own.entries) < 2
    return is_a_pair or are_of_a_row(name.word, beside.word.rpartition(" ")[2])


def _are_one_phrase(name: Phrase, beside: Phrase, bearings: Bearings) -> bool:
    """한빛 견적서, which speech gives word by word, is one phrase unless 한빛 is a folder."""
    if not name.head == beside.head == "name" or suffix_of(name.word) or suffix_of(beside.word):
        return False
    is_a_place = bearings.is_folder(beside.word) or is_only_a_place(beside.word)
    return not (is_a_place or name.peek("name"))


def _joined(name: Phrase) -> str:
    beside = name.take("beside")
    return f"{_joined(beside)} {name.word}" if beside else name.word
