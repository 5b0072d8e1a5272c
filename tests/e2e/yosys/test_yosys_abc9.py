"""dualmap-abc9 in Yosys's own scripts, and dualmap-yosys --pair. Icarus Verilog judges function."""
import json
import re
import shutil
from pathlib import Path

from support import DUALMAP, ROOT
from yosys.flow import FlowTest, cells_of

ABC9 = DUALMAP.with_name("dualmap-abc9")
DESIGN = ROOT / "tests/e2e/yosys/designs/counter_unit.v"
BENCH = DESIGN.with_name("counter_unit_bench.v")


def top_module(text):
    return next(module for module in json.loads(text)["modules"].values()
                if "top" in module["attributes"])


class Abc9YosysCasesTest(FlowTest):
    def synthesize(self, script, *models, options="", flags=()):
        """Returns the top module and the log, once the netlist has simulated like the design."""
        shutil.copy(DESIGN, self.folder / "design.v")
        (self.folder / "mapper").symlink_to(ABC9)
        log = self.run_program(
            "env", f"DUALMAP_OPTIONS=--prove {options}", "yosys", "-p",
            f"read_verilog design.v; scratchpad -set abc9.exe ./mapper; {script} -top top; "
            "write_json netlist.json; write_verilog netlist.v").stdout.decode()
        self.assertIn("ABC: dualmap", log)
        share = Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys"
        self.models = [*flags, *(share / name for name in models)]
        self.assert_simulates("netlist.v")
        return top_module(self.read("netlist.json")), log

    def assert_simulates(self, netlist):
        traces = []
        for files in ([DESIGN], [*self.models, netlist]):
            self.run_program("iverilog", "-g2012", "-s", "bench", "-o", "bench", BENCH, *files)
            traces.append(self.run_program("vvp", "bench").stdout)
        self.assertRegex(traces[0], rb"\A([01]{26}\n){298}\Z")
        self.assertEqual(*traces)

    def test_xilinx_keeps_its_pairs_to_the_end(self):
        netlist, log = self.synthesize("synth_xilinx -flatten -abc9", "xilinx/cells_sim.v")
        self.assertTrue(cells_of(netlist, "CARRY4"))
        self.assertNotIn("Merging D", log)
        planned = int(re.search(r"LUTs \d+, pairs (\d+)", log)[1])
        said = self.flow("--pair", "netlist.json", "-o", "paired.json")
        paired = top_module(self.read("paired.json"))
        self.assertEqual({name: cell["type"] for name, cell in paired["cells"].items()},
                         {name: cell["type"] for name, cell in netlist["cells"].items()
                          if cell["type"] != "$scopeinfo"})
        sites, luts, pairs = map(int, re.search(r"(\d+) sites \((\d+) LUTs, (\d+)", said).groups())
        self.assertGreaterEqual(pairs, max(planned - 2, 10))
        self.assertLess(sites, luts)
        self.assertGreaterEqual(self.count_sites(paired), luts - pairs)

    def test_ultrascale_with_hierarchy_and_registers(self):
        self.synthesize("synth_xilinx -family xcup -abc9 -dff -nowidelut", "xilinx/cells_sim.v",
                        options="--placer nextpnr")
        self.flow("--pair", "netlist.v", "--placer", "nextpnr", "-o", "paired.v")
        self.assertIn(b"CONSTR_PARENT", self.read("paired.v"))
        self.assert_simulates("paired.v")

    def test_intel(self):
        models = [f"intel_alm/common/{name}_sim.v" for name in ("alm", "dff", "misc")]
        _, log = self.synthesize("synth_intel_alm -noiopad", *models)
        self.assertRegex(log, r"pairs [1-9].*intel-alm")

    def test_ice40_gets_single_luts(self):
        _, log = self.synthesize("synth_ice40 -abc9", "ice40/cells_sim.v",
                                 flags=["-DNO_ICE40_DEFAULT_ASSIGNMENTS"])
        self.assertRegex(log, "pairs 0.*single LUT4")


class Abc9ProgramTest(FlowTest):
    """Without Yosys. The design is one AND gate."""

    def setUp(self):
        super().setUp()
        ports = b"".join(word.to_bytes(4, "big") for word in (24, 1, 2, 1, 2, 1, 0))
        self.write("input.xaig", b"aig 3 2 0 1 1\n6\n\2\2ch" + ports)
        self.write("input.lut", b"1 1 1\n2 1 1\n3 1 1\n4 1 1\n")
        self.write("abc.script", b"read_lut input.lut; &read input.xaig; &if; &write -n output.aig")

    def abc9(self, options="", status=0):
        self.write("output.aig", b"of an earlier run")
        said = self.run_program("env", f"DUALMAP_OPTIONS={options}", ABC9, "-s", "-f", "abc.script",
                                status=status).stderr.decode()
        self.assertEqual((self.folder / "output.aig").exists(), status == 0)
        return said

    def test_options_act_or_are_refused(self):
        self.assertIn("sites 1,", self.abc9("--no-optimize --no-padding --effort 'high'"))
        self.assertEqual(self.abc9("-q"), "")
        for options, status, cause in [("--nonsense", 2, "DUALMAP_OPTIONS"),
                                       ("-o x", 2, "Yosys names the files"),
                                       ("--effort 'high", 2, "not closed"),
                                       ("--no-optimize --optimize", 2, "excludes"),
                                       ("-a versal", 1, "Yosys allows only 4"),
                                       ("--delay 0.5", 1, "cannot be met")]:
            with self.subTest(options):
                self.assertIn(cause, self.abc9(options, status))
        self.run_program(ABC9, "design.blif", status=2)

    def test_bad_input_leaves_no_result(self):
        self.write("input.xaig", self.read("input.xaig")[:-3])
        self.assertIn("input.xaig: extension 'h' is cut short", self.abc9(status=1))
        self.write("input.lut", b"1 1 1\n2 1 slow\n")
        self.assertIn("input.lut:2: expected a delay, but found 'slow'", self.abc9(status=1))
        (self.folder / "input.lut").unlink()
        self.assertIn("input.lut", self.abc9(status=1))


BLOCKS = """
module block(input [3:0] a, output [1:0] y);
  (* LUTNM = "mine" *) LUT2 #(.INIT(4'h6)) one(.I0(a[0]), .I1(a[1]), .O(y[0]));
  (* LUTNM = "mine" *) LUT2 #(.INIT(4'h8)) two(.I0(a[2]), .I1(a[3]), .O(y[1]));
endmodule
module top(input [7:0] a, output [7:0] y, output off);
  assign off = 1'bz;
  block low(a[3:0], y[1:0]), high(a[7:4], y[3:2]);
  (* LUTNM = "DISABLED" *) LUT1 #(.INIT(2'h1)) alone(.I0(a[0]), .O(y[4]));
  (* LUTNM = "wide" *) LUT3 #(.INIT(8'h96)) left(.I0(a[0]), .I1(a[1]), .I2(a[2]), .O(y[5]));
  (* LUTNM = "wide" *) LUT3 #(.INIT(8'h96)) right(.I0(a[3]), .I1(a[4]), .I2(a[5]), .O(y[6]));
  LUT2 #(.INIT(4'h1)) free(.I0(a[6]), .I1(a[7]), .O(y[7]));
endmodule
"""


class PairYosysCasesTest(FlowTest):
    def test_given_marks_stay_valid_and_unique(self):
        said = self.flow("--pair", self.source(BLOCKS), "-o", "out.json")
        self.assertIn("5 sites (8 LUTs, 3 pairs)", said)
        self.assertIn("1 of the netlist's marks gave no pair", said)
        top = top_module(self.read("out.json"))
        self.assertEqual(top["ports"]["off"]["bits"], ["z"])
        marks = {name: cell["attributes"].get("LUTNM") for name, cell in top["cells"].items()}
        self.assertEqual(marks["alone"], "DISABLED")
        self.assertEqual((marks["low.one"], marks["high.one"]),
                         (marks["low.two"], marks["high.two"]))
        self.assertIn(marks["free"], {marks["left"], marks["right"]} - {None})
        self.assertEqual(len({marks["low.one"], marks["high.one"], marks["free"]}), 3)

    def test_what_is_no_finished_netlist_is_refused(self):
        source = self.source("module top(input a, b, output y); assign y = a & b; endmodule")
        self.assertIn("needs a finished netlist",
                      self.flow("--pair", source, "-o", "out.v", status=1))
        for words, cause in [([self.source("", "top.edif")], "suffix"),
                             ([source, source], "one netlist"),
                             ([source, "--lut6-2"], "--lut6-2"),
                             ([source, "--", "--optimize"], "--optimize")]:
            self.assertIn(cause, self.flow("--pair", "-o", "out.v", *words, status=2))
        self.assertFalse((self.folder / "out.v").exists())
