"""--merge-latches, and dualmap check on what it writes."""
import json

from support import DualmapTest

# p and q are twins, n is their opposite, and k is stuck. Only a fact about gates, that the ring of
# r0, r1 and r2 never holds two ones, keeps `clash` at 0.
DESIGN = b""".model m
.inputs c d
.outputs y q n
.names d p p_d
01 1
10 1
.names d q q_d
01 1
10 1
.names d n n_d
01 1
10 1
.names d k idle k_d
11- 1
-11 1
.names r0 r1 clash_d
11 1
.names p k clash r0 r2 y
10001 1
1001- 1
.latch p_d p re c 0
.latch q_d q re c 2
.latch n_d n re c 1
.latch k_d k re c 0
.latch d idle re c 0
.latch r2 r0 re c 1
.latch r0 r1 re c 2
.latch r1 r2 re c 0
.latch clash_d clash re c 0
.names r1 r2 spare
11 1
.names r0 r2 spare2
11 1
.outputs spare spare2
.end
"""
TWINS = ".model m\n.inputs c e d\n.outputs p q\n.latch d p {}\n.latch d q {}\n.end\n"


def counter_with_twin(bits):
    """Random runs never reach the upper bits, so the solver must tell them from 0."""
    lines = [".model m", ".inputs c go", f".outputs a{bits - 1} b{bits - 1}"]
    for side in "ab":
        carry = "go"
        for name in (f"{side}{bit}" for bit in range(bits)):
            lines += [f".names {carry} {name} {name}_d", "01 1", "10 1",
                      f".names {carry} {name} {name}_c", "11 1", f".latch {name}_d {name} re c 0"]
            carry = f"{name}_c"
    return "\n".join([*lines, ".end\n"]).encode()


class MergeLatchesTest(DualmapTest):
    def merge(self, text, *options, name="in.blif"):
        self.source = self.write(name, text)
        done = self.dualmap("--merge-latches", "--verify", "--prove", self.source, *options)
        return done.stdout.decode()

    def check(self, netlist, **how):
        return self.dualmap("check", "--prove", self.source,
                            self.write("out.blif", netlist.encode()), **how)

    def test_comments_say_what_became_of_each_latch(self):
        netlist = self.merge(DESIGN, "--stats", self.folder / "stats.json")
        self.assertEqual([line for line in netlist.splitlines() if "merged-latch" in line],
                         ["# merged-latch q equals p", "# merged-latch n inverts p",
                          "# merged-latch k is 0", "# merged-latch idle is unused",
                          "# merged-latch clash is 0"])
        self.assertEqual(netlist.count(".latch"), 4)
        self.assertIn(".latch r0 r1 re c 0", netlist)
        self.assertEqual(json.loads((self.folder / "stats.json").read_text())["merged_latches"], 5)
        self.check(netlist)
        self.assertIn("// merged-latch q equals p", self.merge(DESIGN, "--format", "verilog"))

    def test_abc_finds_the_same_behaviour(self):
        for design in [DESIGN.replace(b"c 2", b"c 0"), counter_with_twin(40)]:
            result = self.write("out.blif", self.merge(design).encode())
            said = self.run_program("berkeley-abc", "-q", f"dsec {self.source} {result}").stdout
            self.assertIn(b"Networks are equivalent", said)
        self.assertEqual(self.read(result).count(b".latch"), 40)

    def test_every_latch_stays_without_the_option(self):
        netlist = self.dualmap(self.write("in.blif", DESIGN)).stdout.decode()
        self.assertEqual(netlist.count(".latch"), 9)

    def test_only_one_clock_and_kind_and_known_starts_merge(self):
        for pair, left in [(("re c 0", "re c 0"), 1), (("ah c 1", "ah c 1"), 1), (("0", "2"), 1),
                           (("re c 0", "re e 0"), 2), (("re c 0", "fe c 0"), 2),
                           (("re c 0", "re c 1"), 2), (("re c 3", "re c 3"), 2),
                           (("as c 0", "as c 0"), 2), (("re c 2", "re e 2"), 2)]:
            with self.subTest(pair):
                netlist = self.merge(TWINS.format(*pair).encode())
                self.assertEqual(netlist.count(".latch"), left)
                if left == 2:
                    self.assertEqual(netlist, self.dualmap(self.source).stdout.decode())
                self.check(netlist)

    def test_aiger_latches_without_a_reset_stay(self):
        for resets, left in [((0, 0), 1), ((4, 6), 2)]:
            text = "aag 3 1 2 2 0\n2\n4 2 {}\n6 2 {}\n4\n6\n".format(*resets)
            netlist = self.merge(text.encode(), name="in.aag")
            self.assertEqual(netlist.count(".latch"), left)
            self.check(netlist)

    def test_boxes_keep_their_pins(self):
        netlist = self.merge(b".model m\n.inputs c d\n.outputs y\n.latch d p re c 0\n"
                             b".latch d q re c 0\n.subckt ram a=q b=d o=r\n.names r p y\n11 1\n"
                             b".end\n.model ram\n.inputs a b\n.outputs o\n.blackbox\n.end\n")
        self.assertIn(".subckt ram a=p b=d o=r", netlist)
        self.check(netlist)

    def test_check_refuses_false_claims_and_wrong_logic(self):
        netlist = self.merge(DESIGN)
        for old, new, message in [
                ("q equals p", "q inverts p", r"out.blif:4: .* latch 'q' always inverts 'p'"),
                ("q equals p", "q equals r0", "always equals 'r0'"),
                ("q equals p", "q equals nothing", "always equals 'nothing'"),
                ("k is 0", "k is 1", "always is '1'"),
                ("k is 0", "k is gone", "out.blif:6: .* must follow the merged latch 'k'"),
                ("# merged-latch k is 0\n", "", "the latch count is 4, but the source's is 5"),
                ("r0 r1 re c 0", "r0 r1 re c 2", "latch 'r1' .* initial value"),
                (".latch r0 r1", ".latch r2 r1", "the input of latch 'r1' is")]:
            with self.subTest(new):
                self.assertIn(old, netlist)
                done = self.check(netlist.replace(old, new), status=1)
                self.assertRegex(done.stderr.decode(), message)

    def test_a_latch_that_matters_is_not_unused(self):
        self.source = self.write("in.blif", TWINS.format("re c 0", "re c 1").encode())
        done = self.check(".model m\n.inputs c e d\n.outputs p q\n# merged-latch q is unused\n"
                          ".latch d p re c 0\n.names p q\n1 1\n.end\n", status=1)
        self.assertIn(b"output 'q' is", done.stderr)

    def test_check_accepts_a_netlist_that_merges_less(self):
        self.source = self.write("in.blif", DESIGN)
        self.check(DESIGN.decode().replace("c 2", "c 0").replace(
            ".latch k_d k re c 0", "# merged-latch k is 0\n.names k"))

    def test_a_merged_netlist_is_a_source_like_any_other(self):
        netlist = self.merge(DESIGN)
        self.source = self.write("merged.blif", netlist.encode())
        self.check(netlist)

    def test_it_warns_without_latches(self):
        source = self.write("in.blif", b".model m\n.inputs a\n.outputs a\n.end\n")
        self.assertIn(b"--merge-latches has no effect without latches",
                      self.dualmap("--merge-latches", source).stderr)
