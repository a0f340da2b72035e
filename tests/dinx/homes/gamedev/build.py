"""A 26-year-old indie game developer: one Godot game, a game jam, and the paperwork of a studio of one."""

import json
import os
import subprocess
from pathlib import Path

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20
GAME = "dev/moonmoth"

LOG = """\
2026-11-20 02:10:01 INFO boot engine started
2026-11-20 02:10:02 INFO audio driver ready
2026-11-20 02:10:04 WARN shader fog compile slow
2026-11-20 02:10:09 INFO scene title loaded
2026-11-20 02:11:30 ERROR save slot2 checksum mismatch
2026-11-20 02:11:31 INFO scene forest loaded
2026-11-20 02:13:12 WARN input gamepad disconnected
2026-11-20 02:14:45 ERROR physics body stuck in wall
2026-11-20 02:15:00 INFO scene cave loaded
2026-11-20 02:16:20 ERROR audio bus Reverb missing
2026-11-20 02:17:02 WARN render frame took 48ms
2026-11-20 02:18:40 INFO scene boss loaded
2026-11-20 02:18:55 ERROR physics hitbox is null
2026-11-20 02:18:56 FATAL boss phase2 stack overflow
2026-11-20 02:18:57 INFO crash dump written
2026-11-20 02:18:58 INFO engine shutdown
"""


def git(repo: Path, *words: str, date: str = "2026-11-01T23:00:00") -> None:
    env = {
        "PATH": os.environ["PATH"],
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_AUTHOR_DATE": date + "+0900",
        "GIT_COMMITTER_DATE": date + "+0900",
    }
    who = [
        "-c",
        "user.name=harin",
        "-c",
        "user.email=harin@example.com",
        "-c",
        "maintenance.auto=false",
    ]
    subprocess.run(["git", *who, *words], cwd=repo, env=env, check=True, capture_output=True)


def game(h: Home) -> None:
    def put(name, data, when=40, size=0):
        h.put(f"{GAME}/{name}", data, when, size)

    put(".gitignore", "builds/\nlogs/\n.env\n*.tmp\n*.bak\n")
    put(".env", "STEAM_APP_ID=2874130\nITCH_CHANNEL=linux-demo\nDEBUG=true\n")
    put("README.md", "# Moonmoth\n달빛 먹는 나방 메트로배니아\nGodot 4.3 필요\n")
    put(
        "TODO.txt",
        "대시 무적프레임 조정\n보스 2페이즈 크래시 잡기\n패드 진동 넣기\n크레딧 오타 수정\n트레일러 자막\n",
        3,
    )
    put(
        "CHANGELOG.md",
        "## 0.4.1\n- 세이브 깨짐 수정\n## 0.4.0\n- 동굴 맵 추가\n## 0.3.2\n- 첫 데모\n",
    )
    put(
        "settings.ini",
        "[video]\nfullscreen=false\nvsync=true\nmax_fps=144\n\n[audio]\nbgm_volume=70\nsfx_volume=85\n",
    )
    player = "extends CharacterBody2D\nvar speed = 220\nvar dash_cooldown = 0.6\n# TODO coyote time\nfunc jump():\n\tvelocity.y = -400\n"
    put("scripts/player.gd", player)
    put("scripts/player_old.gd", "extends KinematicBody2D\nvar speed = 180\n", 200)
    put("scripts/player.gd.bak", "extends CharacterBody2D\nvar speed = 200\n", 60)
    put("scripts/enemy_bat.gd", "extends Area2D\nvar hp = 30\nfunc take_damage(n):\n\thp -= n\n")
    put(
        "scripts/boss_owl.gd",
        "extends Area2D\nvar hp = 1200\n# TODO phase2 recursion\nfunc take_damage(n):\n\thp -= n\n",
    )
    put("scripts/save_manager.gd", "extends Node\nconst SLOTS = 3\n")
    put("scripts/ui/hud.gd", "extends CanvasLayer\n# TODO heart animation\n")
    put("scripts/ui/pause_menu.gd", "extends Control\n")
    for scene in ("title", "forest", "cave", "boss_room"):
        put(f"scenes/{scene}.tscn", f'[gd_scene format=3]\n[node name="{scene}"]\n')
    put("scenes/cave.tscn4821.tmp", "[gd_scene]\n", 9)
    put("scenes/forest.tscn9930.tmp", "[gd_scene] \n", 8)
    for n in (1, 2, 3, 10):
        put(f"assets/sprites/run/run_{n}.png", png(f"run {n}"))
    for name in ("bat_idle", "bat_fly", "owl_idle", "owl_attack", "slime_idle_WIP", "spider_WIP"):
        put(f"assets/sprites/enemies/{name}.png", png(name))
    for name, size in (
        ("Jump", 40_000),
        ("Dash", 52_000),
        ("Hit_Heavy", 90_000),
        ("CoinPickup", 21_000),
    ):
        put(f"assets/audio/sfx/{name}.wav", opaque(name), size=size)
    for name, size in (("forest theme v2", 3), ("cave ambient loop", 2), ("boss battle final", 5)):
        put(f"assets/audio/bgm/{name}.ogg", opaque(name), size=size * MB)
    put(
        "data/enemies.csv",
        "name,area,hp,atk,gold\nbat,cave,30,7,11\nslime,forest,20,4,6\nspider,cave,55,12,19\n"
        "beetle,forest,80,9,23\nwisp,tower,45,16,31\nowl,tower,1200,38,500\n",
    )
    put(
        "data/balance.json",
        json.dumps(
            {
                "player": {"max_hp": 120, "jump_height": 64},
                "drop_rate": 0.15,
                "difficulty": "normal",
            },
            indent=2,
        )
        + "\n",
    )
    put(
        "data/dialogue_ko.txt",
        "루나: 여긴 어디지?\n부엉이: 달빛은 내 것이다.\n루나: 돌려받으러 왔어.\n상인: 루나, 또 왔구나!\n",
    )
    put("logs/godot.log", LOG, "2026-11-20T02:19:00")
    put(
        "logs/godot_2026-10-02.log",
        "2026-10-02 21:00:00 INFO boot engine started\n",
        "2026-10-02T21:00:00",
    )
    put(
        "logs/godot_2026-09-14.log",
        "2026-09-14 23:30:00 INFO boot engine started\n",
        "2026-09-14T23:30:00",
    )
    for name, when, size in (
        ("v0.3.2_win", 95, 6),
        ("v0.3.2_linux", 94, 5),
        ("v0.4.0_win", 45, 8),
        ("v0.4.0_linux", 44, 7),
        ("v0.4.1_win", 4, 9),
    ):
        put(
            f"builds/moonmoth_{name}.zip",
            zipped({"moonmoth.pck": opaque(name) * size * 900, "patchnote.txt": name + "\n"}),
            when,
        )
    put("export.sh", "#!/bin/sh\necho export\n")
    repo = h.root / GAME
    git(repo, "init", "-b", "main")
    git(repo, "add", ".", ":!scripts/boss_owl.gd")
    git(repo, "commit", "-m", "첫 데모 커밋", date="2026-09-10T01:00:00")
    git(repo, "checkout", "-b", "feat/wall-jump")
    git(repo, "add", ".")
    git(repo, "commit", "-m", "부엉이 보스 패턴 추가")
    (repo / ".git/index").unlink()  # an index without inode numbers is the same in every build
    git(repo, "read-tree", "HEAD")
    put("scripts/player.gd", player.replace("220", "265"), 1)


def build(h: Home) -> None:
    h.standard_folders(
        DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진", VIDEOS="비디오"
    )
    game(h)
    h.put("dev/ggj2026_bubble/main.lua", "function love.draw() end\n", "2026-01-31")
    h.put("dev/ggj2026_bubble/conf.lua", "function love.conf(t) end\n", "2026-01-31")
    h.put("dev/ggj2026_bubble/회고.txt", "48시간 중 5시간 잠\n스코프를 줄이자\n", "2026-02-02")
    h.folder("dev/untitled_roguelike")

    tiles = zipped(
        {
            "tiles/grass.png": png("grass"),
            "tiles/stone.png": png("stone"),
            "License.txt": "CC0 1.0\n",
            "Preview.png": png("preview"),
        }
    )
    h.put("다운로드/kenney_pixel-platformer.zip", tiles, 20)
    h.put("다운로드/kenney_pixel-platformer (1).zip", tiles, 19)
    h.put(
        "다운로드/[외주] 효과음_2차납품.zip",
        zipped(
            {
                "door_open.wav": opaque("door"),
                "owl_screech.wav": opaque("screech"),
                "납품메모.txt": "48kHz 모노\n",
            }
        ),
        1,
    )
    h.put("다운로드/Aseprite_1.3.9-1_amd64.deb", opaque("aseprite"), 120, 11 * MB)
    h.put("다운로드/discord-0.0.76.deb", opaque("discord"), 70, 24 * MB)
    h.put("다운로드/krita-5.2.6-x86_64.AppImage", opaque("krita"), 50, 31 * MB)
    h.put("다운로드/Galmuri11.ttf", opaque("galmuri"), 15, 2 * MB)
    h.put("다운로드/DungGeunMo.ttf", opaque("dgm"), 14, MB + 5000)
    for name, when in (("capsule_art_시안A.png", 12), ("capsule_art_시안A (1).png", 11)):
        h.put(f"다운로드/{name}", png("capsule A"), when)
    h.put("다운로드/capsule_art_시안B.png", png("capsule B"), 10)
    h.put(
        "다운로드/invoice_사운드외주_2026-11.pdf",
        pdf("INVOICE\n공급자: 소리공방\n청구액: 880,000원"),
        24,
    )
    h.put("다운로드/GDC_juice_talk.mp4.crdownload", opaque("partial"), 33, 4 * MB)
    h.put(
        "다운로드/steam_wishlist_2026.csv",
        "month,adds,deletes\n2026-08,132,9\n2026-09,418,21\n2026-10,1507,64\n2026-11,689,47\n",
        0,
    )

    h.put(
        "바탕화면/아이디어 메모.txt",
        "낚시 로그라이크\n고양이 편의점 타이쿤\n중력 뒤집는 리듬겜\n",
        2,
    )
    h.put("바탕화면/asdf.txt", "", 18)
    h.put("바탕화면/제목 없음.txt", "", 25)
    h.put("바탕화면/스크린샷 2026-11-18 03-12-44.png", png("shot1"), "2026-11-18T03:12:44")
    h.put("바탕화면/스크린샷 2026-11-21 23-40-02.png", png("shot2"), "2026-11-21T23:40:02")
    h.put("바탕화면/Screenshot_20261009_141530.png", png("shot3"), "2026-10-09T14:15:30")
    h.put("바탕화면/logo_final.png", png("logo1"), 30)
    h.put("바탕화면/logo_final_v2.png", png("logo2"), 22)
    h.put("바탕화면/logo_final_찐막.png", png("logo3"), 6)
    h.put("바탕화면/dash_bug.gif", b"GIF89a" + opaque("dash"), 5, 3 * MB)

    h.put(
        "문서/기획/Moonmoth_GDD_v1.docx",
        docx("Moonmoth 기획서\n스테이지 8개\n온라인 협동 지원"),
        240,
    )
    h.put("문서/기획/Moonmoth_GDD_v2.docx", docx("Moonmoth 기획서\n스테이지 6개"), 130)
    h.put(
        "문서/기획/Moonmoth_GDD_v3(수정중).docx",
        docx("Moonmoth 기획서\n스테이지 4개\n출시 목표: 2027년 6월\n가격: 14,500원"),
        7,
    )
    h.put(
        "문서/기획/pitch_deck_퍼블리셔용.pptx",
        pptx("Moonmoth\n위시리스트 목표 2만\n필요 예산 6천만원"),
        35,
    )
    h.put(
        "문서/계약/외주계약서_사운드_소리공방.pdf",
        pdf("외주 계약서\n효과음 40종\n잔금 지급일: 2027년 1월 15일"),
        100,
    )
    h.put(
        "문서/계약/외주계약서_일러스트_모찌.pdf",
        pdf("외주 계약서\n캡슐 아트 3종\n2차 저작권은 발주자에게 있다"),
        80,
    )
    h.put("문서/계약/NDA_BlueOtter(signed).pdf", pdf("비밀유지 계약\n기간 24개월"), 36)
    h.put("문서/지원사업/[양식] 인디게임 제작지원 신청서.hwpx", hwpx("제작지원 신청서\n팀명:"), 62)
    h.put(
        "문서/지원사업/제작지원 신청서_서하린_제출본.hwpx",
        hwpx("제작지원 신청서\n팀명: 밤샘스튜디오\n신청 금액: 3000만원"),
        55,
    )
    h.put(
        "문서/개발비_2026.xlsx",
        xlsx(
            [
                ["항목", "분류", "금액"],
                ["효과음 선금", "외주", 440000],
                ["캡슐 아트", "외주", 650000],
                ["Aseprite", "툴", 21500],
                ["BIC 부스", "행사", 330000],
                ["스티커 굿즈", "행사", 87000],
                ["FMOD 강의", "툴", 66000],
            ]
        ),
        9,
    )
    h.put(
        "문서/playtest_설문_11월.csv",
        "닉네임,기기,점수,플레이시간\n감자칩,PC,4,52\nyuzu,스팀덱,5,95\n밤고양이,PC,2,18\n"
        "pixelkim,스팀덱,3,41\n도토리,PC,5,77\nnoodle,맥북,2,23\n",
        28,
    )

    for name, taken in (
        ("IMG_4102", "2026-08-14T11:00"),
        ("IMG_4117", "2026-08-15T15:20"),
        ("IMG_5230", "2026-11-19T13:00"),
        ("IMG_5244", "2026-11-20T17:45"),
    ):
        h.put(f"사진/행사/{name}.JPG", jpg(name, taken), 16)
    h.put("사진/KakaoTalk_20261103_221501.jpg", jpg("cat1"), "2026-11-03T22:15:01")
    h.put("사진/KakaoTalk_20261103_221533.jpg", jpg("cat2"), "2026-11-03T22:15:33")
    h.put("사진/프사_도트.png", png("avatar"), 150)
    for name, when in (("moth_wing", 90), ("dark_forest", 85), ("old_tower", 75)):
        h.put(f"사진/ref/{name}.jpg", jpg(name), when)
    h.put("비디오/trailer_cut1.mp4", opaque("cut1"), 42, 38 * MB)
    h.put("비디오/trailer_cut2_자막.mp4", opaque("cut2"), 13, 44 * MB)
    h.put("비디오/OBS/2026-11-20 02-05-11.mkv", opaque("obs1"), "2026-11-20T02:20", 72 * MB)
    h.put("비디오/OBS/2026-10-04 22-31-09.mkv", opaque("obs2"), "2026-10-04T22:50", 16 * MB)

    h.trashed("바탕화면/엔딩 대사 초안.txt", "달은 다시 떠오른다.\n", 2)
    h.trashed("다운로드/palette_32.gpl", "GIMP Palette\n", 6)
