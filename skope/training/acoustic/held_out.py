"""Held-out speech as a newly fitted network hears it, for calibration."""

from collections.abc import Iterable, Iterator
from itertools import islice

import torch
from torch import Tensor

from skope.acoustic.encoder import FRAME_SECONDS, Encoder
from skope.acoustic.scores import FrameScores
from skope.acoustic.tdnn import Tdnn
from skope.acoustic.transcriber import Transcriber
from skope.speech.download import WHISPER, WHISPER_TOKENIZER, WHISPER_WEIGHTS, fetch
from skope.training.acoustic.calibration import HeldOut

_CLIPS = 500


def heard_by(
    encoder: Encoder, network: Tdnn, spectrograms: Iterable[tuple[Tensor, str]]
) -> Iterator[HeldOut]:
    transcriber = Transcriber(fetch(WHISPER, WHISPER_TOKENIZER), fetch(WHISPER, WHISPER_WEIGHTS))
    for mel, text in islice(spectrograms, _CLIPS):
        scores = scores_of(network, encoder(mel))
        ask = transcriber.hear_spectrogram(mel).opinions
        yield HeldOut(scores, text.replace(",", ""), ask)


@torch.no_grad()
def scores_of(network: Tdnn, features: Tensor) -> FrameScores:
    return FrameScores(network(features.float()[None])[0].contiguous().numpy(), FRAME_SECONDS)
