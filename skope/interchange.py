"""What one level hands to the next, as versioned JSON: both lattices, and trees."""

import json
from collections.abc import Sequence
from typing import Any, TypeVar, cast, get_args

from skope.dictionary.entries import Form, Morpheme
from skope.errors import LimitExceeded, SkopeError
from skope.hangul.letters import PHONEMES
from skope.lattice import MAX_ARCS, Joint, LiteralArc, LiteralKind, Node, PhonemeArc, PhonemeLattice
from skope.morphology.lattice import Morph, MorphemeLattice
from skope.syntax.categories import ArgumentSet, Atom, Category, Direction, Slot
from skope.syntax.grammar import Sign
from skope.syntax.table import Leaf
from skope.syntax.trees import Branch, Tree, Twig

VERSION = 1
Stored = PhonemeLattice | MorphemeLattice | tuple[Tree, ...]

_Record = dict[str, Any]
_T = TypeVar("_T")
_LARGEST_COST = 1e6
_KINDS = {
    str: "a string",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


class BadDocument(SkopeError):
    """JSON that is no lattice or tree."""


def to_json(value: PhonemeLattice | MorphemeLattice | Sequence[Tree]) -> str:
    """One line of JSON, which `from_json` reads back."""
    body: _Record
    if isinstance(value, PhonemeLattice):
        name, body = "phoneme-lattice", {"nodes": [_node_record(node) for node in value.nodes]}
    elif isinstance(value, MorphemeLattice):
        name, body = "morpheme-lattice", {"morphs": [_morph_record(m) for m in value.morphs]}
    else:
        name, body = "trees", {"trees": [_tree_record(tree) for tree in value]}
    return json.dumps({"format": name, "version": VERSION} | body, ensure_ascii=False)


def from_json(text: str) -> Stored:
    """A lattice of either kind, or the trees of one parse. An error names the faulty field."""
    try:
        return _document(_Fields(json.loads(text), ""))
    except ValueError as error:
        raise BadDocument(f"not JSON: {error}") from None
    except RecursionError:
        raise BadDocument("the JSON is nested too deeply") from None


def _node_record(node: Node) -> _Record:
    record: _Record = {"joint": node.joint.value, "phonemes": [a._asdict() for a in node.phonemes]}
    return record | ({"literals": [a._asdict() for a in node.literals]} if node.literals else {})


def _morph_record(morph: Morph) -> _Record:
    form, morpheme = morph.form, morph.morpheme
    return {
        "start": morph.start,
        "end": morph.end,
        "cost": morph.cost,
        "regret": morph.regret,
        "lemma": morpheme.lemma,
        "tag": morpheme.tag,
        "sense": morpheme.sense,
        "value": morpheme.value,
        "right_tag": morpheme.right_tag,
        "letters": form.letters,
        "phonemes": form.phonemes,
        "wants": sorted(form.wants),
    }


def _tree_record(tree: Tree) -> _Record:
    result = tree.category.result
    needs = [{"side": side, "slots": labels} for side, labels in tree.category.needs]
    category = {"name": result.name, "features": dict(result.features), "needs": needs}
    record = {"category": category, "cost": tree.cost}
    if isinstance(tree, Branch):
        parts = {"functor": _tree_record(tree.functor), "argument": _tree_record(tree.argument)}
        return record | {"role": tree.slot.role, "leftward": tree.leftward} | parts
    morph, sign, _, before, after = tree.leaf
    return record | {
        "head": sign.head,
        "value": sign.value,
        "morph": _morph_record(morph),
        "before": [_morph_record(skipped) for skipped in before],
        "after": [_morph_record(skipped) for skipped in after],
    }


class _Fields:
    """A JSON object that knows its place in the document."""

    def __init__(self, record: object, place: str) -> None:
        if not isinstance(record, dict):
            raise BadDocument(f"{place.rstrip('.') or 'the document'} must be an object")
        self.record: _Record = record
        self._place = place

    def error(self, key: str, cause: str) -> BadDocument:
        return BadDocument(f"{self._place}{key} {cause}")

    def get(self, key: str, kind: type[_T], default: _T | None = None) -> _T:
        if (value := self.record.get(key, default)) is None:
            raise self.error(key, "is missing")
        if type(value) not in ((int, float) if kind is float else (kind,)):
            raise self.error(key, f"must be {_KINDS[kind]}")
        return cast(_T, value)

    def cost(self, key: str = "cost") -> float:
        if not abs(cost := self.get(key, float, 0.0)) <= _LARGEST_COST:
            raise self.error(key, f"must lie within ±{_LARGEST_COST:,.0f}")
        return float(cost)

    def one_of(self, key: str, allowed: Sequence[str], default: str | None = None) -> str:
        if (value := self.get(key, str, default)) not in allowed:
            raise self.error(key, f"is {value!r}, but must be one of {' '.join(allowed)}")
        return value

    def between(self, key: str, low: int, high: int) -> int:
        if not low <= (value := self.get(key, int)) <= high:
            raise self.error(key, f"is {value}, but must be a node from {low} to {high}")
        return value

    def strings(self, key: str) -> list[str]:
        if not all(isinstance(item, str) for item in self.get(key, list, [])):
            raise self.error(key, "must hold only strings")
        return self.get(key, list, [])

    def child(self, key: str) -> "_Fields":
        return _Fields(self.get(key, dict), f"{self._place}{key}.")

    def children(self, key: str, required: bool = False) -> list["_Fields"]:
        items = enumerate(self.get(key, list, None if required else []))
        return [_Fields(item, f"{self._place}{key}[{index}].") for index, item in items]


def _document(fields: _Fields) -> Stored:
    name = fields.one_of("format", ("phoneme-lattice", "morpheme-lattice", "trees"))
    if (version := fields.get("version", int)) != VERSION:
        raise fields.error("version", f"is {version}, but this SKOPE reads only {VERSION}")
    if name == "phoneme-lattice":
        return _phoneme_lattice(fields)
    if name == "morpheme-lattice":
        return _morpheme_lattice(fields)
    return tuple(map(_tree, fields.children("trees", required=True)))


def _phoneme_lattice(fields: _Fields) -> PhonemeLattice:
    if not (records := fields.children("nodes", required=True)):
        raise fields.error("nodes", "must hold one node at least")
    last = len(records) - 1
    nodes = [_node(record, index, last) for index, record in enumerate(records)]
    if sum(len(node.phonemes) + len(node.literals) for node in nodes) > MAX_ARCS:
        raise LimitExceeded(f"the lattice has more than {MAX_ARCS} arcs")
    return PhonemeLattice(tuple(nodes))


def _node(fields: _Fields, index: int, last: int) -> Node:
    phonemes, literals = fields.children("phonemes"), fields.children("literals")
    if index == last and (phonemes or literals):
        raise fields.error("phonemes" if phonemes else "literals", "must be empty at the last node")
    return Node(
        Joint(fields.one_of("joint", [joint.value for joint in Joint], Joint.UNMARKED.value)),
        tuple(
            PhonemeArc(
                arc.one_of("phoneme", list(PHONEMES)),
                arc.between("end", index + 1, last),
                arc.cost(),
            )
            for arc in phonemes
        ),
        tuple(_literal(arc, arc.between("end", index + 1, last)) for arc in literals),
    )


def _literal(fields: _Fields, end: int) -> LiteralArc:
    kind = cast(LiteralKind, fields.one_of("kind", get_args(LiteralKind)))
    if not (text := fields.get("text", str)).strip() and kind != "quote":
        raise fields.error("text", "is blank")
    return LiteralArc(text, kind, end, fields.cost())


def _morpheme_lattice(fields: _Fields) -> MorphemeLattice:
    morphs = sorted(map(_morph, fields.children("morphs", required=True)), key=lambda m: m.start)
    last, reached = max((morph.end for morph in morphs), default=0), {0}
    for morph in morphs:
        if morph.start in reached:
            reached.add(morph.end)
    if last not in reached:
        raise fields.error("morphs", f"hold no path from node 0 to node {last}")
    return MorphemeLattice(tuple(morphs), last)


def _morph(fields: _Fields) -> Morph:
    morpheme = Morpheme(
        lemma=fields.get("lemma", str),
        tag=fields.get("tag", str),
        sense=fields.get("sense", str),
        value=fields.get("value", str, ""),
        right_tag=fields.get("right_tag", str, ""),
    )
    letters = fields.get("letters", str, "")
    # The matrices have done their work, so a form keeps only what spells and sounds it.
    form = Form(
        morpheme,
        letters,
        fields.get("phonemes", str, ""),
        wants=frozenset(fields.strings("wants") if letters else ()),
        offers=frozenset(),
        left_sound="",
        right_sound="",
        spoken=True,
        written=True,
    )
    start = fields.between("start", 0, MAX_ARCS - 1)
    end = fields.between("end", start + 1, MAX_ARCS)
    return Morph(form, start, end, fields.cost(), fields.cost("regret"))


def _tree(fields: _Fields) -> Tree:
    category, cost = _category(fields.child("category")), fields.cost()
    if "morph" in fields.record:
        sign = Sign(category, fields.get("head", str), fields.get("value", str, ""), 0.0, "")
        before, after = (tuple(map(_morph, fields.children(key))) for key in ("before", "after"))
        return Twig(category, cost, Leaf(_morph(fields.child("morph")), sign, cost, before, after))
    functor, argument = _tree(fields.child("functor")), _tree(fields.child("argument"))
    slot = _slot(str(argument.category.result), fields.get("role", str))
    return Branch(category, cost, functor, argument, slot, fields.get("leftward", bool))


def _category(fields: _Fields) -> Category:
    """A stored category shows and composes as it did. It is not meant to be parsed with again."""
    given = fields.child("features")
    features = tuple((name, given.get(name, str)) for name in sorted(given.record))
    arguments = tuple(
        ArgumentSet(
            cast(Direction, need.one_of("side", get_args(Direction))),
            tuple(_slot(label, "_") for label in need.strings("slots")),
        )
        for need in fields.children("needs")
    )
    return Category(Atom(fields.get("name", str), features), arguments, not arguments, ())


def _slot(label: str, role: str) -> Slot:
    return Slot(label, {}, role, optional=False, repeats=False, head=False, label=label)
