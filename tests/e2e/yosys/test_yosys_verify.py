"""How dualmap-yosys compares its netlist with the sources."""
import os
import re
import shutil

from support import DUALMAP
from yosys.flow import CASES, FLOW, FlowTest, cells_of, count

MEMORY = """module top(input clk, we, re, input [{top}:0] wa, ra, input [{width}-1:0] d,
                       output reg [{width}-1:0] q);
  (* ram_style = "block" *) reg [{width}-1:0] words [0:(2 << {top}) - 1];
  initial words[0] = 5;
  always @(posedge clk) begin if (we) words[wa] <= d; {read} end
endmodule"""


class YosysVerifyTest(FlowTest):
    def sabotaged(self, tool, real, file, edit):
        """A copy of the flow, whose tool edits a file after each run."""
        folder = self.folder / "bin"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        (folder / tool).write_text(f'#!/usr/bin/env bash\n"{real}" "$@" || exit\n'
                                   f'[[ ! -f {file} ]] || sed -i -E "{edit}" {file}\n')
        (folder / tool).chmod(0o755)
        return ["env", f"PATH={folder}:{os.environ['PATH']}:{DUALMAP.parent}",
                shutil.copy(FLOW, folder)]

    def test_a_divisor_of_zero_leaves_all_bits_of_a_wide_quotient_open(self):
        self.verified("""module top(input [3:0] a, input [1:0] b, output [7:0] y);
          assign y = a / b;
        endmodule""")

    def test_planted_faults_are_found(self):
        yosys = shutil.which("yosys")
        for case, planted, expected in [
                ("angle_names", ("dualmap", DUALMAP, '"${@: -3:1}"', "s/4'h[69]/4'h7/"),
                 "output 'y' differs in cycle"),
                ("shift_enable", ("yosys", yosys, "netlist", r"s/\.CE\(.*\)/.CE(1'b1)/"),
                 "output 'q' differs in cycle"),
                ("placed_instance", ("yosys", yosys, "netlist", "s/4'h6/4'h9/"),
                 "instance 'placed'"),
                ("gate_loop", ("yosys", yosys, "netlist", "s/output q;/input q;/"), "port 'q'")]:
            self.write("out.v", b"old")
            command = [*self.sabotaged(*planted), CASES / f"{case}.v", "-o", "out.v"]
            self.assertIn(expected, self.run_program(*command, status=1).stderr.decode())
            self.assertEqual(self.read("out.v"), b"old")
        self.assertNotIn(b"verified", self.run_program(*command, "--no-verify").stderr)

    def test_nothing_known_is_no_pass(self):
        source = self.source("module top(input c, output q); assign q = c ^ 1'bx; endmodule")
        self.assertIn("compared nothing", self.flow(source, "--verify", "-o", "out.v", status=1))
        self.assertIn("warning: the netlist is not verified", self.flow(source, "-o", "out.v"))
        self.flow(source, "--verify", "--no-verify", "-o", "out.v", status=2)

    def test_unset_state_is_compared(self):
        said = self.flow(self.source("""module top(input clk, output reg [7:0] count);
          always @(posedge clk) count <= count + 1;
        endmodule"""), "-o", "out.v")
        self.assertIn("verified: 8 bits", said)
        self.assertNotIn("warning", said)

    def test_an_output_starts_from_its_initial_value(self):
        _, said = self.simulated("""module top(input clk, a, output reg [3:0] count = 5);
          always @(posedge clk) count <= count + a;
        endmodule""")
        self.assertNotIn("warning", said)

    def test_state_that_is_never_set_starts_at_zero(self):
        """Yosys moves `at` behind the table, which changes the sum for ever."""
        netlist, said = self.simulated("""module top(input clk, a, output reg [3:0] sum, output y);
          reg [3:0] at;
          reg [3:0] table_ [0:15];
          integer i;
          initial for (i = 0; i < 16; i = i + 1) table_[i] = i * 7 + 5;
          always @(posedge clk) begin at <= {at, a}; sum <= sum + table_[at]; end
          assign y = a;
        endmodule""")
        self.assertIn("verified: 5 bits", said)
        self.assertNotIn("1'hx", netlist)

    def test_only_the_faulty_product_loses_its_packing(self):
        netlist, said = self.simulated("""module top(input clk, idle, input [9:0] a, b, c,
                                                     output reg [19:0] p, q);
          always @(posedge clk) p <= idle ? 20'd1000 : a * b;
          always @(posedge clk) q <= a * c;
        endmodule""")
        self.assertEqual(re.findall(r"warning: (top.v:\d+): .*DSP", said), ["top.v:3"])
        self.assertEqual(count(netlist, "DSP"), 2)
        self.assertEqual(set(re.findall(r"(\w+)_reg\[", netlist)), {"p"})

    def test_tristates_loops_and_derived_clocks(self):
        top = self.verified("""module top(input clk, a, b, s, r, inout io, unused,
                                         output y, t, off, q, output reg slow = 0);
          assign io = a ? b : 1'bz, y = io ^ b, t = a ? s : b ? r : 1'bz, off = 1'bz;
          wire n = ~(r & q); assign q = ~(s & n);
          reg half = 0;
          always @(posedge clk) half <= ~half;
          always @(posedge half) slow <= slow ^ a ^ half;
        endmodule""", "--lut6-2")
        self.assertEqual(len(cells_of(top, "OBUFT")), 2)
        self.assertEqual(top["ports"]["unused"]["direction"], "inout")

    def test_block_memories(self):
        top = self.verified(MEMORY.format(width=9, top=10, read="q <= we ? d : words[wa];"))
        self.assertEqual(len(cells_of(top, "RAMB")), 1)
