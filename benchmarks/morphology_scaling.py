"""How the time of morphology grows with the dictionary and with the sentence.

python benchmarks/morphology_scaling.py DATA

Both analysers are given the commonest 1,000 and 100,000 words of mecab-ko-dic (the `general`
extra): the table as nouns and verbs beside the shell's particles and endings, in a `*.words` file.
Times are CPU time, the least of three runs.
"""

import argparse
import os
import re
import tempfile
import time
from pathlib import Path

from skope.dictionary.database import load_dictionary
from skope.general import importing, mecab
from skope.general.analyser import GeneralAnalyser
from skope.morphology.table import Table
from skope.resources import LEXICON
from skope.typed import read_text

SIZES = (1_000, 100_000)
TAGS = {"NNG": "noun.common", "VV": "verb.action", "VA": "verb.descriptive", "MAG": "adverb"}
SHORT, LONG, SENTENCES = 20, 200, 100


def table_of(words, size, scratch):
    base = {form.morpheme for form in load_dictionary([LEXICON / "korean"]).forms}
    listed = dict.fromkeys((TAGS[w.tag], w.surface) for w in words if w.tag in TAGS and not w.parts)
    added = list(listed)[: size - len(base)]
    folder = scratch / str(size)
    folder.mkdir()
    lines = (f"[{tag}]\nword  {lemma}\n" for tag, lemma in added)
    (folder / "added.words").write_text("".join(lines), encoding="utf-8")
    dictionary = load_dictionary([LEXICON / "korean", folder])
    return lambda text: Table(read_text(text), dictionary).lattice(beam=0.01).best_path()


def milliseconds(analyze, texts):
    def run():
        start = time.process_time()
        for text in texts:
            analyze(text)
        return time.process_time() - start

    return 1000 * min(run() for _ in range(3)) / len(texts)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    talk = (parser.parse_args().data / "text" / "small-talk.txt").read_text(encoding="utf-8")
    text = " ".join(line for line in talk.splitlines()[::20] if re.fullmatch("[가-힣 ]+", line))
    text = text[: SHORT * SENTENCES]
    short, long = ([text[i : i + n] for i in range(0, len(text), n)] for n in (SHORT, LONG))

    source = mecab.installed_folder()
    hangul = (word for word in mecab.read_words(source) if re.fullmatch("[가-힣]+", word.surface))
    words = sorted(hangul, key=lambda word: word.cost)
    rest = mecab.read_matrix(source), importing.read_open_classes(source)
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        makers = {
            "table": lambda size: table_of(words, size, Path(scratch)),
            "general": lambda size: GeneralAnalyser(importing.build(words[:size], *rest)).analyze,
        }
        for name, make in makers.items():
            times = []
            for size in SIZES:
                analyze = make(size)
                times.append(milliseconds(analyze, short))
                ratio = milliseconds(analyze, long) / times[-1]
                print(
                    f"{name}, {size} morphemes: {times[-1]:.2f} ms for {SHORT} characters, "
                    f"{ratio:.1f} times that for {LONG}",
                    flush=True,
                )
            print(f"{name}: {times[-1] / times[0]:.2f} times as long with the larger dictionary")


if __name__ == "__main__":
    main()
