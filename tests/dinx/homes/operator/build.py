"""The home of a 33-year-old who looks after servers and data at a small logistics company."""

import gzip
import io
import json
import os
import subprocess
import tarfile

from homekit import docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def gz(data):
    return gzip.compress(data.encode() if isinstance(data, str) else data, mtime=0)


def tgz(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in members.items():
            info = tarfile.TarInfo(name)
            info.size, info.mtime, info.mode = len(text.encode()), 1790000000, 0o644
            archive.addfile(info, io.BytesIO(text.encode()))
    return gz(buffer.getvalue())


def lines(rows):
    return "".join(f"{row}\n" for row in rows)


def access(day, count):
    ips = ["192.0.2.41"] * 6 + ["198.51.100.77"] * 4 + ["203.0.113.9"] * 2 + ["192.0.2.150"]
    urls = ["/api/track", "/api/orders", "/login", "/api/dispatch", "/health"]
    codes = [200, 200, 200, 404, 200, 200, 502, 200, 200, 301, 200]
    return lines(
        f"{ips[i * 5 % 13]} - - [{day}/Dec/2026:{8 + i // 20:02}:{i % 20 * 3:02}:10 +0900] "
        f'"GET {urls[i % 5]} HTTP/1.1" {codes[i % 11]} {1000 + i * 7} "-" "PDA-Client/3.1"'
        for i in range(count)
    )


def shipments(month, count):
    hubs = ["이천", "김포", "칠곡", "이천", "양산"]
    owners = ["대성식품", "누리전자", "한결제약"]
    states = ["완료", "완료", "지연", "완료", "완료", "반송", "완료"]
    return "송장번호,출고일,센터,화주,상태,중량,운임\n" + lines(
        f"HL{month:02}{i + 1:04},2026-{month:02}-{i % 22 + 1:02},{hubs[i % 5]},{owners[i % 3]},"
        f"{states[i % 7]},{5 + i * 11 % 47},{4000 + (i * 17 + month) % 53 * 500}"
        for i in range(count)
    )


def build(home):
    put = home.put
    home.standard_folders(
        DESKTOP="Desktop", DOWNLOAD="Downloads", DOCUMENTS="Documents", PICTURES="Pictures"
    )
    put(".bashrc", "alias ll='ls -alF'\nexport EDITOR=vim\n", 200)

    put(
        "Desktop/todo.txt",
        lines(["ssl 인증서 갱신", "김포 PDA 3대 교체", "NAS 디스크 발주", "백업 복구 테스트"]),
        1,
    )
    put(
        "Desktop/당직표_12월.xlsx",
        xlsx([["주차", "담당"], ["1주", "박준호"], ["2주", "오세린"], ["3주", "임태규"]]),
        22,
    )
    put("Desktop/제목 없는 문서.txt", "", 9)
    put("Desktop/Screenshot from 2026-12-03 02-14-55.png", png("grafana"), "2026-12-03T02:14:55")
    put("Desktop/Screenshot from 2026-12-17 10-41-08.png", png("queue"), "2026-12-17T10:41:08")
    put("Desktop/망구성도_v3.png", png("network"), 50)

    put("Downloads/ubuntu-24.04.1-live-server-amd64.iso", opaque("iso"), 120, 48 * MB)
    put("Downloads/dbeaver-ce_24.2.3_amd64.deb", opaque("dbeaver"), 70, 14 * MB)
    put("Downloads/zabbix-agent2_7.0.5-1_amd64.deb", opaque("zabbix"), 45, 3 * MB)
    put("Downloads/ZebraSetup_v8.6.exe", opaque("zebra"), 20, 6 * MB)
    rate = xlsx([["권역", "단가"], ["수도권", 3200], ["영남", 4100], ["제주", 7800]])
    put("Downloads/운임단가표_2027.xlsx", rate, 6)
    put("Downloads/운임단가표_2027 (1).xlsx", rate, 5)
    put("Downloads/운임단가표_2027 (2).xlsx", rate, 4)
    put(
        "Downloads/[넷코아] NAS 증설 견적서.pdf",
        pdf("NAS 증설 견적\n16TB HDD 4개\n합계 2,860,000원"),
        3,
    )
    put(
        "Downloads/[파워링크] UPS 배터리 견적서.pdf",
        pdf("UPS 배터리 교체 견적\n합계 940,000원"),
        12,
    )
    put(
        "Downloads/IDC_세금계산서_202611.pdf", pdf("전자세금계산서\n코로케이션 11월\n770,000원"), 16
    )
    put(
        "Downloads/edi_spec_v2.4.zip",
        zipped(
            {
                "README.txt": "EDI 2.4\n",
                "mapping.csv": "field,length\nwaybill,12\n",
                "sample_order.xml": '<order id="1"/>\n',
            }
        ),
        8,
    )
    put("Downloads/KakaoTalk_20261221_091533.jpg", jpg("broken pda"), 2)
    put("Downloads/zipcode_db.csv", "우편번호,시군구\n17379,이천시\n10048,김포시\n", 0)
    put("Downloads/Unconfirmed 48213.crdownload", opaque("partial"), 33)

    put(
        "Documents/장애보고/장애보고서_20260814_DB디스크풀.docx",
        docx("장애 보고서\n원인: WAL 누적으로 디스크 가득 참\n중단 시간 42분"),
        "2026-08-14",
    )
    put(
        "Documents/장애보고/장애보고서_20261009_이천정전.docx",
        docx("장애 보고서\n원인: 정전 후 UPS 배터리 방전\n중단 시간 95분"),
        "2026-10-09",
    )
    put(
        "Documents/장애보고/장애보고서_20261203_API지연.docx",
        docx("장애 보고서\n원인: 커넥션 풀 고갈\n중단 시간 18분"),
        "2026-12-04",
    )
    put(
        "Documents/계약/IDC_코로케이션_계약서(날인).pdf",
        pdf("코로케이션 계약\n만료일 2027-03-31\n중도 해지 위약금 30%"),
        260,
    )
    put(
        "Documents/계약/WMS 유지보수 계약_2026.hwpx",
        hwpx("유지보수 계약\n월 1회 정기 점검\n장애 시 4시간 내 대응"),
        340,
    )
    put(
        "Documents/서버자산대장.xlsx",
        xlsx(
            [
                ["호스트", "위치", "OS", "메모리", "도입연도"],
                ["wms-db01", "IDC", "Rocky 9", 128, 2024],
                ["wms-app01", "IDC", "Ubuntu 22.04", 64, 2023],
                ["tms-app01", "IDC", "Ubuntu 22.04", 32, 2023],
                ["edi-gw01", "본사", "CentOS 7", 16, 2018],
                ["label-srv", "이천", "CentOS 7", 8, 2019],
                ["nas01", "본사", "DSM 7", 4, 2021],
            ]
        ),
        14,
    )
    put("Documents/2027_인프라예산_초안.pptx", pptx("2027 인프라 예산\n초안"), 25)
    put("Documents/2027_인프라예산_v2.pptx", pptx("2027 인프라 예산\nNAS 증설"), 18)
    put("Documents/2027_인프라예산_최종.pptx", pptx("2027 인프라 예산\nNAS 증설\n방화벽 교체"), 7)
    put("Documents/DB 복구 절차.md", "# DB 복구\n1. 앱 중지\n2. 덤프 적재\n3. 건수 대조\n", 90)

    for number, taken in [
        (4102, "2026-09-12"),
        (4103, "2026-09-12"),
        (4377, "2026-10-10"),
        (4378, "2026-10-10"),
        (4590, "2026-11-21"),
    ]:
        put(f"Pictures/서버실/IMG_{number}.JPG", jpg(str(number), taken), "2026-12-01")

    for index, day in enumerate(["1115", "1122", "1129", "1206", "1213", "1220"]):
        put(
            f"backup/db/wms_prod_2026{day}.sql.gz",
            gz(
                f"-- wms dump {day}\n"
                + lines(
                    f"INSERT INTO stock VALUES ({i},{i * i % 97});" for i in range(40 + index * 30)
                )
            ),
            f"2026-{day[:2]}-{day[2:]}T03:00",
        )
    for day in ["1130", "1214"]:
        put(
            f"backup/db/tms_prod_2026{day}.sql.gz",
            gz(f"-- tms dump {day}\nINSERT INTO truck VALUES (1);\n"),
            f"2026-{day[:2]}-{day[2:]}T04:00",
        )
    put(
        "backup/etc_app01_20261101.tar.gz",
        tgz(
            {
                "etc/hosts": "192.0.2.11 wms-db01\n",
                "etc/fstab": "/dev/sda1 / ext4 defaults 0 1\n",
                "etc/nginx/nginx.conf": "worker_processes 2;\n",
            }
        ),
        "2026-11-01",
    )
    put("backup/old_erp_2023.dump", opaque("erp"), "2023-12-29", 25 * MB)

    put("logs/nginx/access.log", access(24, 143), 0)
    put("logs/nginx/access.log.1", access(23, 60), 1)
    put("logs/nginx/access.log.2.gz", gz(access(22, 50)), 2)
    put("logs/nginx/access.log.3.gz", gz(access(21, 40)), 3)
    put(
        "logs/nginx/error.log",
        lines(
            f"2026/12/24 09:{i:02}:00 [error] 812#0: *{300 + i} upstream timed out"
            for i in range(12)
        ),
        0,
    )
    put(
        "logs/wms/wms-api.log",
        lines(
            f"2026-12-24 09:{i:02}:00 {text}"
            for i, text in enumerate(
                [
                    "INFO server started",
                    "DEBUG cache warm",
                    "INFO picking wave A opened",
                    "WARN slow query stock_move",
                    "ERROR deadlock detected on stock",
                    "INFO retry succeeded",
                    "DEBUG pool idle",
                    "INFO label batch queued",
                    "ERROR printer ZT411 offline",
                    "WARN heap usage high",
                    "INFO full gc begins",
                    "FATAL OutOfMemoryError in exporter",
                    "INFO watchdog restart",
                    "INFO health ok",
                    "ERROR carrier api timeout",
                    "DEBUG socket closed",
                    "INFO picking wave B opened",
                ]
            )
        ),
        0,
    )
    for name, age in [
        ("sync_0", 75),
        ("sync_1", 52),
        ("sync_2", 38),
        ("sync_3", 11),
        ("sync_4", 2),
    ]:
        put(
            f"logs/batch/order_{name}.log",
            "start\n"
            + ("Connection refused\n" if age in (52, 2) else f"synced {age * 13} rows\n")
            + "end\n",
            age,
        )
    put("logs/batch/cron.out", "", 4)
    put("logs/batch/nohup.out", "", 6)

    for month, count in [(9, 24), (10, 31), (11, 37)]:
        put(
            f"data/출고/출고내역_2026-{month:02}.csv",
            shipments(month, count),
            f"2026-{month + 1}-01",
        )
    put(
        "data/재고_이천센터.tsv",
        lines(
            "\t".join(row.split())
            for row in [
                "sku 품명 수량 로케이션",
                "A-1001 생수 840 R01",
                "A-1002 즉석밥 0 R02",
                "B-2001 모니터 37 R07",
                "B-2002 키보드 6 R08",
                "C-3001 마스크 1520 R11",
            ]
        ),
        1,
    )
    put(
        "data/기사명단.csv",
        lines(
            [
                "이름,차량번호,권역,톤수",
                "강동철,81바2041,수도권,1",
                "문성재,90아7713,영남,5",
                "배영수,85사1188,수도권,2.5",
                "윤기범,88자6402,호남,11",
            ]
        ),
        28,
    )
    for number in [1, 2, 3, 10, 11]:
        put(
            f"data/edi/inbox/ORD_DAESUNG_{number}.xml",
            f'<order from="daesung" id="{number}"/>\n',
            13 - number,
        )
    put("data/edi/inbox/ORD_NURI_7.xml", '<order from="nuri" id="7"/>\n', 4)
    put("data/edi/inbox/ORD_NURI_8.xml.err", '<order from="nuri" id=\n', 3)
    home.folder("data/edi/done")
    for name in ["송장 스캔 김포", "송장 스캔 이천", "반품 인수증 칠곡"]:
        put(f"data/scan/{name}.pdf", pdf(name), 15)

    put(
        "conf/wms.ini",
        "[database]\nhost = 192.0.2.11\nport = 5432\npool_size = 20\n\n[app]\ntimeout = 30\nlog_level = DEBUG\n",
        10,
    )
    put("conf/wms.ini.bak", "[database]\nhost = 192.0.2.10\nport = 5432\npool_size = 10\n", 60)
    put(
        "conf/nginx.conf",
        "upstream wms {\n    server 192.0.2.21:8080;\n}\nserver {\n    listen 80;\n    server_name wms.example.com;\n    location / { proxy_pass http://wms; }\n}\n",
        19,
    )
    put("conf/nginx.conf.bak", "server {\n    listen 80;\n}\n", 100)
    put(
        "conf/docker-compose.yml",
        "services:\n  db:\n    image: postgres:15.6\n  cache:\n    image: redis:7.2\n",
        41,
    )
    put(
        "conf/carrier.json",
        json.dumps(
            {"endpoint": "https://carrier.example.com/v2", "retry": 3, "batch_size": 250}, indent=2
        )
        + "\n",
        27,
    )
    put(
        "conf/allow_ip.txt",
        lines(["192.0.2.41", "192.0.2.150", "203.0.113.9", "198.51.100.23"]),
        13,
    )
    put("conf/.env", "APP_ENV=production\nREDIS_PORT=6380\nTZ=Asia/Seoul\n", 35)
    put("conf/ssl/wms.key", "placeholder, not a key\n", 300)
    put("conf/ssl/wms.crt", "placeholder, not a certificate\n", 300)

    put("tmp/q1.sql", "select count(*) from stock;\n", 3)
    put("tmp/q2.sql", "select * from truck limit 5;\n", 2)
    put("tmp/out.csv", "a,b\n1,2\n", 2)
    put("tmp/export.tmp", "half\n", 8)
    put("tmp/asdf.txt", "test\n", 17)

    repo = home.root / "ops-scripts"

    def git(*args, day="2026-11-02"):
        env = {"PATH": os.environ["PATH"], "HOME": str(home.root), "GIT_CONFIG_NOSYSTEM": "1"}
        for role in ("AUTHOR", "COMMITTER"):
            env |= {
                f"GIT_{role}_NAME": "junho",
                f"GIT_{role}_EMAIL": "junho@example.com",
                f"GIT_{role}_DATE": f"{day}T10:00:00+0900",
            }
        subprocess.run(["git", *args], cwd=repo, env=env, check=True, capture_output=True)

    put(
        "ops-scripts/db_backup.sh", "#!/bin/sh\nDB=192.0.2.11\nKEEP=14\necho backup $DB\n", 53
    ).chmod(0o755)
    put("ops-scripts/README.md", "# ops-scripts\n운영 스크립트 모음\n", 53)
    git("init", "-q", "--template=", "-b", "main")
    git("add", ".")
    git("commit", "-m", "add backup script")
    put(
        "ops-scripts/sync_orders.py", "# TODO: 재시도 추가\nBATCH = 500\nprint('sync', BATCH)\n", 20
    )
    git("add", ".")
    git("commit", "-m", "order sync batch", day="2026-12-05")
    git("checkout", "-b", "fix/retention")
    (repo / ".git/index").unlink()
    git("read-tree", "HEAD")  # an index without inode numbers, the same in every build
    put("ops-scripts/db_backup.sh", "#!/bin/sh\nDB=192.0.2.11\nKEEP=28\necho backup $DB\n", 1)
    put("ops-scripts/disk_check.sh", "#!/bin/sh\n# TODO: 임계치 알림\ndf -h\n", 1)

    home.trashed("conf/crontab_app01.txt", "0 3 * * 0 db_backup.sh\n", 2)
    home.trashed("Documents/회선 청구서_10월.pdf", pdf("전용회선 10월"), 9)
