"""Whether an utterance asks for something to be done at all."""

from itertools import takewhile

from dinx.declines import Forbidden, NoRequest, Senseless
from dinx.meaning.phrase import Phrase
from skope.engine import Reading

_REQUESTS = ("command", "plain", "propose", "will", "wish")


def require_request(verb: Phrase, reads_only: bool) -> None:
    """Use up the mood of the last clause, and raise unless it makes a request."""
    mood = found.head if (found := verb.take("mood")) else "command"
    if found and found.value == "open":
        # 지워서 gives a reason, unless the request goes on: 복사해서 보관으로. 보고 is a noun too.
        goes_on = any(filler.frame.span > found.frame.span for _, filler in verb.slots)
        if reads_only or not (found.word == "고" or goes_on):
            raise Senseless(found)
    hoped, needed, able = (verb.take(role) for role in ("hoped", "needed", "able"))
    favour, queried = verb.peek("favour"), next(iter(verb.take_all("queried")), None)
    if reads_only and verb.head not in ("ask", "go"):
        # 다 더하면? asks for the sum, and 보여도 is how the south-east says 보여 줘.
        verb.take_if("supposed", "if" if verb.head == "compute" else "even-if")
    if found and found.word.endswith("싶다") and verb.head in ("delete", "clear"):
        # 다 지워 버리고 싶다 is as often a sigh.
        verb.slots.append(("permitted", found))
    if verb.head == "keep" and verb.frame.get("after") and mood != "wonder" and not queried:
        # 단, 메모는 그대로 둡니다 is a condition of the request before it, however it is put.
        mood = "command"
    if feasible := verb.take("feasible"):
        # 이동 가능할까요? is a polite request, though a deletion is asked about.
        if not (queried or mood in ("ask", "wonder")) or verb.peek("tense"):
            raise NoRequest
        verb.slots += [("permitted", feasible)] * (
            verb.head not in ("copy", "move", "pack", "undo")
        )
        mood, queried = "command", None
    if _is_a_plea(verb, mood, queried is not None):
        verb.take("intended")
        return
    if (negation := verb.peek("negated")) and negation.head == "negation":
        # 안 stands right before its verb. In 폴더 안 파일을 옮겨 it is the inside.
        phrases = filter(None, map(verb.peek, ("theme", "aspect", "goal")))
        if any(phrase.frame.span > negation.frame.span for phrase in phrases):
            raise Senseless(negation)
    if able and verb.value.startswith("past"):
        # 뭐 할 수 있어 does not ask what was done.
        raise Senseless(able)
    if verb.take("negated") or verb.take("unable"):
        raise Forbidden
    if barred := verb.take("barred"):
        if not queried and mood in ("plain", "state"):
            raise Forbidden
        verb.put("supposed", barred)
    if (
        (verb.head in ("ask", "compare") or verb.value in ("know", "defined", "where"))
        and mood not in ("state", "wish")
        and not (verb.peek("supposed") or verb.peek("allowed"))
    ):
        verb.take("tense")
        verb.take("intended")
        return
    if verb.peek("supposed"):
        raise NoRequest
    if verb.head == "go" and needed:
        # 나가야 하는데
        raise NoRequest
    if verb.head == "undo" and (queried or mood == "ask") and (verb.take("passive") or able):
        # 복구돼? is asked by someone who wants it back.
        verb.take("intended")
        return
    if allowed := verb.take("allowed"):
        # 지워도 돼 leaves it to DINX, where 지워도 돼? asks what would happen.
        is_granted = mood in ("plain", "state") and not queried and verb.sort == "act"
        if not (is_granted and favour):
            verb.slots.append(("permitted" if is_granted else "supposed", allowed))
        mood = "plain"
    if (verb.take("tense") and not hoped) or verb.take("passive"):
        raise NoRequest(is_past=True)
    intended = verb.take("intended")
    if (
        hoped
        or verb.value == "please"
        or any(filler.head == "hope" for role, filler in verb.slots if role == "favour")
    ):
        is_request = not queried or mood == "command"
    elif verb.value == "know" or (verb.value == "find" and verb.peek("theme") and not queried):
        # 영수증을 찾고 있습니다.
        is_request = True
    elif needed:
        is_request = not queried and mood in ("plain", "state")
    elif mood == "state" and verb.head == "go":
        # 바탕화면으로 갈게요 is said to the shell, where 나가겠습니다 may be said to anyone.
        is_intended = intended is not None or (found is not None and found.word.startswith("을게"))
        is_request = is_intended and verb.holds("folder", "name")
    elif mood == "state":
        is_request = reads_only and intended is not None
    elif reads_only or (favour and (able or mood != "wonder")) or (able and verb.peek("honoured")):
        is_request = True
    else:
        is_request = (
            mood in _REQUESTS
            and not able
            and not (queried and (mood in ("plain", "wish") or not found))
        )
    if verb.take("supposed") or not is_request:
        raise NoRequest


def require_no_retraction(reading: Reading) -> None:
    """A no may be passed over before a request, but after it, it takes the request back."""
    skipped = set(reading.skipped)
    trailing = list(takewhile(skipped.__contains__, reversed(reading.morphs)))
    if any(m.morpheme.sense in ("no", "repair") for m in trailing):
        # The 안 돼 of 지우면 안 돼 belongs to its clause.
        is_barred = reading.morphs[-len(trailing) - 1].morpheme.sense == "if"
        # And the 놔둬 of 원본은 놔둬 to its object.
        has_an_object = any(m.morpheme.sense == "guess" for m in trailing)
        raise Senseless(Phrase.of(reading)) if is_barred or has_an_object else Forbidden()


def _is_a_plea(verb: Phrase, mood: str, queried: bool) -> bool:
    """지워 주지 않을래? and 지워 주면 안 될까? are negative in form only."""
    roles = [role for role, _ in verb.slots if role in ("favour", "negated", "barred", "tense")]
    if roles == ["favour", "barred"] and (queried or mood in ("ask", "wonder")):
        return verb.take("barred") is not None
    is_asking = mood == "will" or verb.peek("intended") is not None
    return (
        roles == ["favour", "negated"] and is_asking and queried and verb.take_if("negated", "not")
    )
