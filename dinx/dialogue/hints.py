"""What DINX says when it cannot go on: the word at fault, and the nearest thing that it can do."""

from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from itertools import islice
from pathlib import Path

from dinx.declines import NoVerb, Senseless, Unintelligible
from dinx.filenames import nfc
from dinx.files.plan.draft import Draft
from dinx.meaning.glance import example_for, guessed
from dinx.problems import Problem
from dinx.query.lookup import match_name, sounding_near
from dinx.questions import NotFound, WhichOne
from skope.hangul.letters import to_letters
from skope.morphology.lattice import Morph

_MOST_NAMES_SEARCHED = 3000
_DEPTH_SEARCHED = 4
_LIKENESS = 0.8


def not_understood(
    morphs: Sequence[Morph], cause: Senseless | NoVerb | None = None
) -> Unintelligible:
    """An unknown word explains more than the `cause` that it led to."""
    word = next((morphs[place].morpheme.lemma for place in guessed(morphs)), "")
    is_korean = not (morphs and all(morph.morpheme.lemma.isascii() for morph in morphs))
    return Unintelligible(None if word else cause, word, example_for(morphs), is_korean)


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
            return WhichOne(absent.said, choices, cwd, absent)
    return absent
