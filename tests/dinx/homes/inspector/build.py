"""A 36-year-old quality engineer at a car-parts factory, who types as on the office messenger."""

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

KB, MB = 2**10, 2**20


def build(home):
    h = home if hasattr(home, "put") else Home(home)
    put = h.put
    h.standard_folders(DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진")

    d = "바탕화면/"
    put(
        d + "할일.txt",
        "토크렌치 교정 의뢰\n세진정밀 대책서 독촉\n한도견본 교체\n브라켓 초중종물 확인\n내부심사 체크리스트 작성\n",
        1,
    )
    put(
        d + "협력사 연락처.txt",
        "세진정밀 박상훈 과장 010-5550-1421\n동해금속 이미경 대리 010-5550-2873\n우림도금 최병철 부장 010-5550-3906\n",
        80,
    )
    put(d + "주간품질회의_51주차.pptx", pptx("51주차 품질회의\n공정불량 412PPM\n버 불량 증가"), 7)
    put(d + "주간품질회의_52주차.pptx", pptx("52주차 품질회의\n공정불량 365PPM\n금형 수정 완료"), 0)
    put(d + "통합 문서1.xlsx", xlsx([["값"], [12.01], [12.03]]), 12)
    put(d + "새 텍스트 문서.txt", "", 25)
    put(d + "연차신청서(강도현).hwpx", hwpx("연차신청서\n품질보증팀 강도현\n12월 31일 1일"), 4)
    put(d + "스크린샷 2026-12-14 091522.png", png("mes"), "2026-12-14T09:15:22", 310 * KB)
    put(d + "스크린샷 2026-12-17 154803.png", png("spc"), "2026-12-17T15:48:03", 420 * KB)
    put(d + "라인 레이아웃.png", png("layout"), 60, 900 * KB)
    h.folder(d + "새 폴더")

    d = "다운로드/"
    mill = pdf("MILL TEST CERTIFICATE\n동해금속\n재질 SPFH590\nHeat No. H77215")
    for tail, when in (("", 10), (" (1)", 9), (" (2)", 8)):
        put(d + f"밀시트_동해금속_SPFH590{tail}.pdf", mill, when)
    put(d + "[우림도금] 염수분무 시험결과.pdf", pdf("염수분무 시험\n240시간 백청 없음\n합격"), 1)
    put(d + "RoHS_Declaration_2026.pdf", pdf("RoHS Declaration\nPb Cd Hg not detected"), 45)
    put(
        d + "견적서_하이트게이지_한국계측.pdf",
        pdf("견적서\n하이트게이지 1대\n합계 1,870,000원"),
        16,
    )
    put(
        d + "견적서_핀게이지SET_대명툴.xlsx",
        xlsx([["품명", "수량", "금액"], ["핀게이지 SET", 2, 640000]]),
        14,
    )
    put(d + "급여명세서_202611.pdf", pdf("급여명세서\n2026년 11월\n강도현"), 29)
    put(d + "Minitab22_Setup.exe", opaque("minitab"), 120, 46 * MB)
    put(d + "DWG_TrueView_2026_kor.msi", opaque("trueview"), 200, 31 * MB)
    put(d + "IATF16949_내부심사원_교육.mp4", opaque("iatf"), 70, 58 * MB)
    put(
        d + "세진정밀_PPAP_제출본.zip",
        zipped(
            {
                "PSW_서명본.pdf": pdf("부품제출보증서\n세진정밀"),
                "공정흐름도.xlsx": xlsx([["순서", "공정"], [10, "소재입고"], [20, "선삭"]]),
                "치수측정결과.csv": "항목,값\n외경,18.01\n전장,42.03\n",
            }
        ),
        3,
    )
    put(d + "KakaoTalk_20261218_081244.jpg", jpg("k1"), "2026-12-18T08:12:44", 600 * KB)
    put(d + "KakaoTalk_20261218_081244_01.jpg", jpg("k2"), "2026-12-18T08:12:45", 640 * KB)
    put(d + "미확인 483920.crdownload", opaque("part"), 20, 2 * MB)

    d = "문서/검사성적서/수입검사/"
    for day, maker, part, result in (
        ("261006", "세진정밀", "부시", "합격"),
        ("261021", "동해금속", "코일", "합격"),
        ("261104", "세진정밀", "부시", "불합격\n내경 하한 이탈"),
        ("261117", "우림도금", "볼트", "불합격\n도금두께 미달"),
        ("261202", "동해금속", "코일", "합격"),
        ("261209", "세진정밀", "스페이서", "합격"),
    ):
        put(
            d + f"{day}_수입검사_{maker}_{part}.xlsx",
            xlsx(
                [
                    ["업체", "품명", "LOT", "판정", "비고"],
                    [maker, part, "M" + day, *result.split("\n")],
                ]
            ),
            f"20{day[:2]}-{day[2:4]}-{day[4:]}T14:00",
        )
    d = "문서/검사성적서/출하검사/"
    for day, part in (
        ("0915", "브라켓"),
        ("1013", "브라켓"),
        ("1027", "힌지"),
        ("1110", "브라켓"),
        ("1124", "힌지"),
        ("1208", "브라켓"),
    ):
        put(
            d + f"출하성적서_{part}_2026{day}.pdf",
            pdf(f"출하검사 성적서\n{part}\nLOT L26{day}\n검사자 강도현"),
            f"2026-{day[:2]}-{day[2:]}T16:00",
        )
    put(
        "문서/검사성적서/성적서 양식(공용).xlsx",
        xlsx([["품번", "항목", "규격", "측정값", "판정"]]),
        "2025-03-04",
    )

    d = "문서/도면/"
    put(d + "BK-2041_브라켓_RevA.dwg", opaque("bkA"), "2025-02-11", 1200 * KB)
    put(d + "BK-2041_브라켓_RevB.dwg", opaque("bkB"), "2025-09-23", 1300 * KB)
    put(d + "BK-2041_브라켓_RevC.dwg", opaque("bkC"), "2026-08-19", 1400 * KB)
    put(
        d + "BK-2041_브라켓_RevC.pdf",
        pdf("BK-2041 Rev C\n홀경 12.00 +0.05\n평면도 0.2"),
        "2026-08-20",
    )
    put(d + "HG-3307_힌지_RevA.dwg", opaque("hgA"), "2025-06-02", 800 * KB)
    put(d + "HG-3307_힌지_RevB.dwg", opaque("hgB"), "2026-04-14", 850 * KB)
    put(d + "HG-3307_힌지_RevB.pdf", pdf("HG-3307 Rev B\n핀경 8.00"), "2026-04-15")
    put(d + "검사구_ASSY.stp", "ISO-10303-21;\n", "2026-05-07", 14 * MB)
    put(d + "BK-2041_브라켓_RevC.bak", opaque("bak"), "2026-08-18", 1390 * KB)
    put(d + "구도면/SP-1102_스페이서_단종.dwg", opaque("sp"), "2024-05-13", 400 * KB)

    d = "문서/측정데이터/"
    put(
        d + "홀경측정_12월.csv",
        "시료,호기,측정자,홀경,판정\n"
        + "".join(
            f"S{n:02},{m}호기,{who},{v},{'NG' if float(v) > 12.05 or float(v) < 12 else 'OK'}\n"
            for n, (m, who, v) in enumerate(
                (
                    (1, "강도현", "12.01"),
                    (1, "강도현", "12.02"),
                    (2, "윤서진", "12.08"),
                    (2, "윤서진", "12.03"),
                    (3, "오민재", "11.97"),
                    (1, "오민재", "12.02"),
                    (2, "강도현", "12.06"),
                    (3, "윤서진", "12.01"),
                    (3, "오민재", "12.04"),
                    (1, "강도현", "12.06"),
                ),
                1,
            )
        ),
        2,
    )
    put(
        d + "불량집계_11월.xlsx",
        xlsx(
            [
                ["일자", "라인", "불량유형", "수량"],
                ["2026-11-03", "프레스", "찍힘", 14],
                ["2026-11-05", "용접", "기공", 23],
                ["2026-11-10", "프레스", "크랙", 6],
                ["2026-11-12", "조립", "누락", 9],
                ["2026-11-18", "용접", "스패터", 31],
                ["2026-11-23", "프레스", "찍힘", 27],
                ["2026-11-27", "조립", "찍힘", 8],
            ]
        ),
        "2026-12-01",
    )
    put(
        d + "계측기대장.csv",
        "관리번호,계측기명,보관장소,상태\nQ-101,버니어캘리퍼스,측정실,정상\nQ-102,마이크로미터,측정실,정상\nQ-103,토크렌치,조립반,만료\nQ-104,하이트게이지,측정실,수리중\nQ-105,다이얼게이지,프레스반,만료\nQ-106,도막두께계,입고장,정상\n",
        11,
    )
    put(d + "Cpk_브라켓_홀경.xlsx", xlsx([["항목", "Cp", "Cpk"], ["홀경", 1.52, 1.41]]), 18)
    put(d + "Gage R&R_마이크로미터.xlsx", xlsx([["항목", "값"], ["GRR", 8.7], ["ndc", 11]]), 50)
    for n in (1, 2, 3, 10, 11):
        put(
            d + f"CMM/sample_{n}.TXT",
            f"PART BK-2041\nSAMPLE {n}\nFLATNESS {0.27 if n in (3, 10) else 0.12}\nRESULT {'OUTTOL' if n in (3, 10) else 'PASS'}\n",
            f"2026-12-15T10:{n:02}",
        )
    put(
        d + "비전검사기/vision_1221.log",
        "".join(
            f"2026-12-21 {line}\n"
            for line in (
                "08:00:02 INFO start recipe BK2041",
                "08:14:10 INFO tray 1 done",
                "08:31:47 WARN light level low",
                "08:32:05 ERROR camera2 timeout",
                "08:35:20 INFO camera2 reconnected",
                "09:10:33 INFO tray 2 done",
                "10:02:18 ERROR reject gate jam",
                "10:09:41 INFO resumed",
                "11:26:09 ERROR camera2 timeout",
                "11:40:55 INFO tray 3 done",
                "12:00:00 INFO lunch stop",
            )
        ),
        "2026-12-21T12:00",
    )
    put(
        d + "비전검사기/setting.ini",
        "[camera]\nexposure=1250\ngain=4\n\n[judge]\nthreshold=85\nretry=2\n",
        33,
    )

    d = "문서/고객클레임/"
    eight = "8D 보고서\n고객 태성모터스\n현상 브라켓 용접부 크랙\n"
    put(d + "8D_태성모터스_브라켓크랙_초안.docx", docx(eight + "원인 조사중"), "2026-11-12")
    put(d + "8D_태성모터스_브라켓크랙_v2.docx", docx(eight + "원인 용접 전류 추정"), "2026-11-16")
    put(
        d + "8D_태성모터스_브라켓크랙_최종.docx",
        docx(eight + "근본원인 용접팁 마모\n대책 팁 교체주기 3000타\n대상 LOT L261013"),
        "2026-11-20",
    )
    put(
        d + "대책서_한결오토_힌지이음.hwpx",
        hwpx("개선대책서\n한결오토\n원인 그리스 도포 누락\n대책 도포 감지센서 설치"),
        "2026-09-08",
    )
    put(
        d + "선별결과 보고.docx",
        docx("선별결과\nLOT L261013\n선별 2400개 중 불량 17개"),
        "2026-11-13",
    )
    put(
        d + "선별비용_정산.xlsx",
        xlsx([["항목", "금액"], ["인건비", 960000], ["운송비", 180000], ["폐기비", 73000]]),
        "2026-11-25",
    )

    d = "문서/IATF 심사/"
    put(
        d + "2026/관리계획서_BK-2041(Rev.4).xlsx",
        xlsx([["공정", "관리항목", "주기"], ["피어싱", "홀경", "2시간"]]),
        "2026-08-25",
    )
    put(
        d + "2026/PFMEA_용접공정.xlsx",
        xlsx([["고장형태", "RPN"], ["용입부족", 144], ["기공", 96]]),
        "2026-11-19",
    )
    put(
        d + "2026/내부심사 계획.hwpx", hwpx("내부심사 계획\n일정 2027년 1월 12일\n심사원 윤서진"), 6
    )
    put(d + "2026/부적합품 처리절차서.hwp", opaque("procedure"), "2026-02-03")
    put(d + "2025/사후심사 결과.pdf", pdf("사후심사 결과\n경부적합 2건"), "2025-10-22")
    put(d + "2025/시정조치 보고.hwp", opaque("car"), "2025-11-05")
    put("문서/제출용/표지.docx", docx("품질 자료 제출\n품질보증팀"), 15)
    put("문서/개인/품질경영기사_자격증.pdf", pdf("국가기술자격증\n품질경영기사"), "2024-06-18")
    put(
        "문서/교정성적서_모음.zip",
        zipped({"Q-101_교정.pdf": pdf("Q-101"), "Q-102_교정.pdf": pdf("Q-102")}),
        90,
    )
    put("문서/Q-106_교정.pdf", pdf("Q-106 교정 완료"), 5)

    d = "사진/불량사진/"
    for n, taken in (
        (4411, "2026-10-14"),
        (4412, "2026-10-15"),
        (4520, "2026-11-11"),
        (4521, "2026-11-12"),
        (4533, "2026-11-23"),
        (4607, "2026-12-09"),
    ):
        put(
            d + f"IMG_{n}.JPG",
            jpg(str(n), taken + "T10:30"),
            "2026-12-10T09:00",
            1500 * KB + n * 10,
        )
    d = "사진/한도견본/"
    for n, name in enumerate(("찍힘 OK", "찍힘 NG", "도금얼룩 OK", "도금얼룩 NG", "스패터 NG")):
        put(d + name + ".jpg", jpg(name, "2026-03-10"), "2026-03-10", (300 + n) * KB)
    put("사진/현미경/단면_x50.bmp", opaque("x50"), "2026-11-13", 5 * MB)
    put("사진/현미경/파단면_x200.bmp", opaque("x200"), "2026-11-13", 6 * MB)
    put("사진/팀 송년회.jpg", jpg("party", "2026-12-11T20:00"), "2026-12-12", 2 * MB)

    h.trashed("문서/고객클레임/특채요청서_1105.docx", docx("특채요청서\n부시 내경"), 2)
    h.trashed("바탕화면/잔업계획.xlsx", xlsx([["이름", "시간"], ["강도현", 2]]), 6)
