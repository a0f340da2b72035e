"""A 24-year-old master's student in biology in Daejeon, who studies drought stress in Arabidopsis."""

import os
import subprocess

from homekit import Home, docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20
REPO = "code/qpcr-tools"


def build(home: Home) -> None:
    home.standard_folders(
        DESKTOP="바탕화면", DOWNLOAD="다운로드", DOCUMENTS="문서", PICTURES="사진"
    )
    for part in (desktop, downloads, papers, documents, experiments, pictures, code):
        part(home)
    home.trashed(
        "문서/학위논문/고찰_아이디어.txt", "ABA 비의존 경로 가능성\n뿌리 표현형과 연결하기\n", 2
    )
    home.trashed("실험/웨스턴/WB_261103_actin.tif", opaque("actin 1103"), 5)
    home.trashed("다운로드/치킨쿠폰.png", png("coupon"), 9)


def lines(*rows: str) -> str:
    return "".join(row + "\n" for row in rows)


KIM = pdf("Kim et al. 2023\nABA signaling in guard cells\nOST1 activates SLAC1 to close stomata")
LECTURE3 = pdf("고급분자생물학 3주차\n전사 조절과 프로모터")
CAT = jpg("campus cat", "2026-10-09T13:05:11")


def desktop(home: Home) -> None:
    def put(name, *args):
        home.put(f"바탕화면/{name}", *args)

    put(
        "할일.txt",
        lines(
            "1/2 MS 배지 만들기",
            "프라이머 주문",
            "랩미팅 ppt 수정",
            "조교 채점 마무리",
            "액체질소 신청",
        ),
        1,
    )
    put("랩미팅_1222_최종.pptx", pptx("랩미팅 12월\nRD29A 발현 결과"), 5)
    put("랩미팅_1222_최종_진짜최종.pptx", pptx("랩미팅 12월\nRD29A 발현 결과\n다음 계획"), 4)
    put("제목 없는 문서.txt", "", 12)
    put("스크린샷 2026-12-14 21-03-55.png", png("blast"), "2026-12-14T21:03:55")
    put("스크린샷 2026-12-18 10-41-07.png", png("melt curve"), "2026-12-18T10:41:07")
    put(
        "시약주문_12월.xlsx",
        xlsx(
            [
                ["품목", "업체", "수량", "금액"],
                ["SYBR Green mix", "바이오니아", 2, 380000],
                ["TRIzol", "써모", 1, 295000],
                ["Agarose", "바이오니아", 1, 120000],
                ["MS salt", "두체파", 3, 87000],
                ["Mannitol", "시그마", 1, 64000],
                ["Taq polymerase", "바이오니아", 2, 156000],
            ]
        ),
        3,
    )
    put("ㅁㄴㅇㄹ.txt", lines("공용 현미경 예약 화요일 3시", "디프리저 2번 칸 박스 17"), 8)
    home.folder("바탕화면/새 폴더")


def downloads(home: Home) -> None:
    def put(name, *args):
        home.put(f"다운로드/{name}", *args)

    put(
        "1-s2.0-S1674205224001187-main.pdf",
        pdf("Molecular Plant\nAutophagy during drought recovery"),
        6,
    )
    put("s41477-025-01932-4.pdf", pdf("Nature Plants\nSingle-cell atlas of the root"), 2)
    put("s41477-025-01932-4 (1).pdf", pdf("Nature Plants\nSingle-cell atlas of the root"), 1)
    put("Kim_2023_ABA_signaling (1).pdf", KIM, 45)
    put(
        "등록금_고지서_2026-2.pdf",
        pdf("2026학년도 2학기 등록금 고지서\n납부 금액 3,142,000원"),
        "2026-08-17",
    )
    put("KTX_승차권_대전-부산.pdf", pdf("승차권\n대전 08:12 부산 09:51"), 64)
    put("mmc2.xlsx", xlsx([["gene", "cluster"], ["ATG8a", 1], ["NBR1", 2]]), 6)
    put(
        "supplementary_data.zip",
        zipped(
            {
                "Table_S1.csv": lines("gene,tpm", "RD29A,412", "RAB18,198"),
                "Table_S2.csv": lines("line,survival", "WT,35", "OE,78"),
                "Figure_S1.png": png("figure s1"),
                "legends.txt": "Supplementary legends\n",
            }
        ),
        7,
    )
    put(
        "마크로젠_시퀀싱결과_261210.zip",
        zipped(
            {
                "clone1_M13F.ab1": opaque("c1"),
                "clone1_M13F.seq": "ATGGCAGTTTATGATCAG\n",
                "clone2_M13F.ab1": opaque("c2"),
                "clone2_M13F.seq": "ATGGCAGTTTACGATCAG\n",
            }
        ),
        "2026-12-10",
    )
    put("rstudio-2026.09.1-amd64.deb", opaque("rstudio"), 50, 128 * MB)
    put("zoom_amd64.deb", opaque("zoom"), 110, 61 * MB)
    put("snapgene_viewer_8.1_linux.deb", opaque("snapgene"), 80, 42 * MB)
    put("생물통계_10주차_녹화.mp4", opaque("lecture"), 42, 150 * MB)
    put(
        "TAIR10_cds.fasta",
        lines(">AT5G52310.1", "ATGGATCAAACAGAGGAACC", ">AT5G66400.1", "ATGGCGTCTTACCAGAACCG"),
        95,
    )
    put("KakaoTalk_20261205_193012441.jpg", jpg("dinner 1"), "2026-12-05T19:30:12")
    put("KakaoTalk_20261205_193012441_01.jpg", jpg("dinner 2"), "2026-12-05T19:30:13")
    put("KakaoTalk_20261217_090455102.jpg", jpg("tray"), "2026-12-17T09:04:55")
    put("[양식] 학위논문 연구계획서.hwp", opaque("form"), 20)
    put("미확인 481203.crdownload", opaque("partial"), 15, 3 * MB)


def papers(home: Home) -> None:
    def put(name, *args):
        home.put(f"문서/논문/{name}", *args)

    put("Kim_2023_ABA_signaling.pdf", KIM, "2026-03-11")
    put(
        "Zhu_2016_abiotic_stress_review.pdf",
        pdf("Zhu 2016\nAbiotic stress signaling\nSOS pathway and SnRK2"),
        "2026-03-04",
    )
    put(
        "Park_2024_DREB2A_drought.pdf",
        pdf("Park et al. 2024\nDREB2A stability under drought\nCRISPR knockout lines"),
        "2026-05-20",
    )
    put(
        "Lee_2025_root_hydrotropism.pdf",
        pdf("Lee et al. 2025\nRoot hydrotropism needs MIZ1"),
        "2026-09-02",
    )
    put(
        "Livak_2001_ddCt_method.pdf",
        pdf("Livak 2001\nRelative gene expression by real-time PCR"),
        "2026-04-08",
    )
    put(
        "Chen_2024_stomata_review.pdf",
        pdf("Chen 2024\nStomata development, a review"),
        "2026-10-13",
    )
    put(
        "읽을거/Wang_2026_base_editing.pdf",
        pdf("Wang et al. 2026\nCRISPR base editing in plants"),
        10,
    )
    put(
        "읽을거/Sato_2025_heat_memory.pdf",
        pdf("Sato et al. 2025\nHeat stress memory and HSFA2"),
        18,
    )
    put(
        "refs.bib",
        lines(
            "@article{kim2023,",
            "  year = {2023}",
            "}",
            "@article{park2024,",
            "  year = {2024}",
            "}",
        ),
        14,
    )


def documents(home: Home) -> None:
    def put(name, *args):
        home.put(f"문서/{name}", *args)

    put(
        "학위논문/연구계획서_v1.docx", docx("연구계획서\n애기장대 건조 스트레스 반응"), "2026-10-20"
    )
    put(
        "학위논문/연구계획서_v2.docx",
        docx("연구계획서\n애기장대 건조 스트레스 반응\n재료 및 방법"),
        "2026-11-09",
    )
    put(
        "학위논문/연구계획서_v2_교수님코멘트.docx",
        docx("연구계획서\n대조군 설명 보강할 것\n반복수를 늘릴 것"),
        "2026-11-16",
    )
    put(
        "학위논문/연구계획서_v3.docx",
        docx("연구계획서\n애기장대 건조 스트레스 반응\n재료 및 방법\n기대 효과"),
        "2026-12-15",
    )
    put(
        "학위논문/서론_초안.hwpx",
        hwpx("서론\n기후 변화로 가뭄이 잦아지고 있다\n앱시스산은 기공을 닫는다"),
        3,
    )
    lecture = "수업/2026-2/고급분자생물학"
    put(
        f"{lecture}/1주차_OT.pdf",
        pdf("고급분자생물학 1주차\n평가: 중간 40 기말 40 발표 20"),
        "2026-09-01",
    )
    put(
        f"{lecture}/2주차_DNA복제.pdf",
        pdf("고급분자생물학 2주차\n복제 분기점과 텔로미어"),
        "2026-09-08",
    )
    put(f"{lecture}/3주차_전사조절.pdf", LECTURE3, "2026-09-15")
    put(f"{lecture}/3주차_전사조절 (1).pdf", LECTURE3, "2026-10-18")
    put(
        f"{lecture}/10주차_후성유전.pdf",
        pdf("고급분자생물학 10주차\n히스톤 변형과 메틸화"),
        "2026-11-03",
    )
    put(f"{lecture}/기말발표_정하은.pptx", pptx("기말 발표\n식물의 small RNA"), "2026-12-08")
    put("수업/2026-2/생물통계/HW1_정하은.docx", docx("과제 1\nt-검정"), "2026-09-25")
    put("수업/2026-2/생물통계/HW2_정하은.docx", docx("과제 2\n분산분석과 사후검정"), "2026-10-30")
    put("수업/2026-2/생물통계/HW3_정하은.docx", docx("과제 3\n선형 회귀"), "2026-11-27")
    put(
        "수업/2026-2/생물통계/족보(2024).pdf",
        pdf("2024 기말고사\n1. 귀무가설을 쓰시오"),
        "2026-12-01",
    )
    put(
        "수업/2026-1/식물생리학특론/중간정리.hwpx", hwpx("광합성 명반응\n수분 퍼텐셜"), "2026-04-19"
    )
    put(
        "조교/일반생물실험_성적.csv",
        lines(
            "학번,이름,분반,보고서,기말",
            "20261101,강민재,A,88,91",
            "20261102,윤서아,A,95,84",
            "20261103,오지훈,B,62,55",
            "20261104,한예린,B,91,97",
            "20261105,배도윤,A,74,58",
            "20261106,송하린,B,83,79",
            "20261107,임시우,B,70,66",
            "20261108,문채원,A,79,73",
        ),
        4,
    )
    put("행정/재학증명서.pdf", pdf("재학증명서\n생명과학과 석사과정 정하은"), "2026-09-10")
    put("행정/통장사본.jpg", jpg("bankbook"), "2026-03-03")
    put(
        "행정/출장보고서_식물학회_부산.hwpx",
        hwpx("출장보고서\n한국식물학회 포스터 발표\n숙박비 140000원"),
        "2026-10-27",
    )
    put("행정/연구실안전교육_이수증.pdf", pdf("연구실 안전교육 이수증\n6시간"), "2026-09-21")
    put("랩미팅/랩미팅_0915.pptx", pptx("랩미팅 9월\n형질전환체 선발"), "2026-09-15")
    put("랩미팅/랩미팅_1020.pptx", pptx("랩미팅 10월\n발아율 비교"), "2026-10-20")
    put("랩미팅/랩미팅_1117.pptx", pptx("랩미팅 11월\n웨스턴 조건 잡기"), "2026-11-17")


def experiments(home: Home) -> None:
    def put(name, *args):
        home.put(f"실험/{name}", *args)

    head = "well,sample,gene,Ct"
    put(
        "qPCR/261104_qPCR_raw.csv",
        lines(head, "A1,WT,ACT2,18.4", "A2,WT,RD29A,26.9", "A3,OE,ACT2,18.1", "A4,OE,RD29A,23.5"),
        "2026-11-04",
    )
    put(
        "qPCR/261119_qPCR_raw_실패.csv",
        lines(head, "A1,WT,ACT2,37.2", "A2,WT,RD29A,39.8"),
        "2026-11-19",
    )
    put(
        "qPCR/261126_qPCR_raw.csv",
        lines(head, "A1,WT,ACT2,18.0", "A2,WT,RAB18,28.2", "A3,OE,ACT2,18.3", "A4,OE,RAB18,25.1"),
        "2026-11-26",
    )
    put(
        "qPCR/261209_qPCR_raw.csv",
        lines(
            head,
            "A1,WT,ACT2,18.2",
            "A2,WT,RD29A,26.4",
            "A3,WT,RAB18,28.7",
            "B1,OE,ACT2,17.9",
            "B2,OE,RD29A,22.8",
            "B3,OE,RAB18,24.6",
            "C1,KO,ACT2,18.5",
            "C2,KO,RD29A,31.2",
            "C3,KO,RAB18,33.6",
        ),
        "2026-12-09",
    )
    put(
        "qPCR/primer_list.tsv",
        lines(
            "name\tsequence\tTm",
            "ACT2_F\tCTTGCACCAAGCAGCATGAA\t59",
            "ACT2_R\tCCGATCCAGACACTGTACTTCC\t60",
            "RD29A_F\tGTTACTGATCCCACCAAAGAAGA\t58",
            "RD29A_R\tGGAGACTCATCAGTCACTTCCA\t61",
        ),
        "2026-10-28",
    )
    put(
        "표현형/뿌리길이.csv",
        lines(
            "개체,계통,처리,길이",
            "p01,WT,control,52",
            "p02,WT,mannitol,31",
            "p03,OE,control,55",
            "p04,OE,mannitol,44",
            "p05,KO,control,49",
            "p06,KO,mannitol,19",
            "p07,WT,mannitol,29",
            "p08,OE,mannitol,47",
        ),
        "2026-12-02",
    )
    put(
        "표현형/발아율_정리.xlsx",
        xlsx([["계통", "파종", "발아"], ["WT", 100, 94], ["OE", 100, 81], ["KO", 100, 97]]),
        "2026-10-16",
    )
    put("웨스턴/WB_261112_GFP_30s.tif", opaque("gfp 30"), "2026-11-12", 4 * MB)
    put("웨스턴/WB_261112_GFP_5min.tif", opaque("gfp 300"), "2026-11-12", 5 * MB)
    put("웨스턴/WB_261112_actin.tif", opaque("actin 1112"), "2026-11-12", 3 * MB)
    put("웨스턴/WB_261203_GFP_1min.tif", opaque("gfp 60"), "2026-12-03", 6 * MB)
    for minute, number in enumerate((1, 2, 3, 10, 11)):
        put(
            f"현미경/261201_기공/Image {number}.TIF",
            opaque(f"stoma {number}"),
            f"2026-12-01T14:{10 + minute}:00",
            2 * MB,
        )
    put(
        "프로토콜/RNA추출_TRIzol.txt",
        lines(
            "1. 조직 100 mg 액체질소로 분쇄",
            "2. TRIzol 1 ml 넣고 5분 방치",
            "3. 클로로포름 200 ul 넣고 섞기",
            "4. 12000g 15분 원심분리",
            "5. 상층액에 이소프로판올 500 ul",
            "6. 70% 에탄올로 세척",
            "7. DEPC water 30 ul에 녹이기",
        ),
        "2026-04-02",
    )
    put(
        "프로토콜/웨스턴_프로토콜(수진언니).docx",
        docx("웨스턴 블롯\n트랜스퍼 100V 70분\n블로킹 5% skim milk 1시간"),
        "2026-06-11",
    )
    put(
        "RNAseq/DEG_results.csv",
        lines(
            "gene,log2FC,padj",
            "RD29A,4.8,0.0001",
            "RAB18,5.6,0.0003",
            "COR15A,2.7,0.012",
            "EXPA8,-2.4,0.021",
            "PIP2A,-1.1,0.18",
            "UBQ10,0.1,0.93",
            "NCED3,3.2,0.004",
        ),
        9,
    )
    put(
        "RNAseq/align.log",
        lines(
            "2026-12-11 22:01:04 INFO start WT_1",
            "2026-12-11 22:31:40 INFO done WT_1",
            "2026-12-11 22:31:42 INFO start WT_2",
            "2026-12-11 22:48:09 WARNING low mapping rate WT_2",
            "2026-12-11 23:02:15 INFO start OE_1",
            "2026-12-11 23:05:51 ERROR out of memory OE_1",
            "2026-12-11 23:06:00 INFO start OE_2",
            "2026-12-11 23:06:33 ERROR truncated fastq OE_2",
            "2026-12-11 23:07:10 INFO pipeline finished",
        ),
        "2026-12-11",
    )
    put("RNAseq/raw/WT_1_R1.fastq.gz", opaque("wt1"), "2026-12-07", 24 * MB)
    put("RNAseq/raw/OE_1_R1.fastq.gz", opaque("oe1"), "2026-12-07", 27 * MB)


def pictures(home: Home) -> None:
    for stamp in (
        "2026-08-14T18:22:03",
        "2026-08-15T11:40:27",
        "2026-10-22T15:12:48",
        "2026-10-23T20:31:09",
        "2026-11-07T14:02:36",
        "2026-12-05T19:11:52",
    ):
        name = stamp.replace("-", "").replace(":", "").replace("T", "_")
        home.put(f"사진/폰백업/{name}.jpg", jpg(name, stamp), stamp)
    home.put("사진/폰백업/20261023_204455.mp4", opaque("fireworks"), "2026-10-23T20:44:55", 35 * MB)
    home.put(
        "사진/폰백업/Screenshot_20261130_081522_Instagram.jpg", jpg("insta"), "2026-11-30T08:15:22"
    )
    home.put("사진/학교냥이.jpg", CAT, "2026-10-09")
    home.put("사진/학교냥이 - 복사본.jpg", CAT, "2026-10-11")
    home.put("사진/증명사진_3x4.jpg", jpg("id photo"), "2026-02-16")
    for day, number in ((3, 4471), (12, 4502), (24, 4588)):
        stamp = f"2026-11-{day:02}T16:00:00"
        home.put(f"사진/젤사진/IMG_{number}.jpg", jpg(f"gel {number}", stamp), stamp)


def code(home: Home) -> None:
    def put(name, *args):
        home.put(f"{REPO}/{name}", *args)

    def git(*args: str, when: str = "2026-11-05") -> None:
        env = {
            "PATH": os.environ["PATH"],
            "GIT_CONFIG_GLOBAL": os.devnull,
            "GIT_CONFIG_NOSYSTEM": "1",
        }
        for role in ("AUTHOR", "COMMITTER"):
            env |= {
                f"GIT_{role}_NAME": "haeun",
                f"GIT_{role}_EMAIL": "haeun@example.org",
                f"GIT_{role}_DATE": f"{when}T21:00:00+09:00",
            }
        subprocess.run(
            ["git", *args], cwd=home.root / REPO, env=env, check=True, capture_output=True
        )

    plot = lines(
        "import matplotlib.pyplot as plt",
        "import pandas as pd",
        "",
        "df = pd.read_csv('result.csv')",
        "df.plot.bar(x='sample')",
        "plt.savefig('fig.png', dpi=150)",
    )
    put(
        "ddct.py",
        lines(
            "import pandas as pd",
            "",
            "",
            "def fold_change(dct, control):",
            "    # TODO: drop outlier wells",
            "    return 2 ** -(dct - control)",
        ),
        "2026-11-05",
    )
    put("README.md", lines("# qpcr-tools", "qPCR 결과 정리용 스크립트"), "2026-11-05")
    put(
        "config.yaml",
        lines("reference_gene: ACT2", "control: WT", "ct_cutoff: 35", "outdir: figures"),
        "2026-11-05",
    )
    put("requirements.txt", lines("pandas", "matplotlib"), "2026-11-05")
    put(".gitignore", lines("__pycache__/"), "2026-11-05")
    git("init", "-q", "-b", "main", "--template=")
    git("add", ".")
    git("commit", "-qm", "ddCt 계산 추가")
    put("plot_expression.py", plot, "2026-11-27")
    put(
        "gc_content.py",
        lines(
            "import sys",
            "",
            "seq = sys.argv[1].upper()",
            "print((seq.count('G') + seq.count('C')) / len(seq))",
        ),
        "2026-11-27",
    )
    put(
        "run_all.sh",
        lines("#!/bin/sh", "python ddct.py", "python plot_expression.py"),
        "2026-11-27",
    )
    git("add", ".")
    git("commit", "-qm", "그래프 스크립트 추가", when="2026-11-27")
    git("checkout", "-qb", "errorbar")
    # An index without inode numbers or times, so that two builds have the same bytes.
    (home.root / REPO / ".git/index").unlink()
    git("read-tree", "HEAD")
    put("plot_expression.py", plot + "# TODO: add error bars\n", 2)
    put("test2.py", "print('hi')\n", 1)
    put("__pycache__/ddct.cpython-312.pyc", opaque("pyc"), 2)
