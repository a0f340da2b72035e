"""A 45-year-old piano teacher who also leads a church choir."""

from homekit import docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def build(home):
    home.standard_folders(
        DESKTOP="바탕화면",
        DOWNLOAD="다운로드",
        DOCUMENTS="문서",
        PICTURES="사진",
        MUSIC="음악",
        VIDEOS="동영상",
    )

    def put(name, when, text=None, size=0):
        """A valid file of the format that the name says; the same `text` gives the same bytes."""
        leaf = name.rsplit("/", 1)[-1]
        make = {
            "pdf": pdf,
            "docx": docx,
            "hwpx": hwpx,
            "pptx": pptx,
            "png": png,
            "jpg": jpg,
            "txt": str,
            "csv": str,
        }
        home.put(
            name,
            make.get(leaf.rsplit(".", 1)[-1].lower(), opaque)(text or leaf),
            when,
            int(size * MB),
        )

    d = "바탕화면/"
    put(
        d + "할일.txt",
        1,
        "조율 기사님께 전화\n발표회 꽃다발 주문\n성가대 가운 세탁 맡기기\n체르니 교재 주문\n",
    )
    put(
        d + "레슨시간표.txt",
        9,
        "월 15:00 김서윤\n월 16:00 박도현\n화 15:00 이하린\n수 17:00 최준우\n목 16:00 정예나\n",
    )
    put(d + "새 텍스트 문서.txt", 50, "ㅇㅇ\n")
    put(d + "제목 없음.hwpx", 33, "겨울방학 특강 안내\n1월 둘째 주부터 시작합니다")
    put(d + "스크린샷 2026-10-14 211503.png", "2026-10-14T21:15:03")
    put(d + "스크린샷 2026-11-03 094122.png", "2026-11-03T09:41:22")
    put(d + "스크린샷 2026-12-08 223047.png", "2026-12-08T22:30:47")
    put(d + "발표회 순서지_초안.hwpx", 25, "제7회 발표회 순서 초안")
    put(d + "발표회 순서지_수정.hwpx", 18, "제7회 발표회 순서\n1. 정예나")
    put(d + "발표회 순서지_최종.hwpx", 11, "제7회 발표회 순서\n1. 정예나\n2. 김서윤")
    put(d + "발표회 순서지_진짜최종.hwpx", 6, "제7회 발표회 순서\n1. 정예나\n2. 김서윤\n3. 박도현")
    put(d + "대관 견적서(한울아트홀).pdf", 40, "한울아트홀 대관료 450,000원")
    put(d + "송구영신예배 찬양가사.pptx", 4)

    d = "다운로드/"
    put(d + "Chopin_Nocturne_Op9_No2.pdf", "2026-09-08T10:00", "Chopin Nocturne")
    put(d + "Chopin_Nocturne_Op9_No2 (1).pdf", "2026-09-20T10:00", "Chopin Nocturne")
    put(d + "Chopin_Nocturne_Op9_No2 (2).pdf", "2026-10-02T10:00", "Chopin Nocturne")
    put(d + "IMSLP02206-Debussy-Clair_de_lune.pdf", "2026-10-19T13:00")
    put(d + "[악보나라] 캐논 변주곡.pdf", "2026-11-06T13:00")
    put(d + "[악보나라] 학교 가는 길.pdf", "2026-11-12T13:00")
    put(d + "[악보나라] 인생의 회전목마.pdf", "2026-11-24T13:00")
    put(d + "2027 새봄콩쿠르 요강.pdf", 3)
    put(d + "콩쿠르 참가신청서(양식).hwp", 5)
    put(d + "조율비_영수증_0917.pdf", "2026-09-17T17:00", "조율비 120,000원")
    put(d + "MuseScore-Studio-4.4.2.AppImage", "2025-10-07T11:00", size=24)
    put(d + "zoom_amd64.deb", "2025-03-11T11:00", size=17)
    put(d + "KakaoTalk_Setup.exe", "2026-02-21T11:00", size=8)
    put(d + "KakaoTalk_20261206_131502114.jpg", "2026-12-06T13:15", size=0.4)
    put(d + "KakaoTalk_20261206_131502114_01.jpg", "2026-12-06T13:16", size=0.5)
    put(d + "KakaoTalk_20261213_124410870.jpg", "2026-12-13T12:44", size=0.3)
    put(d + "KakaoTalk_20261213_125033201.mp4", "2026-12-13T12:50", size=13)
    put(d + "O_Holy_Night_MR.mp3", 1, size=4)
    home.put(
        d + "부활절칸타타_악보모음.zip",
        zipped(
            {
                "01_호산나.pdf": pdf("호산나"),
                "02_겟세마네.pdf": pdf("겟세마네"),
                "03_다시 사셨네.pdf": pdf("다시 사셨네"),
            }
        ),
        8,
    )

    d = "문서/레슨/"
    put(
        d + "학생명단.csv",
        20,
        "이름,학년,교재,레슨비\n김서윤,초3,체르니100,150000\n박도현,초5,체르니30,170000\n"
        "이하린,초1,바이엘,130000\n최준우,중1,체르니40,200000\n정예나,초2,바이엘,130000\n",
    )
    put(
        d + "학부모 안내문.txt",
        15,
        "학부모님께\n발표회는 1월 16일 오후 3시입니다.\n장소는 한울아트홀입니다.\n"
        "1월 16일에는 정규 레슨이 없습니다.\n",
    )
    put(d + "레슨일지_양식.docx", "2026-01-05T10:00", "날짜\n진도\n숙제")
    for name, when, text in [
        ("김서윤", 3, "체르니 100 42번\n콩쿠르 참가 예정"),
        ("박도현", 4, "소나티네 3번\n콩쿠르 참가 예정"),
        ("이하린", 10, "바이엘 60번"),
        ("최준우", 2, "쇼팽 왈츠"),
        ("정예나", 7, "바이엘 88번"),
        ("한지호", "2026-04-20T18:00", "이사로 레슨 종료"),
    ]:
        put(f"{d}일지/{name}_레슨일지.docx", when, f"{name}\n{text}")
    for year, month in [(2025, 11), (2025, 12), (2026, 8), (2026, 9), (2026, 10), (2026, 11)]:
        rows = [
            ["이름", "금액"],
            ["김서윤", 150000],
            ["박도현", 170000],
            ["교재비", month * 1000 + year - 2025],
        ]
        home.put(
            f"{d}레슨비/레슨비_{year}년_{month}월.xlsx", xlsx(rows), f"{year}-{month:02}-27T20:00"
        )

    d = "문서/악보/"
    for name, when in [
        ("Bach_Invention_01.pdf", "2024-03-04"),
        ("Bach_Invention_04.pdf", "2024-03-05"),
        ("Bach_Invention_08.pdf", "2024-03-06"),
        ("Mozart_Sonata_K545.pdf", "2025-05-12"),
        ("Mozart_Sonata_K331.pdf", "2025-06-02"),
        ("Beethoven_Sonata_Pathetique.pdf", "2025-08-18"),
        ("엘리제를 위하여.pdf", "2026-03-09"),
        ("엘리제를 위하여(쉬운버전).pdf", "2026-03-10"),
        ("젓가락행진곡_연탄_편곡.mscz", "2026-11-15"),
    ]:
        put(d + name, when + "T12:00")
    for n in (1, 2, 3, 10, 11, 12):
        put(f"{d}하농/하농_{n}.pdf", f"2025-02-{n + 3:02}T12:00")
    for n, (name, minute) in enumerate(
        [("SCAN0007.JPG", 1), ("SCAN0008.JPG", 2), ("SCAN0009.JPG", 3), ("SCAN0010.JPG", 4)]
    ):
        put(f"{d}스캔/{name}", f"2026-10-27T14:0{minute}", size=0.2 + n / 10)

    d = "문서/성가대/"
    put(
        d + "대원명단.csv",
        28,
        "이름,파트,회비\n오미경,소프라노,완납\n윤정희,알토,미납\n강성호,테너,완납\n"
        "배철민,베이스,미납\n송은주,알토,완납\n",
    )
    put(
        d + "연습공지.txt",
        5,
        "시온성가대 연습 안내\n시간: 토요일 저녁 7시\n장소: 소예배실\n준비물: 악보, 연필\n간식 당번: 알토\n",
    )
    home.put(
        d + "2026 회비장부.xlsx", xlsx([["항목", "금액"], ["회비", 840000], ["간식", -215000]]), 12
    )
    put(d + "2025 찬양계획표.hwpx", "2025-01-03T12:00")
    put(d + "2026 찬양계획표.hwpx", "2026-01-02T12:00")
    put(d + "가운 견적서(은성사).pdf", "2026-08-21T12:00", "성가대 가운 24벌")
    for name, when, text in [
        ("주 하나님 지으신 모든 세계_SATB.pdf", "2026-05-03", None),
        ("은혜 아니면_SATB.pdf", "2026-09-06", "은혜 아니면"),
        ("은혜 아니면_SATB - 복사본.pdf", "2026-09-13", "은혜 아니면"),
        ("은혜 아니면_반주.pdf", "2026-09-07", None),
        ("성탄_거룩한 밤_SATB.pdf", "2026-11-08", None),
        ("성탄_거룩한 밤_반주.pdf", "2026-11-09", None),
        ("성탄_기쁘다 구주 오셨네_SATB.pdf", "2026-11-10", None),
        ("추수감사_넓은 들에_SATB.pdf", "2026-10-11", None),
    ]:
        put(f"{d}찬양곡/{name}", when + "T12:00", text)
    home.folder(d + "지난자료")

    d = "음악/파트연습/"
    for song, month in [("거룩한밤", 11), ("은혜아니면", 9)]:
        for n, part in enumerate(["소프라노", "알토", "테너", "베이스"]):
            put(f"{d}{song}_{part}.mp3", f"2026-{month:02}-{14 + n}T21:00", size=1.2 + n / 10)
    d = "음악/녹음/"
    put(d + "음성 001.m4a", "2026-10-05T15:30", size=0.3)
    put(d + "음성 002.m4a", "2026-10-21T16:30", size=2.5)
    put(d + "음성 003.m4a", "2026-11-18T17:30", size=0.6)
    put(d + "서윤이_소나티네_1차.m4a", "2026-11-02T15:30", size=3)
    put(d + "서윤이_소나티네_2차.m4a", "2026-12-07T15:30", size=3.2)
    put(d + "준우_쇼팽왈츠.wav", "2026-12-09T17:30", size=11)

    for name, taken in [
        ("발표회/IMG_2041.jpg", "2025-01-18T15:05"),
        ("발표회/IMG_2042.jpg", "2025-01-18T15:20"),
        ("발표회/IMG_5310.jpg", "2026-01-17T15:10"),
        ("발표회/IMG_5311.jpg", "2026-01-17T15:40"),
        ("발표회/단체사진.jpg", "2026-01-17T17:00"),
        ("교회/IMG_6102.jpg", "2026-04-05T11:10"),
        ("교회/IMG_6103.jpg", "2026-04-05T11:30"),
        ("교회/IMG_7020.jpg", "2026-08-08T10:00"),
        ("교회/IMG_7021.jpg", "2026-08-08T19:00"),
        ("교회/IMG_8455.jpg", "2026-11-15T11:20"),
    ]:
        home.put("사진/" + name, jpg(name, taken), taken, MB // 2)
    home.put("사진/프로필_연주복.jpg", jpg("프로필", "2024-10-02T14:00"), "2024-10-02T14:00")
    home.folder("사진/새 폴더")

    put("동영상/2026발표회_1부.mp4", "2026-01-17T16:00", size=21)
    put("동영상/2026발표회_2부.mp4", "2026-01-17T17:00", size=26)
    put("동영상/부활절 찬양 실황.mp4", "2026-04-05T12:00", size=15)
    put("동영상/도현이 손모양.mov", "2026-11-23T16:30", size=3)

    home.trashed(
        "문서/성가대/솔리스트 사례비.xlsx", xlsx([["이름", "금액"], ["오미경", 100000]]), 2
    )
    home.trashed("문서/악보/Schumann_Traumerei.pdf", pdf("Traumerei"), 6)
