"""The value of a frame from the number subgrammar."""

from skope.errors import SkopeError
from skope.meaning.frames import Frame


class NotANumber(SkopeError, ValueError):
    """The frame is no numeral's."""


def digits_of(frame: Frame) -> str:
    """The number as it would be typed. Leading zeros stay, as in a mode or a serial number."""
    if frame.head == "digits":
        return frame.value.replace(",", "")
    if frame.head == "spelled":
        rest = frame.get("rest")
        return frame.value + (digits_of(rest) if rest else "")
    value = value_of(frame)
    return str(int(value)) if value.is_integer() else str(value)


def value_of(frame: Frame) -> float:
    """삼백 이십 is 320.0: a place times what precedes it, plus what follows it."""
    if frame.head in ("digits", "spelled"):
        return float(digits_of(frame))
    if frame.head == "point":
        whole, fraction = (digits_of(filler) for _, filler in frame.slots)
        return float(f"{whole.partition('.')[0]}.{fraction.partition('.')[0]}")
    times, plus = frame.get("times"), frame.get("plus")
    try:
        place = float(frame.value)
    except ValueError:
        raise NotANumber(f"the frame '{frame.head}' is not a number") from None
    return place * (value_of(times) if times else 1) + (value_of(plus) if plus else 0)
