"""Generated designs through dualmap-yosys, and the generator, judge and shrinker themselves."""
import re
import sys

from support import ROOT, DualmapTest
from yosys.flow import FLOW

from generated_rtl.generator import design
from generated_rtl.judge import Flow, Outcome, Verdict, compare
from generated_rtl.shrinker import shrink

REGISTER = """module top(input clk, input rst, input [1:0] a, output reg y = 1);
  always @(posedge clk) y <= rst ? 1'b0 : ^a;
endmodule
"""
REGISTER_NETLIST = """module top(input clk, input rst, input [1:0] a, output y);
  wire d;
  LUT2 #(.INIT(4'h6)) lut (.I0(a[0]), .I1(a[1]), .O(d));
  FDRE #(.INIT(1'h1)) ff (.C(clk), .CE(1'h1), .R(rst), .D(d), .Q(y));
endmodule
"""

MEMORY_PORTS = """module top(input clk, rst, en, we, input [10:0] addr, input [9:0] other_addr,
           input [8:0] d, output [8:0] y, output [17:0] z);
"""
MEMORY = MEMORY_PORTS + """  reg [8:0] words [0:2047];
  reg [8:0] latched = 9'h155, registered = 9'h155;
  reg [17:0] wide = 0;
  initial words[1] = 9'h1a5;
  always @(negedge clk) begin
    if (en && we) words[addr] <= d;
    if (en) latched <= words[addr];
    registered <= rst ? 9'h103 : latched;
    wide <= {words[{other_addr, 1'b1}], words[{other_addr, 1'b0}]};
  end
  assign y = registered, z = wide;
endmodule
"""
MEMORY_NETLIST = MEMORY_PORTS + """  wire [15:0] a, b;
  wire [1:0] pa, pb;
  RAMB18E1 #(.READ_WIDTH_A(9), .WRITE_WIDTH_A(9), .READ_WIDTH_B(18), .WRITE_MODE_A("READ_FIRST"),
             .DOA_REG(1), .INIT_A(18'h155), .SRVAL_A(18'h103), .INIT_00(256'ha500),
             .INITP_00(256'h2), .IS_CLKARDCLK_INVERTED(1'b1), .IS_CLKBWRCLK_INVERTED(1'b1)) ram (
      .CLKARDCLK(clk), .ENARDEN(en), .WEA({2{we}}), .ADDRARDADDR({addr, 3'b111}),
      .DIADI({8'b0, d[7:0]}), .DIPADIP({1'b0, d[8]}), .DOADO(a), .DOPADOP(pa),
      .REGCEAREGCE(1'b1), .RSTREGARSTREG(rst), .RSTRAMARSTRAM(1'b0), .CLKBWRCLK(clk),
      .ENBWREN(1'b1), .WEBWE(4'b0), .ADDRBWRADDR({other_addr, 4'b0}), .DOBDO(b), .DOPBDOP(pb));
  assign y = {pa[0], a[7:0]}, z = {pb[1], b[15:8], pb[0], b[7:0]};
endmodule
"""


class GeneratedYosysCasesTest(DualmapTest):
    """Several tests, so that they run side by side. bench/generated.py runs more seeds."""

    def assert_right(self, seeds, *options):
        flow = Flow(str(FLOW), options)
        for seed in seeds:
            outcome = flow.judge_text(design(seed))
            if outcome.verdict not in (Verdict.RIGHT, Verdict.WARNED):
                self.fail(f"seed {seed}: {outcome}\n{shrink(seed, outcome, flow.judge_text)}")

    def test_first_seeds(self):
        self.assert_right(range(0, 4))

    def test_further_seeds(self):
        self.assert_right(range(5, 9))

    def test_with_lut6_2(self):
        self.assert_right(range(21, 25), "--lut6-2")


class JudgeTest(DualmapTest):
    def compare(self, source, netlist):
        return compare(self.folder / self.write("top.v", source.encode()), netlist)

    def assert_catches(self, source, netlist, faults):
        self.assertEqual(str(self.compare(source, netlist)), "right")
        for right, wrong in faults:
            with self.subTest(fault=wrong):
                self.assertIn(right, netlist)
                outcome = self.compare(source, netlist.replace(right, wrong))
                self.assertEqual(outcome.verdict, Verdict.WRONG)

    def program(self, script):
        path = self.folder / self.write("flow", f"#!/bin/sh\n{script}\n".encode())
        path.chmod(0o755)
        return str(path)

    def test_sabotaged_logic(self):
        self.assert_catches(REGISTER, REGISTER_NETLIST, [
            ("4'h6", "4'he"), ("INIT(1'h1)", "INIT(1'hx)"), (".R(rst)", ".R(1'h0)"),
            (".D(d)", ".D(1'hx)"), ("FDRE", "FDRE_1"), (".CE(1'h1)", ".CE(2'h1)"),
            ("input rst, ", ""), ("[1:0] a", "[2:0] a")])

    def test_sabotaged_block_ram(self):
        self.assert_catches(MEMORY, MEMORY_NETLIST, [
            ("READ_FIRST", "NO_CHANGE"), ("READ_FIRST", "WRITE_FIRST"), ("REG(1)", "REG(0)"),
            ("18'h155", "18'h55"), ("18'h103", "18'h3"), ("256'h2", "256'h0"),
            ("1'b0, d[8]", "d[8], 1'b0"), ("WRCLK_INVERTED(1'b1)", "WRCLK_INVERTED(1'b0)")])

    def test_priority_of_asynchronous_controls(self):
        source = """module top(input clk, p, c, d, output reg y = 0);
          always @(posedge clk or posedge p or posedge c)
            if (p) y <= 1; else if (c) y <= 0; else y <= d;
        endmodule"""
        self.assert_catches(source, """module top(input clk, p, c, d, output y);
          FDCPE ff (.C(clk), .CE(1'b1), .D(d), .PRE(p), .CLR(c & !p), .Q(y));
        endmodule\n""", [("c & !p", "c")])

    def test_what_cannot_be_compared_is_not_right(self):
        unknown = "module top(input clk, output reg y); always @(posedge clk) y <= !y; endmodule\n"
        for source, netlist in [(unknown, unknown), ("module top(", REGISTER_NETLIST),
                                (REGISTER, REGISTER_NETLIST.replace("FDRE", "URAM288"))]:
            self.assertEqual(self.compare(source, netlist).verdict, Verdict.UNJUDGED)

    def test_verdicts_of_the_command(self):
        self.write("top.v", REGISTER.encode())
        self.write("mapped.v", REGISTER_NETLIST.encode())
        for script, status, expected in [
                ('cp mapped.v "$5"', 0, "1 designs: 1 right,"),
                ('cp mapped.v "$5"; echo "warning: $6" >&2', 0, "with a warning: warning: --odd"),
                ("echo 'error: no' >&2; exit 1", 0, "top.v: refused: error: no"),
                ("exit 3", 0, "top.v: crashed: status 3"),
                ("true", 1, "there is no netlist"),
                ('sed s/h6/h9/ mapped.v > "$5"', 1, "y is 0, not 1, in cycle")]:
            done = self.run_program(sys.executable, ROOT / "bench/generated.py", "--program",
                                    self.program(script), "top.v", "--", "--odd", status=status)
            self.assertIn(expected, done.stdout.decode())

    def test_outputs_are_mostly_known(self):
        # As its own netlist, a design with submodules would have pins of the wrong width.
        texts = [text for text in map(design, range(100, 120)) if "_unit" not in text]
        outcomes = [self.compare(text, text) for text in texts]
        self.assertEqual({outcome.verdict for outcome in outcomes}, {Verdict.RIGHT})
        self.assertGreater(sum(outcome.known for outcome in outcomes), 0.8 * len(texts))

    def test_shrinking_keeps_the_failure_and_little_else(self):
        def judge(text):
            if re.search(r"if \(rst\) \w+_m <=", text):
                return Outcome(Verdict.REFUSED, f"error: line {len(text)}: a reset")
            return Outcome(Verdict.REFUSED, "error: another reason")

        seed = next(seed for seed in range(1000) if "a reset" in judge(design(seed)).detail
                    and design(seed).count("\n") > 30)
        small = shrink(seed, judge(design(seed)), judge)
        self.assertIn("a reset", judge(small).detail)
        self.assertLessEqual(small.count("\n"), 12, small)
        self.assertEqual(self.compare(small, small).verdict, Verdict.RIGHT)
