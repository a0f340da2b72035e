"""Diphones correct, deleted and inserted, on words that the diphone recogniser was not trained on.

    python benchmarks/diphones.py DATA --voices package/voices --work FOLDER

One synthetic voice says common words of DATA/text/small-talk.txt, six to a clip. Then the same
is tried with the few sentences of one real reader in DATA/speech/zeroth.
"""

import argparse
import random
import re
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein
from synthetic import spoken

from skope.acoustic.model import AcousticModel
from skope.errors import SkopeError
from skope.experiments.diphones.decoding import grouped, positions, pruned
from skope.experiments.diphones.fit import fit
from skope.experiments.diphones.front_end import DiphoneFrontEnd
from skope.experiments.diphones.tally import tally
from skope.experiments.diphones.training import clips_of, segmented
from skope.experiments.diphones.units import split_diphones
from skope.experiments.diphones.windows import filter_bank, windows
from skope.training.acoustic.corpus import Clip

VOICE = "jf_alpha"
DIPHONES = 150
TRAINING_WORDS, TEST_WORDS, WORDS_IN_A_CLIP = 420, 120, 6
REAL_READER, TEST_SENTENCES = "104", 2


def word_lists(small_talk: Path) -> tuple[list[str], list[str]]:
    """Texts to train and to test on. No word of one sounds like a word of the other."""
    counts = Counter(re.findall(r"\b[가-힣]{2,4}\b", small_talk.read_text(encoding="utf-8")))
    by_sound = {}
    for word, _ in counts.most_common(4 * (TRAINING_WORDS + TEST_WORDS)):
        phonemes, places = split_diphones(word)
        by_sound.setdefault(phonemes, (word, {place.diphone for place in places}))
    uses = Counter(d for _, diphones in by_sound.values() for d in sorted(diphones))
    common = {diphone for diphone, _ in uses.most_common(DIPHONES)}
    words = [word for word, diphones in by_sound.values() if diphones <= common]
    words = words[: TRAINING_WORDS + TEST_WORDS]
    random.Random(0).shuffle(words)
    texts = [
        ", ".join(words[start : start + WORDS_IN_A_CLIP])
        for start in range(0, len(words), WORDS_IN_A_CLIP)
    ]
    return texts[TEST_WORDS // WORDS_IN_A_CLIP :], texts[: TEST_WORDS // WORDS_IN_A_CLIP]


def measure(title: str, aligner: AcousticModel, training: Sequence[Clip], test: Sequence[Clip]):
    taught, tested = (segmented(clips, aligner, sys.exit) for clips in (training, test))
    front_end = DiphoneFrontEnd(fit(taught, lambda _: None))
    patterns = [diphone for _, found in taught for diphone in found.diphones]
    targets = [diphone for _, found in tested for diphone in found.diphones]
    known = set(patterns)
    print(f"\n{title}: trained on {len(patterns)} diphones of {len(known)} kinds")
    print(
        f"Tested on {len(targets)}, {sum(d not in known for d in targets)} of kinds never heard\n"
    )

    spots = [list(grouped(front_end.diphones(samples))) for samples, _ in tested]
    kept = list(map(pruned, spots))
    print("| Diphones | Correct | Deleted | Inserted |\n|---|---|---|---|")
    for name, lots in (("all that were spotted", spots), ("after deleting low counts", kept)):
        counts = np.sum([tally(lot, said) for lot, (_, said) in zip(lots, tested, strict=True)], 0)
        print(f"| {name} |", *(f"{count / len(targets):.1%} |" for count in counts))
    cut = [windows(filter_bank(s), torch.tensor(said.middles).round().long()) for s, said in tested]
    named = front_end.networks.classify(torch.cat(cut))
    right = sum(heard == said for heard, said in zip(named, targets, strict=True))
    print(f"| one window, cut at the label | {right / len(targets):.1%} | | |")

    truths = [split_diphones(clip.text)[0] for clip in test]
    paths = ["".join(min(offers, key=offers.get) for offers in positions(lot)) for lot in kept]
    errors = sum(map(Levenshtein.distance, truths, paths)) / sum(map(len, truths))
    print(f"\nPhoneme errors on the lattice's best path: {errors:.1%}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--voices", type=Path, required=True, help="of npm's kokoro-js")
    parser.add_argument("--work", type=Path, required=True, help="keeps the synthetic speech")
    arguments = parser.parse_args()
    lists = word_lists(arguments.data / "text" / "small-talk.txt")
    training, test = (
        spoken(texts, VOICE, arguments.voices, arguments.work / folder)
        for texts, folder in zip(lists, ("training-words", "test-words"), strict=True)
    )
    aligner = AcousticModel.load()
    measure("A synthetic voice", aligner, training, test)
    read = clips_of(REAL_READER, arguments.data / "speech" / "zeroth")
    measure("A real reader", aligner, read[:-TEST_SENTENCES], read[-TEST_SENTENCES:])


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, OSError) as error:
        sys.exit(str(error))
