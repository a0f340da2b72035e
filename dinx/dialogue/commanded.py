"""Understands a typed line that may be a command line, a request, or one inside the other."""

from collections.abc import Callable

from dinx.actions.action import Request
from dinx.actions.run import RunInShell
from dinx.command_lines.recognition import Line, as_command
from dinx.command_lines.words import NeedsShell
from dinx.dialogue.hints import with_suggestions
from dinx.dialogue.planning import Proposal, propose
from dinx.dialogue.turn import Turn
from dinx.files.errors import explain
from dinx.meaning.context import Asked, Context
from dinx.meaning.glance import ends_as_a_sentence, only_says_to_do_it
from dinx.meaning.request import command_line, read
from dinx.problems import Failure, NotUnderstood, Problem
from dinx.questions import NotFound
from skope.engine import Engine
from skope.errors import LimitExceeded
from skope.typed import read_text

_MOST_WORDS_OF_A_PLEA = 4
_LONGEST_LINE = 4096


def understand_line(
    text: str, context: Context, engine: Engine, as_korean: Callable[[], Turn]
) -> Turn:
    line = as_command(text, context.cwd) if len(text) <= _LONGEST_LINE else None
    if line is None:
        return as_korean()
    if line.is_plain:
        return _as_typed(line, context)
    inner = _before_a_plea(line, context, engine)
    if inner and len(inner.words) > 1:
        return _as_typed(inner, context)
    try:
        korean = as_korean()
    except LimitExceeded:
        return _as_typed(line, context)
    # Read as romanised Korean, `make` is a yes after a filler.
    if korean.answer and not (korean.verdicts and korean.verdicts[0].reading.skipped):
        return korean
    if inner and inner.is_known and not isinstance(korean.outcome, Proposal):
        return _as_typed(inner, context)
    command = _as_typed(line, context)
    return korean if _is_korean(line, korean, command, context) else command


def _is_korean(line: Line, korean: Turn, command: Turn, context: Context) -> bool:
    is_plan = isinstance(korean.outcome, Proposal)
    is_sentence = bool(korean.verdicts) and ends_as_a_sentence(korean.verdicts[0].reading)
    hangul = [word for word in line.prose if not word.isascii()]
    is_done_here = isinstance(command.outcome, Proposal) and not command.needs_own_consent
    has_a_flag = any(word[0] == "-" for word in line.words)
    is_wordy = len(hangul) > 1 and not has_a_flag
    if is_sentence and (is_plan or is_wordy or (hangul and not is_done_here)):
        return True
    if line.is_known:
        return is_plan and not is_done_here
    # Whatever DINX has just asked for may be called `test`, and a shell has no use for Korean.
    is_an_answer = context.question is not None and len(line.words) == 1
    is_understood = is_sentence and not isinstance(korean.outcome, NotUnderstood)
    return is_plan or is_understood or is_an_answer or bool(hangul)


def _before_a_plea(line: Line, context: Context, engine: Engine) -> Line | None:
    """The `git status` of 'git status 좀 해 줘'."""
    end = max((n for n, word in enumerate(line.words, 1) if word.isascii()), default=0)
    words, plea = line.words[:end], line.words[end:]
    if not 0 < len(plea) <= _MOST_WORDS_OF_A_PLEA or line.was_in_hangul:
        return None
    morphs = engine.analyze(read_text(" ".join(plea))).best_path()
    inner = as_command(" ".join(words), context.cwd)
    if inner is None or not only_says_to_do_it(morphs, or_show=inner.is_known):
        return None
    return inner if all(map(str.isascii, inner.prose)) else None


def _as_typed(line: Line, context: Context) -> Turn:
    asked = Asked(command_line(line.text))
    outcome: Proposal | Problem
    try:
        try:
            world = context.world()
            outcome = propose(read(asked.said, world), world)
        except NeedsShell as lack:
            outcome = propose(Request((RunInShell(line.text, lack.part),)), context.world())
    except NotFound as absent:
        outcome = with_suggestions(absent, context.cwd)
    except Problem as problem:
        outcome = problem
    except OSError as error:
        outcome = Failure(explain(error))
    return Turn(line.text, outcome, command_line=asked)
