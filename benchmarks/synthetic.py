"""Synthetic speech for benchmarks, made once and kept."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from zlib import crc32

import soundfile

from skope.speech.audio import SAMPLE_RATE
from skope.training.acoustic.corpus import Clip
from skope.training.acoustic.synthesis import Synthesiser

_synthesiser = cache(Synthesiser)


def spoken(texts: Sequence[str], voice: str, voices: Path, folder: Path) -> list[Clip]:
    """A clip of each text, in a folder that also gets their manifest."""
    folder.mkdir(parents=True, exist_ok=True)
    clips = [Clip(folder / f"{crc32(f'{voice} {t}'.encode()):08x}.flac", voice, t) for t in texts]
    for clip in clips:
        if not clip.audio.exists():
            samples = _synthesiser(voices).speak(f"{clip.text}.", voice)
            soundfile.write(clip.audio, samples.clip(-1, 1), SAMPLE_RATE)
    rows = [f"{clip.audio.name}\t{voice}\t{clip.text}\n" for clip in clips]
    (folder / "manifest.tsv").write_text("".join(["audio\tspeaker\ttext\n", *rows]), "utf-8")
    return clips
