"""The network fitted to a profile: cached, and fitted anew when the model or profile changes."""

import contextlib
import copy
import hashlib
import json
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from safetensors.torch import load, save

from dinx.enrolment.profile import damaged, unpack
from skope.acoustic.adaptation.reading import Reading
from skope.acoustic.adaptation.trial import Trial, try_out
from skope.acoustic.adaptation.tuning import METHOD_VERSION, tuned
from skope.acoustic.model import AcousticModel
from skope.acoustic.tdnn import Tdnn
from skope.errors import SkopeError


class Fitted(NamedTuple):
    """`network` is the general one where the trial shows no help."""

    trial: Trial
    network: Tdnn


def fit(model: AcousticModel, profile: bytes) -> Fitted:
    try:
        readings = [Reading.of(model, clip, text) for text, clip in unpack(profile).recordings]
    except SkopeError as error:
        raise damaged() from error
    trial = try_out(model.tdnn, readings)
    return Fitted(trial, tuned(model.tdnn, readings) if trial.helps else model.tdnn)


def recall_or_fit(model: AcousticModel, profile: bytes, cache: Path) -> Fitted:
    with contextlib.suppress(OSError):
        seal, _, content = cache.read_bytes().partition(b"\n")
        if seal == _seal(model, profile, content):
            trial, _, weights = content.partition(b"\n")
            network = copy.deepcopy(model.tdnn)
            network.load_state_dict(load(weights))
            return Fitted(Trial(**json.loads(trial)), network)
    remember(fitted := fit(model, profile), model, profile, cache)
    return fitted


def remember(fitted: Fitted, model: AcousticModel, profile: bytes, cache: Path) -> None:
    content = json.dumps(asdict(fitted.trial)).encode() + b"\n" + save(fitted.network.state_dict())
    # A cache that cannot be written costs only time.
    with contextlib.suppress(OSError):
        cache.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache.parent) as scratch:
            draft = Path(scratch, cache.name)
            draft.touch(0o600)
            draft.write_bytes(_seal(model, profile, content) + b"\n" + content)
            draft.replace(cache)


def _seal(model: AcousticModel, profile: bytes, content: bytes) -> bytes:
    """Differs for other general weights, another profile or method, and for a damaged cache."""
    digest = hashlib.sha256(bytes([METHOD_VERSION]))
    for part in (save(model.tdnn.state_dict()), profile, content):
        digest.update(part)
    return digest.hexdigest().encode()
