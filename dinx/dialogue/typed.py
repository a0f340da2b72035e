"""Understands a typed request."""

from collections.abc import Sequence

from dinx.dialogue.conclusion import concluded
from dinx.dialogue.cut_names import cut_names
from dinx.dialogue.hints import not_understood
from dinx.dialogue.ranking import Ranking
from dinx.dialogue.turn import Turn
from dinx.dialogue.vocabulary import TypedNames, nearby_names
from dinx.meaning.context import Context
from dinx.problems import NotUnderstood
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.typed import read_text

_TIE = 0.02


def understand_text(text: str, context: Context, engine: Engine, taught: Sequence[Word]) -> Turn:
    if not text.strip():
        return Turn(
            "", NotUnderstood(tr("아무 말도 없었습니다.", "Nothing was said."), "not_a_request")
        )
    ranking = Ranking(context, _TIE)
    nearby = nearby_names(ranking.world())
    names = TypedNames(text, nearby)
    lattice = read_text(text, names.literals)
    table = engine.analyze(lattice, [*names.words, *taught])
    verdicts = ranking.best_of(engine.attempts(table))
    if verdicts and (cut := cut_names(text, verdicts[0].reading, nearby)):
        table = engine.analyze(lattice, [*names.words, *cut, *taught])
        verdicts = ranking.best_of(engine.attempts(table))
    if not verdicts:
        return Turn(text.strip(), not_understood(table.lattice(0.01).best_path()), (), lattice)
    outcome = concluded(verdicts, context, _TIE)
    heard = text.strip() if isinstance(outcome, NotUnderstood) else verdicts[0].reading.text
    return Turn(heard, outcome, verdicts, lattice)
