"""bench/refresh_docs.py on a copy of the manual, with tiny circuits for the suites."""
import csv
import re
import shlex
import shutil
import sys
from pathlib import Path

import circuits
from support import DUALMAP, ROOT, DualmapTest

# The multiplexers take 8 sites at depth 1 on ultrascale+, however they are mapped.
TABLES = {
    "epfl/reference.tsv": "circuit depth packed_655 dch_depth dch_655 lu2025_655\nhyp 2 16 1 10 5",
    "epfl/records.tsv": "circuit size_655 size_depth\nhyp 2 4",
    "epfl/wide.tsv": "circuit depth_7 packed_766 depth_8 packed_877\nhyp 4 16 8 32",
    "mcnc/reference.tsv": "circuit once_depth once_655 ten_depth ten_655\ncontrol 2 16 1 4",
    "mcnc/collapsed.tsv": "circuit collapsed_depth collapsed_655\ncontrol 4 5",
}
CHECKER = """
import os, sys
with open("checked.log", "a") as log:
    print(sys.argv[2], file=log)
if os.path.exists("refuse") and "control" in sys.argv[2]:
    sys.exit("planted objection")
os.execv(sys.argv[1], [sys.argv[1], "check", "--stats", "-", *sys.argv[2:]])
"""
SECTION = re.compile(r"<!-- begin (.*?) -->.*?<!-- end \1 -->", re.S)
PLACED_SECTION = re.compile(r"<!-- begin (slices|datapath|time|abc9|alm|vpr) -->.*?<!-- end \1 -->",
                            re.S)


class RefreshDocsTest(DualmapTest):
    def setUp(self) -> None:
        super().setUp()
        muxes, adder = circuits.mux_trees(selects=2, width=8), circuits.adder(4)
        for name, network in {"epfl/hyp.aig": muxes, "iwls2005/adder.aig": adder,
                              "mcnc/control.blif": muxes, "large/netcard.aig": adder}.items():
            (self.folder / name).parent.mkdir()
            self.write(name, network.encode(Path(name).suffix[1:]))
        for name, table in TABLES.items():
            self.write(name, table.replace(" ", "\t").encode())
        self.write("checker.py", CHECKER.encode())
        shutil.copy(ROOT / "README.md", self.folder)
        shutil.copytree(ROOT / "docs", self.folder / "docs",
                        ignore=shutil.ignore_patterns("records.md"))
        for page in self.folder.rglob("*.md"):
            page.write_text(SECTION.sub(r"<!-- begin \1 -->\nSTALE\n<!-- end \1 -->",
                                        PLACED_SECTION.sub("", page.read_text())))

    def refresh(self, status: int = 0) -> str:
        checker = shlex.join([sys.executable, "checker.py", str(DUALMAP)])
        return self.run_program(sys.executable, ROOT / "bench/refresh_docs.py", ".", "--root", ".",
                                "--dualmap", DUALMAP, "--store", "runs", "--checker", checker,
                                status=status).stderr.decode()

    def manual(self) -> dict[str, str]:
        files = [*self.folder.rglob("*.md"), *self.folder.glob("docs/data/*")]
        return {file.name: file.read_text() for file in files}

    def test_every_table_comes_from_proved_results_and_a_rerun_repeats_it(self) -> None:
        self.refresh()
        manual, checked = self.manual(), self.read("checked.log")
        self.assertEqual([name for name, text in manual.items() if "STALE" in text], [])
        self.assertIn("| `--effort high` | 0.500 | 0.500 | 0.800 | 1.000 |", manual["README.md"])
        self.assertIn("| `--optimize` | 1.600 | 0.250 |", manual["README.md"])
        for cells in ("`once` | 0.500 | - | 0.500 |", "`ten` | 2.000 | - | 1.000 |", "1.600 times"):
            self.assertIn(cells, manual["benchmarks.md"])
        self.assertIn("| none | 0.500 | 0.800 | - | 0.500 | 1.000 |", manual["benchmarks.md"])
        self.assertIn("| `7,6,6,0,6` | 0.500 | 0.250 |", manual["benchmarks.md"])
        self.assertIn("| `8,7,7,0,7` | 0.250 | 0.125 |", manual["benchmarks.md"])
        self.assertRegex(manual["epfl.tsv"], r"hyp\t7,6,6,0,6\t.*\tproved\t4\t16\t")
        self.assertRegex(manual["benchmarks.md"], r"\| `adder` (\| \d+ / \d+ ){4}\|\n\| Sites \|")
        self.assertIn("| 1.000 | 1.000 | 1 of 1 |", manual["lut6-2.md"])
        for suite, count in {"epfl": 13, "iwls2005": 3, "mcnc": 4, "large": 5}.items():
            rows = csv.DictReader(manual[f"{suite}.tsv"].splitlines(), delimiter="\t")
            proofs = [(row["check"], bool(row["proof_seconds"]))
                      for row in rows if row["architecture"]]
            self.assertEqual(proofs, [("proved", True)] * count)

        self.refresh()
        self.assertEqual((self.manual(), self.read("checked.log")), (manual, checked))

    def test_a_refused_or_wrong_result_is_named_and_changes_no_file(self) -> None:
        before = self.manual()
        self.write("refuse", b"")
        self.assertIn("failed results: 4\nFAILED mcnc/control, ultrascale+, quick: the checker "
                      "refuses the netlist: planted objection", self.refresh(status=1))

        (self.folder / "refuse").unlink()
        for source in self.folder.glob("runs/*/out.blif"):
            source.write_text(re.sub(r"(?m)^([01-]+) 1$", r"\1 0", source.read_text()))
        self.assertIn("FAILED epfl/hyp, versal, high: the proof refuses", self.refresh(status=1))
        self.assertEqual(self.manual(), before)
