"""How dualmap-yosys compares its netlist with the sources."""
import os
import shutil

from support import DUALMAP
from yosys.flow import CASES, FLOW, FlowTest, cells_of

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

    def test_planted_faults_are_found(self):
        yosys = shutil.which("yosys")
        for case, planted, expected in [
                ("angle_names", ("dualmap", DUALMAP, '"${@: -1}"', "s/4'h[69]/4'h7/"),
                 "output 'y' differs in cycle"),
                ("shift_enable", ("yosys", yosys, "netlist", r"s/\.CE\(.*\)/.CE(1'b1)/"),
                 "output 'q' differs in cycle"),
                ("placed_instance", ("yosys", yosys, "netlist", "s/4'h6/4'h9/"),
                 "instance 'placed'")]:
            self.write("out.v", b"old")
            said = self.run_program(*self.sabotaged(*planted), CASES / f"{case}.v", "--verify",
                                    "-o", "out.v", status=1).stderr.decode()
            self.assertIn(expected, said)
            self.assertEqual(self.read("out.v"), b"old")

    def test_nothing_known_is_no_pass(self):
        source = self.source("module top(input c, output reg q); always @(posedge c) q <= ~q;"
                             "endmodule")
        self.assertIn("compared nothing", self.flow(source, "--verify", "-o", "out.v", status=1))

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
        for width, bits, read in [(72, 9, "if (re) q <= words[ra];"),
                                  (9, 11, "q <= we ? d : words[wa];")]:
            top = self.verified(MEMORY.format(width=width, top=bits - 1, read=read))
            self.assertEqual(len(cells_of(top, "RAMB")), 1)
