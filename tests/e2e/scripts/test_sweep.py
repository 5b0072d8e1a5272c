"""bench/sweep.py, through the real GNU parallel on this machine."""
import subprocess

from support import DUALMAP, ROOT, DualmapTest

AND8 = b".model g\n.inputs a b c d e f g h\n.outputs y\n.names a b c d e f g h y\n11111111 1\n"
# Counts its calls, and fails on wide LUTs while the file `broken` exists.
WRAPPER = """#!/bin/sh
echo "$*" >>"{folder}/calls"
case "$*" in *8,7,7*) [ -e "{folder}/broken" ] && exit 1 ;; esac
exec "{dualmap}" "$@"
"""


class Sweep(DualmapTest):
    def setUp(self):
        super().setUp()
        (self.folder / "my circuits").mkdir()
        self.write("my circuits/it's $one.blif", AND8)
        self.write("mapper", WRAPPER.format(folder=self.folder, dualmap=DUALMAP).encode())
        (self.folder / "mapper").chmod(0o755)

    def sweep(self, *tuples):
        return subprocess.run(
            [ROOT / "bench/sweep.py", "my circuits", *tuples, "--out", "out", "--dualmap",
             "./mapper"], cwd=self.folder, capture_output=True, text=True, check=False)

    def test_a_stopped_sweep_runs_only_what_is_left(self):
        self.write("broken", b"")
        self.assertIn("some jobs failed", self.sweep("6,5,5,0,5=1.5", "8,7,7,0,7=4").stderr)
        (self.folder / "broken").unlink()
        done = self.sweep("6,5,5,0,5=1.5", "8,7,7,0,7=4")
        self.assertEqual(done.stdout.splitlines()[1:], ["6,5,5,0,5\t1.5\t2.00\t3.00\t2.00",
                                                        "8,7,7,0,7\t4\t1.00\t4.00\t1.00"],
                         done.stderr)
        self.assertIn(b"<svg", self.read("out/sweep.svg"))
        self.assertIn("\t5.00\t1.00", self.sweep("6,5,5,0,5=1.5", "8,7,7,0,7=5").stdout)
        self.assertEqual(len(self.read("calls").splitlines()), 3)

    def test_a_folder_serves_one_list_of_jobs(self):
        self.assertEqual(self.sweep("6,5,5,0,5=1").returncode, 0)
        before = self.read("out/sweep.tsv")
        other = self.sweep("7,6,6,0,6=1")
        self.assertEqual(other.returncode, 1)
        self.assertIn("holds a sweep with other tuples", other.stderr)
        self.assertEqual(self.read("out/sweep.tsv"), before)
