"""Give, take away or set permissions."""

from dinx.choosing.chooser import theme_of
from dinx.choosing.modes import octal_mode, party_bits, right_bits, rights_of, symbolic_change
from dinx.files.disk.entries import Entry
from dinx.files.plan.steps import ChangeMode
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr

_EVERYONE = 0o777
_WRITE = 0o222
_WRITE_FOR_OTHERS = 0o022


def plan(verb: Phrase, scene: Scene) -> Result:
    aspect = verb.take("aspect")
    if aspect and aspect.head != "mode":
        raise Senseless(aspect)
    if (mode := verb.take("mode")) is None:
        if aspect is None:
            raise Senseless(verb)
        if owner := aspect.take("of"):
            verb.put("theme", owner)
        theme_of(verb, scene, "change", _which_file())
        raise Missing("mode", tr("어떤 권한으로 바꿀까요? 예: 644", "To which mode? For one, 644."))
    mode.take("able")
    party = verb.take("party") or mode.take("party") or mode.take("agent")
    if party is None and (first := mode.peek("and")):
        party = first.take("agent")
    if owner := mode.take("of") or (aspect and aspect.take("of")):
        if verb.peek("theme"):
            raise Senseless(owner)
        verb.put("theme", owner)
    deep = verb.manner("deep") or any(
        scope.head == "including" for role, scope in verb.slots if role == "scope"
    )
    choice = theme_of(verb, scene, "change", _which_file())
    entries = [scene.draft.entry(entry.path, follow=True) or entry for entry in choice.entries]
    if deep and choice.named:
        entries += [
            e
            for top in entries
            if top.is_folder
            for e in scene.entries(top.path, True, None)
            if not e.is_link
        ]
    added, removed = _bits(verb, mode, party)

    def new_mode(entry: Entry) -> int:
        return entry.mode & ~removed | added

    # The deepest go first, while the folders above them may still be entered.
    steps = [
        ChangeMode(e.path, new_mode(e))
        for e in sorted(entries, key=lambda e: -e.location.count("/"))
    ]
    scene.remember(focus=choice.paths)
    what = named([entry.location for entry in entries], scene.cwd)
    modes = ", ".join(sorted({f"{step.mode:03o}" for step in steps}))
    summary = tr(
        f"{what}의 권한을 {attach(modes, '으로')} 바꿉니다.", f"Set the mode of {what} to {modes}."
    )
    return Result(summary, scene.change(steps), choice.paths)


def _which_file() -> str:
    return tr("어느 파일의 권한을 바꿀까요?", "For which file?")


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
