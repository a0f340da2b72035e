"""Commands to a house in synthetic voices, heard by a list of phrases and by an application.

    python -m benchmarks.house_commands WORK --voices package/voices [--rooms ROOMS] [--other CLIPS]

The application is benchmarks/house, and the commands are in its commands.tsv. An unlisted command
has a word that the application lacks. CLIPS is a folder of other speech, with its manifest.tsv.
"""

import argparse
from pathlib import Path

from benchmarks.phrases import as_list, shortest_clips
from benchmarks.recognizing import add_arguments, conditions, print_row, recognize, share
from benchmarks.speak_home import MEASURING_VOICES
from benchmarks.synthetic import spoken
from tests.dinx.scratch import rows

HOUSE = Path(__file__).with_name("house")
OTHER_CLIPS = 150


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("work", type=Path)
    parser.add_argument("--voices", type=Path, required=True)
    parser.add_argument("--speakers", nargs="+", default=MEASURING_VOICES)
    parser.add_argument("--other", type=Path, metavar="CLIPS")
    add_arguments(parser)
    arguments = parser.parse_args()
    commands, speakers = rows(HOUSE / "commands.tsv"), arguments.speakers
    texts = [command["text"] for command in commands]
    listed = [command["text"] for command in commands if command["kind"] == "listed"]
    clips = []
    for turn, voice in enumerate(speakers):
        own = texts[turn :: len(speakers)]
        clips += spoken(own, voice, arguments.voices, arguments.work / voice)
    heard = conditions(clips, arguments.rooms, arguments.work)
    print(f"{len(listed)} listed commands and {len(texts) - len(listed)} unlisted ones\n")
    print_row("Heard by", "Audio", "Right and accepted", "Of two words", "Unlisted accepted")
    print_row(*["---"] * 5)
    for way in (as_list(listed, arguments.work / "phrases.txt"), ("--application", HOUSE)):
        for title, played in heard.items():
            results = recognize(arguments.skope, *way, played)
            known = [result for result in results if result.clip.text in listed]
            print_row(
                f"`{way[0]}`",
                title,
                share(result.is_right for result in known),
                share(r.is_right for r in known if len(r.clip.text.split()) == 2),
                share(r.text is not None for r in results if r.clip.text not in listed),
            )
        if arguments.other:
            talk = recognize(arguments.skope, *way, shortest_clips(arguments.other, OTHER_CLIPS))
            print_row(f"`{way[0]}`", "other speech", "", "", share(bool(r.text) for r in talk))


if __name__ == "__main__":
    main()
