"""How an answer to one of DINX's questions completes the request that is waiting."""

from dataclasses import replace

from dinx.choosing.amounts import count
from dinx.choosing.chooser import choose
from dinx.choosing.selection import Selection
from dinx.dialogue.context import Context, Request, TwoReadings
from dinx.dialogue.mood import Forbidden
from dinx.files.errors import Collision, MissingFolder
from dinx.phrase import Phrase, Senseless
from dinx.problems import NotUnderstood
from dinx.questions import WhichOne
from dinx.scene import Memory, Scene
from dinx.wording import tr


class Unasked(NotUnderstood):
    """A yes or a no that answers no question. It may still answer a review."""


def replied(reply: Phrase, waiting: Request | None, context: Context) -> Request:
    question = context.question
    if waiting is None or question is None:
        raise Unasked(tr("기다리고 있는 질문이 없습니다.", "No question is waiting for an answer."))
    if reply.head == "no":
        raise Forbidden
    if isinstance(question, TwoReadings):
        raise question
    if isinstance(question, MissingFolder):
        return replace(waiting, granted=waiting.granted | {"create"})
    if isinstance(question, WhichOne) and len(question.choices) == 1:
        return replace(waiting, answers={**waiting.answers, question.said: question.choices[0]})
    return waiting


def answer_in_a_verb(verb: Phrase, waiting: Request | None, context: Context) -> Request | None:
    """덮어써, 만들어 줘 and 취소해 answer a question when they come with nothing else."""
    is_bare = all(role in ("mood", "favour") for role, _ in verb.slots)
    mood = verb.peek("mood")
    if waiting and not is_bare and context.question:
        return _restated(verb, waiting)
    if (
        waiting is None
        or not is_bare
        or (mood and mood.head not in ("command", "plain", "propose"))
    ):
        return None
    if verb.head == "undo":
        raise Forbidden
    if verb.value == "overwrite" and isinstance(context.question, Collision):
        return replace(waiting, granted=waiting.granted | {"overwrite"})
    if verb.head == "make" and isinstance(context.question, MissingFolder):
        return replace(waiting, granted=waiting.granted | {"create"})
    return None


def _restated(verb: Phrase, waiting: Request) -> Request | None:
    """보관으로 복사해, after "where to?": the verb again, with only the part that was missing."""
    earlier = waiting.phrase
    is_same = verb.head == earlier.head or {verb.head, earlier.head} == {"copy", "move"}
    if not is_same or verb.peek("after") or earlier.peek("after"):
        return None
    if _says_which_files(verb) and _says_which_files(earlier):
        return None
    said = {role for role, _ in verb.slots} | {"mood", "favour", "queried", "intended", "hoped"}
    if said & {"goal", "place"}:
        said |= {"goal", "place"}
    if not _says_which_files(verb) and (aspect := earlier.peek("aspect")) and aspect.peek("of"):
        verb.drop("aspect")
        said.discard("aspect")
    verb.slots += [(role, filler.copy()) for role, filler in earlier.slots if role not in said]
    if verb.value == "put":
        # 넣어 줘 does not turn a copy into a move.
        verb.frame = earlier.frame
    return replace(waiting, phrase=verb)


def _says_which_files(clause: Phrase) -> bool:
    theme = clause.peek("theme")
    is_named = theme is not None and (theme.head not in ("file", "folder") or bool(theme.slots))
    return is_named or any(filler.peek("of") for _, filler in clause.slots)


def position_in(answer: Phrase) -> int:
    """The number in 2, 2번, 두 번째 or 두 번째 거, or 0 for any other answer."""
    if answer.head == "name" and answer.word.isdecimal():
        return int(answer.word[:9])
    numbered = answer.peek("which") if answer.head == "entry" and len(answer.slots) == 1 else answer
    if numbered is None or numbered.head not in ("ordinal", "picked"):
        return 0
    return count(numbered.copy().need("number"))


def chosen(answer: Phrase, waiting: Request, context: Context, question: WhichOne) -> Request:
    choices = [str(choice) for choice in question.choices]
    if 0 < (position := position_in(answer)) <= len(choices):
        return replace(
            waiting, answers={**waiting.answers, question.said: question.choices[position - 1]}
        )
    scene = Scene(context.cwd, Memory(focus=choices))
    entries = choose(answer, scene, Selection("read", among=choices), str(question)).entries
    if len(entries) != 1 or any(answer.leftovers()):
        raise Senseless(answer)
    return replace(waiting, answers={**waiting.answers, question.said: entries[0].path})
