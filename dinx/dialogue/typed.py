"""Understands a typed request."""

from collections.abc import Sequence

from dinx.dialogue.conclusion import concluded
from dinx.dialogue.cut_names import cut_names
from dinx.dialogue.hints import not_understood
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.spelling_kept import RESPELLED_NAME_DOUBT
from dinx.dialogue.table_words import typed_table_words
from dinx.dialogue.turn import Turn
from dinx.dialogue.vocabulary import (
    TypedNames,
    named_stretches,
    nearby_names,
    term_words,
    trashed_stretches,
)
from dinx.meaning.context import Context
from dinx.meaning.glance import asks_for_something_back, may_be_about_files, unknown_words
from dinx.names.stretches import possible_new_names
from dinx.problems import NotUnderstood
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.general.everyday import everyday, everyday_words
from skope.typed import read_text

_TIE = 0.02
# Each is read in every way that one wrong key allows.
_MOST_SLIPS = 2


def understand_text(text: str, context: Context, engine: Engine, taught: Sequence[Word]) -> Turn:
    if not text.strip():
        return Turn(
            "", NotUnderstood(tr("아무 말도 없었습니다.", "Nothing was said."), "not_a_request")
        )
    ranking, lexicon = Ranking(context, _TIE, text), engine.dictionary.lemmas
    nearby = nearby_names(ranking.world())
    names = TypedNames(text, nearby)
    phrases = named_stretches(text, ranking.world(), lexicon)
    words = [*names.words, *everyday_words(text, lexicon), *taught]
    words += typed_table_words(text, ranking.world())
    if names.is_romanised:
        words += term_words(ranking.world(), lexicon)
    lattice = read_text(text, names.literals, phrases=phrases)
    table = engine.analyze(lattice, words)
    verdicts = ranking.best_of(engine.attempts(table))
    if verdicts and (cut := cut_names(text, verdicts[0].reading, nearby)):
        verdicts = ranking.best_of(engine.attempts(engine.analyze(lattice, [*words, *cut])))
    morphs = verdicts[0].reading.morphs if verdicts else table.lattice(0.01).best_path()
    if phrases or context.open or names.is_romanised or may_be_about_files(morphs):
        is_back = asks_for_something_back(morphs)
        trashed = trashed_stretches(text, ranking.world(), lexicon) if is_back else {}
        is_wider = _is_doubtful(verdicts) or trashed.keys() - phrases.keys()
        if is_wider and (spaced := possible_new_names(text) | trashed):
            wider = engine.analyze(read_text(text, names.literals, phrases=spaced | phrases), words)
            verdicts = ranking.if_it_makes_sense(engine.attempts(wider))
        if _is_doubtful(verdicts) and (mistyped := _mistyped(text, unknown_words(morphs), engine)):
            mended = read_text(text, names.literals, phrases=phrases, mistyped=mistyped)
            words += term_words(ranking.world(), lexicon)
            verdicts = ranking.if_it_makes_sense(engine.attempts(engine.analyze(mended, words)))
    if not verdicts:
        return Turn(text.strip(), not_understood(morphs), (), lattice)
    outcome = concluded(verdicts, context, _TIE)
    heard = text.strip() if isinstance(outcome, NotUnderstood) else verdicts[0].reading.text
    return Turn(heard, outcome, verdicts, lattice)


def _is_doubtful(verdicts: Sequence[Verdict]) -> bool:
    """An unknown word that makes sense as a new name or a new text is no slip."""
    if not verdicts or verdicts[0].is_settled:
        return not verdicts
    best = verdicts[0]
    is_bent = best.cost - best.reading.cost >= RESPELLED_NAME_DOUBT
    return not best.makes_sense or is_bent or bool(unknown_words(best.reading.skipped))


def _mistyped(text: str, unknown: Sequence[str], engine: Engine) -> list[str]:
    """The typed words that hold an unknown one. An everyday word is no slip."""
    parts = [part for word in unknown for part in word.split() if not everyday().has_word(part)]
    typed = [word for word in text.split() if len(word) > 1 and any(part in word for part in parts)]
    typed = [word for word in typed if not _is_spelled_right(word, engine)]
    return typed if len(typed) <= _MOST_SLIPS else []


def _is_spelled_right(word: str, engine: Engine) -> bool:
    """남겨 may fit no parse, but it is a word of the lexicon, and no slip for 담겨."""
    morphs = engine.analyze(read_text(word)).lattice(0.01).best_path()
    is_one_word = 0 < len(morphs) <= 2 and len(morphs[0].morpheme.lemma) > 1
    return is_one_word and not unknown_words(morphs)
