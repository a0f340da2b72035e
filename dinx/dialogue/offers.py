"""The Latin spellings that are offered for a new name, when it was heard and not typed."""

from dataclasses import replace

from dinx.dialogue.planning import Proposal
from dinx.dialogue.turn import Turn
from dinx.files.printable import printable
from dinx.meaning.context import TwoReadings
from dinx.wording import tr


def with_offers(turn: Turn) -> Turn:
    """The turn, with a request that remembers how else its new names may be spelled."""
    best = turn.verdicts[0] if turn.verdicts else None
    if not (best and best.request and isinstance(best.outcome, Proposal)):
        return turn
    if not (names := best.outcome.finding.new_names):
        return turn
    # Most sessions never hear a new name, and need not pay for this import.
    from skope.loanwords.spelling import spellings

    offers = {
        name: best.request.new_names.get(name) or tuple(latin for latin, _ in spellings(name))
        for name in names
    }
    best = replace(best, request=replace(best.request, new_names=offers))
    return replace(turn, verdicts=[best, *turn.verdicts[1:]])


def offered(turn: Turn) -> str:
    """The spellings as a line of the review, or nothing."""
    names = _open_offers(turn)
    if len(names) > 1:
        return printable(", ".join(f"{name} → {ways[0]}" for name, ways in names.items() if ways))
    ways = next(iter(names.values()), ())
    return printable("  ".join(f"{number}) {way}" for number, way in enumerate(ways, 1)))


def how_to_take(turn: Turn) -> str:
    if len(_open_offers(turn)) > 1:
        return tr('이렇게 쓰려면 "영어로"', 'To spell them so, say "영어로"')
    return tr(
        '바꾸려면 "영어로", 번호, 또는 원하는 철자',
        'To change it: "영어로", a number, or your own spelling',
    )


def offer_in_words(turn: Turn) -> str:
    """The offer as the end of a reply's message, or nothing."""
    if not (ways := offered(turn)):
        return ""
    return f"{tr('영문 철자', 'In Latin letters')}: {ways}. {how_to_take(turn)}."


def _open_offers(turn: Turn) -> dict[str, tuple[str, ...]]:
    """The offers for the names that the plan still has in Hangul."""
    best = turn.verdicts[0] if turn.verdicts else None
    if not (best and best.request and isinstance(best.outcome, Proposal)):
        return {}
    # A number would answer that question, and not pick a spelling.
    if isinstance(turn.outcome, TwoReadings):
        return {}
    names = best.request.new_names
    return {
        name: () if name.isascii() else names[name]
        for name in best.outcome.finding.new_names
        if name in names
    }
