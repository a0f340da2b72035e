"""The whole of whisper-small, asked how a transcript that has begun may go on."""

import copy
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from safetensors import SafetensorError
from safetensors.torch import load_file
from tokenizers import Tokenizer
from torch.nn.functional import pad
from torch.nn.utils.rnn import pad_sequence
from transformers import WhisperConfig, WhisperModel

from skope.hangul.letters import is_syllable
from skope.speech.audio import Samples
from skope.speech.download import damaged
from skope.speech.spectrogram import log_mel

_TASK = ("<|startoftranscript|>", "<|ko|>", "<|transcribe|>", "<|notimestamps|>")
_ENDINGS = (".", "?", "!", "<|endoftext|>")
_BEAMS = 8
# Whisper expects 30 s. It copes with 10 s in a third of the time, but loops on much less.
_LEAST_POSITIONS = 500
_SILENT_POSITIONS = 100
_MOST_TOKENS = 200


class Transcriber:
    def __init__(self, config: Path, tokenizer: Path, weights: Path) -> None:
        try:
            with torch.device("meta"):
                self._model: Any = WhisperModel(WhisperConfig.from_json_file(config))
            tensors = {name.removeprefix("model."): t for name, t in load_file(weights).items()}
        except (SafetensorError, OSError, ValueError) as error:
            raise damaged(weights) from error
        self._model.load_state_dict(tensors, assign=True)
        self._model.train(False)
        self._positions = tensors["encoder.embed_positions.weight"]
        self._tokenizer = Tokenizer.from_file(str(tokenizer))
        texts = self._tokenizer.decode_batch([[i] for i in range(self._model.config.vocab_size)])
        self._foreign = torch.tensor([not _may_be_hangul(text) for text in texts])

    @torch.no_grad()
    def hear(self, samples: Samples, before: str) -> "Hearing":
        """Listen to a clip whose transcript starts with `before`."""
        mel = log_mel(samples)
        positions = self._positions[: max(_LEAST_POSITIONS, mel.shape[1] // 2 + _SILENT_POSITIONS)]
        encoder = self._model.encoder
        encoder.config.max_source_positions = len(positions)
        encoder.embed_positions = torch.nn.Embedding.from_pretrained(positions)  # type: ignore[no-untyped-call]
        padded = pad(mel, (0, 2 * len(positions) - mel.shape[1]), value=float(mel.min()))
        audio = encoder(padded[None]).last_hidden_state
        return Hearing(self._model.decoder, self._tokenizer, self._foreign, audio, before)


class Hearing:
    """The decoder's state after one clip and the known start of its transcript."""

    def __init__(
        self, decoder: Any, tokenizer: Any, foreign: torch.Tensor, audio: torch.Tensor, before: str
    ) -> None:
        self._decoder = decoder
        self._tokenizer = tokenizer
        self._foreign = foreign
        self._audio = audio
        start = [*map(tokenizer.token_to_id, _TASK), *self._encode(before)]
        log_probs, self._cache = self._step(torch.tensor([start]), None)
        self._first = log_probs[:, -1]

    def continuations(self, tokens: int) -> set[str]:
        """The Hangul texts that a beam search passes on its way to so many tokens."""
        cache, log_probs = copy.deepcopy(self._cache), self._first
        beams, totals = torch.zeros(1, 0, dtype=torch.long), torch.zeros(1)
        texts: set[str] = set()
        for _ in range(tokens):
            if beams.numel():
                log_probs, cache = self._step(beams[:, -1:], cache)
            ways = totals[:, None] + log_probs.squeeze(1).masked_fill(self._foreign, -torch.inf)
            totals, best = ways.flatten().topk(_BEAMS)
            parents, chosen = best // len(self._foreign), best % len(self._foreign)
            beams = torch.cat([beams[parents], chosen[:, None]], dim=1)
            _branch(cache, parents)
            texts.update(self._tokenizer.decode_batch(beams.tolist()))
        return texts

    def log_likelihoods(self, endings: Sequence[str]) -> NDArray[np.float64]:
        """How likely each text is to be the rest of the transcript."""
        rows = [torch.tensor(self._encode(ending.rstrip(" .?!"))) for ending in endings]
        tokens = pad_sequence(rows, batch_first=True)
        cache = copy.deepcopy(self._cache)
        _branch(cache, torch.zeros(len(rows), dtype=torch.long))
        log_probs, _ = self._step(tokens, cache)
        stops = list(map(self._tokenizer.token_to_id, _ENDINGS))
        totals = [
            self._first[0, row[0]]
            + following[torch.arange(len(row) - 1), row[1:]].sum()
            + following[len(row) - 1, stops].logsumexp(dim=0)
            for row, following in zip(rows, log_probs, strict=True)
        ]
        return np.array(totals, np.float64)

    def _encode(self, text: str) -> list[int]:
        encoding = self._tokenizer.encode(f" {text}" if text else "", add_special_tokens=False)
        return list(encoding.ids[:_MOST_TOKENS])

    @torch.no_grad()
    def _step(self, tokens: torch.Tensor, cache: Any) -> tuple[torch.Tensor, Any]:
        audio = self._audio.expand(len(tokens), -1, -1)
        output = self._decoder(tokens, encoder_hidden_states=audio, cache=cache, use_cache=True)
        logits = output.last_hidden_state @ self._decoder.embed_tokens.weight.T
        return logits.log_softmax(dim=-1), output.cache


def _branch(cache: Any, parents: torch.Tensor) -> None:
    """Make each row of the cache go on from its parent. All rows share one view of the audio."""
    cache.self_attention_cache.reorder_cache(parents)
    for layer in cache.cross_attention_cache.layers:
        layer.keys = layer.keys[:1].expand(len(parents), -1, -1, -1)
        layer.values = layer.values[:1].expand(len(parents), -1, -1, -1)


def _may_be_hangul(token: str) -> bool:
    # A token that is only some of a syllable's bytes decodes to the replacement character.
    return bool(token) and all(is_syllable(c) or c in " \ufffd" for c in token)
