"""What a romanised line comes to in Hangul, while it is being typed."""

import re
from contextlib import suppress

from dinx.dialogue.session import Session
from dinx.dialogue.vocabulary import TypedNames, nearby_names
from dinx.files.printable import printable
from skope.errors import LimitExceeded
from skope.hangul.letters import is_syllable
from skope.morphology.lattice import spell
from skope.typed import read_text

_LONGEST_PREVIEWED = 160
_BEAM = 1.0


class Preview:
    """It is made at every key, so the files have no say in it beyond their names."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._names: list[str] | None = None
        self._last = "", ""

    def __call__(self, line: str) -> str:
        """Empty unless some of the line's Latin letters spell Korean."""
        if not line:
            # The folder is read once for each line.
            self._names = None
        if line != self._last[0]:
            self._last = line, self._in_hangul(line)
        return self._last[1]

    def _in_hangul(self, line: str) -> str:
        if len(line) > _LONGEST_PREVIEWED or line[:1] == "!" or not re.search("[A-Za-z]", line):
            return ""
        if self._names is None:
            self._names = nearby_names(self._session.context.world())
        engine, names = self._session.engine, TypedNames(line, self._names)
        table = engine.analyze(read_text(line, names.literals), names.words)
        # A line that is still unfinished has morphemes, but perhaps no tree.
        morphs = table.lattice(_BEAM)
        spelled = "".join(spell(morphs.best_path(), engine.dictionary.tags))
        with suppress(LimitExceeded):
            spelled = next((reading.text for reading in engine.parse(morphs)), spelled)
        gains_hangul = sum(map(is_syllable, spelled)) > sum(map(is_syllable, line))
        return printable(spelled) if gains_hangul else ""
