"""A 33-year-old engineering geologist in Daejeon: field logs, photos and reports. Types casually."""

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def build(home):
    h = home if hasattr(home, "put") else Home(home)
    h.standard_folders(DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진")

    d = "바탕화면/"
    h.put(
        d + "할일.txt",
        "도안 주상도 검토\n시료 택배 보내기\n지하수위계 배터리 교체\n출장비 정산\n옥천 보고서 제출\n",
        1,
    )
    h.put(
        d + "현장 연락처.txt",
        "시추반장 오병철 010-0000-4172\n시험실 남주희 010-0000-8835\n감리 표승우 010-0000-2906\n",
        40,
    )
    h.put(
        d + "출장복명서_옥천(1118).hwpx",
        hwpx("출장복명서\n출장지: 옥천군 군북면\n목적: 절토사면 절리 조사"),
        "2026-11-19",
    )
    h.put(
        d + "주간회의_지반팀.pptx",
        pptx("지반팀 주간회의\n도안 시추 6공 완료\n공주 터널 탄성파탐사 1월 예정"),
        4,
    )
    h.put(d + "제목 없음.txt", "", 12)
    h.put(d + "새 텍스트 문서.txt", "", 22)
    h.put(d + "스크린샷 2026-12-14 101522.png", png("stereonet"), "2026-12-14", 310_000)
    h.put(d + "스크린샷 2026-12-17 164003.png", png("section"), "2026-12-17", 420_000)
    h.put(d + "평사투영_J1J2.png", png("j1j2"), "2026-11-23", 150_000)
    h.folder(d + "새 폴더")

    d = "다운로드/"
    spec = pdf("KDS 11 10 10 지반조사\n시추 간격과 심도 기준")
    for name, days in (("", 90), (" (1)", 45), (" (2)", 9)):
        h.put(d + f"KDS_11_10_10_지반조사{name}.pdf", spec, days)
    h.put(d + "QGIS-OSGeo4W-3.40.4-1.msi", opaque("qgis"), 120, 60 * MB)
    h.put(d + "Dips_8_setup.exe", opaque("dips"), 75, 24 * MB)
    h.put(d + "google-earth-pro-stable_amd64.deb", opaque("earth"), 200, 18 * MB)
    h.put(d + "지질도_대전도폭_5만.tif", opaque("map"), 60, 35 * MB)
    h.put(
        d + "수치지형도_36710058.zip",
        zipped(
            {"36710058.dxf": "0\nSECTION\n0\nEOF\n", "도엽정보.txt": "도엽 36710058\n축척 1:5000\n"}
        ),
        20,
    )
    h.put(
        d + "실내시험결과_한밭시험원.zip",
        zipped(
            {
                "일축압축_성적서.pdf": pdf("일축압축강도 88.4 MPa"),
                "입도분석.xlsx": xlsx([["체", "통과율"], ["4번", 96]]),
                "직접전단_성적서.pdf": pdf("내부마찰각 31도"),
            }
        ),
        3,
    )
    h.put(
        d + "견적서_금강시추_1209.pdf",
        pdf("견적서\n금강시추\nNX 시추 6공\n합계 14,300,000원"),
        "2026-12-09",
    )
    h.put(
        d + "견적서_대덕지오텍_1211.pdf",
        pdf("견적서\n대덕지오텍\nNX 시추 6공\n합계 15,800,000원"),
        "2026-12-11",
    )
    h.put(
        d + "Hoek_Brown_2018_GSI.pdf", pdf("The Hoek-Brown failure criterion and GSI"), "2025-06-11"
    )
    h.put(d + "Barton_Q-system_handbook.pdf", pdf("Using the Q-system"), "2025-09-02")
    for n, t in enumerate(("", "_01", "_02")):
        h.put(
            d + f"KakaoTalk_20261215_143210{t}.jpg",
            jpg(f"kakao{n}"),
            "2026-12-15",
            500_000 + n * 9000,
        )
    h.put(d + "미확인 583120.crdownload", opaque("partial"), 15, 3 * MB)
    h.put(d + "강우량_대전_2026.csv", "월,강우량\n5,96\n6,184\n7,412\n8,297\n9,158\n10,54\n", 0)

    d = "문서/현장/2026_도안_아파트/"
    for n, (day, depth, note) in enumerate(
        [
            ("10-12", 24, "특이사항 없음"),
            ("10-13", 27, "11.5m 누수 발생"),
            ("10-15", 32, "18.2m 파쇄대 확인"),
            ("11-02", 21, "특이사항 없음"),
            ("11-03", 29, "22.0m 파쇄대, 점토 협재"),
            ("11-05", 26, "케이싱 9m 설치"),
        ],
        1,
    ):
        h.put(
            d + f"야장/야장_2026{day.replace('-', '')}_BH-{n}.txt",
            f"공번: BH-{n}\n날씨: 맑음\n굴진심도: {depth}m\n기반암: 화강함\n비고: {note}\n"
            if n == 4
            else f"공번: BH-{n}\n날씨: 흐림\n굴진심도: {depth}m\n기반암: 화강암\n비고: {note}\n",
            f"2026-{day}",
        )
        h.put(
            d + f"주상도/BH-{n}_주상도.pdf",
            pdf(f"시추주상도 BH-{n}\n심도 {depth}m"),
            f"2026-11-{9 + n}",
        )
    h.put(
        d + "시추현황.xlsx",
        xlsx(
            [
                ["공번", "심도", "지하수위", "담당"],
                ["BH-1", 24, 3.2, "오병철"],
                ["BH-2", 27, 4.1, "오병철"],
                ["BH-3", 32, 5.6, "마동수"],
                ["BH-4", 21, 2.8, "마동수"],
                ["BH-5", 29, 6.3, "오병철"],
                ["BH-6", 26, 4.4, "마동수"],
            ]
        ),
        "2026-11-16",
    )
    h.put(
        d + "SPT_결과.csv",
        "공번,심도,N값,지층\nBH-1,1.5,6,매립층\nBH-1,3.0,14,퇴적층\nBH-1,6.0,38,풍화토\nBH-2,1.5,4,매립층\nBH-2,4.5,22,퇴적층\nBH-2,9.0,50,풍화암\nBH-3,1.5,8,매립층\nBH-3,7.5,42,풍화토\nBH-3,12.0,50,풍화암\n",
        "2026-11-17",
    )
    for name, day, text in (
        ("v1", "11-20", "초안"),
        ("v2", "11-27", "단면도 추가"),
        ("v3_팀장님검토", "12-04", "액상화 검토 보완 요망"),
        ("최종", "12-10", "말뚝기초 추천"),
    ):
        h.put(
            d + f"보고서/도안_지반조사보고서_{name}.hwpx",
            hwpx(f"도안 공동주택 지반조사 보고서\n{text}"),
            f"2026-{day}",
        )
    h.put(d + "도면/시추위치도.dwg", opaque("plan"), "2026-10-08", 2 * MB)
    h.put(d + "도면/시추위치도.bak", opaque("plan0"), "2026-10-07", 2 * MB)
    h.put(d + "도면/지층단면도_A-A.dwg", opaque("aa"), "2026-11-25", 3 * MB)
    h.put(d + "도면/지층단면도_A-A.bak", opaque("aa0"), "2026-11-24", 3 * MB)

    d = "문서/현장/2026_옥천_사면/"
    h.put(
        d + "절리측정.csv",
        "측점,경사방향,경사,절리군\nST01,135,62,J1\nST02,140,58,J1\nST03,228,81,J2\nST04,132,66,J1\nST05,235,77,J2\nST06,310,24,J3\n",
        "2026-11-18",
    )
    h.put(
        d + "[옥천] 사면안정검토_초안.docx",
        docx("옥천 절토사면 안정 검토\n우기 안전율 1.08\n쐐기파괴 우려\n록볼트 보강 제안"),
        "2026-12-02",
    )
    h.put(
        d + "현장메모.txt",
        "천매암 엽리 발달\n2소단 용수 있음\n낙석 흔적 3곳\n배수로 막힘\n",
        "2026-11-18",
    )
    h.put(d + "드론_사면전경.MP4", opaque("drone"), "2026-11-18", 85 * MB)
    h.put(
        d + "계측/경사계_logger.log",
        "".join(
            f"2026-12-{10 + i} 06:00 {line}\n"
            for i, line in enumerate(
                [
                    "INFO INC-1 disp=0.4mm",
                    "INFO INC-2 disp=0.7mm",
                    "WARN INC-2 battery low",
                    "ERROR INC-2 no response",
                    "INFO INC-1 disp=0.5mm",
                    "ERROR INC-2 no response",
                    "INFO INC-3 disp=1.1mm",
                    "WARN INC-3 disp=3.2mm",
                    "ERROR INC-1 checksum",
                    "INFO INC-3 disp=3.3mm",
                ]
            )
        ),
        "2026-12-19",
    )
    h.put(
        d + "계측/logger.ini", "[logger]\nsite=okcheon\ninterval=60\nthreshold=3.5\n", "2026-11-20"
    )

    d = "문서/현장/2025_공주_터널/"
    h.put(
        d + "RMR_평가표.xlsx",
        xlsx(
            [
                ["구간", "RMR", "등급"],
                ["시점부", 34, "IV"],
                ["중앙부", 68, "II"],
                ["단층대", 18, "V"],
                ["종점부", 47, "III"],
            ]
        ),
        "2025-08-14",
    )
    h.put(
        d + "공주터널_지질조사보고서(납품).pdf",
        pdf("공주 터널 지질조사\n편마암 분포\n단층 파쇄대 폭 12m"),
        "2025-10-30",
    )
    h.put(d + "막장관찰_메모.txt", "STA 1+240 편마암 보통풍화\nSTA 1+260 용수 소량\n", "2025-09-08")

    h.put(
        "문서/정산/출장비_11월.xlsx",
        xlsx(
            [
                ["날짜", "항목", "금액"],
                ["11-02", "유류비", 62000],
                ["11-02", "식비", 18000],
                ["11-18", "숙박비", 70000],
                ["11-18", "식비", 27000],
                ["11-19", "유류비", 55000],
            ]
        ),
        "2026-11-30",
    )
    h.put(
        "문서/정산/출장비_10월.xlsx",
        xlsx([["날짜", "항목", "금액"], ["10-12", "유류비", 58000], ["10-13", "식비", 21000]]),
        "2026-10-31",
    )
    h.put("문서/정산/영수증_주유_1102.jpg", jpg("fuel"), "2026-11-02")
    h.put("문서/정산/영수증_모텔_1118.jpg", jpg("motel"), "2026-11-18")
    h.put("문서/양식/야장_양식.xlsx", xlsx([["공번", "심도", "기재"]]), "2025-03-04")
    h.put("문서/양식/출장복명서_양식.hwp", opaque("form"), "2025-03-04")
    h.put("문서/개인/경력증명서_건설기술인협회.pdf", pdf("경력증명서"), "2026-03-12")
    h.put("문서/개인/전세계약서_둔산동.pdf", pdf("전세계약서"), "2025-02-20")
    h.put(
        "문서/기술사공부/지질및지반_기출_2025.pdf",
        pdf("기출문제\n액상화 평가 방법을 설명하시오"),
        "2026-01-15",
    )
    h.put("문서/기술사공부/서브노트_암반분류.docx", docx("암반분류\nRMR Q GSI 비교"), "2026-08-09")
    h.folder("문서/참고자료")

    for hole, boxes in ((1, 2), (2, 2), (3, 3)):
        for box in range(1, boxes + 1):
            day = f"2026-10-{11 + hole}"
            h.put(
                f"사진/코어사진/BH-{hole}_box{box}.JPG",
                jpg(f"core{hole}{box}", day),
                day,
                2 * MB + hole * 50_000 + box * 7000,
            )
    for n, day in enumerate(("09-22", "09-23", "10-14", "10-15", "11-18", "11-19")):
        h.put(
            f"사진/폰에서 옮긴거/IMG_{4101 + n}.jpg",
            jpg(f"phone{n}", f"2026-{day}"),
            "2026-12-06",
            MB + n * 40_000,
        )
    for n in (1, 2, 3, 10):
        h.put(
            f"사진/옥천 노두/노두_{n}.jpg",
            jpg(f"outcrop{n}", "2026-11-18"),
            "2026-11-18",
            MB + n * 1000,
        )
    h.put(
        "사진/옥천 노두/노두_2 - 복사본.jpg", jpg("outcrop2", "2026-11-18"), "2026-11-21", MB + 2000
    )
    h.put("사진/계룡산_관음봉.jpg", jpg("hike", "2026-05-05"), "2026-05-05", 3 * MB)

    h.trashed(
        "문서/현장/2026_옥천_사면/슈미트해머_측정값.csv", "측점,반발치\nST01,42\nST02,38\n", 2
    )
    h.trashed("바탕화면/회식장소.txt", "유성 삼겹살\n", 6)
