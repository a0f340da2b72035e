"""What DINX makes of the ranked readings: the best one's outcome, or a question between two."""

from collections.abc import Sequence

from dinx.declines import NoVerb, Senseless
from dinx.dialogue.hints import not_understood, with_suggestions
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.meaning.context import Context, TwoReadings
from dinx.problems import Problem
from dinx.questions import Confirm, NotFound

NEAR = 3.0
"""A reading this close, in nats, that spares more than a sweep does may be the one meant."""


def concluded(verdicts: Sequence[Verdict], context: Context, margin: float) -> Proposal | Problem:
    """A change is asked about if a reading within `margin` would change something else."""
    best = verdicts[0]
    if isinstance(best.outcome, NotFound):
        return with_suggestions(best.outcome, context.cwd)
    if isinstance(best.outcome, Senseless | NoVerb):
        return not_understood(best.reading.morphs, best.outcome)
    if isinstance(best.outcome, Proposal) and best.outcome.changes and best.request:
        for rival in verdicts[1:]:
            if not isinstance(rival.outcome, Proposal) or rival.request is None:
                continue
            own, other = best.steps, rival.steps
            is_narrower = best.outcome.sweeps and bool(other) and other < own
            if own != other and rival.cost <= best.cost + max(margin, NEAR * is_narrower):
                summaries = best.outcome.summary, rival.outcome.summary
                return TwoReadings((best.request, rival.request), summaries)
        if (cautions := best.outcome.finding.cautions) and "plan" not in best.request.granted:
            return Confirm(" ".join([best.outcome.summary, *best.outcome.finding.notes]), cautions)
    return best.outcome
