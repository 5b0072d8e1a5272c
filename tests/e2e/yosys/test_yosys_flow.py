"""dualmap-yosys, from Verilog to a Xilinx netlist."""
import json
import re
import shutil
from pathlib import Path

from support import DUALMAP
from xilinx import LIBRARY
from yosys.flow import FLOW, FlowTest

DESIGNS = Path(__file__).resolve().parent / "designs"
DESIGN = DESIGNS / "accumulator.v"
TOP = "accumulator"


class YosysFlowTest(FlowTest):
    def trace(self, *sources):
        self.run_program("iverilog", "-o", "bench", "-s", "bench", DESIGNS / "accumulator_bench.v",
                         *sources)
        return self.run_program("vvp", "bench").stdout

    def check_netlist(self, report):
        """Compares out.v with the RTL in simulation, and returns its sites."""
        models = Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys/xilinx/cells_sim.v"
        expected = self.trace(DESIGN)
        self.assertNotIn(b"x", expected)
        self.assertGreater(len(set(expected.splitlines())), 200)
        self.assertEqual(self.trace("out.v", models), expected)
        module = self.load(TOP, "read_verilog out.v")
        self.assertLessEqual({"CARRY4", "RAM32M", "SRL16E", "FDRE"},
                             {cell["type"] for cell in module["cells"].values()})
        sites = self.count_sites(module)
        self.assertIn(f"dualmap-yosys: {TOP}: {sites} sites", report)
        return sites

    def test_paired_luts_match_the_rtl_in_fewer_sites_than_stock(self):
        sites = self.check_netlist(self.flow(DESIGN, "-o", "out.v", "--", "--prove"))
        stock = self.load(TOP, f'read_verilog "{DESIGN}"', "synth_xilinx -flatten -nowidelut",
                          "hierarchy -purge_lib")
        self.assertLess(sites, self.count_sites(stock))

    def test_the_kept_files_are_what_dualmap_read_and_wrote(self):
        source = self.write("g.v", b"""module g(input [7:0] a, b, output [7:0] y);
            assign y = (b[0] ? a >> 1 : a) ^ b; endmodule""")
        self.flow(source, "-o", "out.v", "--keep", "kept")
        self.flatten_luts("dualmap_logic", "read_verilog kept/mapped.v", "flat.blif")
        self.assert_equivalent("kept/logic.blif", "flat.blif")

    def test_lut6_2_cells_match_the_rtl_and_close_no_loop(self):
        self.check_netlist(self.flow(DESIGN, "-o", "out.v", "--lut6-2", "--", "--verify"))
        self.assertIn(b"LUT6_2", self.read("out.v"))
        # Cycles through clocked pins are no loops.
        self.yosys(LIBRARY, "read_verilog out.v", f"hierarchy -top {TOP}",
                   "scc -all_cell_types -expect 0 t:LUT* t:CARRY4 %u w:* %u")

    def test_edif_keeps_lutnm_with_spaces_in_paths(self):
        (self.folder / "my files").mkdir()
        self.write("my files/width.vh", b"`define WIDTH 4\n")
        source = self.write("my files/a b.v", b"""`include "width.vh"
            module pairs(input [`WIDTH-1:0] a, b, output [`WIDTH-1:0] x, y);
              assign x = a `OPERATOR b, y = a ^ b;
            endmodule""")
        self.flow(source, "-I", "my files", "-DOPERATOR=&", "-o", "my files/o t.edif", "--",
                  "--stats", "my files/s t.json")
        self.assertEqual(json.loads(self.read("my files/s t.json"))["pairs"], 4)
        self.assertEqual(len(re.findall(rb"property LUTNM", self.read("my files/o t.edif"))), 8)

    def test_a_design_without_logic(self):
        source = self.write("w.v", b"module w(input a, output y); assign y = a; endmodule")
        self.assertIn("w: 0 sites", self.flow(source, "-o", "w.json"))
        self.assertEqual(list(json.loads(self.read("w.json"))["modules"]["w"]["ports"]), ["a", "y"])

    def test_a_failure_leaves_the_old_output(self):
        self.write("out.v", b"old")
        self.flow(self.write("bad.v", b"module ("), "-o", "out.v", status=1)
        self.flow("missing.v", "-o", "out.v", status=1)
        self.flow("out.v", "-o", "out.v", status=2)
        self.assertIn("versal-device",
                      self.flow(DESIGN, "-o", "out.v", "--", "-a", "versal", status=2))
        self.assertEqual(self.read("out.v"), b"old")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"bad.v", "out.v"})

    def test_the_program_is_one_file_that_finds_dualmap_through_a_link(self):
        (self.folder / "bin").mkdir()
        shutil.copy(FLOW, self.folder / "bin")
        (self.folder / "bin/dualmap").symlink_to(DUALMAP)
        (self.folder / "link").symlink_to("bin/dualmap-yosys")
        source = self.source("module w(input a, b, output y); assign y = a & b; endmodule")
        self.assertIn("w: 1 sites", self.flow(source, "-o", "out.v", program="./link"))
