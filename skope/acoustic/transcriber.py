"""Asks whisper-small how likely a transcript is, and how one that has begun may go on."""

import ctypes
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from tokenizers import Tokenizer

from skope.acoustic.confidence import Opinion
from skope.acoustic.encoder_cache import load_encoder
from skope.acoustic.spectrogram import log_mel
from skope.acoustic.whisper import Memory, Whisper
from skope.speech.audio import Samples
from skope.speech.download import damaged

_TASK = "<|startoftranscript|><|ko|><|transcribe|><|notimestamps|>"
_ENDINGS = (".", "?", "!", "<|endoftext|>")
_TOKENS_TRIED = 16
_HOPELESS = -16.0
_MOST_TOKENS = 200

Tokens = tuple[int, ...]
LogProbs = NDArray[np.float64]


class Transcriber:
    def __init__(self, tokenizer: Path, weights: Path) -> None:
        self._weights = weights
        self._encoder = load_encoder()
        self._latest: tuple[torch.Tensor, Memory] = torch.zeros(0), []
        self._open()
        try:
            self._tokenizer = Tokenizer.from_file(str(tokenizer))
        # The library raises nothing more specific.
        except Exception as error:
            raise damaged(tokenizer) from error

    def hear(self, samples: Samples) -> "Hearing":
        return self.hear_spectrogram(log_mel(samples))

    def hear_spectrogram(self, mel: torch.Tensor) -> "Hearing":
        whisper = self._open()
        # The judge hears a clip, and then the writer does.
        known, audio = self._latest
        if not torch.equal(known, mel):
            audio = whisper.listen(self._encoder.states(mel))
            self._latest = mel, audio
        return Hearing(whisper, self._tokenizer, audio)

    def _open(self) -> Whisper:
        """Each hearing maps the weights anew, so that they take no memory in between."""
        return Whisper(self._weights, self._encoder.depth, self._encoder.whisper_padding)


class Hearing:
    """The transcripts tried for one clip, as a tree: a shared beginning is decoded once."""

    def __init__(self, whisper: Whisper, tokenizer: Tokenizer, audio: Memory) -> None:
        self._whisper = whisper
        self._tokenizer = tokenizer
        self._audio = audio
        self._said: Memory = []
        self._rows: dict[Tokens, int] = {}
        self._following: dict[Tokens, torch.Tensor] = {}
        self._start: Tokens = tuple(tokenizer.encode(_TASK, add_special_tokens=False).ids)
        self._stops = list(map(tokenizer.token_to_id, _ENDINGS))

    def __del__(self) -> None:
        self._following.clear()
        self._said.clear()
        # glibc keeps what is freed for later use, which here comes to 150 MB.
        with suppress(AttributeError):
            ctypes.CDLL(None).malloc_trim(0)

    def tokens_of(self, text: str) -> Tokens:
        encoding = self._tokenizer.encode(f" {text}" if text else "", add_special_tokens=False)
        return tuple(encoding.ids[:_MOST_TOKENS])

    def text_of(self, tokens: Tokens) -> str:
        return str(self._tokenizer.decode(list(tokens)))

    def prepare(self, beginnings: Iterable[Tokens]) -> None:
        """`following` and `ending` need this first. Several take hardly longer than one."""
        self._decode(self._start + tokens for tokens in beginnings)

    def following(self, tokens: Tokens, also: Collection[int] = ()) -> list[tuple[int, float]]:
        """The likeliest next tokens of text, and those of `also`, with their log-probabilities."""
        # The tokens that mark an end, a language or a time come last in the vocabulary.
        log_probs = self._following[self._start + tokens][: self._stops[-1]]
        tried = sorted({*log_probs.topk(_TOKENS_TRIED).indices.tolist(), *also})
        found = zip(tried, log_probs[tried].tolist(), strict=True)
        return [(token, log_prob) for token, log_prob in found if log_prob > _HOPELESS]

    def ending(self, tokens: Tokens) -> float:
        """The log-probability that the transcript ends here."""
        return float(self._following[self._start + tokens][self._stops].logsumexp(0))

    def opinions(self, texts: Sequence[str]) -> list[Opinion]:
        """Each text as the whole transcript, in the spacing that suits Whisper best."""
        spacings = [_spacings(text) for text in texts]
        tried = [spacing for own in spacings for spacing in own]
        found = {
            text: Opinion(float(steps.sum()), float((best - steps).sum()))
            for text, (steps, best) in zip(tried, self._steps(tried), strict=True)
        }
        return [max(found[spacing] for spacing in own) for own in spacings]

    def _steps(self, texts: Sequence[str]) -> Iterator[tuple[LogProbs, LogProbs]]:
        """For each text, the log-probabilities of its tokens and of Whisper's own choices there."""
        paths = list(map(self.tokens_of, texts))
        self.prepare(paths)
        for path in paths:
            rows = [self._following[self._start + path[:n]].numpy() for n in range(len(path) + 1)]
            steps = [
                *(row[token] for row, token in zip(rows, path, strict=False)),
                self.ending(path),
            ]
            best = np.maximum([row.max() for row in rows], steps)
            yield np.array(steps, np.float64), best.astype(np.float64)

    def _decode(self, paths: Iterable[Tokens]) -> None:
        """Run the decoder once, over the parts of the paths that it has not seen."""
        prefixes = dict.fromkeys(prefix for path in paths for prefix in _prefixes(path))
        if not (new := [prefix for prefix in prefixes if prefix not in self._rows]):
            return
        self._rows |= {path: row for row, path in enumerate(new, len(self._rows))}
        visible = torch.zeros(len(new), len(self._rows), dtype=torch.bool)
        for row, path in zip(visible, new, strict=True):
            row[[self._rows[prefix] for prefix in _prefixes(path)]] = True
        tokens, places = torch.tensor([(path[-1], len(path) - 1) for path in new]).T
        log_probs = self._whisper.decode(tokens, places, visible, self._audio, self._said)
        self._following.update(zip(new, log_probs, strict=True))


def _spacings(text: str) -> list[str]:
    """A short last word or a form of 주다 is as often written on to the one before: 켜 줘, 켜줘."""
    text = text.strip(" .?!")
    start, _, last = text.rpartition(" ")
    return [text, start + last] if start and (len(last) == 1 or last[0] in "주줄") else [text]


def _prefixes(path: Tokens) -> list[Tokens]:
    return [path[:end] for end in range(1, len(path) + 1)]
