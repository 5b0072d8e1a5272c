"""Where the flow departs from synth_xilinx. The table in synthesis/script.py names these tests."""
import os
import re
import shutil

from support import DUALMAP, ROOT
from yosys.flow import FLOW, FlowTest, cells_of, count


class DeparturesYosysCasesTest(FlowTest):
    def test_each_departure_has_its_test(self):
        table = (ROOT / "apps/yosys/dualmap_yosys/synthesis/script.py").read_text()
        tests = re.findall(r'Departure\("\w+", \w+, "(\w+)"', table)
        self.assertEqual(len(tests), table.count("    Departure("))
        self.assertEqual([name for name in tests if not hasattr(self, name)], [])

    def test_a_box_may_have_the_name_of_a_xilinx_cell(self):
        top = self.verified("""(* blackbox *) module XADC(input own, output y); endmodule
        module top(input a, output y); XADC u(a, y); endmodule""")
        self.assertEqual(set(top["cells"]["u"]["connections"]), {"own", "y"})

    def test_the_last_resort_is_plain_gates(self):
        """With a Yosys whose label `prepare` turns each sum into a difference."""
        folder = self.folder / "bin"
        folder.mkdir()
        (folder / "yosys").write_text(f"""#!/usr/bin/env bash
            exec "{shutil.which("yosys")}" "${{@/prepare:map_dsp/prepare:map_dsp; $FAULT}}"\n""")
        (folder / "yosys").chmod(0o755)
        source = self.source("module top(input [5:0] a, b, output [5:0] y); assign y = a + b; "
                             "endmodule")
        done = self.run_program("env", f"PATH={folder}:{os.environ['PATH']}:{DUALMAP.parent}",
                                "FAULT=chtype -map $add $sub", FLOW, source, "-o", "out.v")
        self.assertRegex(done.stderr.decode(), r"warning: .* plain gates\n.*verified: 6 bits")

    def test_products_pack_at_their_true_width(self):
        netlist, said = self.simulated("""module top(input clk, input signed [7:0] x, y,
                                                     output reg signed [19:0] p = 0);
          always @(posedge clk) p <= x * y;
        endmodule""")
        self.assertNotIn("warning", said)
        self.assertEqual(count(netlist, "DSP"), 1)

    def test_use_dsp(self):
        for attribute, size, expression, cells in [
                ('use_dsp = "no"', 8, "a * b + a", 0), ('USE_DSP = "YES"', 2, "a * b", 1),
                ('use_dsp = "yes"', 8, "a - b", 1)]:
            netlist, said = self.simulated(f"""module top(input clk, input [{size - 1}:0] a, b,
                                                          output [{2 * size - 1}:0] y);
              (* {attribute} *) reg [{2 * size - 1}:0] result = 0;
              always @(posedge clk) result <= {expression};
              assign y = result;
            endmodule""")
            self.assertNotIn("warning", said)
            self.assertEqual(count(netlist, "DSP"), cells, attribute)

    def test_comparisons_with_constants(self):
        tests = [f"a[{width - 1}:0] {operator} {limit}" if limit >= 0 else
                 f"$signed(a[{width - 1}:0]) {operator} -{width}'sd{-limit}"
                 for width in (3, 5, 8) for operator in ("<", ">=", "<=") for limit in (-3, 2)]
        _, said = self.simulated(f"""module top(input [7:0] a, output [{len(tests) - 1}:0] y);
          assign y = {{{", ".join(tests)}}};
        endmodule""")
        self.assertNotIn("warning", said)

    def test_wide_block_ram_keeps_its_parity_bits(self):
        netlist, said = self.simulated("""module top(input clk, we, input [8:0] wa, ra,
                                                     input [71:0] d, output reg [71:0] q);
          reg [71:0] words [0:511];
          always @(posedge clk) begin if (we) words[wa] <= d; q <= words[ra]; end
        endmodule""")
        self.assertNotIn("warning", said)
        self.assertEqual(count(netlist, "RAMB36"), 1)

    def test_ultrascale_lut_ram_of_512_words(self):
        top = self.verified("""module top(input clk, we, d, input [8:0] a, output y);
          reg words [0:511];
          always @(posedge clk) if (we) words[a] <= d;
          assign y = words[a];
        endmodule""", "--family", "xcu")
        self.assertEqual([cell["type"] for cell in cells_of(top, "RAM")], ["RAM512X1S"])

    def test_words_are_handed_over(self):
        netlist, _ = self.simulated("""module top(input down, input [15:0] a, b, output [15:0] y);
          assign y = down ? a - b : a + b;
        endmodule""", "--keep", "kept")
        self.assertIn(b".subckt dualmap_add ", self.read("kept/logic.blif"))
        self.assertEqual((count(netlist, "CARRY4"), count(netlist, "LUT")), (4, 16))

    def test_a_short_adder_takes_no_chain(self):
        netlist, _ = self.simulated("""module top(input [2:0] a, input [15:0] b, c,
                                                  output [2:0] y, output [15:0] z);
          assign y = a + 3'd1, z = b + c;
        endmodule""")
        self.assertEqual(count(netlist, "CARRY4"), 4)

    def test_a_shift_register_keeps_its_enable(self):
        netlist, said = self.simulated("""module top(input clk, en, hold, d, output q);
          reg [9:0] stages = 10'h2b;
          always @(posedge clk) if (en && !hold) stages <= {stages, d};
          assign q = stages[9];
        endmodule""")
        self.assertNotIn("warning", said)
        self.assertEqual((count(netlist, "SRL16E"), count(netlist, "FD")), (1, 0))
