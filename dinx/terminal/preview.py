"""What a romanised line comes to in Hangul, while it is being typed."""

import re
from functools import cached_property

from dinx.dialogue.session import Session
from dinx.dialogue.vocabulary import TypedNames, nearby_names
from dinx.files.names import printable
from skope.hangul.letters import is_syllable
from skope.morphology.lattice import spell
from skope.typed import read_text

_LONGEST_PREVIEWED = 200


class Preview:
    """For one line: it reads the folder once. The line may be unfinished, so it is not parsed."""

    def __init__(self, session: Session) -> None:
        self._session = session

    @cached_property
    def _names(self) -> list[str]:
        return nearby_names(self._session.context)

    def __call__(self, line: str) -> str:
        """Empty unless some of the line's Latin letters spell Korean."""
        if len(line) > _LONGEST_PREVIEWED or line[:1] == "!" or not re.search("[A-Za-z]", line):
            return ""
        engine, names = self._session.engine, TypedNames(line, self._names)
        table = engine.analyze(read_text(line, names.literals), names.words)
        spelled = "".join(spell(table.lattice(0.01).best_path(), engine.dictionary.tags))
        gains_hangul = sum(map(is_syllable, spelled)) > sum(map(is_syllable, line))
        return printable(spelled) if gains_hangul else ""
