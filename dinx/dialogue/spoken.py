"""Understands a spoken request, and decides whether it was heard well enough to act on."""

import math
import threading
from collections.abc import Sequence

from dinx.dialogue.conclusion import concluded
from dinx.dialogue.half_heard import HalfHeard, better_of
from dinx.dialogue.hearing import CLOSE_READINGS, Listener
from dinx.dialogue.planning import Proposal
from dinx.dialogue.second_stage import SecondStage, to_spell
from dinx.dialogue.turn import Turn
from dinx.dialogue.vocabulary import nearby_names, spoken_words
from dinx.enrolment.hearing import personalised
from dinx.files.plan.steps import StopProcess, Trash
from dinx.meaning.context import Context
from dinx.meaning.glance import answer_in
from dinx.problems import NotUnderstood
from dinx.questions import Caution, Confirm
from dinx.wording import tr
from skope.acoustic.clip import ScoredClip
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.dictionary.dictionary import Word
from skope.engine import Engine
from skope.speech.audio import Samples
from skope.speech.download import Progress

# Each is a probability that the clip says the reading and not something a syllable or two away.
CONFIDENCE_TO_READ = 0.25
CONFIDENCE_TO_CHANGE = 0.5
CONFIDENCE_TO_DELETE = 0.9
CONFIDENCE_TO_NAME = 0.9
CONFIDENCE_AROUND_A_NAME = 0.96
CONFIDENCE_TO_AGREE = 0.8


class Ear:
    def __init__(self, engine: Engine, on_download: Progress | None) -> None:
        self.model = personalised(AcousticModel.load(on_download))
        self.listener = Listener(engine)
        self._second_stage = SecondStage(engine, on_download)
        self._lock = threading.Lock()

    def understand(self, samples: Samples, context: Context, taught: Sequence[Word]) -> Turn:
        with self._lock:
            try:
                scores = self.model.score(samples)
            except NoSpeech:
                silence = NotUnderstood(tr("말소리가 들리지 않았습니다.", "I heard no speech."))
                return Turn("", silence, spoken=True)
            return self.understand_clip(ScoredClip(samples, scores), context, taught)

    def understand_clip(self, clip: ScoredClip, context: Context, taught: Sequence[Word]) -> Turn:
        alone = self._turn(clip, context, taught)
        if not isinstance(asked := context.question, HalfHeard) or alone.answer:
            return alone
        inserted = ScoredClip.joined([asked.before.clip, clip, asked.after.clip])
        return better_of(alone, self._turn(inserted, asked.context, taught))

    def _turn(self, clip: ScoredClip, context: Context, taught: Sequence[Word]) -> Turn:
        words = [*spoken_words(nearby_names(context.world())), *taught]
        hearing = self.listener.listen(clip, context, words)
        verdicts, sureness, scores = hearing.verdicts, hearing.sureness, clip.scores
        if hearing.gap:
            said = hearing.gap.with_words("…")
            return Turn(said, hearing.gap, verdicts, spoken=True, scores=scores)
        is_yes = bool(verdicts) and answer_in(verdicts[0].reading) == "yes"
        if sureness < (CONFIDENCE_TO_AGREE if is_yes else CONFIDENCE_TO_READ):
            return Turn("", _unsure(), spoken=True, scores=scores)
        if to_spell(verdicts[0]):
            by_sound = verdicts[0].reading
            verdicts = self._second_stage.respelled(verdicts[0], hearing.clip, context, taught)
            # The phoneme loop fits any sound, so only the speller knows how sure a new name is.
            if verdicts and math.exp(by_sound.cost - verdicts[0].cost) < CONFIDENCE_TO_NAME:
                sureness = CONFIDENCE_TO_READ
        if not verdicts:
            return Turn("", _unsure(), spoken=True, scores=scores)
        outcome = concluded(verdicts, context, CLOSE_READINGS)
        if not is_yes and isinstance(outcome, Proposal) and sureness < _needed_for(outcome):
            outcome = Confirm(outcome.summary, [Caution("unsure")])
        return Turn(verdicts[0].reading.text, outcome, verdicts, spoken=True, scores=scores)


def _needed_for(proposal: Proposal) -> float:
    if any(isinstance(step, Trash | StopProcess) for step in proposal.plan.steps):
        return CONFIDENCE_TO_DELETE
    if proposal.changes and proposal.finding.new_names:
        return CONFIDENCE_AROUND_A_NAME
    return CONFIDENCE_TO_CHANGE if proposal.changes else CONFIDENCE_TO_READ


def _unsure() -> NotUnderstood:
    return NotUnderstood(
        tr(
            "명령으로 알아듣지 못했습니다. 다시 말하거나 글로 써 주세요.",
            "I did not hear a command. Say it again, or type it.",
        ),
        "unsure",
    )
