import runpy
from pathlib import Path

HOME = Path(__file__).parents[2] / "examples" / "home"
ANSWERS = {
    str(HOME / "kitchen.ogg"): "kitchen light: off; house heating: on",
    str(HOME / "bedroom.ogg"): "bedroom heating: 23 °C",
    str(HOME / "weather.ogg"): "not a request",
    "18도로 거실 보일러를 설정해 줄래?": "living heating: 18 °C",
    "욕씰조명좀켜줘": "bathroom light: on",
    "거실 불 끄지 마": "not a request",
    "거실 불 껐어": "not a request",
    "파일을 지워 줘": "not a request",
}


def test_the_example_answers_speech_and_text(capsys, monkeypatch):
    monkeypatch.setattr("sys.argv", ["home.py", *ANSWERS])
    runpy.run_path(str(HOME / "home.py"), run_name="__main__")
    assert capsys.readouterr().out.splitlines() == list(ANSWERS.values())
