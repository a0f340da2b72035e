"""A freelance video editor and designer in Seoul, 31: clients, drafts, invoices, fonts and footage."""

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

KB, MB = 2**10, 2**20

SUBTITLES = """1
00:00:01,000 --> 00:00:03,500
성수동 골목에서 시작한 온담커피

2
00:00:04,000 --> 00:00:07,000
매일 아침 원두를 볶습니다

3
00:00:07,500 --> 00:00:11,000
한 잔에 담긴 따듯한 마음

4
00:00:11,500 --> 00:00:15,000
오늘도 따듯한 하루, 온담
"""

RENDER_LOG = """2026-03-09 22:10:04 INFO start ondam_v2
2026-03-09 22:31:40 INFO done ondam_v2
2026-03-12 01:02:11 INFO start ondam_v3
2026-03-12 01:09:27 WARN missing font GmarketSansBold
2026-03-12 01:15:53 ERROR GPU memory full at frame 1840
2026-03-12 01:20:02 INFO retry with software encoder
2026-03-12 02:04:19 INFO done ondam_v3
2026-04-02 15:30:00 INFO start ep12
2026-04-02 15:33:45 ERROR media offline GX010412.MP4
2026-04-02 15:50:12 WARN audio peak over 0dB
2026-04-02 16:12:30 ERROR disk write timeout
2026-04-02 17:01:08 INFO done ep12
"""

LEDGER = [
    ["클라이언트", "작업", "금액", "상태"],
    ["온담커피", "브랜드필름", 3200000, "입금"],
    ["온담커피", "메뉴판", 450000, "미입금"],
    ["루미에르", "릴스 3편", 1500000, "미입금"],
    ["루미에르", "상세페이지", 900000, "입금"],
    ["캠핑하는곰", "EP11 편집", 350000, "입금"],
    ["캠핑하는곰", "EP12 편집", 380000, "입금"],
    ["마포문화센터", "축제 스케치", 1800000, "입금"],
]

EXPENSES = """날짜,항목,분류,금액
2026-01-05,어도비 CC,구독,78100
2026-01-18,외장 SSD,장비,219000
2026-02-03,아트리스트,구독,27000
2026-02-21,렌즈 대여,장비,65000
2026-02-21,성수 택시,교통,18400
2026-03-07,무선 마이크,장비,342000
2026-03-15,파주 택시,교통,41200
"""


def build(home):
    h = home if hasattr(home, "put") else Home(home)
    h.standard_folders(
        DESKTOP="바탕화면",
        DOWNLOAD="다운로드",
        DOCUMENTS="문서",
        PICTURES="사진",
        VIDEOS="비디오",
        MUSIC="음악",
    )

    def blob(name, when, size, label=None):
        h.put(name, opaque(label or name), when, size)

    def picture(name, when, size, taken=None):
        h.put(name, png(name) if name.endswith(".png") else jpg(name, taken), when, size)

    d = "바탕화면/"
    picture(d + "스크린샷 2026-03-11 142207.png", "2026-03-11", 420 * KB)
    picture(d + "스크린샷 2026-03-28 010355.png", "2026-03-28", 610 * KB)
    picture(d + "스크린샷 2026-04-02 153410.png", "2026-04-02", 380 * KB)
    blob(d + "무제-1.psd", 3, 4 * MB)
    blob(d + "시퀀스 01.mp4", 0, 9 * MB)
    blob(d + "test_render.mov", 12, 14 * MB)
    h.put(d + "할일.txt", "온담 메뉴판 수정\n루미에르 입금 독촉\n곰 EP13 가편\n외장하드 백업\n", 1)
    h.folder(d + "새 폴더")

    d = "다운로드/"
    h.put(
        d + "Pretendard-1.3.9.zip",
        zipped(
            {
                "Pretendard-Bold.otf": opaque("pb"),
                "Pretendard-Regular.otf": opaque("pr"),
                "Pretendard-Light.otf": opaque("pl"),
                "LICENSE.txt": "SIL Open Font License 1.1\n",
            }
        ),
        9,
    )
    h.put(
        d + "Cinematic_LUT_Pack.zip",
        zipped(
            {
                "TealOrange.cube": "LUT_3D_SIZE 2\n#teal\n",
                "WarmFilm.cube": "LUT_3D_SIZE 2\n#warm\n",
                "Moody.cube": "LUT_3D_SIZE 2\n#moody\n",
            }
        ),
        45,
    )
    blob(d + "Cafe24Ssurround.ttf", 4, 900 * KB)
    blob(d + "여기어때 잘난체.otf", 20, 700 * KB)
    blob(d + "DaVinci_Resolve_19.1_Linux.deb", 120, 48 * MB)
    blob(d + "HandBrake-1.8.2-x86_64.AppImage", 75, 16 * MB)
    for copy, when in (("", 16), (" (1)", 15), (" (2)", 14)):
        blob(d + f"루미에르_로고{copy}.ai", when, 1200 * KB, "lumiere logo")
    picture(d + "KakaoTalk_20260402_101533214.jpg", "2026-04-02", 310 * KB)
    picture(d + "KakaoTalk_20260402_101533214_01.jpg", "2026-04-02", 290 * KB)
    blob(d + "KakaoTalk_20260405_220114870.mp4", "2026-04-05", 6 * MB)
    blob(d + "pexels-seoul-night-4k.mp4", 1, 27 * MB)
    blob(d + "Sunny Morning - Artlist.mp3", 1, 3 * MB)
    blob(d + "웨딩_원본.zip.crdownload", 50, 11 * MB)
    h.put(
        d + "[루미에르] 릴스 가이드라인_0325.pdf",
        pdf("루미에르 릴스 가이드라인\n세로 1080x1920\n길이 30초 이내\n담당 한서윤 매니저"),
        0,
    )

    d = "작업/온담커피/"
    for name, when, size in (
        ("v1", "03-04", 8),
        ("v2", "03-09", 9),
        ("v3", "03-12", 10),
        ("최종", "03-16", 12),
        ("최종_수정", "03-18", 13),
        ("진짜최종", "03-20", 15),
    ):
        blob(d + f"시안/온담_브랜드필름_{name}.mp4", "2026-" + when, size * MB)
    blob(d + "온담_브랜드필름.prproj", "2026-03-20", 800 * KB)
    for n, day in enumerate(("17", "18", "19", "20")):
        blob(
            d + f"Auto-Save/온담_브랜드필름-2026-03-{day}_23-10-0{n}.prproj",
            f"2026-03-{day}",
            (700 + n) * KB,
        )
    h.put(d + "온담_자막.srt", SUBTITLES, "2026-03-19")
    h.put(
        d + "피드백_0317.txt",
        "00:03 로고 더 크게\n00:12 BGM 너무 큼\n00:25 사장님 인터뷰 컷 삭제\n00:41 색감 더 밝게\n00:58 엔딩 로고 2초 더\n",
        "2026-03-17",
    )
    blob(d + "디자인/메뉴판_A안.psd", "2026-03-24", 6 * MB)
    blob(d + "디자인/메뉴판_B안.psd", "2026-03-25", 7 * MB)
    picture(d + "디자인/메뉴판_A안.png", "2026-03-24", 900 * KB)
    picture(d + "디자인/메뉴판_B안.png", "2026-03-25", 950 * KB)
    h.folder(d + "납품")

    d = "작업/루미에르/"
    for n in (1, 2, 3):
        blob(d + f"릴스/lumiere_reels_0{n}_draft.mp4", f"2026-04-0{n}", (3 + n) * MB)
    for n in (1, 2, 3, 10, 11):
        picture(d + f"상세페이지/컷_{n}.jpg", "2026-02-12", (200 + n) * KB)
    h.put(
        d + "루미에르_기획안(공유용).pptx",
        pptx("봄 세럼 캠페인\n타깃 25-34 여성\n납품일 4월 18일"),
        "2026-03-22",
    )

    d = "작업/캠핑하는곰/"
    blob(d + "EP11/곰_EP11_완성본.mp4", "2026-03-13", 22 * MB)
    picture(d + "EP11/썸네일_EP11.png", "2026-03-13", 700 * KB)
    blob(d + "EP12/곰_EP12_가편.mp4", "2026-03-30", 18 * MB)
    blob(d + "EP12/곰_EP12_완성본.mp4", "2026-04-02", 24 * MB)
    picture(d + "EP12/썸네일_EP12.png", "2026-04-02", 720 * KB)
    picture(d + "EP12/썸네일_EP12 복사본.png", "2026-04-03", 730 * KB)

    d = "작업/마포문화센터_2025/"
    h.put(
        d + "과업지시서.hwpx",
        hwpx("가을축제 스케치 영상 과업지시서\n분량 3분 내외\n담당 오진석 주임"),
        "2025-09-22",
    )
    blob(d + "가을축제_스케치_final.mp4", "2025-10-30", 19 * MB)
    blob(d + "포스터_A2_인쇄용.ai", "2025-10-02", 5 * MB)
    h.put("작업/render.log", RENDER_LOG, "2026-04-02")
    h.put(
        "작업/export_preset.json",
        '{\n  "codec": "h264",\n  "fps": 24,\n  "bitrate": "16M",\n  "resolution": "3840x2160"\n}\n',
        40,
    )

    d = "비디오/촬영원본/"
    for n, size in ((1, 31), (2, 2), (3, 56), (4, 25)):
        blob(d + f"260221_성수/C000{n}.MP4", "2026-02-21", size * MB)
        h.put(
            d + f"260221_성수/C000{n}M01.XML", f'<NonRealTimeMeta clip="C000{n}"/>\n', "2026-02-21"
        )
    blob(d + "260221_성수/ZOOM0001.WAV", "2026-02-21", 7 * MB)
    for name, size in (
        ("GX010411.MP4", 29),
        ("GX010412.MP4", 34),
        ("GL010411.LRV", 2),
        ("GL010412.LRV", 3),
        ("DJI_0087.MOV", 41),
    ):
        blob(d + "260315_파주/" + name, "2026-03-15", size * MB)

    for n, taken in (
        (4410, "2025-10-25"),
        (4411, "2025-10-25"),
        (5120, "2026-02-21"),
        (5121, "2026-02-21"),
        (5533, "2026-03-15"),
    ):
        picture(f"사진/현장스틸/DSC0{n}.JPG", "2026-03-16", MB + n, taken)
    picture("사진/프로필_흑백.jpg", "2025-06-10", 500 * KB)

    d = "소스/"
    for name in (
        "GmarketSansBold.otf",
        "GmarketSansMedium.otf",
        "NotoSansKR-Regular.ttf",
        "배민_도현체.ttf",
    ):
        blob(d + "폰트/" + name, "2025-05-14", 800 * KB)
    blob(d + "효과음/whoosh_01.wav", "2025-08-01", 300 * KB)
    blob(d + "효과음/뿅.wav", "2025-08-01", 90 * KB)
    blob(d + "BGM/lofi_cafe_loop.mp3", "2025-11-09", 2 * MB)

    d = "문서/정산/"
    for name, client, amount, when in (
        ("2025-11_마포문화센터", "마포문화센터", "1,800,000", "2025-11-03"),
        ("2026-02_루미에르", "루미에르", "900,000", "2026-02-27"),
        ("2026-03_온담커피", "온담커피", "3,200,000", "2026-03-23"),
        ("2026-03_캠핑하는곰", "캠핑하는곰", "350,000", "2026-03-16"),
        ("2026-04_루미에르", "루미에르", "1,500,000", "2026-04-06"),
    ):
        h.put(
            d + f"인보이스_{name}.pdf",
            pdf(f"INVOICE\n수신 {client}\n청구 금액 {amount}원\n스튜디오 컷앤"),
            when,
        )
    h.put(d + "정산내역.xlsx", xlsx(LEDGER), "2026-04-07")
    h.put(d + "경비_2026.csv", EXPENSES, "2026-03-16")
    h.put(
        "문서/견적서_양식.xlsx",
        xlsx([["항목", "단가"], ["편집", 300000], ["모션그래픽", 500000]]),
        "2025-04-01",
    )
    h.put(
        "문서/계약서/온담커피_용역계약서.docx",
        docx(
            "영상 제작 용역 계약서\n계약금 30% 선지급\n수정은 3회까지 무상으로 한다\n저작권은 잔금 지급 후 이전한다"
        ),
        "2026-02-10",
    )
    h.put(
        "문서/계약서/루미에르_계약서(날인).pdf",
        pdf("콘텐츠 제작 계약서\n수정은 2회까지\n납품 지연 시 위약금 10%"),
        "2026-01-28",
    )
    h.put("문서/사업자등록증.pdf", pdf("사업자등록증\n상호 스튜디오 컷앤"), "2024-03-05")
    h.put("문서/통장사본.jpg", jpg("bankbook"), "2024-03-05")
    h.put("문서/포트폴리오_2026.pdf", pdf("PORTFOLIO 2026\n영상 편집, 모션, 디자인"), "2026-01-12")

    h.trashed("작업/온담커피/디자인/메뉴판_C안.psd", opaque("menu c"), 2)
    h.trashed("바탕화면/쇼릴_2025.mp4", opaque("showreel"), 6)
