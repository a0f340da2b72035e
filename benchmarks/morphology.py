"""Morpheme F1 of the general analyser beside Kiwi: as written, unspaced, and as pronounced.

python benchmarks/morphology.py DATA [--every N]

Needs `skope lexicon import` and the `peers` extra. Each analyser runs in a process of its own, on
one thread, and times are CPU time. The two treebanks have different tags, so only the morphemes'
spellings are compared, as a bag for each sentence, without punctuation.
"""

import argparse
import multiprocessing
import re
import resource
import time
import unicodedata
from collections import Counter
from pathlib import Path

TREEBANKS = ("gsd", "kaist")
KIWI_TYPOS = {
    "Kiwi": None,
    "Kiwi, typos: basic": "basic",
    "Kiwi, typos: basic_with_continual": "basic_with_continual",
}
# The treebanks and the analysers each choose differently among the shapes of one ending.
_SHAPES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("^(았|였|ㅆ)", "었"),
        ("^[아여](?=(서|도|야|야만|야지|요|라|다|다가)?$)", "어"),
        ("^으(?=.)", ""),
        ("^습(?=[니디])", "ㅂ"),
        ("^[은는](?=$|[다데지가])", "ㄴ"),
        ("^[을를](?=$|[까지수게래])", "ㄹ"),
        ("^음$", "ㅁ"),
    )
]


def normal(form):
    form = re.sub("[\u1100-\u11ff]", _as_letter, unicodedata.normalize("NFC", form))
    for pattern, replacement in _SHAPES:
        form = pattern.sub(replacement, form)
    return form


def _as_letter(match):
    return unicodedata.lookup("HANGUL LETTER " + unicodedata.name(match[0]).split()[-1])


def bag(forms):
    words = (word for form in forms for word in form.split())
    return Counter(normal(word) for word in words if any(map(str.isalnum, word)))


def f1(golds, answers):
    shared = sum((gold & answer).total() for gold, answer in zip(golds, answers, strict=True))
    return 200 * shared / sum(counts.total() for counts in (*golds, *answers))


def read_treebank(path):
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        forms = []
        for cells in (line.split("\t") for line in block.splitlines() if line[0] != "#"):
            # Kaist gives an auxiliary its dictionary form, and keeps the morphemes aside.
            original = re.search(r"OrigLemma=([^|]+)", cells[9])
            forms += (original[1] if original else cells[2]).split("+")
        yield re.search("# text = (.*)", block)[1], bag(forms)


def conditions(texts):
    from skope.pronunciation import pronounce

    def said(text):
        # Digits stay, as the gold morphemes have them.
        return re.sub(r"\D+", lambda match: pronounce(match[0]).text, text)

    return {
        "written": texts,
        "unspaced": [text.replace(" ", "") for text in texts],
        "pronounced": [said(text).replace(" ", "") for text in texts],
    }


def load(name):
    if name in KIWI_TYPOS:
        from kiwipiepy import Kiwi

        kiwi = Kiwi(num_workers=1)
        return lambda text: [token.form for token in kiwi.tokenize(text, typos=KIWI_TYPOS[name])]
    from skope.general.analyser import GeneralAnalyser

    analyser = GeneralAnalyser.load()
    return lambda text: [morph.text for morph in analyser.analyze(text).morphs]


def measure(name, inputs):
    start = time.process_time()
    analyze = load(name)
    analyze("처음 한 번")
    loading = time.process_time() - start
    answers, seconds = {}, Counter()
    for (treebank, condition), texts in inputs.items():
        start = time.process_time()
        forms = [analyze(text) for text in texts]
        seconds[condition] += time.process_time() - start
        answers[treebank, condition] = [bag(each) for each in forms]
    return answers, seconds, loading, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take every Nth sentence")
    arguments = parser.parse_args()
    # A child's peak memory starts at its parent's, so all are started before anything is loaded.
    pools = {name: multiprocessing.Pool(1) for name in ("SKOPE", *KIWI_TYPOS)}
    golds, inputs = {}, {}
    for treebank in TREEBANKS:
        path = arguments.data / "text" / f"ko_{treebank}-ud-dev.conllu"
        texts, golds[treebank] = zip(*list(read_treebank(path))[:: arguments.every], strict=True)
        inputs |= {(treebank, name): each for name, each in conditions(texts).items()}
    count = sum(map(len, golds.values()))
    print(f"{count} sentences; F1 on {' / '.join(TREEBANKS)}, and milliseconds a sentence")
    for name, pool in pools.items():
        with pool:
            answers, seconds, loading, megabytes = pool.apply(measure, (name, inputs))
        print(f"{name}: loads in {loading:.2f} s, peak {megabytes:.0f} MB", flush=True)
        for condition, spent in seconds.items():
            scores = (f1(golds[bank], answers[bank, condition]) for bank in TREEBANKS)
            shown = " / ".join(f"{score:.1f}" for score in scores)
            print(f"  {condition:11} {shown}  {1000 * spent / count:.1f} ms", flush=True)


if __name__ == "__main__":
    main()
