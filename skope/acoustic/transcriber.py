"""Asks whisper-small how a transcript that has begun may go on."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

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
_BEAMS = 3
_TOKENS_TRIED = 12
_BEAM_NATS = 6.0
_MOST_TOKENS = 200
# A token that is only some of a syllable's bytes decodes to the replacement character.
_SAYABLE = re.compile("([가-힣0-9 ]*)\ufffd?")

Tokens = tuple[int, ...]
LogProbs = NDArray[np.float64]


class _Way(NamedTuple):
    log_likelihood: float
    path: Tokens
    text: str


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

    def hear(self, samples: Samples, before: str = "") -> "Hearing":
        """Listen to a clip whose transcript starts with `before`."""
        return self.hear_spectrogram(log_mel(samples), before)

    def hear_spectrogram(self, mel: torch.Tensor, before: str = "") -> "Hearing":
        whisper = self._open()
        # The judge hears a clip, and then the speller does for each word that it spells.
        known, audio = self._latest
        if not torch.equal(known, mel):
            audio = whisper.listen(self._encoder.states(mel))
            self._latest = mel, audio
        return Hearing(whisper, self._tokenizer, audio, before)

    def _open(self) -> Whisper:
        """Each hearing maps the weights anew, so that they take no memory in between."""
        return Whisper(self._weights, self._encoder.depth, self._encoder.whisper_padding)


class Hearing:
    """The transcripts tried for one clip, as a tree: a shared beginning is decoded once."""

    def __init__(self, whisper: Whisper, tokenizer: Tokenizer, audio: Memory, before: str) -> None:
        self._whisper = whisper
        self._tokenizer = tokenizer
        self._audio = audio
        self._said: Memory = []
        self._rows: dict[Tokens, int] = {}
        self._following: dict[Tokens, torch.Tensor] = {}
        task = tokenizer.encode(_TASK, add_special_tokens=False).ids
        self._start: Tokens = (*task, *self._encode(before))

    def continuations(
        self, tokens: int, costs_of: Callable[[Sequence[str]], LogProbs] | None = None
    ) -> set[str]:
        """The texts of Hangul and digits that a beam search passes on its way to so many tokens.

        `costs_of` steers it, with nats against each text that is only begun.
        """
        beams, texts = [(0.0, self._start)], set[str]()
        for _ in range(tokens):
            self._decode(path for _, path in beams)
            ways = [way for total, path in beams for way in self._ways_on(total, path)]
            if not ways:
                break
            totals = np.array([way.log_likelihood for way in ways])
            if costs_of:
                totals -= costs_of([way.text for way in ways])
            floor = totals.max() - _BEAM_NATS
            kept = [ways[n] for n in np.argsort(-totals)[:_BEAMS] if totals[n] >= floor]
            beams = [(way.log_likelihood, way.path) for way in kept]
            texts.update(way.text for way in kept)
        return texts

    def _ways_on(self, total: float, path: Tokens) -> Iterator[_Way]:
        log_probs, best = self._following[path].topk(_TOKENS_TRIED)
        for log_prob, token in zip(log_probs.tolist(), best.tolist(), strict=True):
            said = _SAYABLE.fullmatch(self._tokenizer.decode([*path[len(self._start) :], token]))
            # The tokens that mark an end or a time decode to nothing.
            if said and self._tokenizer.decode([token]):
                yield _Way(total + log_prob, (*path, token), said[1])

    def log_likelihoods(self, texts: Sequence[str], final: bool) -> LogProbs:
        """How likely each text is to come next and, if `final`, to end the transcript."""
        return np.array([steps.sum() for steps, _ in self._steps(texts, final)])

    def opinions(self, texts: Sequence[str]) -> list[Opinion]:
        """Each text as the whole transcript, in the spacing that suits Whisper best."""
        spacings = [_spacings(text) for text in texts]
        tried = [spacing for own in spacings for spacing in own]
        found = {
            text: Opinion(float(steps.sum()), float((best - steps).sum()))
            for text, (steps, best) in zip(tried, self._steps(tried, final=True), strict=True)
        }
        return [max(found[spacing] for spacing in own) for own in spacings]

    def _steps(self, texts: Sequence[str], final: bool) -> Iterator[tuple[LogProbs, LogProbs]]:
        """For each text, the log-probabilities of its tokens and of Whisper's own choices there."""
        paths = [self._start + self._encode(text) for text in texts]
        self._decode(path if final else path[:-1] for path in paths)
        stops = np.array(list(map(self._tokenizer.token_to_id, _ENDINGS)))
        for path in paths:
            places = range(len(self._start), len(path))
            rows = [self._following[path[:place]].numpy() for place in places]
            steps = [row[path[place]] for row, place in zip(rows, places, strict=True)]
            best = [row.max() for row in rows]
            if final:
                last = self._following[path].numpy()
                steps.append(np.logaddexp.reduce(last[stops]))
                best.append(max(steps[-1], last.max()))
            yield np.array(steps, np.float64), np.array(best, np.float64)

    def _encode(self, text: str) -> Tokens:
        encoding = self._tokenizer.encode(f" {text}" if text else "", add_special_tokens=False)
        return tuple(encoding.ids[:_MOST_TOKENS])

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
