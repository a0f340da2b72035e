"""Understands a typed request."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from dinx.dialogue.conclusion import NEAR, concluded
from dinx.dialogue.cut_names import cut_names
from dinx.dialogue.hints import not_understood
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.sentences import Clause, among_remarks, clauses_in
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
from dinx.meaning.glance import (
    asks_for_something_back,
    unknown_words,
)
from dinx.meaning.remarks import closes_a_sentence, has_other_words, only_points
from dinx.meaning.small_talk import may_ask_for_something, may_be_about_files
from dinx.names.stretches import possible_new_names
from dinx.problems import NotUnderstood
from dinx.query.world import World
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.engine import NARROW_ATTEMPTS, Engine
from skope.general.everyday import everyday, everyday_words, guessed_verbs
from skope.hangul.letters import is_syllable
from skope.morphology.lattice import Morph
from skope.typed import read_text

_TIE = 0.02
# So short an answer is a name, whatever it ends in: 바다, 민지.
_LONGEST_PLAIN_NAME = 4
_PLAINER = 1.0
# Each is read in every way that one wrong key allows.
_MOST_SLIPS = 2
_DOUBTS_OF_WORDING = ("passed-over", "far-fetched", "one-name", "elsewhere")


def understand_text(text: str, context: Context, engine: Engine, taught: Sequence[Word]) -> Turn:
    if not text.strip():
        return Turn(
            "", NotUnderstood(tr("아무 말도 없었습니다.", "Nothing was said."), "not_a_request")
        )
    line = _Line(text, context, context.world(), engine, taught)
    if context.question and line.is_other_talk:
        # An open question takes no unrelated sentence for its answer.
        context = replace(context, last=None, open=False, question=None)
        line = _Line(text, context, context.world(), engine, taught)
    verdicts, apart, heard = line.likely_verdicts(), [], ""
    if line.may_be_a_request and _may_hold_remarks(verdicts):
        apart = among_remarks(line.clauses, lambda part: line.part(part).verdicts())
    # A long line is slow to search widely, and a plain request among remarks is likelier anyway.
    if not (apart and apart[0].makes_sense) or _may_hold_remarks(apart):
        verdicts = line.verdicts()
    if apart and _may_hold_remarks(verdicts) and _is_better(apart[0], verdicts):
        verdicts, heard = apart, text.strip()
    if not verdicts:
        return Turn(text.strip(), not_understood(line.morphs), (), line.lattice)
    outcome = concluded(verdicts, context, _TIE)
    heard = text.strip() if isinstance(outcome, NotUnderstood) else heard
    return Turn(heard or verdicts[0].reading.text, outcome, verdicts, line.lattice)


class _Line:
    """Some typed words, with the words of the moment that they may hold."""

    def __init__(
        self, text: str, context: Context, world: World, engine: Engine, taught: Sequence[Word]
    ) -> None:
        self._text, self._context, self._engine, self._taught = text, context, engine, taught
        self._ranking = Ranking(context, _TIE, text, NEAR, world)
        self._world, self._lexicon = world, engine.dictionary.lemmas
        self._analysed: dict[str, list[Morph]] = {}
        self._nearby = nearby_names(world)
        self._names = names = TypedNames(text, self._nearby)
        self._phrases = named_stretches(text, world, self._lexicon)
        self._words = [*names.words, *everyday_words(text, self._lexicon), *taught]
        self._words += typed_table_words(text, world)
        if names.is_romanised:
            self._words += term_words(world, self._lexicon)
        self.lattice = read_text(text, names.literals, phrases=self._phrases)
        self._table = engine.analyze(self.lattice, self._words)
        self._attempts = engine.attempts(self._table)
        self.morphs: Sequence[Morph] = ()
        """Those of the likeliest reading, once one has been looked for."""

    def part(self, text: str) -> "_Line":
        return _Line(text, self._context, self._world, self._engine, self._taught)

    @property
    def may_be_a_request(self) -> bool:
        is_expected = bool(self._phrases or self._context.open or self._names.is_romanised)
        return is_expected or may_be_about_files(self.morphs)

    @property
    def is_other_talk(self) -> bool:
        """Whether it is a whole sentence with words that neither DINX nor the home knows."""
        if self._names.is_romanised or sum(map(is_syllable, self._text)) <= _LONGEST_PLAIN_NAME:
            return False
        if may_ask_for_something(self._best_path) or not has_other_words(self._best_path):
            return False
        return closes_a_sentence(self._morphs_of(self._text.split()[-1].rstrip(".?!~")))

    @cached_property
    def _best_path(self) -> list[Morph]:
        return self._table.best_path()

    @cached_property
    def _trashed(self) -> dict[str, float]:
        is_back = asks_for_something_back(self.morphs or self._best_path)
        return trashed_stretches(self._text, self._world, self._lexicon) if is_back else {}

    @cached_property
    def clauses(self) -> list[Clause]:
        return [] if self._names.is_romanised else clauses_in(self._text, self._morphs_of)

    def _morphs_of(self, words: str) -> list[Morph]:
        if words not in self._analysed:
            lattice = read_text(words, self._names.literals, phrases=self._trashed | self._phrases)
            table = self._engine.analyze(lattice, [*self._words, *guessed_verbs(words)])
            self._analysed[words] = table.best_path()
        return self._analysed[words]

    def likely_verdicts(self) -> list[Verdict]:
        """Those of the likeliest morphs alone."""
        return self._noted(self._ranking.best_of(islice(self._attempts, NARROW_ATTEMPTS)))

    def _noted(self, verdicts: list[Verdict]) -> list[Verdict]:
        likeliest = verdicts[0].reading.morphs if verdicts else None
        self.morphs = likeliest or self._best_path
        return verdicts

    def verdicts(self) -> list[Verdict]:
        """Ever more liberties are taken with the words, until a reading fits."""
        engine, ranking = self._engine, self._ranking
        verdicts = ranking.ranked()
        if not (verdicts and verdicts[0].is_settled):
            verdicts = ranking.best_of(self._attempts)
        if verdicts and (cut := cut_names(self._text, verdicts[0].reading, self._nearby)):
            table_with_cuts = engine.analyze(self.lattice, [*self._words, *cut])
            verdicts = ranking.best_of(engine.attempts(table_with_cuts))
        self._noted(verdicts)
        if not self.may_be_a_request:
            return verdicts
        return self._with_slips(self._with_new_names(verdicts))

    def _with_new_names(self, verdicts: list[Verdict]) -> list[Verdict]:
        trashed = self._trashed
        if not (_is_doubtful(verdicts) or trashed.keys() - self._phrases.keys()):
            return verdicts
        found = possible_new_names(self._text).items()
        names = {name: cost for name, cost in found if self._may_be_one_name(name)}
        if not (names or trashed):
            return verdicts
        wider = read_text(self._text, self._names.literals, phrases=names | trashed | self._phrases)
        table = self._engine.analyze(wider, self._words)
        return self._ranking.if_it_makes_sense(self._engine.attempts(table))

    def _may_be_one_name(self, name: str) -> bool:
        """No name goes on past the end of a clause, or begins with a word that only points."""
        if not (earlier := name.split()[:-1]):
            return True
        ends = {clause.text.split()[-1] for clause in self.clauses[:-1]}
        return ends.isdisjoint(earlier) and not any(
            only_points(self._morphs_of(w)) for w in earlier
        )

    def _with_slips(self, verdicts: list[Verdict]) -> list[Verdict]:
        unknown = unknown_words(self.morphs) if _is_doubtful(verdicts) else []
        if not (mistyped := _mistyped(self._text, unknown, self._engine)):
            return verdicts
        literals = self._names.literals
        mended = read_text(self._text, literals, phrases=self._phrases, mistyped=mistyped)
        terms = term_words(self._world, self._lexicon)
        table = self._engine.analyze(mended, [*self._words, *terms])
        # A wide search of so many spellings is slow, and pays only where a plan is near.
        is_near = bool(verdicts) and verdicts[0].makes_sense
        attempts = islice(self._engine.attempts(table), None if is_near else NARROW_ATTEMPTS)
        return self._ranking.if_it_makes_sense(attempts)


def _is_better(part: Verdict, whole: Sequence[Verdict]) -> bool:
    """A plan for the whole line yields only to one that has less doubt."""
    if not (whole and isinstance(whole[0].outcome, Proposal)):
        return True
    doubts = [verdict.cost - verdict.reading.cost for verdict in (part, whole[0])]
    is_plainer = doubts[0] + _PLAINER < doubts[1] or not _may_hold_remarks([part])
    return is_plainer and isinstance(part.outcome, Proposal)


def _may_hold_remarks(verdicts: Sequence[Verdict]) -> bool:
    """Whether the whole line made no plan, or one with a doubt about its words."""
    if not verdicts or not isinstance(plan := verdicts[0].outcome, Proposal):
        return not (verdicts and verdicts[0].is_conclusive)
    if verdicts[0].reading.skipped and not verdicts[0].is_settled:
        return True
    return any(caution.cause in _DOUBTS_OF_WORDING for caution in plan.finding.cautions)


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
    morphs = engine.analyze(read_text(word)).best_path()
    is_one_word = 0 < len(morphs) <= 2 and len(morphs[0].morpheme.lemma) > 1
    return is_one_word and not unknown_words(morphs)
