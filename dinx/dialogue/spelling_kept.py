"""A typed line is read by its sounds, but where the sounds allow two spellings, its own counts."""

from dinx.dialogue.planning import Proposal
from dinx.filenames import nfc
from dinx.meaning.passing_over import PassedOver
from dinx.problems import Problem
from skope.hangul.letters import is_syllable

_RESPELLED_REMARK_DOUBT = 3.0
_RESPELLED_NAME_DOUBT = 6.0


def respelling_doubt(
    typed: str, heard: str, passed: PassedOver, outcome: Proposal | Problem
) -> float:
    """예산이 is no remark 예, 사니. And a new name is what was typed, whatever is near it."""
    if not any(map(is_syllable, typed := nfc(typed).replace(" ", ""))):
        return 0.0

    def differs(words: str) -> bool:
        return words.replace(" ", "").strip(",.!~") not in typed

    names = outcome.finding.new_names if isinstance(outcome, Proposal) else ()
    names = [name for name in names if name in heard]
    return _RESPELLED_REMARK_DOUBT * any(map(differs, passed.asides)) + (
        _RESPELLED_NAME_DOUBT * any(differs(name) for name in names if not name.isascii())
    )
