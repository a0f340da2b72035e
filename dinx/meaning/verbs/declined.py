"""Verbs for what DINX does not do."""

from typing import cast

from dinx.actions.action import Action
from dinx.declines import Senseless, Unsupported
from dinx.meaning.bearings import Bearings
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.query.files import FileQuery, Name


@reads("cannot", Action, reads_only=True)  # type: ignore[type-abstract]
def cannot(verb: Phrase, bearings: Bearings) -> Action:
    place = verb.peek("where") or (verb if verb.text == verb.word else None)
    is_a_folder = place and bearings.find(FileQuery(place.word, "folder", Name(place.word)))
    if is_a_folder or verb.peek("passive") or verb.text.endswith(f"{verb.word},"):
        # 클라우드 may be a folder here, and the 인쇄 of "웹, 인쇄, 영상 폴더" is a name.
        raise Senseless(verb)
    raise Unsupported(cast("Unsupported.Deed", verb.value or "other"))
