"""A 28-year-old doctoral student in biology (zebrafish fin regeneration), on a lab laptop."""

import gzip
import io
import os
import subprocess
import tarfile

from homekit import docx, hwpx, jpg, opaque, pdf, png, pptx, xlsx, zipped

MB = 2**20


def table(rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def gz(data):
    return gzip.compress(data.encode() if isinstance(data, str) else data, mtime=0)


def tgz(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in members.items():
            info = tarfile.TarInfo(name)
            info.size, info.mtime = len(text.encode()), 1780000000
            archive.addfile(info, io.BytesIO(text.encode()))
    return gz(buffer.getvalue())


def build(home):
    put = home.put
    home.standard_folders(
        DESKTOP="Desktop", DOWNLOAD="Downloads", DOCUMENTS="Documents", PICTURES="Pictures"
    )

    put(
        "Desktop/할일.txt",
        "프라이머 주문\n어항 물갈이\n컨포컬 예약\n랩미팅 슬라이드\n영수증 제출\n",
        0,
    )
    put(
        "Desktop/랩미팅_1217_서윤.pptx",
        pptx("랩미팅\nfgf20a 변이체 재생 지연\n다음 계획: rescue 실험"),
        8,
    )
    put("Desktop/저널클럽 발표(수정).pptx", pptx("저널클럽\nEnhancer elements in regeneration"), 3)
    put("Desktop/제목 없는 문서.txt", "", 12)
    put("Desktop/asdf.txt", "컨포컬 예약 화요일 21시\n공동기기실 내선 4417\n", 1)
    put("Desktop/Rplot.png", png("rplot"), 5, 41000)
    put("Desktop/Rplot01.png", png("rplot1"), 4, 43000)
    put("Desktop/Rplot02.png", png("rplot2"), 1, 47000)
    put(
        "Desktop/시약주문_2026하반기.xlsx",
        xlsx(
            [
                ["품목", "업체", "수량", "금액", "상태"],
                ["TRIzol", "써모", 2, 540000, "입고"],
                ["SYBR Green", "바이오니아", 3, 390000, "입고"],
                ["Tricaine", "시그마", 1, 128000, "대기"],
                ["Cas9 protein", "툴젠", 1, 715000, "대기"],
                ["Agarose", "바이오니아", 2, 176000, "입고"],
                ["DAPI", "시그마", 1, 93000, "입고"],
            ]
        ),
        2,
    )
    home.folder("Desktop/새 폴더")

    cell = pdf("Single-cell atlas of the regenerating fin\nblastema mesenchyme")
    put("Downloads/1-s2.0-S1534580726001842-main.pdf", cell, 20)
    put("Downloads/1-s2.0-S1534580726001842-main (1).pdf", cell, 14)
    put("Downloads/1-s2.0-S1534580726001842-main (2).pdf", cell, 6)
    put("Downloads/s41586-026-08812-4.pdf", pdf("Macrophage control of tissue repair"), 1)
    put(
        "Downloads/2026.09.14.612330v2.full.pdf",
        pdf("Bioelectric scaling of appendages\npreprint"),
        45,
    )
    put("Downloads/mmc2.xlsx", xlsx([["gene", "cluster"], ["msx1b", 3], ["runx2b", 5]]), 19)
    put("Downloads/rstudio-2026.09.1-amd64.deb", opaque("rstudio"), 70, 130 * MB)
    put("Downloads/zoom_amd64.deb", opaque("zoom"), 150, 62 * MB)
    put("Downloads/마크로젠_견적서_RNAseq.pdf", pdf("견적서\nRNA-seq 6 샘플\n합계 1,980,000원"), 40)
    put(
        "Downloads/바이오니아 견적서(프라이머).pdf",
        pdf("견적서\n올리고 합성 8건\n합계 64,000원"),
        9,
    )
    put(
        "Downloads/sanger_results_261210.zip",
        zipped(
            {
                "clone1_M13F.seq": "ATGGCTCCGTTAGCCGAGGTC\n",
                "clone2_M13F.seq": "ATGGCTCCGAGCCGAGGTC\n",
                "clone3_M13F.seq": "ATGGCTCCGTTAGGGCCGAGGTC\n",
                "QC_report.txt": "3 of 3 passed\n",
            }
        ),
        15,
    )
    put(
        "Downloads/GSE261907_counts.txt.gz",
        gz("gene\ts1\ts2\nfgf20a\t12\t340\nlef1\t55\t410\n"),
        25,
    )
    put("Downloads/KakaoTalk_20261205_231104.jpg", jpg("k1"), "2026-12-05T23:11:04", 310000)
    put("Downloads/KakaoTalk_20261205_231104_01.jpg", jpg("k2"), "2026-12-05T23:11:05", 280000)
    put("Downloads/Danio_rerio.GRCz11.dna.fa.gz.crdownload", opaque("partial"), 33, 18 * MB)
    put("Downloads/연구실안전교육_이수증.pdf", pdf("이수증\n한서윤\n정기교육 6시간"), 0)

    p = "Documents/논문/읽을거/"
    put(
        p + "Poss_2002_heart_regeneration.pdf",
        pdf("Heart regeneration in zebrafish\ncardiomyocyte"),
        "2023-04-02",
    )
    put(
        p + "Whitehead_2005_fgf20.pdf",
        pdf("fgf20 initiates fin regeneration\nblastema formation"),
        "2023-04-11",
    )
    put(
        p + "Kang_2016_enhancer.pdf",
        pdf("Tissue regeneration enhancer elements\nleptin b"),
        "2024-02-19",
    )
    put(
        p + "Wehner_2015_review.pdf",
        pdf("Signaling networks in the fin\nWnt in the blastema"),
        "2024-08-30",
    )
    put(p + "Love_2014_DESeq2.pdf", pdf("Moderated estimation of fold change"), "2025-06-01")
    put(p + "Sehring_2022_review.pdf", pdf("Osteoblast dedifferentiation"), "2026-03-08")
    m = "Documents/논문/원고/"
    put(m + "manuscript_v1.docx", docx("Draft one\nWe used morpholino knockdown."), 120)
    put(m + "manuscript_v2.docx", docx("Draft two\nWe used morpholino knockdown and mutants."), 75)
    put(m + "manuscript_v3.docx", docx("Draft three\nWe used CRISPR mutants."), 30)
    put(
        m + "manuscript_v3_교수님코멘트.docx",
        docx("Draft three\n통계 다시 볼 것\n대조군 n수 부족"),
        16,
    )
    put(
        m + "manuscript_v4_진짜최종.docx", docx("Draft four\nWe used CRISPR mutants and rescue."), 2
    )
    put(m + "cover letter.docx", docx("Dear Editor,\nPlease consider our work."), 7)
    put(m + "refs.bib", "@article{poss2002,\n  year={2002}\n}\n", 31)
    for name, size, when in [
        ("Fig1.tif", 8, 22),
        ("Fig2.tif", 14, 21),
        ("Fig2_old.tif", 12, 80),
        ("Fig3.tif", 6, 10),
        ("FigS1.tif", 3, 9),
        ("FigS2.tif", 2, 8),
    ]:
        put(m + "figures/" + name, opaque(name), when, size * MB)
    put(
        "Documents/학위논문/연구계획서_한서윤.hwpx",
        hwpx("박사학위 연구계획서\n꼬리지느러미 재생에서 fgf20a의 역할"),
        "2025-09-12",
    )
    put(
        "Documents/학위논문/예비심사_일정.txt",
        "예비심사 2027년 3월 18일 14시\n장소 자연관 512호\n",
        11,
    )
    a = "Documents/행정/"
    put(a + "BK21_실적보고서_2025.hwpx", hwpx("BK21 실적\n포스터 발표 1건"), "2025-12-10")
    put(a + "BK21_실적보고서_2026.hwpx", hwpx("BK21 실적\n구두 발표 1건"), 13)
    put(
        a + "IACUC_변경신청서.hwpx",
        hwpx("동물실험계획 변경신청\n승인번호 2026-0173\n마취 후 절단"),
        55,
    )
    put(a + "출장복명서_제주학회.hwp", opaque("trip"), 60)
    put(a + "재학증명서.pdf", pdf("재학증명서\n생명과학과 박사과정 한서윤"), 100)
    put(a + "영수증/영수증_학회등록비.pdf", pdf("등록비 150,000원"), "2026-09-21")
    put(a + "영수증/영수증_항공권.pdf", pdf("김포 제주 왕복 138,400원"), "2026-09-28")
    put(a + "영수증/영수증_숙소.pdf", pdf("2박 176,000원"), "2026-10-16")
    put(a + "영수증/택시.jpg", jpg("taxi"), "2026-10-14", 220000)
    put(a + "영수증/영수증_포스터출력.pdf", pdf("A0 35,000원"), "2026-10-12")
    put(
        "Documents/조교/일반생물학실험_성적.csv",
        table(
            [
                ["이름", "분반", "보고서", "기말"],
                ["김도현", "A", 88, 72],
                ["이수빈", "A", 95, 91],
                ["박준영", "B", 70, 55],
                ["최하은", "B", 92, 84],
                ["정민재", "A", 64, 48],
                ["오유진", "B", 81, 97],
                ["강태오", "B", 77, 66],
                ["윤소희", "A", 85, 79],
            ]
        ),
        4,
    )
    for number, name in [
        ("2026110", "김도현"),
        ("2026114", "이수빈"),
        ("2026127", "박준영"),
        ("2026131", "최하은"),
    ]:
        put(
            f"Documents/조교/보고서/[일생실]{number}_{name}.pdf",
            pdf(f"효소 활성 보고서\n{name}"),
            10,
        )
    put("Documents/조교/보고서/[일생실]2026140_정민재.docx", docx("효소 활성 보고서\n정민재"), 6)

    q = "실험/qPCR/"
    head = ["sample", "gene", "group", "Ct"]
    put(
        q + "261103_qPCR.csv",
        table([head, ["S1", "actb2", "WT", 17.9], ["S1", "lef1", "WT", 26.2]]),
        "2026-11-03",
    )
    put(
        q + "261119_qPCR_망함.csv",
        table([head, ["S1", "actb2", "WT", "Undetermined"]]),
        "2026-11-19",
    )
    put(
        q + "261120_qPCR_재실험.csv",
        table([head, ["S1", "actb2", "WT", 18.1], ["S1", "msx1b", "WT", 24.4]]),
        "2026-11-20",
    )
    put(
        q + "261215_qPCR.csv",
        table(
            [
                head,
                ["S1", "actb2", "WT", 17.2],
                ["S2", "actb2", "WT", 17.6],
                ["S3", "actb2", "KO", 17.4],
                ["S4", "actb2", "KO", 17.8],
                ["S1", "fgf20a", "WT", 23.1],
                ["S2", "fgf20a", "WT", 23.9],
                ["S3", "fgf20a", "KO", 33.5],
                ["S4", "fgf20a", "KO", 34.5],
            ]
        ),
        "2026-12-15",
    )
    put(
        q + "primers.tsv",
        table(
            [
                ["name", "sequence", "Tm"],
                ["actb2_F", "CGAGCTGTCTTCCCATCCA", 60],
                ["actb2_R", "TCACCAACGTAGCTGTCTTTCTG", 61],
                ["fgf20a_F", "GGACCACAGCAGATTTGGTA", 58],
                ["fgf20a_R", "CTCCATACAGCTCTCCTTTC", 57],
            ],
            "\t",
        ),
        90,
    )
    c = "실험/confocal/261208_fin_3dpa/"
    for group, numbers in [("WT", [1, 2, 3]), ("KO", [1, 2, 3])]:
        for n in numbers:
            put(
                f"{c}{group}_{n}.czi",
                opaque(f"{group}{n}"),
                "2026-12-08T22:30",
                (n * 3 + (group == "KO")) * MB,
            )
    put(c + "WT_1_MAX.TIF", opaque("wtmax"), "2026-12-09", 900000)
    put(c + "KO_1_MAX.TIF", opaque("komax"), "2026-12-09", 910000)
    put(c + "test.czi", opaque("test"), "2026-12-08T21:05", MB // 2)
    for n in [1, 2, 3, 10, 11]:
        put(f"실험/confocal/timelapse/frame{n}.png", png(f"frame{n}"), "2026-11-26")
    w = "실험/western/"
    put(w + "pERK 10s.tif", opaque("perk10"), 18, 600000)
    put(w + "pERK 60s.tif", opaque("perk60"), 18, 610000)
    put(w + "tubulin 5s.tif", opaque("tub"), 17, 590000)
    put(w + "tubulin 5s - 복사본.tif", opaque("tub"), 16, 590000)
    put(
        "실험/프로토콜/RNA추출_TRIzol.txt",
        "1. TRIzol 500ul 넣고 균질화\n2. 클로로포름 100ul\n3. 12000g 15분 원심분리\n"
        "4. 이소프로판올 250ul\n5. 70% 에탄올 세척\n6. DEPC water 20ul\n",
        200,
    )
    put(
        "실험/프로토콜/in situ protocol.docx",
        docx("Whole-mount in situ\nProteinase K 20 min\nHybridize at 65 C"),
        300,
    )
    put(
        "실험/프로토콜/genotyping_PCR.txt",
        "95도 3분\n95도 30초\n58도 30초\n72도 40초\n35 cycles\n",
        140,
    )
    put(
        "실험/fish_stock.csv",
        table(
            [
                ["tank", "line", "count", "room"],
                ["T01", "AB", 42, "B101"],
                ["T02", "fgf20a-KO", 17, "B101"],
                ["T03", "sp7-GFP", 26, "B102"],
                ["T04", "fgf20a-KO", 8, "B102"],
                ["T05", "AB", 35, "B102"],
                ["T06", "casper", 5, "B101"],
            ]
        ),
        3,
    )

    r = "analysis/rnaseq/"
    put(r + "config.yaml", "genome: GRCz11\nthreads: 8\npadj_cutoff: 0.05\noutdir: results\n", 6)
    put(r + "run_star.sh", "#!/bin/sh\necho aligning\n", 28)
    put(r + "deseq2.R", "library(DESeq2)\n# TODO batch effect\ndds <- DESeq(dds)\n", 12)
    put(r + "volcano.R", 'library(ggplot2)\nggsave("volcano.png")\n', 12)
    put(r + ".gitignore", "raw/\nlogs/\nresults/\n.Rhistory\n", 28)
    put(r + ".Rhistory", "head(res)\nq()\n", 1)
    for sample in ["WT1", "KO1"]:
        for read in ["R1", "R2"]:
            put(
                f"{r}raw/{sample}_{read}.fastq.gz",
                gz(f"@{sample}_{read}\nACGTACGT\n+\nFFFFFFFF\n"),
                35,
            )
    put(
        r + "results/DEG_KO_vs_WT.csv",
        table(
            [
                ["gene", "log2FC", "padj"],
                ["fgf20a", -5.8, 0.0001],
                ["msx1b", -2.4, 0.003],
                ["lef1", -1.6, 0.02],
                ["mmp9", 3.1, 0.001],
                ["il1b", 2.2, 0.04],
                ["runx2b", -0.7, 0.21],
                ["gapdh", 0.1, 0.93],
                ["sox9a", 0.6, 0.34],
            ]
        ),
        5,
    )
    put(r + "results/gene_list.txt", "fgf20a\nmsx1b\nlef1\nmmp9\nil1b\nshha\nwnt10a\n", 5)
    put(
        r + "results/fastqc_old.tar.gz",
        tgz({"WT1_fastqc.html": "<p>WT1</p>\n", "KO1_fastqc.html": "<p>KO1</p>\n"}),
        34,
    )
    put(
        r + "logs/star_run.log",
        "01:02:11 INFO loading genome\n01:09:40 INFO mapping WT1\n01:31:05 WARN short reads in WT1\n"
        "01:44:52 INFO mapping KO1\n02:03:17 ERROR out of memory\n02:03:30 INFO retry with 4 threads\n"
        "02:41:08 WARN low mapping rate KO1\n02:55:46 ERROR cannot write BAM\n02:56:00 WARN temp files kept\n"
        "02:56:01 INFO stopped\n",
        1,
    )
    put(r + "logs/slurm-48211.out", "job 48211 done\n", 27)
    put(r + "logs/slurm-48305.out", "", 26)
    put(r + "logs/slurm-49120.out", "job 49120 killed\n", 2)
    put(r + "logs/slurm-49133.out", "", 1)

    for name, taken in [
        ("IMG_4102", "2026-08-09"),
        ("IMG_4188", "2026-08-22"),
        ("IMG_4530", "2026-10-14"),
        ("IMG_4531", "2026-10-15"),
        ("IMG_4790", "2026-11-21"),
    ]:
        put(f"Pictures/폰백업/{name}.jpg", jpg(name, taken + "T15:00"), "2026-12-01", 2 * MB)
    for n, name in enumerate(["gel_a", "gel_b", "gel_c"]):
        put(f"Pictures/젤사진/{name}.jpg", jpg(name), 24 - n, 150000)
    put("Pictures/Screenshot from 2026-11-02 01-14-55.png", png("s1"), "2026-11-02T01:14:55")
    put("Pictures/Screenshot from 2026-12-11 02-40-07.png", png("s2"), "2026-12-11T02:40:07")
    put("Pictures/증명사진.jpg", jpg("id"), "2025-03-02", 90000)
    put("Pictures/우리집 고양이 미토.jpg", jpg("cat"), 48, 800000)

    home.trashed("Documents/논문/원고/abstract_초안.docx", docx("Abstract\nFins regrow."), 1)
    home.trashed("실험/qPCR/261028_qPCR.csv", table([head, ["S1", "actb2", "WT", 18.4]]), 6)

    stamp = "2026-12-01T02:00:00+09:00"
    env = {"PATH": os.environ["PATH"], "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    for who in ["AUTHOR", "COMMITTER"]:
        env |= {
            f"GIT_{who}_NAME": "Seoyun Han",
            f"GIT_{who}_EMAIL": "seoyun@example.org",
            f"GIT_{who}_DATE": stamp,
        }

    def git(*words):
        subprocess.run(["git", *words], cwd=home.root / r, env=env, check=True, capture_output=True)

    git("init", "--template=", "-b", "revision")
    git("add", ".gitignore", "config.yaml", "run_star.sh", "deseq2.R")
    git("commit", "-m", "first pipeline")
    git("add", "volcano.R")
    git("commit", "-m", "add volcano plot")
    (
        home.root / r / ".git/index"
    ).unlink()  # An index without inode numbers is the same in every copy.
    git("read-tree", "HEAD")
    put(
        r + "deseq2.R",
        "library(DESeq2)\n# TODO batch effect\ndds <- DESeq(dds)\nres <- lfcShrink(dds)\n",
        1,
    )
