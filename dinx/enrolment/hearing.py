"""Puts the profile to use, and takes it away."""

import os
from pathlib import Path

from dinx.enrolment.profile import profile_path, stored
from dinx.files.errors import explained
from skope.acoustic.model import AcousticModel
from skope.resources import cache_folder


def cache_path() -> Path:
    return cache_folder() / "dinx-voice.weights"


def personalised(model: AcousticModel) -> AcousticModel:
    """The model, fitted to whoever has enrolled."""
    if (profile := stored()) is None:
        return model
    from dinx.enrolment.fitted import recall_or_fit

    return model.with_network(recall_or_fit(model, profile, cache_path()).network)


def remove_profile() -> bool:
    """Delete the recordings and what was fitted to them. Whether there was a profile."""
    existed = os.path.lexists(profile_path())
    for path in (profile_path(), cache_path()):
        if os.path.lexists(path):
            with explained(path):
                path.unlink()
    return existed
