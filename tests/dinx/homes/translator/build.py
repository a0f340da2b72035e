"""윤서진, 36: a freelance English-Korean translator, and mother of 하율, who is two."""

from homekit import docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def epub(title):
    return zipped({"mimetype": "application/epub+zip", "OEBPS/text.xhtml": f"<p>{title}</p>"})


def build(home):
    home.standard_folders(
        DESKTOP="바탕화면",
        DOWNLOAD="다운로드",
        DOCUMENTS="문서",
        PICTURES="사진",
        VIDEOS="비디오",
        MUSIC="음악",
    )
    put = home.put

    # Desktop
    put(
        "바탕화면/할일.txt",
        "소금정원 7장 초벌\n어린이집 상담 신청\n달빛서가 인보이스 보내기\n도서관 책 반납\n기저귀 주문\n",
        1,
    )
    put("바탕화면/장보기.txt", "두부\n애호박\n아기치즈\n소고기 다짐육\n바나나\n", 2)
    put(
        "바탕화면/역자후기_초안.docx",
        docx("옮긴이의 말\n아이를 재우고 난 밤마다 이 책을 옮겼다."),
        3,
    )
    put("바탕화면/제목 없는 문서.txt", "", 12)
    put("바탕화면/ㅁㄴㅇㄹ.txt", "", 6)
    put("바탕화면/이력서_윤서진_2026.hwpx", hwpx("윤서진\n영한 출판 번역 9년\n역서 14권"), 40)
    put("바탕화면/스크린샷 2026-11-03 23-41-07.png", png("사전"), "2026-11-03T23:41:07")
    put("바탕화면/스크린샷 2026-11-19 01-12-55.png", png("입금"), "2026-11-19T01:12:55")
    put("바탕화면/스크린샷 2026-12-02 14-05-30.png", png("주문"), "2026-12-02T14:05:30")

    # The book in hand
    salt = "문서/번역/소금정원"
    chapters = [
        "마거릿은 썰물 때에 맞춰 섬에 닿았다.\n정원에는 소금이 하얗게 앉아 있었다.",
        "등대지기는 아무것도 묻지 않았다.\n마거릿은 열쇠를 받아 들었다.",
        "엘리너의 편지는 서랍 안에 있었다.\n봉투에서 라벤더 냄새가 났다.",
        "폭풍은 사흘을 갔다.\n등대지기가 문을 두드렸다.",
        "토머스는 배를 고치고 있었다.\n마가렛은 방파제에 앉았다.",
        "봄이 오자 갯질경이가 피었다.\n엘리너는 끝내 돌아오지 않았다.",
    ]
    for n, (text, ago) in enumerate(zip(chapters, (70, 58, 45, 31, 16, 2)), 1):
        put(f"{salt}/초벌/소금정원_{n}장_초벌.docx", docx(f"{n}장\n{text}"), ago)
    put(f"{salt}/The_Salt_Garden_final_pass.pdf", pdf("The Salt Garden\nA novel by Ruth Hale"), 100)
    put(
        f"{salt}/인명표기.txt",
        "Margaret 마가렛\nEleanor 엘리너\nThomas 토머스\nAunt Margaret 마가렛 이모\nMr. Finch 핀치 씨\n",
        15,
    )
    put(
        f"{salt}/편집자_질문.txt",
        "12쪽 tide table은 물때표로 할까요\n[해결] 31쪽 각주 유지\n58쪽 사투리 살릴지 확인\n[해결] 77쪽 시 인용 출처\n103쪽 원서 오타로 보임\n",
        4,
    )
    put(
        f"{salt}/작업일지.csv",
        "날짜,장,매수,시간\n2026-11-02,3,18,4\n2026-11-05,3,22,5\n2026-11-12,4,9,2\n2026-11-20,4,31,6\n2026-12-01,5,27,5\n2026-12-08,5,14,3\n2026-12-15,6,25,5\n",
        10,
    )

    # The book before it
    sleep = "문서/번역/잠의 과학"
    put(
        f"{sleep}/잠의과학_번역원고_v1.docx",
        docx("잠의 과학\n초고\n렘수면은 새벽에 길어진다."),
        "2026-03-10",
    )
    put(
        f"{sleep}/잠의과학_번역원고_v2.docx",
        docx("잠의 과학\n재고\n렘수면은 새벽에 길어진다."),
        "2026-04-14",
    )
    put(
        f"{sleep}/잠의과학_번역원고_최종.docx",
        docx("잠의 과학\n렘수면은 새벽녘에 길어진다."),
        "2026-05-20",
    )
    put(
        f"{sleep}/잠의과학_번역원고_최종_진짜최종.docx",
        docx("잠의 과학\n렘수면은 동틀 무렵 길어진다."),
        "2026-05-29",
    )
    put(f"{sleep}/[역자교] 잠의과학_1교.pdf", pdf("잠의 과학 1교"), "2026-07-06")
    put(f"{sleep}/[역자교] 잠의과학_2교.pdf", pdf("잠의 과학 2교"), "2026-07-27")
    put(f"{sleep}/북토크_발표.pptx", pptx("잠의 과학 북토크\n번역하며 잃은 잠"), "2026-09-18")

    put(
        "문서/번역/샘플/샘플번역_Little Fox(그림책).docx",
        docx("꼬마 여우는 눈을 처음 보았어요."),
        22,
    )
    put(
        "문서/번역/샘플/검토서_The Quiet Kitchen.hwpx",
        hwpx("검토서\n조용한 부엌\n국내 출간을 추천합니다."),
        50,
    )
    put("문서/번역/샘플/검토서_Winter Bees.hwp", opaque("겨울 벌"), "2025-11-12")
    put(
        "문서/번역/omegat.ini",
        "[project]\nsource_lang=en\ntarget_lang=ko\n\n[editor]\nfont_size=12\nautosave=180\n",
        80,
    )

    put(
        "문서/용어집/용어집_수면의학.csv",
        "원어,번역어,분야,상태\nREM sleep,렘수면,생리,확정\ncircadian rhythm,일주기 리듬,생리,확정\nsleep debt,수면 빚,일반,보류\nnarcolepsy,기면증,질환,확정\napnea,무호흡,질환,확정\nchronotype,크로노타입,생리,보류\ninsomnia,불면증,질환,확정\n",
        "2026-05-18",
    )
    put(
        "문서/용어집/식물이름.tsv",
        "영어\t우리말\nsea lavender\t갯질경이\nglasswort\t퉁퉁마디\nthrift\t너도부추\ngorse\t가시금작화\n",
        9,
    )
    put(
        "문서/용어집/glossary_요리.xlsx",
        xlsx(
            [
                ["원어", "번역어"],
                ["braise", "조리다"],
                ["blanch", "데치다"],
                ["simmer", "뭉근히 끓이다"],
            ]
        ),
        52,
    )
    put(
        "문서/용어집/자주 틀리는 맞춤법.txt",
        "며칠 (몇일 아님)\n금세 (금새 아님)\n설렘 (설레임 아님)\n오랜만 (오랫만 아님)\n",
        120,
    )

    put(
        "문서/계약서/번역계약서_달빛서가_소금정원_20260901.pdf",
        pdf("번역 계약서\n달빛서가\n번역료: 원고지 1매당 4500원\n원고 마감: 2027년 2월 28일"),
        "2026-09-01",
    )
    put(
        "문서/계약서/번역계약서_푸른숲길_잠의과학_20251215.pdf",
        pdf("번역 계약서\n푸른숲길\n번역료: 원고지 1매당 4200원\n지연 시 위약금을 문다"),
        "2025-12-15",
    )
    put(
        "문서/계약서/번역계약서_도토리북스_그림책3종.hwpx",
        hwpx("번역 계약서\n도토리북스\n인세 3퍼센트"),
        "2025-06-09",
    )
    put(
        "문서/계약서/NDA_LinguaBridge_signed.pdf",
        pdf("Non-disclosure agreement\nLinguaBridge"),
        "2026-02-03",
    )
    put("문서/계약서/통장사본.jpg", jpg("통장"), "2024-02-01")

    for day, client, won in [
        ("2025-07-31", "도토리북스", 900000),
        ("2025-12-22", "푸른숲길", 1000000),
        ("2026-03-31", "LinguaBridge", 640000),
        ("2026-06-30", "푸른숲길", 3620000),
        ("2026-09-10", "달빛서가", 1000000),
        ("2026-10-30", "LinguaBridge", 480000),
        ("2026-11-30", "달빛서가", 200000),
    ]:
        put(f"문서/정산/인보이스_{day[:7]}_{client}.pdf", pdf(f"청구서\n{client}\n{won}원"), day)
    put("문서/정산/인보이스_양식.docx", docx("청구서\n받는 곳:\n금액:"), "2025-01-06")
    put(
        "문서/정산/번역료_입금내역_2026.csv",
        "청구일,출판사,내용,금액,입금\n2026-03-31,LinguaBridge,매뉴얼,640000,완료\n2026-06-30,푸른숲길,잔금,3620000,완료\n2026-09-10,달빛서가,계약금,1000000,완료\n2026-09-20,푸른숲길,북토크,300000,완료\n2026-10-30,LinguaBridge,자막,480000,미입금\n2026-11-30,달빛서가,검토비,200000,미입금\n",
        20,
    )

    head = ["날짜", "분류", "내용", "금액"]
    put(
        "문서/살림/가계부_2026_10월.xlsx",
        xlsx(
            [
                head,
                ["2026-10-04", "식비", "마트", 91200],
                ["2026-10-15", "육아", "내복", 36000],
                ["2026-10-25", "공과금", "관리비", 187000],
            ]
        ),
        "2026-10-31",
    )
    put(
        "문서/살림/가계부_2026_11월.xlsx",
        xlsx(
            [
                head,
                ["2026-11-02", "식비", "마트", 84300],
                ["2026-11-06", "육아", "기저귀", 52900],
                ["2026-11-11", "책", "원서", 31000],
                ["2026-11-14", "육아", "카시트", 289000],
                ["2026-11-21", "식비", "반찬가게", 27500],
                ["2026-11-25", "공과금", "관리비", 214000],
            ]
        ),
        "2026-11-30",
    )
    put(
        "문서/살림/가계부_2026_12월.xlsx",
        xlsx(
            [
                head,
                ["2026-12-03", "식비", "마트", 76800],
                ["2026-12-09", "육아", "소아과", 8400],
                ["2026-12-18", "육아", "주방놀이", 69000],
            ]
        ),
        1,
    )
    put("문서/살림/전세계약서_스캔.pdf", pdf("주택 임대차 계약서"), "2025-03-02")
    put("문서/하율/예방접종증명서.pdf", pdf("예방접종 증명서\n김하율"), "2026-02-20")
    put(
        "문서/하율/하율이 말 기록.txt",
        "3월 엄마\n4월 맘마\n6월 멍멍\n9월 아니야\n11월 내가 할래\n",
        28,
    )

    put("전자책/Never_Let_the_Tide.epub", epub("tide"), 200)
    put("전자책/Winter Bees - Anna Roe.epub", epub("bees"), "2025-10-30")
    put("전자책/번역가의 문장 수업.epub", epub("문장"), 150)
    put("전자책/세 살 아이 마음 읽기.epub", epub("마음"), 33)
    put("전자책/Style_Manual_17th.pdf", pdf("Style manual"), 400)
    put("전자책/old_dictionary.mobi", opaque("dictionary"), 700, 9 * MB)

    # Downloads
    notice = pdf("햇살어린이집 가정통신문\n겨울방학: 12월 28일부터 1월 1일까지\n준비물: 여벌 옷")
    put("다운로드/12월 가정통신문.pdf", notice, 21)
    put("다운로드/12월 가정통신문 (1).pdf", notice, 20)
    put("다운로드/12월 가정통신문 (2).pdf", notice, 13)
    put("다운로드/햇살어린이집_식단표_12월.hwp", opaque("식단"), 23)
    put("다운로드/원천징수영수증_2025_푸른숲길.pdf", pdf("사업소득 원천징수영수증"), "2026-05-04")
    put("다운로드/The Quiet Kitchen (ARC).epub", epub("kitchen"), 60)
    put("다운로드/little_fox_in_snow.epub", epub("fox"), 26)
    put(
        "다운로드/표지시안_소금정원.zip",
        zipped(
            {
                "시안A.jpg": jpg("A"),
                "시안B.jpg": jpg("B"),
                "디자이너 메모.txt": "B안을 추천합니다\n",
            }
        ),
        5,
    )
    put("다운로드/calibre_7.21_amd64.deb", opaque("calibre"), 130, 24 * MB)
    put("다운로드/zoom_amd64.deb", opaque("zoom"), 95, 31 * MB)
    put("다운로드/KakaoTalk_20261212_101501.jpg", jpg("키즈카페"), "2026-12-12T10:15:01")
    put("다운로드/KakaoTalk_20261212_101501_01.jpg", jpg("볼풀"), "2026-12-12T10:15:02")
    put("다운로드/KakaoTalk_20261219_183022.jpg", jpg("할머니"), "2026-12-19T18:30:22")
    put("다운로드/소금정원_편집자피드백_1-3장.docx", docx("대화문 말투를 통일해 주세요."), 0)
    put("다운로드/재롱잔치_리허설.mp4", opaque("리허설"), 7, 46 * MB)

    # Pictures and film
    for number, day in [
        (4101, "2026-08-15"),
        (4102, "2026-08-16"),
        (4230, "2026-09-25"),
        (4231, "2026-09-26"),
        (4388, "2026-10-09"),
        (4512, "2026-11-07"),
    ]:
        put(f"사진/폰에서 옮김/IMG_{number}.JPG", jpg(str(number), day), 18)
    put("사진/폰에서 옮김/VID_4400.mp4", opaque("그네"), 18, 12 * MB)
    for n, number in enumerate((312, 327, 355, 401)):
        put(
            f"사진/하율/돌잔치/DSC0{number}.jpg",
            jpg(f"돌{number}", f"2025-10-18T12:{10 + n}:00"),
            f"2025-10-18T12:{10 + n}:00",
        )
    put("사진/하율/백일_가족사진.jpg", jpg("백일", "2025-01-25"), "2025-01-25")
    put("사진/하율/첫눈.jpg", jpg("첫눈", "2025-11-27"), "2025-11-27")
    put("사진/하율/첫눈 - 복사본.jpg", jpg("첫눈", "2025-11-27"), "2025-12-01")
    put("사진/프로필_역자소개용.png", png("프로필"), 210)
    put("비디오/하율_첫걸음마.mp4", opaque("걸음마"), "2025-11-02", 63 * MB)
    put("음악/자장가_오르골.mp3", opaque("자장가"), 300, 4 * MB)
    put("음악/백색소음_빗소리.mp3", opaque("비"), 310, 14 * MB)

    home.trashed(f"{salt}/초벌/소금정원_프롤로그.docx", docx("프롤로그\n섬은 지도에 없었다."), 1)
    home.trashed("사진/하율/목욕놀이.jpg", jpg("목욕", "2026-06-03"), 3)
    home.trashed("다운로드/쿠폰.pdf", pdf("쿠폰"), 25)
