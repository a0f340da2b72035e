"""A 27-year-old marketer at a cosmetics start-up. Everything lands on the desktop or in downloads."""

from homekit import docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

KB, MB = 2**10, 2**20


def build(home):
    home.standard_folders(
        DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진", VIDEOS="비디오"
    )

    def put(name, when, data=None, size=0):
        """Without `data`, the file holds its own name in the format of its extension."""
        makers = {"png": png, "jpg": jpg, "pdf": pdf, "pptx": pptx, "docx": docx, "hwpx": hwpx}
        leaf = name.rsplit("/", 1)[-1]
        if data is None:
            data = makers.get(leaf.rsplit(".", 1)[-1].lower(), opaque)(leaf)
        home.put(name, data, when, size)

    d = "바탕화면/"
    for stamp in (
        "2026-10-14 11-02-31",
        "2026-10-29 17-45-08",
        "2026-11-09 09-31-55",
        "2026-11-27 00-04-12",
        "2026-11-28 23-58-40",
    ):
        put(f"{d}스크린샷 {stamp}.png", f"{stamp[:10]}T{stamp[11:].replace('-', ':')}")
    for version, when in (
        ("v1", "2026-09-02"),
        ("v2", "2026-09-09"),
        ("최종", "2026-09-16"),
        ("진짜최종", "2026-09-21"),
    ):
        put(f"{d}시카앰플_런칭기획안_{version}.pptx", when + "T19:20")
    put(d + "블프_프로모션_결과보고.pptx", 3)
    put(
        d + "제목 없는 문서.docx",
        "2026-11-12T15:00",
        docx("성수 팝업 아이디어\n포토존, 뽑기 기계, 샘플 교환권"),
    )
    put(d + "무제-1.psd", "2026-10-06T14:00", size=14 * MB)
    put(d + "무제-2.psd", "2026-10-07T14:00", size=6 * MB)
    put(
        d + "할일.txt",
        0,
        "시딩 박스 발송\n상세페이지 피드백 전달\n샘플 재고 확인\n법카 영수증 제출\n",
    )
    put(
        d + "인스타 캡션 초안.txt",
        1,
        "예민한 날엔 시카앰플\n지금 20% 할인 중\n첫 구매도 20% 쿠폰\n프로필 링크에서 만나요\n",
    )
    put(
        d + "해시태그.txt",
        6,
        "#시카앰플\n#비건뷰티\n#블프세일\n#수분크림\n#블프특가\n#올영추천템\n",
    )
    put(d + "새 텍스트 문서.txt", "2026-11-02T10:00", "")
    seeding = xlsx(
        [
            ["이름", "채널", "팔로워"],
            ["하루뷰티", "인스타", 52000],
            ["민지로그", "유튜브", 130000],
            ["코덕소희", "인스타", 8700],
        ]
    )
    put(d + "인플루언서_시딩리스트.xlsx", "2026-11-16T11:00", seeding)
    put(d + "인플루언서_시딩리스트 - 복사본.xlsx", "2026-11-17T11:00", seeding)
    put(d + "logo_white.png", "2026-03-10T10:00")
    put(d + "logo_black.png", "2026-03-10T10:05")
    put(d + "우리집 모찌.jpg", "2026-08-16T21:00")
    put(d + "연차신청서_윤서.hwpx", 8)
    home.folder(d + "새 폴더")
    put(d + "새 폴더 (2)/팝업_부스도면.pdf", "2026-11-18T13:00")
    put(d + "새 폴더 (2)/굿즈_키링_목업.png", "2026-11-19T13:00")
    put(d + "임시/test.png", "2026-07-01T13:00")
    put(d + "임시/ㅇㅇ.txt", "2026-07-02T13:00", "택배 3시 마감\n")
    put(d + "임시/명함_인쇄용.ai", "2026-07-03T13:00")
    put(d + "올영 입점/입점제안서_1차.pptx", "2026-10-12T18:00")
    put(d + "올영 입점/입점제안서_2차.pptx", "2026-11-05T18:00")
    put(d + "올영 입점/전성분표.pdf", "2026-10-13T18:00")
    for n in (1, 2, 3, 4, 5, 6, 7, 8, 9, 10):
        put(f"{d}카드뉴스/슬라이드{n}.PNG", f"2026-11-23T16:{n:02}")

    d = "다운로드/"
    for stamp in (
        "20261017_142233101",
        "20261017_142233101_01",
        "20261121_190512877",
        "20261121_190512877_01",
    ):
        when = f"2026-{stamp[4:6]}-{stamp[6:8]}T{stamp[9:11]}:{30 + len(stamp)}"
        put(f"{d}KakaoTalk_{stamp}.jpg", when, jpg(stamp, when))
    quote = pdf("견적서\n한결패키지\n단상자 5000개 2,150,000원")
    put(d + "[한결패키지] 단상자 견적서.pdf", "2026-10-20T10:00", quote)
    put(d + "[한결패키지] 단상자 견적서 (1).pdf", "2026-10-21T10:00", quote)
    put(d + "[한결패키지] 단상자 견적서 (2).pdf", "2026-10-22T10:00", quote)
    put(d + "스튜디오온_촬영견적서.pdf", "2026-09-04T10:00")
    put(d + "세금계산서_스튜디오온_202610.pdf", "2026-10-30T10:00")
    put(d + "세금계산서_한결패키지_202611.pdf", "2026-11-30T10:00")
    for month, spent in (("09", 3100000), ("10", 4250000), ("11", 9800000)):
        put(
            f"{d}meta_ads_2026-{month}.csv",
            f"2026-{month}-30T18:00",
            f"캠페인,지출,구매\n시카앰플,{spent},210\n수분크림,{spent // 2},95\n",
        )
    put(
        d + "네이버_검색광고_보고서.xlsx",
        1,
        xlsx([["키워드", "클릭"], ["진정앰플", 1320], ["비건크림", 410]]),
    )
    put(
        d + "체험단_신청자.csv",
        0,
        "이름,피부타입,상태\n김하늘,건성,선정\n이도희,지성,탈락\n박세아,민감성,선정\n최유나,건성,대기\n",
    )
    put(d + "ZoomInstaller.exe", "2025-11-04T10:00", size=9 * MB)
    put(d + "CapCut_Setup_5.2.exe", "2026-05-11T10:00", size=12 * MB)
    put(d + "slack-desktop-4.41-amd64.deb", "2025-12-02T10:00", size=8 * MB)
    put(d + "릴스_앰플제형_raw.mov", "2026-11-10T10:00", size=34 * MB)
    put(d + "릴스_앰플제형_자막.mp4", "2026-11-11T10:00", size=16 * MB)
    put(d + "하루뷰티_언박싱.mp4", 2, size=22 * MB)
    put(d + "Pretendard-Bold.otf", "2026-04-02T10:00")
    put(d + "GmarketSansMedium.ttf", "2026-04-03T10:00")
    put(d + "미확인 482913.crdownload", "2026-11-13T10:00", size=300 * KB)
    put(
        d + "제품컷_보정본.zip",
        "2026-10-27T10:00",
        zipped({n: jpg("보정 " + n) for n in ("앰플_정면.jpg", "앰플_제형.jpg", "크림_정면.jpg")}),
    )
    put(
        d + "drive-download-20261106T021544Z-001.zip",
        "2026-11-06T11:15",
        zipped({"고객인터뷰.docx": docx("향이 순해요"), "설문결과.csv": "문항,점수\n향,4.6\n"}),
    )
    put(d + "다낭_항공권_eticket.pdf", 5)
    put(d + "월세_이체확인증.pdf", 0)
    put(d + "2027 뷰티 트렌드 리포트.pdf", 1)
    put(d + "pinterest_ref_01.webp", "2026-08-20T10:00")
    put(d + "pinterest_ref_02.webp", "2026-08-21T10:00")
    put(d + "unnamed.jpg", "2026-06-15T10:00")
    put(d + "unnamed (1).jpg", "2026-06-16T10:00")

    d = "문서/"
    put(d + "브랜드 가이드라인.pdf", "2026-02-02T10:00")
    put(d + "개인/이력서_정윤서.docx", "2026-08-30T23:00")
    put(d + "개인/포트폴리오_2025.pdf", "2025-06-30T23:00")
    put(d + "정산/법카내역_10월.xlsx", "2026-11-02T10:00", xlsx([["항목", "금액"], ["퀵", 18000]]))
    put(
        d + "정산/법카내역_11월.xlsx", "2026-11-30T10:00", xlsx([["항목", "금액"], ["소품", 64000]])
    )
    put(d + "계약서/협찬계약서_양식.docx", "2026-05-04T10:00", docx("협찬 계약서\n이름:\n기간:"))
    put(
        d + "계약서/협찬계약서_하루뷰티.docx",
        "2026-10-05T10:00",
        docx("협찬 계약서\n하루뷰티\n2차 활용 6개월"),
    )
    put(
        d + "계약서/협찬계약서_민지로그.docx",
        "2026-10-08T10:00",
        docx("협찬 계약서\n민지로그\n독점 3개월"),
    )
    for day, text in (
        ("1019", "단상자 발주"),
        ("1026", "블프 예산"),
        ("1102", "블프 소재 점검"),
        ("1109", "성수 팝업 일정"),
    ):
        put(
            f"{d}회의록/주간회의_{day}.txt",
            f"2026-{day[:2]}-{day[2:]}T11:00",
            f"마케팅 주간회의\n{text}\n",
        )
    d = "문서/캠페인/2026/"
    put(d + "블프/배너_1080x1080.png", "2026-11-14T10:00")
    put(d + "블프/배너_1080x1920.png", "2026-11-14T10:10")
    put(d + "블프/배너_1200x628.png", "2026-11-14T10:20")
    put(d + "블프/배너_작업파일.psd", "2026-11-14T10:30", size=3 * MB)
    put(d + "블프/쿠폰코드.txt", "2026-11-15T10:00", "BF2026A\nBF2026B\nBF2026A\nBF2026C\n")
    put(d + "시카앰플/보도자료_초안.docx", "2026-09-22T10:00")
    put(d + "시카앰플/상세페이지_시안A.jpg", "2026-09-23T10:00")
    put(d + "시카앰플/상세페이지_시안B.jpg", "2026-09-24T10:00")
    put(d + "시카앰플/상세페이지_시안C.jpg", "2026-09-25T10:00")

    for n, taken in (
        (4101, "2026-09-12T10:00"),
        (4102, "2026-09-12T10:20"),
        (4107, "2026-09-12T11:00"),
        (4230, "2026-10-17T14:00"),
        (4231, "2026-10-17T14:10"),
        (4388, "2026-11-21T15:00"),
    ):
        put(f"사진/제품촬영/IMG_{n}.JPG", f"2026-11-24T09:{n // 100 + n % 10}", jpg(str(n), taken))
    put("사진/사원증_프로필.jpg", "2025-11-03T10:00")
    put("사진/워크샵 단체.jpeg", "2026-06-12T10:00", jpg("워크샵"))
    put("비디오/브랜드필름_30초.mp4", "2026-04-20T10:00", size=5 * MB)

    home.trashed("바탕화면/경쟁사_가격비교.xlsx", xlsx([["브랜드", "가격"], ["A사", 28000]]), 1)
    home.trashed("다운로드/임상시험_성적서.pdf", pdf("피부 자극 테스트 완료"), 4)
    home.trashed("바탕화면/썸네일_후보.png", png("썸네일"), 9)
