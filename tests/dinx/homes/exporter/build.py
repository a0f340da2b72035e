"""A 30-year-old clerk at a small firm that exports kitchenware. Polite and to the point."""

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def table(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def build(home):
    h = home if hasattr(home, "put") else Home(home)
    put = h.put
    h.standard_folders(DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진")

    # Desktop
    put(
        "바탕화면/할일.txt",
        "Sakura 원산지증명서 신청\nHansa 잔금 입금 확인\n포워더에 부킹 요청\n샘플 DHL 발송\n관세환급 서류 제출\n",
        0,
    )
    put(
        "바탕화면/포워더 연락처.txt",
        "대양로지스 박성훈 과장 051-555-0142\n한결해운 이수진 대리 02-555-0177\n정도관세법인 최민호 관세사 032-555-0119\n",
        60,
    )
    put(
        "바탕화면/선적안내 메일문구.txt",
        "Dear Partner,\nYour order has been shipped from Busan.\nVessel: HMM NURI\nETD Busan: 2026-12-28\nBest regards,\nJiwon Han\n",
        3,
    )
    put(
        "바탕화면/수출실적_2026.xlsx",
        xlsx(
            [
                ["인보이스번호", "바이어", "국가", "금액", "결제조건"],
                ["DS-260312", "Sakura", "일본", 12400, "T/T"],
                ["DS-260520", "Hansa", "독일", 28750, "T/T"],
                ["DS-260708", "Al Noor", "UAE", 41300, "L/C"],
                ["DS-260915", "Sakura", "일본", 9800, "T/T"],
                ["DS-261014", "Minh Phat", "베트남", 15600, "T/T"],
                ["DS-261103", "Hansa", "독일", 33200, "T/T"],
                ["DS-261120", "Al Noor", "UAE", 22950, "L/C"],
                ["DS-261208", "Sakura", "일본", 17500, "T/T"],
            ]
        ),
        2,
    )
    put(
        "바탕화면/미수금현황.csv",
        table(
            [
                ["바이어", "인보이스", "잔액", "상태"],
                ["Hansa", "DS-261103", 23240, "연체"],
                ["Al Noor", "DS-261120", 22950, "대기"],
                ["Sakura", "DS-261208", 12250, "대기"],
                ["Minh Phat", "DS-261014", 4680, "연체"],
            ]
        ),
        1,
    )
    put("바탕화면/통합 문서1.xlsx", xlsx([["가로", "세로", "높이"], [52, 38, 41]]), 9)
    put("바탕화면/새 텍스트 문서.txt", "", 14)
    put(
        "바탕화면/주간업무보고_12월3주.hwpx",
        hwpx("주간 업무 보고\n일본 건 선적 완료\n독일 잔금 독촉"),
        7,
    )
    put("바탕화면/스크린샷 2026-12-14 093512.png", png("rate"), "2026-12-14T09:35:12", 310_000)
    put("바탕화면/스크린샷 2026-12-21 161104.png", png("tracking"), "2026-12-21T16:11:04", 420_000)
    put("바탕화면/법인 직인.png", png("seal"), 300)

    # Downloads
    booking = pdf(
        "BOOKING CONFIRMATION\nBooking No: SELA7731902\nBusan to Hamburg\nCargo closing 2026-12-30"
    )
    put("다운로드/Booking Confirmation_SELA7731902.pdf", booking, 4)
    put("다운로드/Booking Confirmation_SELA7731902 (1).pdf", booking, 3)
    put("다운로드/Booking Confirmation_SELA7731902 (2).pdf", booking, 3)
    put(
        "다운로드/PO_Sakura_4500187.pdf",
        pdf("PURCHASE ORDER 4500187\nSakura Trading\nTumbler 3000 pcs"),
        0,
    )
    put(
        "다운로드/PO_Hansa_88213.pdf",
        pdf("PURCHASE ORDER 88213\nHansa GmbH\nFrying pan 2400 pcs"),
        12,
    )
    put(
        "다운로드/Draft BL_HDMU5520817.pdf", pdf("DRAFT BILL OF LADING\nHDMU5520817\nHansa GmbH"), 1
    )
    put(
        "다운로드/[대양로지스] 12월 운임견적.xlsx",
        xlsx(
            [
                ["도착항", "선사", "운임", "소요일"],
                ["Hamburg", "HMM", 2850, 38],
                ["Osaka", "장금상선", 320, 2],
                ["Jebel Ali", "ONE", 1740, 21],
                ["Haiphong", "고려해운", 490, 6],
            ]
        ),
        20,
    )
    put(
        "다운로드/[한결해운] 12월 운임견적.pdf",
        pdf("운임 견적\nHamburg USD 2990\nOsaka USD 305"),
        19,
    )
    put(
        "다운로드/수출신고필증_261208.pdf",
        pdf("수출신고필증\n신고번호 41207-26-120833X\nDS-261208"),
        16,
    )
    put(
        "다운로드/외화입금내역_202611.csv",
        table(
            [
                ["입금일", "송금인", "금액", "수수료"],
                ["2026-11-04", "Hansa", 9960, 25],
                ["2026-11-11", "Minh Phat", 6240, 18],
                ["2026-11-19", "Minh Phat", 4680, 18],
                ["2026-11-27", "Sakura", 5250, 12],
            ]
        ),
        23,
    )
    put(
        "다운로드/AlNoor_shipping_docs.zip",
        zipped(
            {
                "LC_amendment.pdf": pdf("AMENDMENT 1\nLatest shipment extended"),
                "shipping_mark.txt": "AL NOOR\nJEBEL ALI\nMADE IN KOREA\n",
                "label_arabic.png": png("label"),
            }
        ),
        35,
    )
    put("다운로드/UNIPASS_Setup_v3.2.exe", opaque("unipass"), 120, 46 * MB)
    put("다운로드/ZoomInstallerFull.msi", opaque("zoom"), 200, 28 * MB)
    put("다운로드/FTA 원산지 실무교육.mp4", opaque("lecture"), 75, 63 * MB)
    put("다운로드/Catalogue_2027_EN.pdf", pdf("Daesol Living catalogue 2027"), 6)
    put("다운로드/미확인 482913.crdownload", opaque("partial"), 48, 2 * MB)
    put("다운로드/KakaoTalk_20261207_141022.jpg", jpg("k1"), "2026-12-07T14:10:22", 800_000)
    put("다운로드/KakaoTalk_20261207_141022_01.jpg", jpg("k2"), "2026-12-07T14:10:23", 760_000)

    # One folder a shipment
    def shipment(folder, number, buyer, terms, total, date, boxes):
        base = f"문서/수출/2026/{folder}"
        put(
            f"{base}/Invoice_{number}.pdf",
            pdf(f"COMMERCIAL INVOICE {number}\nBuyer: {buyer}\nTerms: {terms}\nTotal USD {total}"),
            date,
        )
        put(
            f"{base}/PackingList_{number}.xlsx",
            xlsx([["품명", "수량", "박스수", "총중량"], *boxes]),
            date,
        )
        return base

    p = shipment(
        "Sakura_일본/9월선적",
        "DS-260915",
        "Sakura Trading",
        "FOB Busan",
        9800,
        "2026-09-15",
        [["텀블러", 1400, 35, 490], ["도시락통", 700, 14, 210]],
    )
    put(
        f"{p}/BL_SNKO0914772.pdf",
        pdf("BILL OF LADING SNKO0914772\nContainer SKLU2204518"),
        "2026-09-18",
    )
    put(
        f"{p}/수출신고필증_260915.pdf",
        pdf("수출신고필증\n신고번호 41207-26-091502X\nDS-260915"),
        "2026-09-16",
    )
    p = shipment(
        "Sakura_일본/12월선적",
        "DS-261208",
        "Sakura Trading",
        "FOB Busan",
        17500,
        "2026-12-08",
        [["텀블러", 2000, 50, 700], ["도시락통", 900, 18, 270], ["수저세트", 1500, 15, 195]],
    )
    put(
        f"{p}/BL_SNKO1207391.pdf",
        pdf("BILL OF LADING SNKO1207391\nContainer SKLU7719043"),
        "2026-12-11",
    )
    p = shipment(
        "Hansa_독일",
        "DS-261103",
        "Hansa GmbH",
        "CIF Hamburg",
        33000,
        "2026-11-03",
        [["프라이팬", 1800, 150, 2160], ["냄비", 600, 100, 1320], ["뚜껑", 600, 25, 375]],
    )
    put(
        f"{p}/Invoice_DS-261103_rev1.pdf",
        pdf("COMMERCIAL INVOICE DS-261103 rev1\nHansa GmbH\nCIF Hamburg\nTotal USD 33100"),
        "2026-11-04",
    )
    put(
        f"{p}/Invoice_DS-261103_rev2.pdf",
        pdf("COMMERCIAL INVOICE DS-261103 rev2\nHansa GmbH\nCIF Hamburg\nTotal USD 33150"),
        "2026-11-05",
    )
    put(
        f"{p}/Invoice_DS-261103_최종.pdf",
        pdf("COMMERCIAL INVOICE DS-261103\nHansa GmbH\nCIF Hamburg\nTotal USD 33200"),
        "2026-11-06",
    )
    put(
        f"{p}/적하보험증권.pdf",
        pdf("MARINE CARGO POLICY\nDS-261103\nInsured USD 36520"),
        "2026-11-07",
    )
    put(
        f"{p}/Sales Contract(Hansa)_signed.docx",
        docx("SALES CONTRACT\nPayment: 30% in advance, 70% within 30 days\nArbitration in Seoul"),
        "2026-04-22",
    )
    p = shipment(
        "AlNoor_UAE",
        "DS-261120",
        "Al Noor LLC",
        "CFR Jebel Ali",
        22950,
        "2026-11-20",
        [["보온병", 1700, 85, 1105]],
    )
    put(
        f"{p}/LC_사본_MT700.pdf",
        pdf("IRREVOCABLE LETTER OF CREDIT\nExpiry 2027-01-15\nPartial shipment not allowed"),
        "2026-10-28",
    )
    put(
        f"{p}/원산지증명서_DS-261120.pdf",
        pdf("CERTIFICATE OF ORIGIN\nDS-261120\nRepublic of Korea"),
        "2026-11-23",
    )
    put(
        f"{p}/수출신고필증_261120.pdf",
        pdf("수출신고필증\n신고번호 41207-26-112019X\nDS-261120"),
        "2026-11-21",
    )
    p = shipment(
        "MinhPhat_베트남",
        "DS-261014",
        "Minh Phat Co",
        "FOB Incheon",
        15600,
        "2026-10-14",
        [["밀폐용기", 5200, 130, 1560]],
    )
    put(
        f"{p}/원산지증명서_FormAK.pdf",
        pdf("CERTIFICATE OF ORIGIN FORM AK\nDS-261014"),
        "2026-10-16",
    )
    put(
        f"{p}/클레임 경위서.docx",
        docx("클레임 경위서\n하역 중 12박스 파손\n다음 주문에서 차감하기로 함"),
        "2026-11-02",
    )
    put(
        "문서/수출/2025/Invoice_DS-250611.pdf",
        pdf("COMMERCIAL INVOICE DS-250611\nPacific Home\nFOB Busan"),
        "2025-06-11",
    )
    put(
        "문서/수출/2025/Invoice_DS-251022.pdf",
        pdf("COMMERCIAL INVOICE DS-251022\nSakura Trading\nFOB Busan"),
        "2025-10-22",
    )
    put(
        "문서/수출/2025/수출실적_2025.xlsx",
        xlsx([["바이어", "금액"], ["Pacific Home", 19400], ["Sakura", 11200]]),
        "2025-12-30",
    )

    # Customs, forms, scans
    put(
        "문서/통관/HS코드표.csv",
        table(
            [
                ["품목", "HS코드", "재질"],
                ["텀블러", "9617001000", "스테인리스"],
                ["프라이팬", "7615102000", "알루미늄"],
                ["냄비", "7323930000", "스테인리스"],
                ["밀폐용기", "3924100000", "플라스틱"],
            ]
        ),
        90,
    )
    put(
        "문서/통관/관세환급신청서_3분기.hwpx",
        hwpx("간이정액 환급 신청\n환급 신청액 684,000원"),
        "2026-10-12",
    )
    put(
        "문서/통관/관세환급신청서_2분기.hwpx",
        hwpx("간이정액 환급 신청\n환급 신청액 512,000원"),
        "2026-07-10",
    )
    put("문서/통관/원산지소명서_프라이팬.hwp", opaque("origin statement"), "2026-05-08")
    put(
        "문서/통관/인증수출자 인증서.pdf",
        pdf("원산지 인증수출자 인증서\n유효기간 2029-03-31"),
        "2024-04-01",
    )
    put(
        "문서/통관/신고전송.log",
        "2026-11-21 10:02 OK DS-261120 수리\n2026-12-08 09:14 ERROR DS-261208 중량 불일치\n2026-12-08 09:40 ERROR DS-261208 단위 누락\n2026-12-08 10:05 OK DS-261208 접수\n2026-12-09 08:30 OK DS-261208 수리\n2026-12-22 15:12 ERROR DS-261222 인증서 만료\n",
        3,
    )
    put("문서/통관/edi.ini", "[edi]\ncompany=DAESOL\ncurrency=USD\ntimeout=30\n", 100)
    put("문서/양식/Invoice_양식.xlsx", xlsx([["Description", "Qty", "Unit Price", "Amount"]]), 400)
    put("문서/양식/PackingList_양식.xlsx", xlsx([["품명", "수량", "박스수", "총중량"]]), 400)
    put("문서/양식/Shipping Request 양식.docx", docx("SHIPPING REQUEST\nShipper\nConsignee"), 380)
    put("문서/양식/위임장_양식(구).hwp", opaque("old power of attorney"), 700)
    put(
        "문서/회사/사업자등록증_영문.pdf",
        pdf("CERTIFICATE OF BUSINESS REGISTRATION\nDaesol Living"),
        500,
    )
    put("문서/회사/외화통장 사본.jpg", jpg("bankbook"), 450)
    put(
        "문서/회사/회사소개서_EN_v4.pptx",
        pptx("Daesol Living\nKitchenware since 2009\nISO 9001"),
        80,
    )
    for n, date in [
        (1, "2026-10-06"),
        (2, "2026-10-27"),
        (3, "2026-11-10"),
        (10, "2026-11-24"),
        (11, "2026-12-15"),
    ]:
        put(f"문서/스캔/scan_{n}.pdf", pdf(f"scanned page {n}"), date)
    for name, days in [("Hansa", 10), ("Sakura", 25), ("Pacific", 140), ("MinhPhat", 95)]:
        put(
            f"문서/오퍼/Offer Sheet {name}_draft.docx",
            docx(f"OFFER SHEET\nTo: {name}\nValid 30 days"),
            days,
        )
    h.folder("문서/관세사 전달")

    # Pictures
    for n, taken in [
        (4101, "2026-09-14T10:00"),
        (4102, "2026-09-14T10:20"),
        (4377, "2026-11-02T14:00"),
        (4378, "2026-11-02T14:30"),
        (4520, "2026-12-07T09:00"),
        (4521, "2026-12-07T09:45"),
    ]:
        put(f"사진/컨테이너 적입/IMG_{n}.JPG", jpg(str(n), taken), taken, 2 * MB + n)
    for n, name in enumerate(["텀블러_500ml", "프라이팬_28cm", "냄비_20cm"]):
        put(f"사진/제품/{name}.jpeg", jpg(name), 150 + n, 900_000 + n)
    for n, name in enumerate(["box_a", "box_b", "pallet"]):
        put(
            f"사진/파손/{name}.jpg", jpg(name, f"2026-10-29T11:0{n}"), f"2026-10-29T11:0{n}", MB + n
        )

    h.trashed("문서/오퍼/단가표_2027.xlsx", xlsx([["품목", "단가"], ["텀블러", 5.2]]), 1)
    h.trashed("바탕화면/송금확인증_Hansa.pdf", pdf("REMITTANCE ADVICE\nUSD 9960"), 5)
