"""--verify, and dualmap check on good netlists and on planted faults."""
import json

import circuits
from support import ROOT, DualmapTest

GOOD = b""".model m
.inputs a b c
.outputs x y z
# pair x y
.names a b x
11 1
.names a wire
1 1
.names wire c y
00 0
.names x y t
11 1
.names t q z
11 1
.latch t q re c 0
.subckt ram d=y o=r
.param WIDTH 1
.end
.model ram
.inputs d
.outputs o
.blackbox
.end
"""
# The text to replace, its replacement, and the message.
FAULTS = [
    (b"00 0", b"00 0\n11 0", "bad.blif:9: output 'y' is 0 but should be 1 when a=1 c=1"),
    (b"pair x y", b"pair x t", "bad.blif:4: 'x' and 't' cannot share a site: one reads the other"),
    (b"pair x y", b"pair x x", "bad.blif:4: 'x' and 'x' cannot share a site"),
    (b"pair x y", b"pair x wire", "bad.blif:4: the pair names 'wire', which no LUT drives"),
    (b"pair x y", b"pair x y\n# pair z x", "bad.blif:5: 'x' is already paired on line 4"),
    (b".names a b x", b".names a z x", r"bad.blif:\d+: net '[xtz]' is in a combinational loop"),
    (b"inputs a b c", b"inputs a b c d", "bad.blif:2: input 'd' is not in the source"),
    (b"outputs x y z", b"outputs x y", "the source's output 'z' is missing"),
    (b"re c 0", b"re c 1", "bad.blif:15: latch 'q' .* initial value"),
    (b"re c 0", b"fe c 0", "bad.blif:15: latch 'q' .* type"),
    (b"re c 0", b"re b 0", "bad.blif:15: the control of latch 'q' is"),
    (b"d=y", b"d=x", "bad.blif:16: pin 'd' of box 'r' is"),
    (b"d=y ", b"", "bad.blif:16: box 'r' .* pins"),
    (b"WIDTH 1", b"WIDTH 0", "bad.blif:16: box 'r' .* parameters"),
]


class CheckTest(DualmapTest):
    def setUp(self):
        super().setUp()
        self.good = self.write("good.blif", GOOD)

    def counts(self, *arguments, **how):
        stats = json.loads(self.dualmap(*arguments, "--stats", "-", **how).stdout)
        return [stats[key] for key in ["sites", "luts", "pairs", "depth", "edges"]]

    def test_buffers_are_wires_and_port_order_is_free(self):
        reordered = GOOD.replace(b"a b c", b"c a b").replace(b"x y z", b"z x y")
        counts = self.counts("check", self.good, "-", "-a", "6,2,3,1,1", stdin=reordered)
        self.assertEqual(counts, [3, 4, 1, 3, 8])

    def test_each_planted_fault_is_located(self):
        for old, new, message in FAULTS:
            with self.subTest(new=new):
                self.write("bad.blif", GOOD.replace(old, new))
                done = self.dualmap("check", self.good, "bad.blif", "--stats", "-", status=1)
                self.assertRegex(done.stderr.decode(), message)
                self.assertEqual(done.stdout, b"")

    def test_the_architecture_decides_what_is_legal(self):
        source = self.write("in.aig", circuits.adder(8).encode("aig"))
        self.dualmap(source, "-a", "versal", "-o", "out.blif")
        for arch, field in [("2,2,2,0,2", b"k_single"), ("6,2,2,0,2", b"cannot share a site")]:
            done = self.dualmap("check", source, "out.blif", "-a", arch, status=1)
            self.assertIn(field, done.stderr)

    def test_every_accepted_case_verifies_and_checks_with_the_same_counts(self):
        for source in sorted((ROOT / "tests/cases/accept").iterdir()):
            with self.subTest(source=source.name):
                mapped = self.counts(source, "--verify", "-o", "out.blif")
                self.assertEqual(self.counts("check", source, "out.blif"), mapped)

    def test_ports_without_symbols_match_by_position(self):
        source = self.write("in.aag", b"aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n")
        result = b".inputs %s\n.outputs y\n.names p q y\n10 1\n"
        self.dualmap("check", source, "-", stdin=result % b"p q")
        self.dualmap("check", source, "-", stdin=result % b"q p", status=1)

    def test_a_netlist_from_abc(self):
        source = self.write("in.aig", circuits.adder(12).encode("aig"))
        self.run_program("berkeley-abc", "-q", "read in.aig; if -K 6; write_blif abc.blif")
        self.assertIn(b"not a proof", self.dualmap("check", source, "abc.blif").stderr)

    def test_the_command_line(self):
        self.assertIn(b"RESULT", self.dualmap("check", "--help").stdout)
        for words in ["", "good.blif", "- -", "good.blif good.blif --cuts 4",
                      "- good.blif --stats good.blif"]:
            self.dualmap("check", *words.split(), status=2)
        self.write("check", GOOD)
        self.assertIn(b"simulation of all", self.dualmap("./check", "--verify").stderr)
