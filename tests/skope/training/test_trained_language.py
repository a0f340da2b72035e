import pytest

from skope.resources import GRAMMARS
from skope.training.language import header


@pytest.mark.parametrize("name", ["choices.tsv", "trigrams.tsv"])
def test_table_was_trained_on_the_grammar_as_it_is(name):
    with (GRAMMARS / "shell" / name).open(encoding="utf-8") as table:
        assert header() in table.readline(), "run `skope train language`"
