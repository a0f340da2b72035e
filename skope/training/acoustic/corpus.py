"""Folders of speech: audio files, and a `manifest.tsv` that starts with audio, speaker, text."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import soundfile

from skope.errors import SkopeError, SourceError
from skope.speech.audio import SAMPLE_RATE
from skope.training.acoustic.prompts import Prompts
from skope.training.acoustic.synthesis import Synthesiser

_MANIFEST = "manifest.tsv"
_HEADER = "audio\tspeaker\ttext\n"

# jf_nezumi, im_nicola, pf_dora, em_alex, jf_gongitsune and ef_dora are kept for measuring.
TRAINING_VOICES = (
    *("jm_kumo", "jf_alpha", "jf_tebukuro", "hf_alpha", "hf_beta"),
    *("hm_omega", "hm_psi", "if_sara", "pm_alex", "em_santa"),
)
# These are only ever the lesser part of a blend, where they vary timbre more than accent.
_TINTS = (
    *("zf_xiaobei", "zf_xiaoxiao", "zf_xiaoyi", "zm_yunjian", "zm_yunxi", "zm_yunyang"),
    *("ff_siwis", "pm_santa", "af_heart", "af_nicole", "am_michael", "am_onyx", "bf_emma"),
)


@dataclass(frozen=True, slots=True)
class Clip:
    audio: Path
    speaker: str
    text: str


def read_corpus(folder: Path) -> list[Clip]:
    manifest = folder / _MANIFEST
    try:
        lines = manifest.read_text(encoding="utf-8-sig").splitlines()
    except (OSError, UnicodeDecodeError) as error:
        raise SkopeError(f"{folder} has no readable {_MANIFEST} of its clips.") from error
    clips = []
    for number, line in enumerate(lines[1:], 2):
        if line.count("\t") < 2:
            raise SourceError(manifest, number, "expected audio, speaker and text, tabs apart")
        audio, speaker, text = line.split("\t")[:3]
        clips.append(Clip(folder / audio, speaker, text))
    return clips


def synthesise_corpus(
    folder: Path, voices: Path, prompts: Prompts, count: int, report: Callable[[str], None]
) -> None:
    """Fill the folder up to `count` clips. An interrupted run goes on where it stopped."""
    folder.mkdir(parents=True, exist_ok=True)
    manifest = folder / _MANIFEST
    if not manifest.exists():
        manifest.write_text(_HEADER, encoding="utf-8")
    missing = range(len(read_corpus(folder)), count)
    if not missing:
        return
    synthesiser = Synthesiser(voices)
    for number in missing:
        rng = random.Random(number)
        text, blend = prompts.draw(rng), draw_blend(rng)
        samples = synthesiser.speak(text, blend, rng.uniform(0.95, 1.3), accent=rng)
        soundfile.write(folder / f"{number:05}.flac", samples.clip(-1, 1), SAMPLE_RATE)
        with manifest.open("a", encoding="utf-8") as rows:
            rows.write(f"{number:05}.flac\t{'+'.join(blend)}\t{text}\n")
        if (number + 1) % 50 == 0:
            report(f"Synthesised {number + 1} of {count} clips")


def draw_blend(rng: random.Random) -> dict[str, float]:
    main, other = rng.sample(TRAINING_VOICES, 2)
    if rng.random() < 0.35:
        return {main: 1.0}
    share = rng.uniform(0.2, 0.48)
    return {main: 1 - share, rng.choice((other, rng.choice(_TINTS))): share}
