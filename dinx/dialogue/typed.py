"""Understands a typed request."""

from collections.abc import Sequence

from dinx.dialogue.context import Context, NoVerb
from dinx.dialogue.hints import not_understood, with_suggestions
from dinx.dialogue.interpret import Proposal
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.turn import Turn
from dinx.dialogue.vocabulary import TypedNames, nearby_names
from dinx.phrase import Senseless
from dinx.problems import NotUnderstood, Problem, Question
from dinx.questions import NotFound
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.typed import read_text

_TIE = 0.02


def understand_text(text: str, context: Context, engine: Engine, taught: Sequence[Word]) -> Turn:
    if not text.strip():
        return Turn("", NotUnderstood(tr("아무 말도 없었습니다.", "Nothing was said.")))
    names = TypedNames(text, nearby_names(context))
    lattice = read_text(text, names.literals)
    table = engine.analyze(lattice, [*names.words, *taught])
    ranking = Ranking(context, _TIE)
    for readings in engine.attempts(table):
        ranking.consider(readings)
        if (verdicts := ranking.ranked()) and verdicts[0].is_settled:
            break
    if not verdicts:
        return Turn(text.strip(), not_understood(table.lattice(0.01).best_path()), (), lattice)
    outcome = concluded(verdicts, context, _TIE)
    heard = text.strip() if isinstance(outcome, NotUnderstood) else verdicts[0].reading.text
    return Turn(heard, outcome, verdicts, lattice)


def concluded(verdicts: Sequence[Verdict], context: Context, margin: float) -> Proposal | Problem:
    """The outcome of the best reading, unless one as good would change other files."""
    best = verdicts[0]
    if isinstance(best.outcome, NotFound):
        return with_suggestions(best.outcome, context.cwd)
    if isinstance(best.outcome, Senseless | NoVerb):
        guessed = any(morph.morpheme.sense == "guess" for morph in best.reading.morphs)
        return not_understood(best.reading.morphs, "" if guessed else str(best.outcome))
    if isinstance(best.outcome, Proposal) and best.outcome.changes:
        for rival in verdicts[1:]:
            if rival.cost > best.cost + margin:
                break
            if isinstance(rival.outcome, Proposal) and set(rival.outcome.plan.steps) != set(
                best.outcome.plan.steps
            ):
                return TwoReadings(best, rival)
    return best.outcome


class TwoReadings(Question):
    def __init__(self, *verdicts: Verdict) -> None:
        first, second = (v.outcome.summary for v in verdicts if isinstance(v.outcome, Proposal))
        super().__init__(
            tr(
                f"어느 쪽인가요? 1) {first} 2) {second}",
                f"Which do you mean? 1) {first} 2) {second}",
            )
        )
        self.requests = [verdict.request for verdict in verdicts if verdict.request]
