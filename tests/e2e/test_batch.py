"""Many circuits in one call, and the table of --csv."""
import csv
import io
import json
import os
import signal
import subprocess
import time

import circuits
from support import DUALMAP, DualmapTest

ADDER = circuits.adder(4).encode("aig")


def rows(table):
    return list(csv.DictReader(io.StringIO(table.decode(), newline="")))


class BatchTest(DualmapTest):
    def setUp(self):
        super().setUp()
        self.inputs = [self.write("small.aig", ADDER),
                       self.write("large.blif", circuits.multiplier(5).encode("blif")),
                       self.write("mid.v1.aag", circuits.adder(9).encode("aag"))]

    def files(self, folder="."):
        return sorted(os.listdir(self.folder / folder))

    def test_each_netlist_is_that_of_a_call_of_its_own(self):
        done = self.dualmap(*self.inputs, "-o", "a/b", "--stats", "a/b", "--csv", "-", "-j", 3)
        self.assertEqual([row["input"] for row in rows(done.stdout)], self.inputs)
        for row, stem in zip(rows(done.stdout), ["small", "large", "mid.v1"]):
            self.assertEqual((row["status"], row["output"]), ("ok", f"a/b/{stem}.blif"))
            self.assertEqual(self.read(row["output"]), self.dualmap(row["input"]).stdout)
            stats = json.loads(self.read(f"a/b/{stem}.json"))
            for key in ["sites", "luts", "pairs", "depth"]:
                self.assertEqual(int(row[key]), stats[key])

    def test_one_input_goes_to_a_folder_that_is_marked_or_exists(self):
        self.dualmap("small.aig", "-o", "out/")
        self.dualmap("large.blif", "-o", "out")
        self.assertEqual(self.files("out"), ["large.blif", "small.blif"])

    def test_the_extension_follows_the_format(self):
        self.dualmap("small.aig", "-o", "out/", "--format", "verilog")
        self.assertIn(b"endmodule", self.read("out/small.v"))

    def test_a_table_for_one_input(self):
        self.assertIn(b".names", self.dualmap("small.aig", "--csv", "t.csv").stdout)
        self.assertEqual([row["status"] for row in rows(self.read("t.csv"))], ["ok"])

    def test_a_bad_file_fails_alone(self):
        self.write("bad.aag", b"aag 3 2 0 1 1\n2\n4\n6\n6 2 40\n")
        done = self.dualmap("bad.aag", "small.aig", "absent.aig", "large.blif", "-o", "out",
                            "--depth", 2, "--csv", "out/t.csv", status=1)
        table = rows(self.read("out/t.csv"))
        self.assertEqual([row["status"] for row in table], ["failed", "ok", "failed", "failed"])
        self.assertRegex(table[0]["error"], "^bad.aag:5: ")
        self.assertEqual(self.files("out"), ["small.blif", "t.csv"])
        self.assertIn(b"error: large.blif: depth 2", done.stderr)
        self.assertIn(b"3 of 4", done.stderr)

    def test_every_message_names_its_file(self):
        done = self.dualmap(*self.inputs, "-o", "out", "-v", "--verify", "-j", 3)
        named = {line.split(": ")[0] for line in done.stderr.decode().splitlines()}
        self.assertEqual(named, set(self.inputs))

    def test_a_name_stays_a_name(self):
        plain = ["a,b", 'say "x"', "two\nlines", "[c,d].aig"]
        guarded = ["=1+1", "+1", "-1", "@x", "'q"]
        names = [self.write(name, ADDER) for name in plain + guarded]
        table = rows(self.dualmap("-o", "out", "--csv", "-", "--", *names).stdout)
        self.assertEqual([row["input"] for row in table], plain + ["'" + n for n in guarded])

    def test_conflicts_are_refused_before_anything_is_written(self):
        self.write("small.blif", ADDER)
        (self.folder / "linked").mkdir()
        os.link(self.folder / "mid.v1.aag", self.folder / "linked/small.blif")
        before = self.files()
        for words in ["small.blif -o out", "large.blif -o .", "large.blif -o new/..", "- -o out",
                      "mid.v1.aag -o linked", "large.blif -o out --csv large.blif", "--csv -",
                      "-o out/ --csv out/small.blif", "-o out/ --stats -", "large.blif -o -"]:
            with self.subTest(words):
                self.dualmap("small.aig", *words.split(), status=2)
                self.assertEqual(self.files(), before)

    def test_an_interrupt_removes_every_temporary_file(self):
        # Pipes that nobody reads hold both threads between writing and renaming.
        (self.folder / "out").mkdir()
        for name in ["large.json", "small.json"]:
            os.mkfifo(self.folder / "out" / name)
        command = [DUALMAP, *self.inputs[:2], "-o", "out", "--stats", "out", "-j", "2"]
        with subprocess.Popen(command, cwd=self.folder) as process:
            while process.poll() is None and len(self.files("out")) < 4:
                time.sleep(0.005)
            process.terminate()
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(self.files("out"), ["large.json", "small.json"])
