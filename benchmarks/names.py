"""Measure how often a Latin name is found by its Hangul, and how fast. See docs/names.md."""

import argparse
import random
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from skope.hangul.letters import is_syllable
from skope.loanwords import CLOSE_MARGIN, sayings, sound_matches
from skope.loanwords.corpus import Entry, is_held_out, read_entries
from skope.loanwords.matching import matches_by
from skope.loanwords.model import MODEL_FILE, LetterModel
from skope.loanwords.saying import sayings_by
from skope.loanwords.tables import conventions
from skope.resources import read_table

EVERYDAY = Path(__file__).parent / "loanwords"
FOLDER_SIZE = 400
LARGE_FOLDER = 10_000
STRANGERS = 3000
COLD_RUN = """
import sys, time
from skope.loanwords import sound_matches
said, *names = sys.stdin.read().split("\\n")
start = time.process_time()
sound_matches(said, names)
print(time.process_time() - start)
"""

Pair = tuple[str, str]


def everyday(split: str) -> list[Pair]:
    """The words of a list, but for any whose reading is listed as a convention."""
    rows = read_table(EVERYDAY / f"everyday-{split}.tsv")
    return [(r.cells[0], r.cells[1]) for r in rows if r.cells[0].lower() not in conventions()]


def held_out(entries: Iterable[Entry], split: str) -> dict[str, list[Pair]]:
    """Alternate held-out words are for tuning and for the test."""
    words = {e.words[0]: e for e in entries if len(e.words) == 1 and is_held_out(e.words[0])}
    chosen = [words[word] for word in sorted(words)[split == "test" :: 2]]
    random.Random(0).shuffle(chosen)
    return {
        "held-out common words": [(e.words[0], e.hangul) for e in chosen if not e.proper],
        "held-out proper names": [(e.words[0], e.hangul) for e in chosen if e.proper],
    }


def report_finding(title: str, pairs: Sequence[Pair], model: LetterModel, show: bool) -> None:
    """Ask for each name in a folder of 400, and again with that name taken out."""
    counts = Counter[str]()
    pool = [name for name, _ in (*pairs, *everyday("tuning"), *everyday("test"))]
    for first in range(0, len(pairs), FOLDER_SIZE):
        folder = list(dict.fromkeys(pool[first:] + pool[:first]))[:FOLDER_SIZE]
        for name, said in pairs[first : first + FOLDER_SIZE]:
            matches = matches_by(model, said, folder)
            close = [found for found, cost in matches if cost <= matches[0][1] + CLOSE_MARGIN]
            outcome = "question" if len(close) != 1 else "right" if close == [name] else "wrong"
            absent = any(found != name for found, _ in matches)
            offered = [text for text, _ in sayings_by(model, name, 4)]
            counts[outcome] += 1
            counts["accepted when absent"] += absent
            counts["first saying"] += offered[:1] == [said]
            counts["among 4 sayings"] += said in offered
            if show and (outcome != "right" or absent):
                print(f"  {outcome}: {name} {said} {matches} {offered}")
    keys = ("right", "wrong", "question", "accepted when absent", "first saying", "among 4 sayings")
    shares = ", ".join(f"{key} {counts[key] / len(pairs):.1%}" for key in keys)
    print(f"{title} ({len(pairs)}): {shares}")


def report_strangers(
    title: str, words: Iterable[str], split: str, model: LetterModel, show: bool
) -> None:
    """Say words that name nothing in a folder of everyday names."""
    pairs = [*everyday(split), *everyday("test" if split == "tuning" else "tuning")]
    folder = [name for name, _ in pairs[:FOLDER_SIZE]]
    strangers = sorted(set(words) - {said for _, said in pairs})[split == "test" :: 2]
    strangers = random.Random(0).sample(strangers, min(STRANGERS, len(strangers)))
    accepted = {said: found for said in strangers if (found := matches_by(model, said, folder))}
    print(f"{title} ({len(strangers)}): accepted {len(accepted) / len(strangers):.2%}")
    if show:
        print(" ", *(f"{said} {found[0]}" for said, found in accepted.items()))


def report_speed(entries: Sequence[Entry]) -> None:
    """Processor time with the shipped model, as the machine may be busy with other work."""
    pairs = everyday("test")
    start = time.process_time()
    LetterModel(MODEL_FILE)
    loaded = time.process_time()
    for name, _ in pairs:
        sayings(name)
    each = (time.process_time() - loaded) / len(pairs)
    print(f"model load {(loaded - start) * 1e3:.0f} ms, sayings {each * 1e3:.2f} ms a new word")
    chooser = random.Random(0)
    endings = ("", "", ".txt", ".py", "_v2.pdf", "-2024.jpg")
    names = ["_".join(e.words) + chooser.choice(endings) for e in entries]
    names = chooser.sample(names, min(LARGE_FOLDER, len(names)))
    cold, warm = [], []
    for _, said in pairs[::8]:
        command, text = [sys.executable, "-c", COLD_RUN], "\n".join([said, *names])
        cold.append(float(subprocess.check_output(command, input=text, text=True)))
        start = time.process_time()
        sound_matches(said, names)
        warm.append(time.process_time() - start)
    for title, times in (("new process", cold), ("model loaded", warm)):
        median, most = statistics.median(times) * 1e3, max(times) * 1e3
        print(f"{len(names)} names, {title}: median {median:.0f} ms, most {most:.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("loanwords", type=Path, help="the table that the model is trained on")
    parser.add_argument("--korean", type=Path, help="ordinary Korean text, for words to refuse")
    parser.add_argument("--held-out-model", type=Path, help="a model trained with --hold-out")
    parser.add_argument("--split", choices=("test", "tuning"), default="test")
    parser.add_argument("--show", action="store_true", help="list the mistakes")
    parser.add_argument("--speed", action="store_true", help="measure time and not accuracy")
    arguments = parser.parse_args()
    entries, split, show = read_entries(arguments.loanwords), arguments.split, arguments.show
    if arguments.speed:
        report_speed(entries)
        return
    model = LetterModel(arguments.held_out_model or MODEL_FILE)
    groups = {"everyday words": everyday(split)}
    if arguments.held_out_model:
        groups["everyday words, held out"] = [
            pair for pair in everyday(split) if is_held_out(pair[0].lower())
        ]
        groups |= held_out(entries, split)
    for title, pairs in groups.items():
        report_finding(title, pairs, model, show)
    known = {name.lower().removesuffix("s") for name, _ in everyday("test") + everyday("tuning")}
    own = {e.hangul for e in entries if "".join(e.words).removesuffix("s") in known}
    others = {e.hangul for e in entries if not e.proper} - own
    report_strangers("other loanwords", others, split, model, show)
    if arguments.held_out_model:
        unseen = others & {e.hangul for e in entries if is_held_out("".join(e.words))}
        report_strangers("other loanwords, held out", unseen, split, model, show)
    if arguments.korean:
        words = arguments.korean.read_text(encoding="utf-8").split()
        korean = {word for word in words if all(map(is_syllable, word))} - own
        report_strangers("ordinary Korean words", korean, split, model, show)


if __name__ == "__main__":
    main()
