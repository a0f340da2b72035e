"""SKOPE, a spoken-Korean engine: phoneme lattice, morphemes, categorial parse, meaning.

>>> import skope
>>> engine = skope.Engine()
>>> analysis = engine.analyze(skope.read_text("지울쑤인는파일드를보여라"))
>>> next(engine.readings(analysis)).text
'지울 수 있는 파일들을 보여라'

The names below are the public API. Each is imported on first use, so that typed input never pays
for the speech stack.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from skope.acoustic.front_end import EncoderFrontEnd as EncoderFrontEnd
    from skope.acoustic.front_end import FrontEnd as FrontEnd
    from skope.dictionary.dictionary import known_name as known_name
    from skope.engine import Engine as Engine
    from skope.engine import Reading as Reading
    from skope.errors import SkopeError as SkopeError
    from skope.interchange import from_json as from_json
    from skope.interchange import to_json as to_json
    from skope.lattice import PhonemeLattice as PhonemeLattice
    from skope.meaning.frames import Frame as Frame
    from skope.meaning.frames import compose as compose
    from skope.meaning.numbers import value_of as value_of
    from skope.morphology.lattice import Morph as Morph
    from skope.morphology.lattice import MorphemeLattice as MorphemeLattice
    from skope.speech.audio import read_audio as read_audio
    from skope.syntax.picture import to_svg as to_svg
    from skope.syntax.trees import Tree as Tree
    from skope.syntax.trees import brackets as brackets
    from skope.typed import read_text as read_text
else:
    _EXPORTS = {
        "dictionary.dictionary": ("known_name",),
        "engine": ("Engine", "Reading"),
        "errors": ("SkopeError",),
        "interchange": ("from_json", "to_json"),
        "lattice": ("PhonemeLattice",),
        "meaning.frames": ("Frame", "compose"),
        "meaning.numbers": ("value_of",),
        "morphology.lattice": ("Morph", "MorphemeLattice"),
        "speech.audio": ("read_audio",),
        "acoustic.front_end": ("EncoderFrontEnd", "FrontEnd"),
        "syntax.picture": ("to_svg",),
        "syntax.trees": ("Tree", "brackets"),
        "typed": ("read_text",),
    }
    _HOMES = {name: module for module, names in _EXPORTS.items() for name in names}
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'skope' has no attribute '{name}'")
        return getattr(import_module(f"skope.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
