"""`skope lexicon`."""

import argparse

from skope.commands.console import Commands, print_line
from skope.errors import SkopeError
from skope.hangul.letters import to_hangul


def add_commands(commands: Commands) -> None:
    lexicon = commands.add_parser("lexicon", help="check the lexicon, or look words up in it")
    lexicon.add_argument("word", nargs="*", help="a lemma; with none, check and count")
    lexicon.set_defaults(run=_lexicon)


def _lexicon(arguments: argparse.Namespace) -> int:
    from skope.engine import Engine

    engine = Engine()
    forms = engine.dictionary.forms
    if not arguments.word:
        morphemes = {form.morpheme for form in forms}
        known = engine.grammar.signs.keys() | engine.grammar.skippable.keys()
        if unused := sorted({morpheme.sense for morpheme in morphemes} - known):
            raise SkopeError(f"the grammar has no category for the senses {', '.join(unused)}")
        lemmas = len({(morpheme.lemma, morpheme.tag) for morpheme in morphemes})
        print_line(
            f"{lemmas} morphemes in {len(morphemes)} senses, with {len(forms)} phonetic forms"
        )
    for word in arguments.word:
        entries = dict.fromkeys(form.morpheme for form in forms if form.morpheme.lemma == word)
        if not entries:
            raise SkopeError(f"'{word}' is not in the lexicon; look a verb up by its stem")
        for entry in entries:
            sounds = dict.fromkeys(to_hangul(f.phonemes) for f in forms if f.morpheme == entry)
            print_line(f"{word}\t{entry.tag}\t{entry.sense}\t{' '.join(sounds)}")
            for sign in engine.grammar.signs_of(entry):
                print_line(f"  {sign.category}\t{sign.head}")
    return 0
