"""What DINX says when it cannot go on: the word at fault, and the nearest thing that it can do."""

from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from itertools import islice
from pathlib import Path

from dinx.choosing.names import match_name, sounding_near
from dinx.choosing.patterns import nfc
from dinx.files.plan.draft import Draft
from dinx.files.printable import printable
from dinx.problems import NotUnderstood, Problem
from dinx.questions import NotFound, WhichOne
from dinx.showing.about import EXAMPLES
from dinx.wording import attach, tr
from skope.hangul.letters import to_letters
from skope.morphology.lattice import Morph

_MOST_NAMES_SEARCHED = 3000
_DEPTH_SEARCHED = 4
_LIKENESS = 0.8


def not_understood(morphs: Sequence[Morph], lead: str = "") -> NotUnderstood:
    unknown = [m.morpheme.lemma for m in morphs if m.morpheme.sense == "guess"]
    if unknown and not lead:
        word = f"'{printable(unknown[0])}'"
        lead = tr(f"{attach(word, '은')} 모르는 말입니다.", f"I do not know the word {word}.")
    if morphs and all(m.morpheme.lemma.isascii() for m in morphs):
        lead = tr(
            "한국어로 말해 주세요. 대화형 셸에서는 !명령으로 셸 명령을 실행할 수 있습니다.",
            "Please ask in Korean. In the interactive shell, !command runs a shell command.",
        )
    lead = lead or tr("무슨 뜻인지 알아듣지 못했습니다.", "I could not make that out.")
    example = next(
        (EXAMPLES[s] for m in reversed(morphs) if (s := m.morpheme.sense) in EXAMPLES), None
    )
    if example is None:
        return NotUnderstood(
            lead + tr(" '뭘 할 수 있어?'라고 물어보세요.", " Try '뭘 할 수 있어?'.")
        )
    return NotUnderstood(
        lead + tr(f" 이렇게 말할 수 있습니다: {example}", f" You can say: {example}")
    )


def with_suggestions(absent: NotFound, cwd: Path) -> Problem:
    """Offer the same name further down, or a name in the folder that is spelled much like it."""
    with suppress(Problem):
        walk = Draft().walk(absent.folder, max_depth=_DEPTH_SEARCHED)
        nearby = [
            e
            for e in islice(walk, _MOST_NAMES_SEARCHED)
            if absent.wanted != "folder" or e.is_folder
        ]
        choices = [entry.path for entry in match_name(absent.said, nearby)]
        if not choices:
            # Spelling a name out in letters is slow, and one that is much alike shares characters.
            characters, place = set(absent.said.casefold()), str(absent.folder).rstrip("/")
            spelled = {
                to_letters(nfc(e.name)).casefold(): e.path
                for e in nearby
                if e.location.rpartition("/")[0] == place
                and 2 * len(characters.intersection(nfc(e.name).casefold())) >= len(characters)
            }
            alike = get_close_matches(to_letters(absent.said).casefold(), spelled, 3, _LIKENESS)
            choices = [spelled[name] for name in alike]
        choices = choices or [entry.path for entry in sounding_near(absent.said, nearby)]
        if choices:
            return WhichOne(absent.said, choices, cwd, str(absent))
    return absent
