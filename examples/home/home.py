"""Lights and heating, by voice or by text, on SKOPE's public API alone.

python examples/home/home.py examples/home/kitchen.ogg "안방 온도를 23도로 맞춰 줘"
"""

import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import skope

MOST_DOUBT = 6.0
"""How many nats a reading may cost beyond the likeliest morphemes, grammar aside."""
MOODS = ("command", "plain", "will", "propose")
ROLES = {"after", "device", "room", "goal", "number", "times", "plus", "mood", "favour", "queried"}

engine = skope.Engine.for_application(Path(__file__).parent)
front_end = cache(skope.EncoderFrontEnd)


def understand(utterance: str) -> list[str]:
    """The settings that a text or an audio file asks for. Anything else asks for none."""
    if Path(utterance).suffix in (".wav", ".flac", ".ogg", ".mp3"):
        lattice = front_end().lattice(skope.read_audio(utterance))
    else:
        lattice = skope.read_text(utterance)
    analysis = engine.analyze(lattice)
    reading = next(engine.readings(analysis), None)
    if reading is None or reading.cost > analysis.best_cost + MOST_DOUBT:
        return []
    return list(settings(reading.frame)) if is_request(reading.frame) else []


def is_request(frame: skope.Frame) -> bool:
    """A negation, a past tense or a self-repair adds a role that is not listed here."""
    mood = frame.get("mood")
    roles = {role for part in frame.walk() for role, _ in part.slots}
    return mood is not None and mood.head in MOODS and roles <= ROLES


def settings(clause: skope.Frame) -> Iterator[str]:
    for earlier in clause.all("after"):
        yield from settings(earlier)
    for device in clause.all("device"):
        room, goal = device.get("room"), clause.get("goal")
        state = f"{skope.value_of(next(goal.all('number'))):g} °C" if goal else clause.head
        yield f"{room.value if room else 'house'} {device.head}: {state}"


if __name__ == "__main__":
    try:
        for argument in sys.argv[1:]:
            print("; ".join(understand(argument)) or "not a request")
    except skope.SkopeError as error:
        sys.exit(str(error))
