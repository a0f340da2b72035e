"""Seo Dohyun, 24: a final-year computer science student who makes web apps and small games
and is applying for a first job. His Ubuntu laptop has English standard folders."""

import gzip
import io
import json
import os
import subprocess
import tarfile

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def lines(*rows: str) -> str:
    return "".join(row + "\n" for row in rows)


def as_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, indent=2) + "\n"


def tar_gz(members: dict[str, str]) -> bytes:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in members.items():
            info = tarfile.TarInfo(name)
            info.size, info.mtime = len(text.encode()), 1790000000
            archive.addfile(info, io.BytesIO(text.encode()))
    return gzip.compress(buffer.getvalue(), mtime=0)


def desktop(h: Home) -> None:
    h.put(
        "Desktop/todo.txt",
        lines(
            "포폴 README 다듬기",
            "토익 접수",
            "코테 하루 2문제",
            "캡스톤 보고서 제출",
            "증명사진 다시 찍기",
        ),
        1,
    )
    h.put(
        "Desktop/제목 없는 문서.txt",
        lines("사이드 프로젝트 아이디어", "학식 메뉴 알림봇", "한 손으로 하는 리듬게임"),
        9,
    )
    h.put("Desktop/새 파일.txt", "", 14)
    h.put("Desktop/test.py", "print(sum(range(10)))\n", 20)
    h.put("Desktop/증명사진_반명함.jpg", jpg("id photo", "2026-08-20"), "2026-08-21", 420_000)
    h.put("Desktop/스크린샷 2026-12-09 23-41-07.png", png("cors"), "2026-12-09")
    h.put("Desktop/스크린샷 2026-12-14 02-15-33.png", png("passed"), "2026-12-14")
    h.folder("Desktop/새 폴더")


def downloads(h: Home) -> None:
    d = "Downloads/"
    h.put(d + "code_1.104.2-1758714318_amd64.deb", opaque("vscode"), 70, 108 * MB)
    h.put(d + "discord-0.0.112.deb", opaque("discord"), 45, 62 * MB)
    h.put(d + "Obsidian-1.9.14.AppImage", opaque("obsidian"), 52, 81 * MB)
    h.put(d + "OBS 녹화_모의면접.mkv", opaque("mock interview"), 12, 130 * MB)
    lecture = pdf("운영체제 9장\n가상 메모리\n페이지 교체 알고리즘 LRU")
    h.put(d + "OS_ch09_VirtualMemory.pdf", lecture, 40)
    h.put(d + "OS_ch09_VirtualMemory (1).pdf", lecture, 38)
    h.put(d + "OS_ch09_VirtualMemory (2).pdf", lecture, 16)
    h.put(
        d + "[누리페이] 2027 신입 개발자 채용공고.pdf",
        pdf(
            "누리페이 신입 채용\n접수 마감: 2027년 1월 8일 17시\n우대사항: React, TypeScript\n근무지: 판교"
        ),
        1,
    )
    h.put(d + "성적증명서_20210473.pdf", pdf("성적증명서\n서도현\n평점 3.72 / 4.5"), 0)
    h.put(d + "졸업예정증명서.pdf", pdf("졸업예정증명서\n서도현\n2027년 2월"), 0)
    h.put(d + "국가장학금 신청 안내.hwp", opaque("scholarship"), 33)
    h.put(d + "KakaoTalk_20261128_213015442.jpg", jpg("team dinner 1"), "2026-11-28", 900_000)
    h.put(d + "KakaoTalk_20261128_213015442_01.jpg", jpg("team dinner 2"), "2026-11-28", 880_000)
    h.put(
        d + "kenney_pixel-platformer.zip",
        zipped(
            {
                "License.txt": "Creative Commons Zero, CC0\n",
                "Tiles/tile_0000.png": png("t0"),
                "Tiles/tile_0001.png": png("t1"),
                "Tilemap/tilemap_packed.png": png("packed"),
            }
        ),
        22,
    )
    h.put(
        d + "frontend-assignment.zip",
        zipped(
            {
                "INSTRUCTIONS.md": "# 과제 전형\n무한 스크롤을 구현하세요.\n",
                "starter/index.html": "<div id=app></div>\n",
                "starter/mock.json": "[]\n",
            }
        ),
        3,
    )
    h.put(
        d + "pintos-skeleton.tar.gz",
        tar_gz({"pintos/Makefile": "all:\n", "pintos/threads/thread.c": "/* thread */\n"}),
        95,
    )
    h.put(d + "Galmuri11.ttf", opaque("font"), 25, 2 * MB)
    h.put(d + "미확인 482913.crdownload", opaque("partial"), 6, 7 * MB)
    h.put(d + "campus-eats-key.pem", "placeholder, not a key\n", 18).chmod(0o644)


def job_hunt(h: Home) -> None:
    d = "Documents/취준/"
    h.put(d + "이력서/이력서_서도현_v1.docx", docx("서도현\n기술: HTML, jQuery"), "2026-07-02")
    h.put(d + "이력서/이력서_서도현_v2.docx", docx("서도현\n기술: React"), "2026-09-10")
    h.put(d + "이력서/이력서_서도현_최종.docx", docx("서도현\n기술: React, Node.js"), "2026-10-21")
    h.put(
        d + "이력서/이력서_서도현_진짜최종.pdf",
        pdf("서도현\n기술: React, Node.js, Godot\nTOEIC 845"),
        "2026-12-11",
    )
    h.put(
        d + "자소서/자소서_누리페이_프론트엔드.docx",
        docx(
            "지원 동기\n교내 해커톤에서 결제 화면을 만들었습니다.\n입사 후 포부\n접근성을 챙기는 개발자가 되겠습니다."
        ),
        2,
    )
    h.put(
        d + "자소서/자소서_별빛게임즈_클라이언트.docx",
        docx("지원 동기\n게임잼에서 48시간 만에 게임을 완성했습니다."),
        27,
    )
    h.put(
        d + "자소서/자소서_한결소프트(초안).docx",
        docx("지원 동기\n해커톤에서 팀장을 맡았습니다.\n누리페이에 꼭 입사하고 싶습니다."),
        8,
    )
    h.put(
        d + "자소서/자소서_도시정보공사_전산직.hwpx",
        hwpx("성장 과정\n통신병으로 복무하며 책임감을 배웠습니다."),
        60,
    )
    h.put(d + "포트폴리오_2026하반기.pptx", pptx("서도현 포트폴리오\ncampus-eats\nslime-jump"), 15)
    h.put(d + "포트폴리오_2026하반기.pdf", pdf("서도현 포트폴리오\ncampus-eats\nslime-jump"), 15)
    h.put(
        d + "지원현황.csv",
        lines(
            "회사,직무,지원일,결과,연봉",
            "누리페이,프론트엔드,2026-12-20,대기,4800",
            "별빛게임즈,클라이언트,2026-11-28,서류합격,4200",
            "한결소프트,백엔드,2026-12-17,대기,3600",
            "도시정보공사,전산,2026-10-26,불합격,3900",
            "모아커머스,프론트엔드,2026-09-15,불합격,5200",
            "큐브랩스,백엔드,2026-10-02,불합격,4000",
            "파도스튜디오,클라이언트,2026-11-09,불합격,3400",
            "온길모빌리티,프론트엔드,2026-12-01,서류합격,4500",
        ),
        4,
    )
    h.put(
        d + "면접질문_정리.md",
        lines(
            "# 면접 질문",
            "- 프로세스와 스레드의 차이",
            "- 클로저란 무엇인가",
            "- 브라우저 렌더링 과정",
            "- TCP 3-way handshake",
            "- 인덱스가 빠른 이유",
        ),
        5,
    )


def school(h: Home) -> None:
    d = "Documents/학교/"
    h.put(
        d + "학점계산.xlsx",
        xlsx(
            [
                ["과목", "구분", "학점", "평점"],
                ["자료구조", "전공", 3, 4.5],
                ["알고리즘", "전공", 3, 4.0],
                ["컴퓨터구조", "전공", 3, 3.0],
                ["데이터베이스", "전공", 4, 4.0],
                ["글쓰기", "교양", 2, 3.5],
                ["심리학개론", "교양", 2, 2.5],
            ]
        ),
        "2026-07-08",
    )
    d += "4-2/"
    for week, topic in (
        (1, "개요"),
        (2, "프로세스"),
        (3, "스레드"),
        (7, "교착 상태와 세마포어"),
        (10, "페이징"),
        (11, "파일 시스템"),
    ):
        h.put(
            d + f"운영체제/강의자료/[배포용] {week}주차.pdf",
            pdf(f"운영체제\n{topic}"),
            115 - 7 * week,
        )
    h.put(
        d + "운영체제/과제2/scheduler.c", '#include "queue.h"\nint main(void) { return 0; }\n', 48
    )
    h.put(d + "운영체제/과제2/queue.h", "struct queue;\n", 48)
    h.put(d + "운영체제/과제2/scheduler.o", opaque("object"), 48)
    h.put(d + "운영체제/과제2/a.out", opaque("binary"), 48).chmod(0o755)
    h.put(d + "운영체제/과제2/보고서.pdf", pdf("라운드 로빈 스케줄러 보고서"), 47)
    h.put(d + "캡스톤/3조_중간발표.pptx", pptx("3조 중간 발표\n학식 주문 서비스"), "2026-10-19")
    h.put(
        d + "캡스톤/3조_최종발표(수정).pptx", pptx("3조 최종 발표\n누적 사용자 312명"), "2026-12-10"
    )
    h.put(
        d + "캡스톤/결과보고서_3조.hwpx",
        hwpx("캡스톤 결과 보고서\n지도교수: 문혜정\n팀원: 서도현, 배수아, 임태오"),
        "2026-12-16",
    )
    h.put(
        d + "캡스톤/회비정산.csv",
        lines(
            "날짜,항목,낸사람,금액",
            "2026-09-20,도메인,도현,16500",
            "2026-10-01,서버비,도현,23000",
            "2026-10-19,간식,수아,18400",
            "2026-11-01,서버비,태오,27000",
            "2026-11-28,회식,수아,84000",
        ),
        "2026-11-29",
    )


def web_app(h: Home) -> None:
    d = "dev/campus-eats/"
    env = {
        "PATH": os.environ["PATH"],
        "HOME": str(h.root),
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
    }
    for role in ("AUTHOR", "COMMITTER"):
        env |= {f"GIT_{role}_NAME": "dohyun", f"GIT_{role}_EMAIL": "dohyun@example.com"}

    def git(*args: str, day: str = "2026-12-01") -> None:
        dates = {f"GIT_{role}_DATE": f"{day}T21:00:00+0900" for role in ("AUTHOR", "COMMITTER")}
        subprocess.run(
            ["git", *args], cwd=h.root / d, env=env | dates, check=True, capture_output=True
        )

    def commit(message: str, day: str) -> None:
        git("add", "-A")
        git("commit", "-m", message, day=day)

    h.put(
        d + "package.json",
        as_json(
            {
                "name": "campus-eats",
                "version": "0.4.2",
                "scripts": {"dev": "vite", "build": "vite build --mode production"},
                "dependencies": {"react": "19.1.0", "axios": "1.11.0"},
            }
        ),
        19,
    )
    h.put(d + "README.md", lines("# campus-eats", "학식 미리 주문하는 웹앱"), 19)
    h.put(d + ".gitignore", lines("node_modules", "dist", "logs", ".env"), 80)
    h.put(d + ".env", lines("PORT=5173", "DB_HOST=localhost", "DB_NAME=eats_dev", "DEBUG=true"), 10)
    h.put(d + ".env.example", lines("PORT=", "DB_HOST=", "DB_NAME=", "DEBUG="), 80)
    h.put(d + "deploy.sh", lines("#!/bin/sh", "echo deploy"), 30).chmod(0o644)
    git("init", "--template=", "-b", "main")
    commit("chore: 프로젝트 세팅", "2026-10-05")
    h.put(
        d + "src/App.jsx",
        lines(
            "import MenuCard from './components/MenuCard'",
            "export default function App() {",
            "  return <MenuCard />",
            "}",
        ),
        17,
    )
    h.put(
        d + "src/components/MenuCard.jsx",
        lines("// TODO: 품절 표시", "export default function MenuCard() {", "  return null", "}"),
        17,
    )
    h.put(d + "src/components/MenuCard.css", ".card { color: #333; }\n", 17)
    commit("feat: 메뉴 카드", "2026-11-02")
    api = lines(
        "const BASE = 'http://localhost:8080/api'",
        "const SOCKET = 'ws://localhost:8080/ws'",
        "export function order(id) {",
        "  return fetch(BASE + '/orders/' + id)",
        "}",
    )
    h.put(d + "src/api.js", api, 13)
    h.put(
        d + "src/components/Cart.jsx",
        lines(
            "export default function Cart({ items }) {",
            "  console.log(items)",
            "  // TODO: 수량 변경",
            "  const total = items.length",
            "  console.log('total', total)",
            "  return total",
            "}",
        ),
        13,
    )
    h.put(d + "src/components/LoginFrom.jsx", "export default function LoginForm() {}\n", 13)
    commit("feat: 장바구니 추가", "2026-12-03")
    git("branch", "fix/cors")
    git("checkout", "-b", "feature/kakao-login")
    (h.root / d / ".git/index").unlink()
    git("read-tree", "HEAD")  # an index without inode numbers, so that two builds are alike
    h.put(d + "src/api.js", api + "export const TIMEOUT = 7000\n", 1)
    h.put(d + "node_modules/react/index.js", "module.exports = {}\n", 19, 3 * MB)
    h.put(d + "dist/index.html", "<div id=root></div>\n", 11)
    h.put(
        d + "logs/server.log",
        lines(
            "2026-12-10 12:00:01 INFO server started",
            "2026-12-10 12:01:14 INFO order 101 created",
            "2026-12-10 12:02:40 WARN slow query 1840ms",
            "2026-12-10 12:02:45 ERROR connection pool exhausted",
            "2026-12-10 12:02:50 INFO retrying database",
            "2026-12-10 12:05:09 INFO order 102 created",
            "2026-12-10 12:07:31 ERROR jwt expired",
            "2026-12-10 12:09:02 INFO order 103 created",
            "2026-12-10 12:11:56 ERROR menu not found",
            "2026-12-10 12:30:00 INFO shutting down",
        ),
        "2026-12-10",
    )
    hits = [
        ("192.0.2.7", "/menu", 200),
        ("192.0.2.41", "/login", 200),
        ("192.0.2.41", "/favicon.ico", 404),
        ("192.0.2.41", "/menu", 200),
        ("192.0.2.19", "/orders", 500),
        ("192.0.2.41", "/cart", 200),
        ("192.0.2.7", "/robots.txt", 404),
    ]
    h.put(
        d + "logs/access.log",
        lines(
            *(
                f'{ip} - - [10/Dec/2026:12:1{n}:00 +0900] "GET {url} HTTP/1.1" {code} 512'
                for n, (ip, url, code) in enumerate(hits)
            )
        ),
        "2026-12-10",
    )


def game(h: Home) -> None:
    d = "dev/slime-jump/"
    h.put(d + "project.godot", lines("[application]", 'config/name="Slime Jump"'), 24)
    h.put(
        d + "balance.json",
        as_json({"gravity": 980, "jump_power": 420, "lives": 3, "boss": {"hp": 1500, "speed": 75}}),
        7,
    )
    h.put(
        d + "scripts/player.gd",
        lines("extends CharacterBody2D", "func double_jump():", "\tpass"),
        7,
    )
    h.put(d + "scripts/player.gd.bak", "extends CharacterBody2D\n", 26)
    h.put(d + "scripts/enemy.gd", "extends Area2D\n", 21)
    h.put(d + "scripts/enemy.gd.bak", "extends Node2D\n", 26)
    for n in (1, 2, 3, 10):
        h.put(d + f"assets/sprites/slime_walk_{n}.png", png(f"walk {n}"), 28)
    for name in ("Jump Sound.wav", "Coin Pickup.wav", "GameOver.wav"):
        h.put(d + "assets/sfx/" + name, opaque(name), 28, 60_000)
    h.put(d + "assets/sfx/bgm_stage1.ogg", opaque("bgm"), 28, 3 * MB)
    for version, age in (("0.1", 64), ("0.2", 41), ("0.3", 7)):
        h.put(
            d + f"builds/slime-jump_v{version}_web.zip",
            zipped({"index.html": f"<title>{version}</title>\n", "game.pck": opaque(version)}),
            age,
        )
    h.put(
        d + "playtest.csv",
        lines(
            "nickname,stage,score,deaths",
            "taeo,3,8200,11",
            "sua,5,15400,4",
            "minji,2,3100,19",
            "junho,4,12750,8",
            "haram,1,900,23",
        ),
        6,
    )


def practice(h: Home) -> None:
    d = "dev/algo/"
    h.put(d + "boj_1260.py", "from collections import deque\n", 35)
    h.put(d + "boj_1753.py", "import heapq\n", 11)
    h.put(d + "boj_7576.py", "from collections import deque\nbox = []\n", 2)
    h.put(d + "boj_9663.cpp", "int main() {}\n", 29)
    h.put(d + "pgs_타겟넘버.py", "def solution(numbers, target):\n    return 0\n", 23)
    h.put(d + "pgs_더맵게.py", "import heapq\ndef solution(s, k):\n    return -1\n", 18)
    h.put(d + "input.txt", "4 5 1\n", 3)


def pictures(h: Home) -> None:
    for day, time in (
        ("2026-10-12", "01-22-48"),
        ("2026-11-03", "14-05-10"),
        ("2026-11-21", "22-37-59"),
        ("2026-12-02", "10-48-26"),
    ):
        h.put(f"Pictures/Screenshots/Screenshot from {day} {time}.png", png(day), day)
    for n, taken in (
        (4021, "2026-08-14T10:00"),
        (4035, "2026-08-14T23:10"),
        (4102, "2026-08-16T15:30"),
    ):
        h.put(f"Pictures/게임잼 2026/IMG_{n}.JPG", jpg(str(n), taken), "2026-08-18", 2 * MB)
    for n, taken in (
        (812, "2024-05-17"),
        (1544, "2025-03-08"),
        (1790, "2025-10-25"),
        (3310, "2026-04-04"),
    ):
        h.put(f"Pictures/폰 백업/IMG_{n:04}.jpg", jpg(str(n), taken), "2026-06-30", 2 * MB)
    h.put("Videos/slime-jump_시연영상.mp4", opaque("game demo"), 7, 34 * MB)


def build(home) -> None:
    h = home if hasattr(home, "put") else Home(home)
    h.standard_folders(
        DESKTOP="Desktop",
        DOWNLOAD="Downloads",
        DOCUMENTS="Documents",
        PICTURES="Pictures",
        VIDEOS="Videos",
    )
    for part in (desktop, downloads, job_hunt, school, web_app, game, practice, pictures):
        part(h)
    h.trashed("Documents/취준/코테_오답노트.md", "# 오답 노트\n다익스트라 방문 처리\n", 2)
    h.trashed("Downloads/zoom_amd64.deb", opaque("zoom"), 10)
