"""The generator, the packer, and the reports of bench/speed.py, run.py and experiments.py."""
import json
import re
import sys

import circuits
from support import DUALMAP, ROOT, DualmapTest

# y and z fit one site. u reads y, w is too wide to share, and v is a buffer.
UNPACKED = b""".model m
.inputs a b c d e f
.outputs z u v w
.names a b y
11 1
.names a b c d e z
11111 1
.names y f u
01 1
.names a v
1 1
.names a b c d e f w
000000 1
.end
"""


class SpeedReportTest(DualmapTest):
    def generate(self, *arguments, status=0):
        self.run_program(DUALMAP.with_name("dualmap_generate"), *arguments, "-o", "made.aig",
                         status=status)
        return self.read("made.aig")

    def script(self, name, *arguments):
        self.run_program(sys.executable, ROOT / "bench" / name, *arguments, "--docs", ".")

    def test_the_generator_follows_its_seed_and_size(self):
        first = self.generate(30_000)
        self.assertNotEqual(self.generate(30_000, "--seed", 1), first)
        self.assertEqual(self.generate(30_000), first)
        self.assertEqual(self.generate("many", status=1), first)
        written = int(first.split()[5])
        self.assertIn(written, range(30_000, 40_000))
        said = self.run_program("berkeley-abc", "-q", "read made.aig; print_stats").stdout
        self.assertGreater(int(re.search(rb"and = *(\d+)", said)[1]), 0.97 * written)

    def test_the_packer_makes_only_legal_pairs(self):
        done = self.run_program(DUALMAP.with_name("dualmap_pack"), "ultrascale+",
                                self.write("luts.blif", UNPACKED))
        packed = json.loads(done.stdout)
        self.assertEqual((packed["sites"], packed["pairs"]), (3, 1))

    def test_the_scripts_refresh_the_pages_and_share_runs(self):
        self.write("adder.aig", circuits.adder(8).encode("aig"))
        self.write("benchmarks.md", (ROOT / "docs/benchmarks.md").read_bytes())
        self.write("performance.md", b"What limits the speed\n")
        for _ in range(2):
            self.script("run.py", ".", "--dualmap", DUALMAP, "--store", "runs", "-a", "ultrascale+",
                        "-c", "quick=--effort fast -j 1")
        self.assertEqual(self.read("benchmarks.md").count(b"| Whole suite | quick |"), 1)
        self.assertIn(b"| adder |", self.read(f"results-{self.folder.name}.md"))

        self.script("speed.py", "--suite", ".", "--large", "adder.aig", "--scaling", 100, 2000,
                    "--programs", DUALMAP.parent, "--store", "runs")
        page = self.read("performance.md").decode()
        for text in ("The 1 circuits", "`adder`, ", "| default, 2,000 |", "What limits the speed"):
            self.assertIn(text, page)
        # Three efforts and three peers, two more with -j 2, and two efforts at two sizes.
        self.assertEqual(len(list((self.folder / "runs").iterdir())), 12)

    def test_without_a_folder_of_pages_the_scripts_only_print(self) -> None:
        self.write("adder.aig", circuits.adder(8).encode("aig"))
        self.write("reference.tsv", b"circuit\tdepth\tpacked_655\tpacked_666\nadder\t3\t9\t8\n")
        driver = DUALMAP.with_name("dualmap_experiment")
        for script, arguments, row in [
                ("speed.py", ["--plot", ".", "--programs", DUALMAP.parent], "| abc-if + packing |"),
                ("experiments.py", ["additions", ".", "--driver", driver], "| annealing |")]:
            done = self.run_program(sys.executable, ROOT / "bench" / script, *arguments)
            self.assertIn(row, done.stdout.decode())
        self.assertEqual(len(list(self.folder.iterdir())), 2)
