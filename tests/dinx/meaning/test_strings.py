"""The roles and heads that `dinx.meaning` names are the grammar's, and no other code names any."""

import ast
from pathlib import Path

import pytest

import dinx
from dinx.meaning.readers import COMMAND_LINE
from skope.meaning.frames import FRAGMENTS

PACKAGE = Path(dinx.__file__).parent
TAKE_A_ROLE = {"peek", "take", "need", "take_all", "take_if", "drop", "get"}


def nodes(folder):
    for path in sorted(folder.rglob("*.py")):
        yield from ((path, node) for node in ast.walk(ast.parse(path.read_text("utf-8"))))


def texts(*expressions):
    members = (m for e in expressions for m in (e.elts if isinstance(e, ast.Tuple) else [e]))
    return {m.value for m in members if isinstance(m, ast.Constant) and isinstance(m.value, str)}


def calls(*names):
    for _, node in nodes(PACKAGE / "meaning"):
        called = getattr(node, "func", None)
        if getattr(called, "attr", getattr(called, "id", "")) in names:
            yield node


def compared_with(attribute):
    comparisons = (node for _, node in nodes(PACKAGE / "meaning") if isinstance(node, ast.Compare))
    chosen = (node for node in comparisons if getattr(node.left, "attr", "") == attribute)
    return {text for node in chosen for text in texts(*node.comparators)} - {""}


@pytest.fixture(scope="module")
def signs(engine):
    return [sign for of_a_sense in engine.grammar.signs.values() for sign in of_a_sense]


def test_every_role_that_is_read_is_filled_by_the_grammar_or_by_a_reader(signs):
    slots = (slot for sign in signs for each in sign.category.arguments for slot in each.slots)
    filled = {slot.role.removeprefix("<") for slot in slots} | {"rejected", "permitted"}
    filled |= {role for call in calls("put", "swap") for role in texts(call.args[0])}
    filled |= {keyword.arg for call in calls("implied") for keyword in call.keywords}
    read = {role for call in calls(*TAKE_A_ROLE) for role in texts(*call.args[:1])}
    assert len(read) > 50
    assert read - filled == set()


def test_every_head_that_is_asked_for_is_the_grammars_or_a_readers(signs):
    made = {sign.head for sign in signs} | {FRAGMENTS, COMMAND_LINE}
    made |= {text.partition("=")[0] for call in calls("implied") for text in texts(call.args[0])}
    asked = compared_with("head")
    asked |= {head for call in calls("holds") for head in texts(*call.args)}
    asked |= {head for call in calls("take_if") for head in texts(call.args[1])}
    asked |= {head for call in calls("reads") for head in texts(call.args[0])}
    assert len(asked) > 100
    assert asked - made == set()


def test_every_sort_and_case_is_a_feature_of_the_grammar(signs):
    values = {value for sign in signs for _, value in sign.category.result.features}
    assert (compared_with("sort") | compared_with("case")) - values == set()


def test_no_other_package_compares_a_frame_with_a_string():
    def is_about_a_frame(node):
        left = getattr(node, "left", None)
        attribute, owner = getattr(left, "attr", ""), ast.unparse(left) if left else ""
        return attribute == "sense" or (attribute in ("head", "case", "sort") and "frame" in owner)

    found = [
        f"{path.relative_to(PACKAGE)}:{node.lineno}"
        for path, node in nodes(PACKAGE)
        if path.relative_to(PACKAGE).parts[0] != "meaning"
        and isinstance(node, ast.Compare)
        and is_about_a_frame(node)
        and texts(*node.comparators)
    ]
    assert found == []
