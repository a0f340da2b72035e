from dataclasses import replace

import pytest

from dinx.terminal.settings import Settings, load_settings
from tests.dinx.terminal.support import write_settings


def test_no_file_means_the_defaults():
    assert load_settings() == Settings()


def test_every_setting_is_read():
    write_settings(
        'version = 1\nlanguage = "en"\nreview = "everything"\nvoice = "hands-free"\n'
        'microphone = "USB"\nhistory = false\n'
    )
    assert load_settings() == Settings("en", "everything", "hands-free", "USB", False)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ('langauge = "ko"', "language"),
        ('voice = "loud"', '"hands-free"'),
        ("history = 1", "true, false"),
        ("microphone = true", "번호나 이름"),
        ("[colours]", "colours"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_the_rest_applies(line, hint):
    path = write_settings(f'review = "everything"\n# voice = "off"\n{line}\n')
    settings = load_settings()
    (mistake,) = settings.mistakes
    assert mistake.startswith(f"{path}:3: ") and hint in mistake
    assert replace(settings, mistakes=()) == Settings(review="everything")


@pytest.mark.parametrize("line", [b"voice = off", b"version = 2", b"# \xff", b'voice = "off'])
def test_a_file_that_cannot_be_trusted_is_not_used(line):
    path = write_settings("")
    path.write_bytes(b"history = false\n" + line)
    settings = load_settings()
    assert settings.history and settings.mistakes[0].startswith(f"{path}:2: ")
