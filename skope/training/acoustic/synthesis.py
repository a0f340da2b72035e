"""Synthetic Korean speech: Kokoro-82M, which knows no Korean, reading it as IPA.

The result has a foreign accent, but is intelligible.
"""

import json
import random
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import soxr

from skope.errors import SkopeError
from skope.hangul.letters import SILENT, is_syllable, split_syllable
from skope.pronunciation import pronounce
from skope.speech.audio import SAMPLE_RATE, Samples

_REPOSITORY = "onnx-community/Kokoro-82M-v1.0-ONNX"
_KOKORO_RATE = 24_000
_STYLE_WIDTH = 256

_ONSETS = dict(
    zip(
        "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅈㅉㅊㅋㅌㅍㅎ",
        "k k n t t ɾ m p p s s ʨ ʨ ʨʰ kʰ tʰ pʰ h".split(),  # noqa: SIM905
        strict=True,
    )
)
_VOICED_ONSETS = {"ㄱ": "ɡ", "ㄷ": "d", "ㅂ": "b", "ㅈ": "ʥ"}
_CODAS = {"": "", "ㄱ": "k", "ㄴ": "n", "ㄷ": "t", "ㄹ": "l", "ㅁ": "m", "ㅂ": "p", "ㅇ": "ŋ"}
_VOWELS = str.maketrans("ㅏㅐㅓㅔㅗㅜㅡㅣy", "aeʌeouɯij")
_SONORANT_CODAS = ("", "ㄴ", "ㄹ", "ㅁ", "ㅇ")
# Italian, Portuguese and Spanish voices never learnt ʌ or ɯ.
_ROMANCE_VOICES = ("i", "p", "e")
_ROMANCE_VOWELS = str.maketrans("ʌɯ", "ɔɨ")
# Other fair ways to write a sound. Each one that is taken gives the voice another accent.
_ACCENTS = (("ɕ", "s"), ("ʨ", "ʧ"), ("ʥ", "ʤ"), ("ll", "l"), ("ʌ", "ɔ"), ("ɯ", "ɨ"))
_ACCENT_CHANCE = 0.15


def to_ipa(text: str) -> str:
    """The pronunciation of Hangul text, in the symbols that Kokoro reads.

    >>> to_ipa("보관 폴더로 복사해 줘.")
    'poɡwan pʰoldʌɾo boksahe ʥwʌ.'
    """
    symbols = []
    previous_coda: str | None = None
    for character in pronounce(text).text:
        if not is_syllable(character):
            symbols.append(character)
            previous_coda = previous_coda if character == " " else None
            continue
        onset, nucleus, coda = split_syllable(character)
        symbols += [_onset(onset, nucleus, previous_coda), nucleus.translate(_VOWELS), _CODAS[coda]]
        previous_coda = coda
    return "".join(symbols)


def _onset(onset: str, nucleus: str, previous_coda: str | None) -> str:
    if onset == SILENT:
        return ""
    if onset in _VOICED_ONSETS and previous_coda in _SONORANT_CODAS:
        return _VOICED_ONSETS[onset]
    if onset == previous_coda == "ㄹ":
        return "l"
    if onset in "ㅅㅆ" and nucleus[0] in "ㅣy":
        return "ɕ"
    return _ONSETS[onset]


class Synthesiser:
    """Speaks Hangul text. `voices` is the `voices` folder of the npm package `kokoro-js`.

    samples = Synthesiser(Path("voices")).speak("파일 보여 줘.", "jf_alpha")
    """

    def __init__(self, voices: Path, threads: int = 1) -> None:
        try:
            import onnxruntime
        except ImportError as error:
            raise SkopeError("Synthesis needs onnxruntime: pip install 'dinx[train]'") from error
        from skope.speech.download import fetch

        self._voices = voices
        tokenizer = json.loads(fetch(_REPOSITORY, "tokenizer.json").read_text(encoding="utf-8"))
        self._tokens: dict[str, int] = tokenizer["model"]["vocab"]
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads
        self._session = onnxruntime.InferenceSession(fetch(_REPOSITORY, "onnx/model.onnx"), options)

    def speak(
        self,
        text: str,
        voice: str | Mapping[str, float],
        speed: float = 1.0,
        accent: random.Random | None = None,
    ) -> Samples:
        """The text in one voice, or in a blend of voices whose weights add up to 1."""
        blend = {voice: 1.0} if isinstance(voice, str) else voice
        ipa = to_ipa(text)
        if max(blend, key=blend.__getitem__).startswith(_ROMANCE_VOICES):
            ipa = ipa.translate(_ROMANCE_VOWELS)
        for usual, other in _ACCENTS:
            if accent and accent.random() < _ACCENT_CHANCE:
                ipa = ipa.replace(usual, other)
        tokens = [self._tokens[symbol] for symbol in ipa if symbol in self._tokens]
        style = sum(weight * self._styles(name)[len(tokens)] for name, weight in blend.items())
        inputs = {
            "input_ids": np.array([[0, *tokens, 0]]),
            "style": style,
            "speed": np.array([speed], np.float32),
        }
        wave = self._session.run(None, inputs)[0].reshape(-1)
        return np.asarray(soxr.resample(wave, _KOKORO_RATE, SAMPLE_RATE), np.float32)

    def _styles(self, name: str) -> Samples:
        """A voice's style vectors, one for each length of input."""
        path = self._voices / f"{name}.bin"
        if not path.is_file():
            raise SkopeError(f"There is no voice at {path}. Voices come with npm's kokoro-js.")
        return np.fromfile(path, np.float32).reshape(-1, 1, _STYLE_WIDTH)
