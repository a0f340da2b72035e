"""`skope train everyday`: picks the everyday words out of mecab-ko-dic."""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from skope.general import mecab
from skope.general.everyday import LONGEST_WORD, WORDS_FILE
from skope.general.importing import SHARED_BY_UNSEEN_WORDS
from skope.general.mecab import MecabWord
from skope.hangul.letters import split_syllable, with_edges

_HANGUL_WORD = re.compile(f"[가-힣]{{1,{LONGEST_WORD}}}")
# In mecab-ko-dic's own units. Past these, most entries are slips in its training text.
_DEAREST = {"NNG": 4200, "MAG": 4000, "VV": 6000, "VA": 5000, "XR": 5800}
_WORDS_IN_A_LINE = 24
_HEADER = """\
# Everyday Korean: a part of speech, with its paradigm if it is irregular, and words of it.
# Built by `skope train everyday`, which selects from mecab-ko-dic 2.1.1, by Yongwoon Lee and Yungho
# Yu of the Eunjeon project, under the Apache License 2.0. Its text is in LICENSE beside this file.
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--dictionary", type=Path, help="a compiled mecab-ko-dic")
    parser.add_argument("--output", type=Path, default=WORDS_FILE, help="a file")


def run(arguments: argparse.Namespace, report: Callable[[str], None]) -> None:
    kinds = select(list(mecab.read_words(arguments.dictionary or mecab.installed_folder())))
    arguments.output.write_text(_HEADER + "".join(_lines(kinds)), encoding="utf-8")
    report(f"Wrote {sum(map(len, kinds.values())):,} words to {arguments.output}")


def select(words: list[MecabWord]) -> dict[str, set[str]]:
    """The words that the dictionary's training met, by kind."""
    sharing = Counter((word.right_id, word.cost) for word in words)
    costs: dict[str, dict[str, int]] = {tag: {} for tag in _DEAREST}
    conjugated: dict[str, set[str]] = defaultdict(set)
    for word in words:
        is_seen = sharing[word.right_id, word.cost] < SHARED_BY_UNSEEN_WORDS
        if word.kind == "Inflect":
            conjugated[word.parts.partition("/")[0]].add(word.surface)
        elif is_seen and word.tag in _DEAREST and _HANGUL_WORD.fullmatch(word.surface):
            known = costs[word.tag]
            if word.cost < known.get(word.surface, _DEAREST[word.tag]):
                known[word.surface] = word.cost
    kinds: dict[str, set[str]] = defaultdict(set)
    nouns, adverbs = costs["NNG"], costs["MAG"]
    kinds["noun"] = {w for w, cost in nouns.items() if len(w) > 1 and cost <= adverbs.get(w, cost)}
    kinds["adverb"] = {word for word in adverbs if len(word) > 1} - kinds["noun"]
    kinds["quality"] = {f"{root}하" for root in costs["XR"] if len(root) > 1}
    for tag, sense in (("VV", "deed"), ("VA", "quality")):
        for stem in costs[tag]:
            paradigm = _paradigm(stem, sense, conjugated[stem])
            kinds[f"{sense}/{paradigm}" if paradigm else sense].add(stem)
    return kinds


def _paradigm(stem: str, sense: str, conjugated: Iterable[str]) -> str:
    """The dictionary lists a conjugated form whole only where its stem changes."""
    onset, _, coda = split_syllable(stem[-1])
    if stem.endswith("르") and len(stem) > 1:
        doubled = stem[:-2] + with_edges(stem[-2], split_syllable(stem[-2])[0], "ㄹ")
        return "르" * any(form.startswith(doubled) for form in conjugated)
    if coda in ("ㅂ", "ㄷ", "ㅅ") or (coda == "ㅎ" and sense == "quality" and len(stem) > 1):
        changed = stem[:-1] + with_edges(stem[-1], onset, "ㄹ" * (coda == "ㄷ"))
        return coda * any(form.startswith(changed) for form in conjugated)
    return ""


def _lines(kinds: dict[str, set[str]]) -> Iterator[str]:
    for kind, words in sorted(kinds.items()):
        ordered = sorted(words)
        for start in range(0, len(ordered), _WORDS_IN_A_LINE):
            yield f"{kind}\t{' '.join(ordered[start : start + _WORDS_IN_A_LINE])}\n"
