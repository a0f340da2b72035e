"""권한을 주다, 빼다 and 바꾸다."""

from dinx.actions.action import Action
from dinx.actions.permit import Permit
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.modes import octal_mode, party_bits, right_bits, rights_of, symbolic_change
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change

_EVERYONE = 0o777
_OWNER_READS = 0o400
_WRITE = 0o222
_WRITE_FOR_OTHERS = 0o022


@reads("permit", Permit)
def permit(verb: Phrase, bearings: Bearings) -> Action:
    aspect, mode = verb.take("aspect"), verb.take("mode")
    if (aspect and aspect.head != "mode") or not (aspect or mode):
        raise Senseless(aspect or verb)
    if owner := (mode and mode.take("of")) or (aspect and aspect.take("of")):
        verb.put("theme", owner)
    if mode is None:
        return Permit(files_to_change(verb, bearings))
    if verb.value == "grant" and mode.head == "digits" and len(mode.word.lstrip("0")) > 3:
        # 2025만 보관에 넣어 줘 is about a year.
        raise Senseless(mode)
    if not aspect and mode.head in ("digits", "numeral") and not _can_only_be_a_mode(mode, verb):
        raise Senseless(mode)
    mode.take("able")
    party = verb.take("party") or mode.take("party") or mode.take("agent")
    if party is None and (first := mode.peek("and")):
        party = first.take("agent")
    scopes = (scope.head for role, scope in verb.slots if role == "scope")
    deep = verb.manner("deep") or "including" in scopes
    return Permit(files_to_change(verb, bearings), *_bits(verb, mode, party), deep)


def _can_only_be_a_mode(number: Phrase, verb: Phrase) -> bool:
    """With no word for permissions, 메모에서 644로 and 메모 132로 바꿔 mean something else."""
    theme = verb.peek("theme")
    return not (theme and theme.case == "from") and bool(octal_mode(number.copy()) & _OWNER_READS)


def _bits(verb: Phrase, mode: Phrase, party: Phrase | None) -> tuple[int, int]:
    """The bits to add and the bits to clear."""
    who = party_bits(party) if party else _EVERYONE
    if mode.head == "read-only":
        return (_WRITE & 0o700, 0) if verb.value == "revoke" else (0, _WRITE & who)
    if (spelled := mode.peek("number") or mode).head == "symbolic":
        if party or verb.value == "revoke":
            raise Senseless(mode)
        mode.take("number")
        return symbolic_change(spelled)
    if (
        mode.head in ("digits", "spelled", "numeral")
        or mode.peek("number")
        or mode.word.isdecimal()
    ):
        if party or verb.value == "revoke":
            raise Senseless(mode)
        return octal_mode(mode.take("number") or mode), 0o7777
    rights = rights_of(mode)
    bits = right_bits(rights) & who
    if (verb.value == "revoke") != bool(
        mode.take("negated") or mode.take("unable") or mode.head == "impossible"
    ):
        return 0, bits
    if party is None:
        # As with chmod under the usual umask, others get no right to write unless they are named.
        return bits & ~_WRITE_FOR_OTHERS, 0
    # 소유자에게만 also takes these rights from everyone else.
    return bits, right_bits(rights) if party.case == "focus" else 0
