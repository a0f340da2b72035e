"""Held-out speech as a newly fitted network hears it, for calibration."""

from collections.abc import Iterable, Iterator
from itertools import islice

import torch
from torch import Tensor

from skope.acoustic.encoder import FRAME_SECONDS
from skope.acoustic.encoder_cache import load_encoder
from skope.acoustic.scores import FrameScores
from skope.acoustic.tdnn import Tdnn
from skope.acoustic.transcriber import Transcriber
from skope.speech.download import WHISPER, WHISPER_TOKENIZER, WHISPER_WEIGHTS, fetch
from skope.training.acoustic.calibration import HeldOut

_CLIPS = 500
# The judge takes several times as long as all else.
_JUDGED_CLIPS = 200


def heard_by(network: Tdnn, spectrograms: Iterable[tuple[Tensor, str]]) -> Iterator[HeldOut]:
    encoder = load_encoder()
    transcriber = Transcriber(fetch(WHISPER, WHISPER_TOKENIZER), fetch(WHISPER, WHISPER_WEIGHTS))
    for number, (mel, text) in enumerate(islice(spectrograms, _CLIPS)):
        scores = scores_of(network, encoder(mel))
        ask = transcriber.hear_spectrogram(mel).opinions if number < _JUDGED_CLIPS else None
        yield HeldOut(scores, text.replace(",", ""), ask)


@torch.no_grad()
def scores_of(network: Tdnn, features: Tensor) -> FrameScores:
    return FrameScores(network(features.float()[None])[0].contiguous().numpy(), FRAME_SECONDS)
