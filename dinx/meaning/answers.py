"""How an answer to one of DINX's questions completes the request that is waiting."""

from dinx.declines import Forbidden, Senseless, Unasked
from dinx.files.errors import Collision, MissingFolder
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.context import Asked, Context, TwoReadings
from dinx.meaning.files import read_files
from dinx.meaning.mood import require_request
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import POLITENESS, Phrase
from dinx.query.discourse import Discourse
from dinx.query.evaluate import choose
from dinx.query.files import FileQuery, Pointed
from dinx.query.world import World
from dinx.questions import Confirm, FoldersMeet, WhichOne


def replied(reply: Phrase, waiting: Asked | None, context: Context) -> Asked:
    question = context.question
    if waiting is None or question is None:
        raise Unasked
    if reply.head == "no":
        raise Forbidden
    if isinstance(question, TwoReadings):
        raise question
    if isinstance(question, MissingFolder):
        return waiting.granting("create")
    if isinstance(question, FoldersMeet):
        return waiting.granting("merge")
    if isinstance(question, WhichOne) and len(question.candidates) == 1:
        return waiting.answering(question.said, question.candidates)
    if isinstance(question, Confirm):
        return waiting.granting("plan")
    return waiting


def answer_in_a_verb(verb: Phrase, waiting: Asked | None, context: Context) -> Asked | None:
    """덮어써, 만들어 줘 and 취소해 answer a question when they come with nothing else."""
    is_bare = all(role in POLITENESS for role, _ in verb.slots)
    mood = verb.peek("mood")
    kept = verb.peek("theme") if verb.head in ("undo", "keep") and not verb.peek("after") else None
    if waiting and waiting.said.frame.head == "delete" and kept and kept.case == "topic":
        # 11월은 살려, before anything was deleted, spares it.
        return _sparing(verb, waiting)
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
        return waiting.granting("overwrite")
    if "merge" in (verb.head, verb.value) and isinstance(context.question, FoldersMeet):
        return waiting.granting("merge")
    if verb.head == "make" and isinstance(context.question, MissingFolder):
        return waiting.granting("create")
    return None


def _sparing(verb: Phrase, waiting: Asked) -> Asked:
    require_request(verb, reads_only=False)
    request = waiting.said.phrase()
    request.slots.append(("scope", Phrase.implied("except", of=verb.need("theme"))))
    verb.require_all_read()
    return waiting.reworded(request)


def _restated(verb: Phrase, waiting: Asked) -> Asked | None:
    """보관으로 복사해, after "where to?": the verb again, with only the part that was missing."""
    earlier = waiting.said.phrase()
    is_same = verb.head == earlier.head or {verb.head, earlier.head} == {"copy", "move"}
    if not is_same or verb.peek("after") or earlier.peek("after"):
        return None
    if _says_which_files(verb) and _says_which_files(earlier):
        return None
    said = {role for role, _ in verb.slots} | {*POLITENESS, "queried", "intended", "hoped"}
    if said & {"goal", "place"}:
        said |= {"goal", "place"}
    if not _says_which_files(verb) and (aspect := earlier.peek("aspect")) and aspect.peek("of"):
        verb.drop("aspect")
        said.discard("aspect")
    verb.slots += [(role, filler.copy()) for role, filler in earlier.slots if role not in said]
    if verb.value == "put":
        # 넣어 줘 does not turn a copy into a move.
        verb.frame = earlier.frame
    return waiting.reworded(verb)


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


def chosen(answer: Phrase, waiting: Asked, question: WhichOne) -> Asked:
    """By its number, by a part of its name, or as 전부 or 둘 다."""
    if 0 < (position := position_in(answer)) <= len(question.choices):
        return waiting.answering(question.said, question.meant_by(question.choices[position - 1]))
    choices = question.candidates
    if question.or_all and _says_all(answer):
        return waiting.answering(question.said, choices)
    if question.cwd is None:
        meant = [c for c in choices if answer.head in SPELLED_HEADS and answer.word in c]
        meant = [answer.word] if answer.word in choices else meant
    else:
        world = World(question.cwd, Discourse(focus=choices))
        files = read_files(answer, Bearings(world), "read", FileQuery(among=Pointed("focus")))
        meant = choose(files, world, "read").paths
    if not meant or (len(meant) > 1 and not question.or_all) or any(answer.leftovers()):
        raise Senseless(answer)
    return waiting.answering(question.said, meant)


def _says_all(answer: Phrase) -> bool:
    is_bare = answer.head in ("all", "everything") and not answer.slots
    return is_bare or (answer.head, answer.value) == ("manner", "both")
