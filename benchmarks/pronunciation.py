"""The pronouncer and both romanisations, on the official examples and on fresh words.

python benchmarks/pronunciation.py DATA [--misses]

Spaces and letter case are not compared. Reading back is also measured with the general dictionary,
if it is imported.
"""

import argparse
from pathlib import Path

from skope.general.analyser import GeneralAnalyser
from skope.general.place import general_folder
from skope.hangul.romanisation import to_yale
from skope.pronunciation import from_roman, pronounce, to_revised

ARTICLES = Path(__file__).with_name("pronunciation_articles.tsv")
FRESH = Path(__file__).with_name("pronunciation_fresh.tsv")
KINDS = {"Type.Name": "person", "Type.District": "place"}


def rows(path):
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line[:1] != "#"]
    return [line.split("\t") for line in lines[1:]]


def report(title, cases, show):
    """Each case is an input, the answer, and the right answers with `/` between them."""

    def plain(text):
        return text.replace(" ", "").lower()

    misses = [case for case in cases if plain(case[1]) not in plain(case[2]).split("/")]
    right = len(cases) - len(misses)
    print(f"{title}: {right} of {len(cases)} ({right / len(cases):.1%})")
    for miss in misses if show else ():
        print("   ", *miss, sep="  ")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--misses", action="store_true")
    arguments = parser.parse_args()
    text, show = arguments.data / "text", arguments.misses
    lists = {"official": rows(text / "pronunciation.tsv"), "by article": rows(ARTICLES)}
    for row in rows(FRESH):
        lists.setdefault(f"fresh {row[0]}", []).append(row)
    for name, words in lists.items():
        report(name, [(w, pronounce(w).text, said) for _, w, said in words], show)

    yale, revised = rows(text / "yale.tsv"), rows(text / "revised-romanization.tsv")
    report("to Yale", [(h, to_yale(h, ""), roman) for h, roman in yale], show)
    cases = [(h, to_revised(h, KINDS.get(hint, "text")), roman) for h, roman, hint in revised]
    report("to Revised", cases, show)
    report("  with no --kind", [(h, to_revised(h), roman) for h, roman, _ in revised], False)
    judges = {"bundled lexicon": None}
    if general_folder().is_dir():
        judges["general dictionary"] = GeneralAnalyser.load().spelling_cost
    for name, judge in judges.items():
        for scheme, table in (("yale", yale), ("revised", revised)):
            cases = [(row[1], from_roman(row[1], scheme, judge), row[0]) for row in table]
            report(f"from {scheme}, {name}", cases, show)


if __name__ == "__main__":
    main()
