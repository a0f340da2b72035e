"""A 36-year-old freelance wedding and baby photographer, who dictates while her hands are busy."""

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

K, M = 2**10, 2**20


def build(home: Home) -> None:
    put = home.put
    home.standard_folders(
        DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진", VIDEOS="비디오"
    )

    def shot(name, when, size=0, touched=None):
        data = jpg(name, when) if name.lower().endswith(".jpg") else opaque(name)
        put(name, data, when if touched is None else touched, size)

    d = "사진/웨딩/261017_김도윤_이서연_본식"
    for i, n in enumerate(range(4101, 4107)):
        shot(f"{d}/원본/DSC0{n}.ARW", f"2026-10-17T11:{10 + i}", (900 + 20 * i) * K)
        shot(f"{d}/원본/DSC0{n}.JPG", f"2026-10-17T11:{10 + i}", (200 + 10 * i) * K)
    for n in (4101, 4103):
        put(f"{d}/원본/DSC0{n}.xmp", f'<x:xmpmeta rating="5" id="{n}"/>\n', "2026-10-20")
    for i, n in enumerate(
        ["신부대기실_보정", "신랑입장_보정", "부케_보정", "부케_보정_v2", "행진_보정(흑백)"]
    ):
        shot(
            f"{d}/보정본/{n}.jpg",
            f"2026-10-17T12:{10 + i}",
            (300 + 40 * i) * K,
            f"2026-11-{10 + i}",
        )
    put(f"{d}/셀렉번호.txt", "DSC04101\nDSC04103\nDSC04104\nDSC04106\n", "2026-10-28")
    put(
        f"{d}/수정요청.txt",
        "신부 팔 라인 살짝\n신랑 안경 반사 제거\n어머님 한복 색감 밝게\n신부 잔머리 정리\n뒤에 비상구 지우기\n",
        "2026-11-15",
    )

    d = "사진/웨딩/261108_박준호_최유진_제주스냅"
    for i, n in enumerate([1, 2, 3, 10, 11]):
        shot(f"{d}/jeju_{n}.jpg", f"2026-11-08T15:{10 + i}", (150 + 10 * i) * K)
    shot(f"{d}/jeju_cover_final.psd", "2026-11-20", 6 * M)
    home.folder(f"{d}/전달용")

    d = "사진/베이비/하윤이_돌잔치_1121"
    for i, n in enumerate(
        [
            "돌잡이_01",
            "돌잡이_02",
            "돌잡이_03_눈감음",
            "가족_01",
            "가족_02_흔들림",
            "한복_01",
            "한복_02",
        ]
    ):
        shot(f"{d}/{n}.jpg", f"2026-11-21T12:{10 + i}", (220 + 30 * i) * K)
    d = "사진/베이비/시우_백일"
    for i in range(4):
        shot(f"{d}/IMG_220{i + 1}.JPG", f"2026-12-05T10:{10 + i}", (100 + 10 * i) * K)
    d = "사진/베이비/뉴본/로아 (생후 14일)"
    for i, n in enumerate(["newborn 바구니", "newborn 발", "newborn 엄마 손"]):
        shot(f"{d}/{n}.jpg", f"2026-09-12T14:{10 + i}")
    for n, when in enumerate(
        ["2026-09-19", "2026-09-26", "2026-10-03", "2026-10-24", "2026-11-14"], 1
    ):
        shot(f"사진/카드백업/DSC0700{n}.JPG", when + "T13:00", touched=6)
    shot("사진/포트폴리오/best_노을_베일.jpg", "2025-05-24T18:40", 500 * K)
    shot("사진/포트폴리오/best_쌍둥이_50일.jpg", "2026-03-14T11:00", 400 * K)
    put("사진/포트폴리오/워터마크_white.png", png("white"), "2025-02-01")

    shot("비디오/하윤_성장영상_최종.mp4", "2026-11-17", 12 * M)
    shot("비디오/하윤_성장영상_최종_진짜최종.mp4", "2026-11-19", 14 * M)
    shot("비디오/릴스_제주_BTS.mov", "2026-11-10", 4 * M)

    d = "바탕화면"
    put(
        f"{d}/할일.txt",
        "서연 신부 앨범 발주\n하윤이 액자 택배\n렌즈 핀 교정 맡기기\n시우 백일 보정\n부가세 자료 모으기\n",
        1,
    )
    put(
        f"{d}/장비체크리스트.txt",
        "바디 2대\n35mm 렌즈\n85mm 렌즈\n배터리 4개\n메모리카드 6장\n스피드라이트\n딸랑이\n",
        20,
    )
    put(f"{d}/스크린샷 2026-12-02 101533.png", png("s1"), "2026-12-02T10:15")
    put(f"{d}/스크린샷 2026-12-14 223010.png", png("s2"), "2026-12-14T22:30")
    put(f"{d}/Screenshot_20261120_입금확인.png", png("s3"), "2026-11-20")
    shot(f"{d}/무제-1.psd", 9, 2 * M)
    put(f"{d}/온빛스냅_로고.png", png("logo"), "2025-01-15")
    home.folder(f"{d}/새 폴더")

    d = "다운로드"
    for n, when in [
        ("20261210_091512345", "2026-12-10"),
        ("20261210_091512345_01", "2026-12-10"),
        ("20261218_204401877", "2026-12-18"),
    ]:
        put(f"{d}/KakaoTalk_{n}.jpg", jpg(n), when + "T09:15")
    cue = pdf("라움홀 예식 큐시트\n신부대기실 11:00\n신랑 입장 12:30\n원판 촬영 13:10")
    for n, when in [("", 12), (" (1)", 11), (" (2)", 10)]:
        put(f"{d}/라움홀_큐시트{n}.pdf", cue, when)
    put(
        f"{d}/Film_Tone_Presets_v3.zip",
        zipped(
            {
                "Warm_Wedding.xmp": "<warm/>\n",
                "Soft_Baby.xmp": "<soft/>\n",
                "readme.txt": "Import in Lightroom\n",
            }
        ),
        15,
    )
    put(
        f"{d}/유진신부_레퍼런스.zip",
        zipped({"억새밭.jpg": jpg("r1"), "바닷가.jpg": jpg("r2"), "숲길.jpg": jpg("r3")}),
        55,
    )
    put(f"{d}/Lightroom_Set-Up.exe", opaque("lr"), 120, 8 * M)
    put(f"{d}/darktable_4.8.1_amd64.deb", opaque("dt"), 75, 5 * M)
    put(
        f"{d}/앨범공방_단가표_2026.pdf",
        pdf("앨범공방 단가표\n압축앨범 30p 180000원\n원목액자 65000원"),
        0,
    )
    put(f"{d}/택배송장_하윤맘.pdf", pdf("운송장 번호 6841-2290-5573\n받는 분 정미래"), 1)
    put(f"{d}/식전영상_bgm.mp3", opaque("bgm"), 45, 3 * M)

    d = "문서/계약서"
    put(
        f"{d}/계약서_이서연_본식.docx",
        docx(
            "본식 스냅 계약서\n신부 이서연\n장소 더채플 청담\n잔금 1200000원\n포트폴리오 사용 동의"
        ),
        "2026-04-02",
    )
    put(
        f"{d}/계약서_최유진_제주.docx",
        docx("야외 스냅 계약서\n신부 최유진\n출장비 250000원\n우천 시 일정 변경 가능"),
        "2026-07-11",
    )
    put(
        f"{d}/계약서_하윤맘_돌스냅.pdf",
        pdf("돌스냅 계약서\n보호자 정미래\n얼굴 비공개 요청"),
        "2026-09-01",
    )
    put(
        f"{d}/계약서_한지민_본식(2025).pdf",
        pdf("본식 스냅 계약서\n신부 한지민\n출장비 100000원"),
        "2025-03-08",
    )
    put(
        f"{d}/표준계약서_양식.hwpx",
        hwpx("촬영 표준 계약서\n취소 시 위약금은 총액의 30%\n원본 보관 기간은 6개월"),
        "2025-01-10",
    )
    put(f"{d}/초상권_동의서.hwp", opaque("consent"), "2025-01-11")
    put(
        "문서/예약현황_2026.xlsx",
        xlsx(
            [
                ["고객", "종류", "촬영일", "금액", "잔금"],
                ["문가영", "뉴본", "2026-09-12", 450000, "완납"],
                ["이서연", "본식", "2026-10-17", 1500000, "완납"],
                ["최유진", "야외", "2026-11-08", 900000, "미납"],
                ["정미래", "돌", "2026-11-21", 550000, "완납"],
                ["강보람", "백일", "2026-12-05", 300000, "미납"],
                ["오하늘", "본식", "2026-12-26", 1650000, "미납"],
            ]
        ),
        3,
    )
    put(
        "문서/고객연락처.csv",
        "이름,전화,지역\n이서연,010-0000-1017,서울\n최유진,010-0000-1108,제주\n정미래,010-0000-1121,수원\n강보람,010-0000-1205,서울\n오하늘,010-0000-1226,인천\n",
        8,
    )
    put(
        "문서/가격안내_2027.txt",
        "온빛스냅 가격 안내\n본식 스냅 150만원\n돌 스냅 55만원\n백일 30만원\n뉴본 45만원\n",
        5,
    )
    put("문서/웨딩박람회_소개_v2.pptx", pptx("온빛스냅\n자연광 웨딩 사진"), "2026-08-20")
    put(
        "문서/세금/경비_2026.csv",
        "날짜,항목,내용,금액\n2026-09-03,장비,85mm 렌즈,780000\n2026-10-17,인건비,서브 작가,200000\n2026-11-07,교통,제주 항공권,164000\n2026-11-08,교통,렌터카,87000\n2026-11-25,인화,압축앨범,180000\n2026-12-01,장비,배터리,69000\n",
        7,
    )
    put(
        "문서/세금/사업자등록증.pdf",
        pdf("사업자등록증\n상호 온빛스냅\n등록번호 000-12-34567"),
        "2025-01-05",
    )
    put("문서/세금/영수증_렌즈_0903.pdf", pdf("영수증\n85mm 렌즈 780000원"), "2026-09-03")
    put("문서/세금/영수증_항공권_1107.pdf", pdf("영수증\n김포 제주 164000원"), "2026-11-07")
    put(
        "문서/프로그램/export_settings.ini",
        "[export]\nquality=85\nlong_edge=2048\nwatermark=on\n",
        40,
    )
    put(
        "문서/프로그램/nas_backup.log",
        "2026-12-01 02:00 OK DSC04101.ARW\n2026-12-01 02:01 ERROR DSC04105.ARW timeout\n2026-12-02 02:00 OK jeju_1.jpg\n2026-12-06 02:00 ERROR IMG_2203.JPG disk full\n2026-12-07 02:00 OK IMG_2204.JPG\n",
        18,
    )

    home.trashed("사진/베이비/하윤이_돌잔치_1121/케이크_01.jpg", jpg("cake", "2026-11-21T12:40"), 1)
    home.trashed("문서/견적서_오하늘.pdf", pdf("견적서\n오하늘 1650000원"), 4)
