"""bench/run.py on a folder of small circuits."""
import csv
import shlex
import sys

import circuits
from support import DUALMAP, ROOT, DualmapTest

COUNTING_CHECKER = f"""
import json, sys
sys.path.append({str(ROOT / "bench")!r})
from benchlib.netlist import parse_netlist
error, source, result, *options = sys.argv[1:]
assert options == ["--arch", "6,6,6,0,6", "--prove", "5"]
netlist = parse_netlist(open(result).read())
print(json.dumps(dict(sites=netlist.sites + int(error), luts=len(netlist.luts),
                      pairs=len(netlist.pairs), depth=netlist.depth, proved=True)))
"""


class BenchTest(DualmapTest):
    def setUp(self):
        super().setUp()
        self.write("adder.aig", circuits.adder(8).encode("aig"))
        self.write("the mux.blif", circuits.mux_trees(selects=2, width=8).encode("blif"))

    def bench(self, *arguments, status=0):
        done = self.run_program(sys.executable, ROOT / "bench/run.py", ".", "--dualmap", DUALMAP,
                                *arguments, status=status)
        return done.stdout.decode()

    def test_every_tool_runs_once_on_every_circuit(self):
        peers = ["abc-baseline", "abc-if", "abc-lf", "abc-dch"]
        markdown = self.bench("-c", "full", "-c", "narrow=--lut-size 3", "-o", "out/table",
                              *(f"--peer={peer}" for peer in peers))
        self.assertEqual(self.read("out/table.md").decode(), markdown)
        lines = self.read("out/table.tsv").decode().splitlines()
        rows = list(csv.DictReader(lines, delimiter="\t"))
        self.assertEqual(len(rows), 2 * (2 * 2 + len(peers)))
        depths = {row["tool"]: int(row["depth"]) for row in rows if row["circuit"] == "the mux"}
        self.assertEqual((depths["full"], depths["narrow"], depths["abc-if"]), (1, 2, 1))
        self.assertTrue(all(float(row["seconds"]) * float(row["megabytes"]) > 0 for row in rows))
        self.assertIn("Total time / abc-lf", markdown)
        self.assertNotIn("paper", markdown, "this adder is not the paper's")

    def test_ratios_and_flags(self):
        self.write("reference.tsv", b"circuit\tdepth\twires\tpacked_655\tpaper_655\n"
                                    b"the mux\t1\t2\t4\t20\nadder\t1\t\t\t\n")
        markdown = self.bench("-a", "ultrascale+", "-p", "none")
        self.assertIn("| Sites / packed | 2.000 (on 1) |", markdown)
        self.assertIn("| Sites / paper | 0.500 (on 1) |", markdown)
        self.assertRegex(markdown, r"- full: adder deeper \(\d > 1\), the mux larger \(8 > 4\)\n")

    def test_the_checker_must_agree(self):
        checker = shlex.join([sys.executable, self.write("checker.py", COUNTING_CHECKER.encode())])
        options = ["-a", "versal", "-p", "none", "--prove", 5, "--checker"]
        self.assertIn("| Checked (proved) | 2 (2) |", self.bench(*options, f"{checker} 0"))
        self.assertIn("the statistics say", self.bench(*options, f"{checker} 1", status=1))
        self.assertIn("the checker refuses", self.bench(*options, "false", status=1))

    def test_dualmap_proves_each_result_after_the_timing(self) -> None:
        markdown = self.bench("-a", "versal", "-p", "none", "--proof", "-o", "out/table")
        self.assertIn("| Checked (proved) | 2 (2) |", markdown)
        rows = csv.DictReader(self.read("out/table.tsv").decode().splitlines(), delimiter="\t")
        self.assertEqual([bool(row["proof_seconds"]) for row in rows], [True, True])

    def test_a_failed_run_is_reported_beside_the_others(self):
        self.write("broken.aig", b"no circuit\n")
        markdown = self.bench("-a", "versal", status=1)
        self.assertIn("| adder |", markdown)
        self.assertIn("- broken, versal, full: ", markdown)
        self.assertIn("- broken, abc-baseline: ", markdown)
