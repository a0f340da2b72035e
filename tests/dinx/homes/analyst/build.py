"""A 34-year-old data analyst at a logistics firm: scripts, exports and logs."""

import gzip
import io
import json
import os
import subprocess
import tarfile

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def table(rows, sep=","):
    return "".join(sep.join(map(str, row)) + "\n" for row in rows)


def gz(text):
    return gzip.compress(text.encode(), mtime=0)


def tgz(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in members.items():
            info = tarfile.TarInfo(name)
            info.size, info.mtime = len(text.encode()), 1780000000
            archive.addfile(info, io.BytesIO(text.encode()))
    return gzip.compress(buffer.getvalue(), mtime=0)


def shipments(month, count):
    hubs, carriers = ["이천", "대전", "칠곡", "이천", "김해"], ["CJ", "HANJIN", "LOTTE", "CJ"]
    return table(
        [["ship_id", "date", "hub", "carrier", "status", "weight_kg", "fee"]]
        + [
            [
                f"S{month:02}{i:03}",
                f"2026-{month:02}-{1 + i * 27 // count:02}",
                hubs[i % 5],
                carriers[i % 4],
                "delayed" if i % 7 == 3 else "returned" if i % 11 == 0 else "delivered",
                2 + (i * 17 + month) % 43,
                3000 + (i * 13 + month) % 47 * 150,
            ]
            for i in range(1, count + 1)
        ]
    )


def desktop(h):
    h.put(
        "바탕화면/todo.txt",
        "SLA 대시보드 수정\n칠곡 재고 차이 확인\n연차 신청\nQ4 리뷰 자료 초안\n",
        1,
    )
    h.put("바탕화면/임시쿼리.sql", "select count(*) from shipments where hub = '칠곡';\n", 2)
    h.put("바탕화면/통합 문서1.xlsx", xlsx([["a", "b"], [1, 2]]), 12)
    h.put(
        "바탕화면/Untitled.ipynb",
        '{"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}\n',
        18,
    )
    h.put(
        "바탕화면/허브별_KPI_12월.xlsx",
        xlsx(
            [
                ["허브", "물량", "지연건수", "담당자"],
                ["이천", 48200, 311, "박지훈"],
                ["대전", 39150, 127, "오세린"],
                ["칠곡", 21730, 486, "한도윤"],
                ["김해", 17480, 94, "박지훈"],
                ["장성", 9060, 58, "문가영"],
            ]
        ),
        3,
    )
    for stamp in ["2026-11-18 10-02-41", "2026-12-09 14-31-07", "2026-12-21 09-15-55"]:
        h.put(f"바탕화면/Screenshot from {stamp}.png", png(stamp), stamp[:10], 240_000)


def downloads(h):
    d = "다운로드/"
    wms = table(
        [
            ["sku", "location", "qty"],
            ["A-1001", "R01-03", 140],
            ["A-1002", "R02-11", 0],
            ["B-2040", "R07-01", 65],
        ]
    )
    h.put(d + "wms_export_20261214.csv", wms, "2026-12-14T09:10")
    h.put(d + "wms_export_20261214 (1).csv", wms, "2026-12-14T09:12")
    h.put(d + "wms_export_20261214 (2).csv", wms, "2026-12-14T11:40")
    h.put(d + "wms_export_20261221.csv", wms.replace("140", "118"), "2026-12-21T09:05")
    h.put(
        d + "query_result_2026-12-02T10_14_33.csv", "hub,cnt\n이천,1520\n대전,1288\n", "2026-12-02"
    )
    h.put(
        d + "query_result_2026-12-17T16_40_02.csv",
        "carrier,cnt\nCJ,2210\nLOTTE,870\n",
        "2026-12-17",
    )
    h.put(d + "bquxjob_3fa91c_19b2e.csv", "zip,orders\n17384,92\n34012,71\n", 1)
    h.put(
        d + "[한진] 2027 운임단가표(안).xlsx",
        xlsx([["규격", "단가"], ["소형", 2750], ["중형", 3400], ["대형", 4900]]),
        "2026-12-10",
    )
    h.put(
        d + "CJ대한통운_정산내역_202611.xlsx",
        xlsx([["항목", "금액"], ["기본운임", 18450000], ["도서산간", 732000], ["반품비", 1265000]]),
        "2026-12-04",
    )
    h.put(
        d + "invoice_INV-20931.pdf",
        pdf("Tableau Creator 라이선스\n청구액 1,188,000원"),
        "2026-11-06",
    )
    h.put(d + "pandas_cheat_sheet.pdf", pdf("Data wrangling with pandas"), "2026-03-11")
    h.put(d + "dbeaver-ce_25.2.4_amd64.deb", opaque("dbeaver"), "2026-10-20", 118 * MB)
    h.put(d + "slack-desktop-4.46.99-amd64.deb", opaque("slack"), "2026-08-07", 74 * MB)
    h.put(d + "GMT20261208-주간회의_Recording.mp4", opaque("zoom"), "2026-12-08", 131 * MB)
    h.put(d + "gps_trace_full.csv.crdownload", opaque("partial"), "2026-12-15", 9 * MB)
    h.put(
        d + "tms_dump_1218.zip",
        zipped(
            {
                "routes.csv": "route_id,km\nR1,142\nR2,288\n",
                "drivers.csv": "driver_id,hub\nD7,이천\nD9,김해\n",
                "vehicles.csv": "plate,ton\n81바2231,11\n",
                "schema.txt": "TMS dump schema v4\n",
            }
        ),
        "2026-12-18",
    )
    h.put(d + "KakaoTalk_20261211_183022417.jpg", jpg("k1"), "2026-12-11", 410_000)
    h.put(d + "KakaoTalk_20261211_183022417_01.jpg", jpg("k2"), "2026-12-11", 395_000)


def documents(h):
    r = "문서/보고/"
    for week, day in [(47, "11-20"), (48, "11-27"), (49, "12-04"), (50, "12-11"), (51, "12-18")]:
        note = (
            "폭설로 대전 간선 지연"
            if week == 49
            else "소터 고장으로 칠곡 출고 중단"
            if week == 50
            else "특이사항 없음"
        )
        h.put(f"{r}주간/주간보고_W{week}.docx", docx(f"{week}주차 주간보고\n{note}"), f"2026-{day}")
    for tail, day in [
        ("v1", "10-05"),
        ("v2", "10-07"),
        ("v2_팀장님코멘트", "10-08"),
        ("final", "10-12"),
    ]:
        h.put(
            f"{r}Q3_배송지연_분석_{tail}.pptx",
            pptx(f"3분기 배송지연 분석 {tail}\n원인: 간선 도착 지연"),
            f"2026-{day}",
        )
    h.put(
        r + "2027_물동량예측_draft.docx",
        docx("2027 물동량 예측\n전년 대비 8.5% 증가"),
        "2026-12-16",
    )
    h.put(
        "문서/계약/한진_SLA_2026.pdf",
        pdf("서비스 수준 협약\n정시 배송률 97% 이상\n미달 시 페널티 운임의 3%"),
        "2026-01-08",
    )
    h.put(
        "문서/계약/롯데_위수탁계약서(날인본).pdf",
        pdf("운송 위수탁 계약\n계약 기간 2027년 6월까지"),
        "2026-07-01",
    )
    h.put(
        "문서/행정/개인정보_반출신청서.hwpx",
        hwpx("개인정보 반출 신청서\n목적: 배송 권역 분석"),
        "2026-09-14",
    )
    h.put(
        "문서/행정/출장복명서_칠곡_1112.hwpx",
        hwpx("출장 복명서\n칠곡 센터 재고 실사"),
        "2026-11-13",
    )
    h.put("문서/행정/원천징수영수증_2025.pdf", pdf("근로소득 원천징수영수증"), "2026-02-24")
    h.put(
        "문서/회의메모_1208.txt",
        "참석: 박지훈, 오세린\nOTD 목표 96.5%\n반품 코드 통합은 1월\n다음 회의 12/22\n",
        "2026-12-08",
    )
    for n, day in [
        (4410, "2026-09-03"),
        (4411, "2026-09-03"),
        (4702, "2026-11-12"),
        (4703, "2026-11-12"),
        (4709, "2026-11-12"),
    ]:
        h.put(f"사진/센터실사/IMG_{n}.JPG", jpg(str(n), day), "2026-12-01", 2 * MB + n)


def data(h):
    e = "data/exports/"
    for month, count in [(7, 22), (8, 25), (9, 28), (10, 31), (11, 38)]:
        h.put(
            f"{e}shipments_2026-{month:02}.csv", shipments(month, count), f"2026-{month + 1:02}-01"
        )
    h.put(
        e + "returns_2026Q3.csv",
        table(
            [
                ["return_id", "sku", "reason", "refund"],
                ["RT01", "A-1001", "파손", 32000],
                ["RT02", "B-2040", "단순변심", 18500],
                ["RT03", "A-1002", "오배송", 9900],
                ["RT04", "C-3300", "파손", 74000],
                ["RT05", "A-1001", "파손", 31000],
                ["RT06", "D-0417", "단순변심", 12600],
                ["RT07", "B-2040", "파손", 18000],
            ]
        ),
        "2026-10-02",
    )
    h.put(
        e + "inventory_snapshot.tsv",
        table(
            [
                ["sku", "warehouse", "qty"],
                ["A-1001", "ICN1", 118],
                ["A-1002", "ICN1", 0],
                ["B-2040", "DJN2", 65],
                ["C-3300", "CGK1", 7],
                ["D-0417", "DJN2", 0],
                ["E-5521", "CGK1", 940],
            ],
            "\t",
        ),
        "2026-12-20",
    )
    h.put(e + "orders_failed.csv", "", "2026-12-19")
    h.put(e + "test_out.csv", "", "2026-12-03")
    for month, size in [(9, 12), (10, 27), (11, 58)]:
        h.put(
            f"data/raw/gps/gps_trace_2026{month:02}.parquet",
            opaque(f"gps{month}"),
            f"2026-{month + 1:02}-02",
            size * MB,
        )
    h.put(
        "data/raw/zipcode_master.csv.gz", gz("zip,region\n17384,경기\n34012,대전\n"), "2026-04-09"
    )
    for n in [1, 2, 3, 10, 11]:
        h.put(
            f"data/raw/scan/part_{n}.txt", f"barcode,ts\n88012340{n:02},08:{n:02}\n", "2026-12-07"
        )
    h.put(
        "data/archive/shipments_2025.tar.gz",
        tgz(
            {
                "shipments_2025H1.csv": "ship_id,fee\nP1,3100\n",
                "shipments_2025H2.csv": "ship_id,fee\nP2,3300\n",
            }
        ),
        "2026-01-05",
    )


def logs(h):
    def etl(day, failing):
        lines = [
            "INFO job start",
            "INFO connect warehouse db",
            f"INFO extract orders rows={1800 + day * 7}",
        ]
        if failing:
            lines += [
                "WARN slow query 41s",
                "ERROR timeout on tms_api",
                "INFO retry 1",
                "INFO extract routes rows=212",
                "WARN null hub_code in 6 rows",
                "INFO load fact_shipment",
                "ERROR duplicate key S12044",
                "INFO rollback batch",
                "ERROR load aborted",
            ]
        lines += ["INFO cleanup staging", f"INFO job end exit={int(failing)}"]
        return "".join(f"2026-12-{day} 02:{10 + i}:00 {line}\n" for i, line in enumerate(lines))

    for day in range(18, 24):
        h.put(f"logs/etl_202612{day}.log", etl(day, day in (19, 22)), f"2026-12-{day}T02:30")
    h.put("logs/etl_20261030.log", "2026-10-30 02:10:00 INFO job end exit=0\n", "2026-10-30")
    h.put("logs/etl_20261105.log", "2026-11-05 02:10:00 INFO job end exit=0\n", "2026-11-05")
    ips = ["10.20.1.15", "10.20.3.77", "10.20.1.15", "10.20.8.4", "10.20.1.15"]
    h.put(
        "logs/api_access.log",
        "".join(
            f'{ips[i % 5]} - - [23/Dec/2026:09:{i + 10}:00 +0900] "GET /v1/{["track", "eta", "hubs"][i % 3]} HTTP/1.1" '
            f"{502 if i % 6 == 4 else 200} {810 + i}\n"
            for i in range(36)
        ),
        "2026-12-23T10:00",
    )
    h.put("logs/api_access.log.1.gz", gz("old access log\n"), "2026-12-13")
    h.put("logs/cron.log", "run_daily.sh started\nrun_daily.sh finished\n", "2026-12-23T02:31")


def work(h):
    p = "work/delay-etl/"
    h.put(p + "README.md", "# delay-etl\n배송 지연 집계 배치\n", 60)
    h.put(p + ".gitignore", ".env\n__pycache__/\n", 60)
    h.put(p + ".env", "DB_HOST=dw.example.invalid\nDB_PORT=5439\nDB_USER=analyst_ro\n", 60)
    h.put(
        p + "config.yaml",
        "batch_size: 500\nretries: 3\ndb:\n  schema: mart_logis\n  timeout: 45\n",
        20,
    )
    h.put(
        p + "requirements.txt",
        "pandas==2.2.3\nsqlalchemy==2.0.36\nseaborn==0.13.2\nopenpyxl==3.1.5\n",
        40,
    )
    h.put(p + "run_daily.sh", "#!/bin/sh\npython3 src/extract.py\n", 40)
    h.put(
        p + "src/extract.py",
        "import pandas as pd\n\n# TODO: incremental load\ndef extract(path):\n    return pd.read_csv(path)\n",
        9,
    )
    h.put(
        p + "src/transform.py", "def late(frame):\n    return frame[frame.status == 'delayed']\n", 9
    )
    h.put(p + "src/load.py", "import sqlalchemy\n\n# TODO: upsert\nTABLE = 'fact_shipment'\n", 9)
    h.put(
        p + "sql/daily_delay.sql",
        "select hub, count(*)\nfrom stg_orders\nwhere stg_orders.status = 'delayed'\ngroup by hub;\n",
        15,
    )
    h.put(
        p + "sql/otd_monthly.sql",
        "select month, avg(on_time)\nfrom fact_shipment\ngroup by month;\n",
        15,
    )
    env = {"PATH": os.environ["PATH"], "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    for who in ("AUTHOR", "COMMITTER"):
        env |= {
            f"GIT_{who}_NAME": "Seo Minjae",
            f"GIT_{who}_EMAIL": "mj@example.invalid",
            f"GIT_{who}_DATE": "2026-12-16T10:00:00+09:00",
        }
    for step in (
        ["init", "-b", "main"],
        ["add", "."],
        ["commit", "-m", "initial pipeline"],
        ["checkout", "-b", "fix/tms-timeout"],
        ["commit", "--allow-empty", "-m", "retry on tms failure"],
    ):
        subprocess.run(["git", *step], cwd=h.root / p, env=env, check=True, capture_output=True)
    h.put(
        p + "src/transform.py",
        "def late(frame):\n    return frame[frame.status == 'delayed'].dropna()\n",
        0,
    )
    h.put(p + "src/__pycache__/extract.cpython-311.pyc", opaque("pyc"), 9)

    a = "work/adhoc/"
    for name, age in [
        ("eda_반품률", 25),
        ("eda_반품률-Copy1", 24),
        ("forecast_prophet", 6),
        ("Untitled1", 50),
        ("Untitled2", 44),
    ]:
        cell = {"cell_type": "markdown", "metadata": {}, "source": [name]}
        h.put(
            f"{a}{name}.ipynb",
            json.dumps({"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}),
            age,
        )
    h.put(a + "merge_csv.py", "import glob\nimport pandas as pd\n", 70)
    h.put(a + "merge_csv.py.bak", "import glob\n", 90)
    h.put(a + "geocode_old.py", "import json\n", "2025-08-19")
    h.put(
        a + "params.json", '{\n  "horizon": 28,\n  "model": "prophet",\n  "holidays": true\n}\n', 6
    )
    for name in ["fig_delay_by_hub", "fig_otd_trend", "fig_return_reason"]:
        h.put(f"{a}charts/{name}.png", png(name), 7, 88_000)
    h.folder(a + "tmp")


def build(home):
    h = home if hasattr(home, "put") else Home(home)
    h.standard_folders(DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진")
    for part in (desktop, downloads, documents, data, logs, work):
        part(h)
    h.trashed(
        "work/adhoc/cohort_재구매.sql", "select cohort, count(*) from orders group by 1;\n", 2
    )
    h.trashed("다운로드/배차표_1201.xlsx", xlsx([["차량", "노선"], ["81바2231", "R1"]]), 8)
