"""What ABC, Yosys and VPR write: the files of tests/cases/foreign, and others of their kinds."""
import json
import re
import struct

import circuits
from support import ROOT, DualmapTest, parse_netlist

FOREIGN = ROOT / "tests/cases/foreign"
OPEN_PINS = b""".model top
.inputs a clk
.outputs s t q r unconn
.names unconn
.subckt adder a=a b=unconn cin=unconn cout=unconn sumout=s
.subckt wrapper x=unconn y=t spare=unconn
.latch unconn q re clk 0
.latch a r re unconn 0
.model wrapper
.inputs x
.outputs y spare
.subckt adder a=x b=unconn cout=spare sumout=y
.model adder
.inputs a b cin
.outputs cout sumout
.blackbox
"""
HIERARCHY = b"""
module a_leaf(input p, q, output r); assign r = p & ~q; endmodule
module b_middle(input p, q, output r); a_leaf u(.p(q), .q(p), .r(r)); endmodule
module c_top(input a, b, c, output y); wire t; b_middle u(.p(a), .q(b), .r(t)); assign y = t ^ c;
endmodule
"""


def extension(letter, *times):
    return letter + struct.pack(">I", 4 * len(times)) + struct.pack(f"<{len(times)}f", *times)


class ForeignTest(DualmapTest):
    def map_quietly(self, source, *options):
        """Maps to out.blif without a warning, and returns the netlist and the statistics."""
        done = self.dualmap(source, "-o", "out.blif", "--stats", "stats.json", "--verify", *options)
        self.assertNotIn(b"warning", done.stderr)
        self.dualmap("check", source, "out.blif")
        return parse_netlist(self.read("out.blif").decode()), json.loads(self.read("stats.json"))

    def abc(self, script):
        self.run_program("berkeley-abc", "-q", script)


class OpenPins(ForeignTest):
    def test_pins_still_read_unconn(self):
        for form in ("blif", "xilinx-blif"):
            text = self.dualmap(FOREIGN / "vpr_unconn.blif", "--format", form).stdout.decode()
            first, second = re.findall(r"\.subckt adder (.*)", text)
            self.assertEqual(re.findall(r"(\w+)=unconn", first), ["cin"])
            self.assertEqual(re.findall(r"(\w+)=unconn", second), ["b"])
            self.assertEqual(text.count(".names unconn\n"), 1)

    def test_latches_outputs_and_inner_models(self):
        for options in ([], ["--optimize"]):
            self.map_quietly(self.write("in.blif", OPEN_PINS), *options)
            lines = self.read("out.blif").decode().splitlines()
            for line in (".subckt adder a=a sumout=s b=unconn cin=unconn",
                         ".subckt adder cout=wrapper_1.spare sumout=t a=unconn b=unconn",
                         ".latch unconn q re clk 0", ".latch a r re unconn 0", ".names unconn"):
                self.assertEqual(lines.count(line), 1, line)

    def test_verilog_defines_unconn_once(self):
        adder = self.write("cells.v", b"""
            module adder(input a, b, cin, output cout, sumout); endmodule
            module FDRE #(parameter INIT = 0) (input C, CE, R, D, output Q); endmodule
            module LUT2 #(parameter INIT = 0) (input I0, I1, output O); endmodule""")
        for source, pins in ((FOREIGN / "vpr_unconn.blif", ["b", "cin"]),
                             (self.write("in.blif", OPEN_PINS), ["C", "D", "a", "b", "b", "cin"])):
            self.dualmap(source, "-o", "out.v")
            text = self.read("out.v").decode()
            self.assertEqual(sorted(re.findall(r"\.\\?(\w+) ?\(\\?unconn ?\)", text)), pins)
            self.assertEqual(len(re.findall(r"unconn = 1'b0;", text)), 1)
            self.run_program("iverilog", "-g2005-sv", "-o", "sim", "out.v", adder)

    def test_check_tells_open_from_tied(self):
        source = self.write("in.blif", OPEN_PINS)
        good = self.dualmap(source).stdout.replace(b".end", b".names gnd\n.end", 1)
        self.dualmap("check", source, self.write("omits.blif", good.replace(b" cin=unconn", b"")))
        for old in (b"cin=unconn", b"re unconn", b"latch unconn"):
            tied = self.write("tied.blif", good.replace(old, old.replace(b"unconn", b"gnd")))
            for files in ((source, tied), (tied, self.write("good.blif", good))):
                self.assertIn(b"'unconn'", self.dualmap("check", *files, status=1).stderr)


class Models(ForeignTest):
    def test_a_submodel_is_not_the_top(self):
        netlist, _ = self.map_quietly(FOREIGN / "top_last.blif")
        self.assertEqual((netlist.inputs, netlist.outputs), (["a", "b", "c"], ["y"]))
        golden = b".model top\n.inputs a b c\n.outputs y\n.names a b c y\n110 1\n.end\n"
        self.assert_equivalent(self.write("golden.blif", golden), "out.blif")

    def test_yosys_without_a_top(self):
        self.write("in.v", HIERARCHY)
        self.run_program("yosys", "-q", "-p", "read_verilog in.v; synth; write_blif in.blif; "
                         "synth -flatten -top c_top; write_blif golden.blif")
        self.assertEqual(re.search(rb"\.model (\w+)", self.read("in.blif"))[1], b"a_leaf")
        self.map_quietly("in.blif")
        self.assert_equivalent("golden.blif", "out.blif")

    def test_attrib(self):
        self.assertEqual(self.map_quietly(FOREIGN / "abc_attrib.blif")[1]["sites"], 1)

    def test_boxes_are_named(self):
        done = self.dualmap(FOREIGN / "yosys_boxes.xaig", "-o", "out.blif", status=1)
        self.assertRegex(done.stderr, rb"yosys_boxes.xaig: .*2 boxes.*type 5 with 10 inputs and 8")
        self.assertFalse((self.folder / "out.blif").exists())

    def test_xaiger_with_and_without_boxes(self):
        self.write("in.v", b"""module top(input [3:0] a, b, output [3:0] y);
            assign y = a + b; endmodule""")
        for form in ("", "-ascii"):
            self.run_program("yosys", "-q", "-p",
                             f"read_verilog in.v; synth; aigmap; write_xaiger {form} in.xaig")
            netlist, _ = self.map_quietly("in.xaig")
            self.assertEqual((len(netlist.inputs), len(netlist.outputs)), (8, 4))
        hierarchy = b"h" + struct.pack(">11I", 40, 1, 2, 1, 1, 0, 1, 1, 1, 13, 0)
        self.write("boxes.aag", b"aag 2 2 0 1 0\n2\n4\n2\nc" + hierarchy)
        self.assertIn(b"1 box (XAIGER extension 'h': type 13 ",
                      self.dualmap("boxes.aag", status=1).stderr)


class Ports(ForeignTest):
    def test_renamed_ports_match_by_position_on_request(self):
        files = [FOREIGN / "named_ports.blif", FOREIGN / "renamed_ports.blif"]
        self.dualmap("check", *files, "--prove", "--ports", "position")
        for options in ([], ["--ports", "name"]):
            self.assertIn(b"--ports position",
                          self.dualmap("check", *files, *options, status=1).stderr)
        self.assertIn(b"name, position",
                      self.dualmap("check", *files, "--ports", "order", status=2).stderr)

    def test_the_option_overrules_the_names_or_their_absence(self):
        gate = b".inputs %s\n.outputs y\n.names p q y\n10 1\n"
        source = self.write("in.blif", gate % b"p q")
        for ports, status in (("name", 0), ("position", 1)):
            self.dualmap("check", source, "-", "--ports", ports, stdin=gate % b"q p", status=status)
        unnamed = self.write("in.aag", b"aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n")
        for ports, status in (("name", 1), ("position", 0)):
            self.dualmap("check", unnamed, source, "--ports", ports, status=status)

    def test_other_counts_are_no_renaming(self):
        source = self.write("in.blif", b".inputs p\n.outputs y\n.names p y\n0 1\n")
        files = [source, FOREIGN / "named_ports.blif"]
        self.assertNotIn(b"--ports", self.dualmap("check", *files, status=1).stderr)
        self.assertIn(b"the input count",
                      self.dualmap("check", *files, "--ports", "position", status=1).stderr)


class Times(ForeignTest):
    def test_no_required_time(self):
        text = (FOREIGN / "abc_no_required_time.blif").read_bytes()
        _, stats = self.map_quietly(FOREIGN / "abc_no_required_time.blif", "--goal", "area")
        netlist = self.read("out.blif")
        self.write("plain.blif", re.sub(rb"\.default_output_required.*", b"", text))
        self.assertEqual(self.map_quietly("plain.blif", "--goal", "area")[1]["delay"],
                         stats["delay"])
        self.assertEqual(self.read("out.blif"), netlist)

    def test_arrival(self):
        self.assertEqual(self.map_quietly(FOREIGN / "abc_arrival.aig")[1]["delay"], 6)

    def test_required_time_in_aiger(self):
        late = (FOREIGN / "abc_arrival.aig").read_bytes()
        done = self.dualmap(self.write("in.aig", late + extension(b"o", 2)))
        self.assertRegex(done.stderr, rb"warning: .*'o0'")
        for time in (6, -1, 1e9, -1e9):
            self.write("in.aig", late + extension(b"o", time))
            self.assertEqual(self.map_quietly("in.aig")[1]["delay"], 6)


class AigerForms(ForeignTest):
    def test_constraint_names_and_the_compact_case(self):
        netlist, _ = self.map_quietly(FOREIGN / "abc_constraint_names.aig")
        self.assertEqual((netlist.inputs, netlist.outputs), (list("abcdefgh"), ["y", "z"]))
        netlist, _ = self.map_quietly(FOREIGN / "abc_compact.aig")
        self.assertEqual((netlist.inputs, netlist.outputs), (list("abcdefgh"), ["y", "z"]))
        self.assert_equivalent(FOREIGN / "abc_compact.aig", "out.blif")

    def test_every_form_that_abc_writes_gives_one_netlist(self):
        text = circuits.multiplier(6).encode("blif")
        inputs = parse_netlist(text.decode()).inputs
        outputs = parse_netlist(text.decode()).outputs
        latches = f".latch {outputs[5]} q 0\n.latch {inputs[0]} r 0\n.outputs q r\n.names"
        self.write("in.blif", text.replace(b".names", latches.encode(), 1))
        self.abc("read in.blif; strash; write_aiger -s plain.aig; write_aiger -s -c compact.aig; "
                 "&get -n; &w gia.aig; &w -n newline.aig")
        self.assertTrue(self.read("compact.aig").startswith(b"aig2 "))
        self.map_quietly("plain.aig")
        for name in ("compact.aig", "gia.aig", "newline.aig"):
            self.dualmap("check", name, "out.blif")
