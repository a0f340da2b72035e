"""How Koreans say Latin file names: from a name to Hangul, and from Hangul to a name."""

from skope.loanwords.matching import CLOSE_MARGIN, sound_matches
from skope.loanwords.saying import sayings

__all__ = ["CLOSE_MARGIN", "sayings", "sound_matches"]
