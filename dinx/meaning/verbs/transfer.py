"""복사하다, 옮기다 and 가다."""

from typing import Literal

from dinx.actions.action import Action
from dinx.actions.copy import Copy
from dinx.actions.duplicates import RemoveCopies
from dinx.actions.go import Go
from dinx.actions.move import Move
from dinx.actions.transfer import Transfer
from dinx.declines import Senseless
from dinx.meaning.archives import into_archive, out_of_archive
from dinx.meaning.bearings import Bearings
from dinx.meaning.copies import is_about_copies, read_copies
from dinx.meaning.files import read_place
from dinx.meaning.goals import goal_of, read_goal
from dinx.meaning.groupings import is_grouped
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.recalling import take_trash, was_deleted
from dinx.meaning.themes import files_to_change
from dinx.meaning.verbs.tidy import tidy
from dinx.meaning.verbs.undo import restore, undo
from dinx.names.everyday import is_only_a_place, standard_folder_called
from dinx.query.files import FileQuery, Name
from dinx.questions import Missing

_TOWARD: dict[str, Literal["", "here", "out", "backup"]] = {
    "here": "here",
    "out": "out",
    "spare": "backup",
}


@reads("copy", Copy)
def copy(verb: Phrase, bearings: Bearings) -> Action:
    if (theme := verb.peek("theme")) and theme.sort == "copy":
        # 보고서의 사본을 만들어 줘
        verb.put("theme", verb.need("theme").take("of") or Phrase.implied("pronoun", "file"))
    if name := verb.take("name"):
        verb.put("goal", Phrase.implied("called", name=name))
    if renaming := verb.take("renaming"):
        _name_the_copy(verb, renaming)
    if (scope := verb.peek("scope")) and scope.holds("original"):
        # 원본은 그대로 두고: a copy does that in any case.
        verb.need("scope").take_if("of", "original")
    scope = verb.peek("scope")
    if scope and scope.value == "kept" and not (verb.peek("theme") or verb.holds("all")):
        # 메모는 그대로 두고 보관에 복사해 is about 메모.
        verb.put("theme", verb.need("scope").need("of"))
    return _transfer(Copy, verb, bearings)


@reads("move", Move)
def move(verb: Phrase, bearings: Bearings) -> Action:
    goal = verb.peek("goal") or verb.peek("place")
    if goal is None and verb.peek("manner") and verb.copy().manner("restore"):
        # 제자리로 옮겨
        return undo(verb, bearings)
    scope = verb.peek("scope")
    if verb.value == "put" and scope and scope.holds("original") and not bearings.discourse.made:
        # 원본은 그대로 두고 보관에 넣어
        return copy(verb, bearings)
    if verb.value == "apart" and not verb.copy().manner("apart"):
        raise Senseless(verb)
    if goal and goal.peek("also"):
        # 보관에도 둬 wants it in both places.
        raise Senseless(goal)
    return _transfer(Move, verb, bearings)


def _transfer(action: type[Transfer], verb: Phrase, bearings: Bearings) -> Action:
    theme, role = verb.peek("theme"), "goal" if verb.peek("goal") else "place"
    verb.manner("one-place")
    verb.manner("apart")
    if is_grouped(verb):
        return tidy(verb, bearings)
    if take_trash(verb, theme) or was_deleted(theme):
        return restore(verb, verb.take("theme"), bearings)
    if action is Move and is_about_copies(theme) and (to := read_goal(verb, bearings)):
        return RemoveCopies(*read_copies(verb, verb.need("theme"), bearings, "change"), to)
    is_putting = verb.value == "put" or verb.peek("place")
    if members := out_of_archive(verb, bearings) or (is_putting and into_archive(verb, bearings)):
        return members
    said = verb.peek(role)
    if said and role == "goal" and not said.case and not _is_plainly_a_goal(said, verb, bearings):
        raise Senseless(said)
    if said and _rules_out_no_place(said, bearings):
        raise Senseless(said)
    if theme and said and not theme.case and _holds_the_goal(theme, said, bearings):
        raise Senseless(theme)
    if action is Copy and said and said.head == "and" and not said.peek("in"):
        # 서류와 보관에 복사해
        goals = [goal_of(part, bearings) for part in verb.need(role).parts()]
    else:
        goals = [goal] if (goal := read_goal(verb, bearings)) else []
    if verb.value == "gather":
        # The folder that things are gathered in is most often made for them.
        goals = [goal._replace(is_new=goal.is_new or goal.noun == "folder") for goal in goals]
    must_replace = verb.value == "overwrite" and said is not None and said.head == "quote"
    files = files_to_change(verb, bearings)
    return action(files, tuple(goals), _TOWARD.get(verb.value, ""), must_replace)


def _is_plainly_a_goal(goal: Phrase, verb: Phrase, bearings: Bearings) -> bool:
    """위임장 바탕화면 복사 needs no particle, but the 사진 of 여행 사진 복사 is no place."""
    if verb.value != "terse":
        return True
    is_a_place = goal.head == "folder" or "/" in goal.word or is_only_a_place(goal.word)
    says_which = any(map(verb.peek, ("theme", "scope", "among"))) or bearings.has_focus
    return is_a_place and says_which


def _rules_out_no_place(goal: Phrase, bearings: Bearings) -> bool:
    """The 폰트 of 폰트 말고 바탕화면에 옮겨 is a file that stays, and no goal taken back."""
    slots = [*goal.slots, *(goal.peek("name") or goal).slots]
    old = next((filler for role, filler in slots if role in ("rejected", "withdrawn")), None)
    if old is None or old.case or old.sort in ("folder", "place"):
        return False
    name = Name(old.word)
    if bearings.find(FileQuery(old.word, "folder", name)):
        return False
    return old.head not in ("name", "guess", "quote") or bool(
        bearings.find(FileQuery(old.word, "file", name, every=True))
    )


def _holds_the_goal(folder: Phrase, goal: Phrase, bearings: Bearings) -> bool:
    """바탕화면 새 폴더에 is one place, and the desktop is not what goes there."""
    if folder.head != "name" or not standard_folder_called(folder.word):
        return False
    place = FileQuery(folder.word, "folder", Name(folder.word))
    name = (goal.peek("name") or goal).word
    inside = bearings.find(FileQuery(name, "folder", Name(name), place, is_literal=True))
    return bool(inside and inside.entries)


def _name_the_copy(verb: Phrase, renaming: Phrase) -> None:
    aspect = renaming.take("aspect")
    if renaming.head != "rename" or (aspect and aspect.head != "label"):
        raise Senseless(renaming)
    verb.put("theme", (aspect and aspect.take("of")) or renaming.need("theme"))
    verb.put("goal", Phrase.implied("called", name=renaming.need("goal")))


@reads("go", Go, reads_only=True)
def go(verb: Phrase, bearings: Bearings) -> Action:
    # 작업 폴더를 src로 바꿔
    is_here = any(verb.take_if("whereabouts", head) for head in ("here", "location"))
    if not is_here and verb.frame.word != "옮기":
        verb.take_if("whereabouts", "folder")
    goal = verb.take("goal")
    if goal is None and verb.value == "up":
        verb.take_if("source", "here")
        goal = Phrase.implied("parent", "place")
        goal.slots = [("levels", levels) for levels in verb.take_all("levels")]
    elif goal is None and bearings.before:
        goal = Phrase.implied("there", "place")
    elif goal is None:
        raise Missing("destination")
    is_bare = goal.sort == "name" and not goal.case and not goal.word.isascii()
    if is_bare and verb.frame.word == "가" and not standard_folder_called(goal.word):
        # 소풍 가자 is small talk, even where a folder has that name.
        raise Senseless(goal)
    return Go(read_place(goal, bearings))
