"""Verbs for what DINX does not do."""

from typing import cast

from dinx.actions.action import Action
from dinx.declines import Unsupported
from dinx.meaning.bearings import Bearings
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads


@reads("cannot", Action, reads_only=True)  # type: ignore[type-abstract]
def cannot(verb: Phrase, bearings: Bearings) -> Action:
    raise Unsupported(cast("Unsupported.Deed", verb.value or "other"))
