"""A folder of tables, logs, settings and documents, which `requests.tsv` asks about."""

import gzip

from tests.dinx.contents.documents import docx, hwp, hwpx, pdf, pptx, xlsx

_VISITS = [
    ("10.0.0.7", "GET", "/home", 200, 500),
    ("10.0.0.7", "GET", "/cart", 500, 12),
    ("10.0.0.9", "POST", "/login", 404, 31),
    ("10.0.0.7", "GET", "/home", 200, 404),
    ("10.0.0.3", "GET", "/home", 500, 77),
    ("10.0.0.9", "GET", "/home", 200, 88),
]
_TEXTS = {
    "판매.csv": """날짜,고객명,품목,수량,금액,결제
2025-03-02,한지민,사과,3,9000,카드
2025-03-15,오세훈,배,1,4100,현금
2025-04-01,한지민,배,7,28700,카드
2025-04-09,한지민수,포도,2,15000,외상
2025-04-20,유나래,사과,11,33000,외상
2025-05-05,오세훈,사과,5,15500,카드
""",
    "성적.csv": """1학기 성적

이름,반,국어,수학,연락처
가온,1반,91,72,010-1111-2222
나래,1반,68,95,010-3333-4444
다솜,2반,83,59,010-5555-6666
라온,2반,77,N/A,010-7777-8888
마루,2반,99,86,010-9999-0000
합계,,418,312,
""",
    "직원.tsv": """성명\t부서\t나이\t연봉\t주소
강민\t영업팀\t41\t5,200\t서울 마포구
도윤\t개발팀\t29\t6,100\t부산 동래구
서아\t개발팀\t35\t7,300\t서울 종로구
하준\t인사팀\t52\t4,800\t
""",
    "재고.csv": '상품,단가,재고\n연필,500원,120\n공책,"1,800원",8\n가위,"3,500원",0\n풀,900원,45\n',
    "users.csv": "id,name,city,age\n1,kim,Seoul,31\n2,lee,Busan,24\n3,park,Seoul,47\n",
    "access.log": "".join(
        f'{ip} - - [03/Mar/2025:10:0{n}:00 +0900] "{how} {url} HTTP/1.1" {code} {size}\n'
        for n, (ip, how, url, code, size) in enumerate(_VISITS)
    ),
    "app.log": """09:00:01 INFO boot
09:00:02 INFO listen
09:00:03 WARN slow
09:00:04 ERROR timeout timeout
09:00:05 INFO retry
09:00:06 INFO idle
09:00:07 INFO tick
09:00:08 ERROR refused
""",
    "config.json": '{"host": "localhost", "port": 8080, "db": {"user": "admin", "pool": 5}}\n',
    "deploy.yaml": "replicas: 3  # at least two\nimage:\n  tag: stable\ndebug: false\n",
    "pyproject.toml": '[project]\nname = "gamja"\nversion = "0.4.1"\n',
    "setup.ini": "[server]\ntimeout = 30\n",
    ".env": "DB_HOST=db.local\nDB_PORT=5432\nDEBUG=true\n",
    "main.py": "import os\n\n\ndef load_rows():\n    pass  # TODO later\n",
    "run.py": "from main import load_rows\n\nload_rows()\n",
    "할일.txt": "- 우유 사기\n- 은행 가기\n- 책 반납\n",
    "할일사본.txt": "- 우유 사기\n- 은행 가기\n- 책 반납\n",
}


def build(root):
    root.mkdir(exist_ok=True)
    contents = {name: text.encode() for name, text in _TEXTS.items()} | {
        "old.log.gz": gzip.compress(b"INFO one\nERROR two\n"),
        "계약서.docx": docx("제1조 목적", "보증금은 삼천만 원으로 한다", "위약금은 없다"),
        "공문.hwp": hwp("체육대회 안내", "장소는 대운동장"),
        "규정.hwpx": hwpx("연차는 십오 일", "위약금 조항 삭제"),
        "발표.pptx": pptx("표지", "시장 점유율", "맺음말"),
        "manual.pdf": pdf("Welcome", "Warranty lasts two years"),
        "장부.xlsx": xlsx(
            수입=[["항목", "입금액"], ["회비", 70000], ["후원", 25000]],
            지출=[["항목", "금액"], ["월세", 450000], ["전기", 31000], ["월세", 460000]],
        ),
    }
    for name, content in contents.items():
        (root / name).write_bytes(content)
    return root
