"""What dualmap-yosys reads, and the forms that Yosys's reader and `proc` get wrong."""
import json
import subprocess

from yosys.flow import FLOW, FlowTest, cells_of, count

from generated_rtl.judge import Verdict, compare

HEAD = "module top(input clk, input [7:0] a, b, output [7:0] y);\n"
WORDS = "integer i; initial for (i = 0; i < 4; i = i + 1) m[i] = i * 37; assign y = m[a[1:0]];"
RESULT = "reg [7:0] r; assign y = r;"
MENDED = {
    "part below zero": RESULT + "always @* begin r = 0; r[a[2:0] -: 4] = b[3:0]; end",
    "x in a pattern": RESULT + "always @* casez (a[1:0]) 2'b1x: r = b; default: r = a; endcase",
    "comparison with x": "assign y = a === 8'bx ? b : a;",
    "write beyond a memory": "reg [7:0] m [0:3]; always @(posedge clk) m[b[2:0]] <= a;" + WORDS,
    "three controls": """reg [1:0] q; assign y = q & {2{!a[0]}};
      always @(posedge clk or negedge a[0] or posedge a[1] or posedge a[2])
        if (!a[0]) q <= 1; else if (a[1] == 1) q <= 2; else if (a[2]) q <= 0; else q <= b;""",
    "wired logic": "wand [7:0] w; assign w = a, w = b, y = w;",
    "a line end in a string": """assign y = a ^ {b[0], "\\n"};""",
    "harmless likes of misread forms": RESULT + """reg [2:0] k; reg [7:0] s;
      always @* begin r = 0; for (k = 0; k < 4; k = k + 1) if (a[k]) r = {k, b[4:0]}; end
      always @(posedge clk) if (a[7]) s = 0; else s <= b;""",
}
MISREAD = {
    "narrow loop variable": RESULT + """reg [2:0] k;
      always @* begin r = 0; for (k = 0; k < 4; k = k + 1) if (a[k]) r = {b[3:0], k}; end""",
    "unsigned loop variable": RESULT + """reg [31:0] k;
      always @* for (k = 0; k < 8; k = k + 1) r[k] = $signed(a) < k;""",
    "filled parameter": "localparam [7:0] P = '1; assign y = a & P;",
    "signed parameter": "localparam signed P = 4'hf; assign y = $signed(a) + P;",
    "wrapping address": "reg [7:0] m [0:3]; always @(posedge clk) m[~b[0]] <= a;" + WORDS,
    "ascending word": "reg [0:7] m [0:3]; always @(posedge clk) m[b[1:0]][0:3] <= a;" + WORDS,
    "signed moving part": RESULT + "always @* begin r = 0; r[a[0] +: 6] = $signed(b[2:0]); end",
    "mixed assignments": RESULT + "always @(posedge clk) begin r <= a; r = b; end",
    "empty string": 'assign y = a ^ {b[3:0], ""};',
    "name in an instance": """sub u(a); assign y = u.w; endmodule
      module sub(input [7:0] p); wire [7:0] w = ~p;""",
}
MIXED = """module top(input clk, en, input [3:0] a, b, output reg [7:0] y = 5, output reg [3:0] t);
  reg [3:0] words [0:15];
  always @(posedge clk) begin words[a] <= b; y <= y + words[b] + (a < b); end
  always @* case (en) 1: t = a; default: t = 4'bz; endcase
endmodule"""


class ReadingYosysCasesTest(FlowTest):
    def test_forms_that_are_mended(self):
        for name, body in MENDED.items():
            with self.subTest(name):
                _, said = self.simulated(f"{HEAD}{body} endmodule")
                self.assertNotIn("dualmap-yosys: warning", said)

    def test_misread_forms_are_right_or_refused(self):
        for name, body in MISREAD.items():
            with self.subTest(name):
                source = self.source(f"{HEAD}{body} endmodule", "top.sv")
                done = subprocess.run([FLOW, source, "--top", "top", "-o", "out.v"], text=True,
                                      cwd=self.folder, capture_output=True)
                if done.returncode == 0:
                    outcome = compare(self.folder / "top.sv", self.read("out.v").decode())
                    self.assertEqual(outcome.verdict, Verdict.RIGHT, outcome.detail)
                else:
                    self.assertRegex(done.stderr, r"error: \S*top.sv:[23]: Yosys's reader mistakes")

    def test_a_doubtful_form_gets_a_warning(self):
        source = self.source(f"{HEAD}(* mem2reg *) reg [7:0] m [0:3]; {WORDS}\n"
                             "always @(posedge clk) m[b[2:0]] <= a; endmodule")
        self.assertRegex(self.flow(source, "-o", "out.v"), r"warning: \S*top.v:3: .* beyond")

    def test_parameters_of_the_top(self):
        self.source("""module top #(parameter W = 1, NAME = "", BIAS = 0)(input [W-1:0] a,
                                                                          output [W-1:0] y);
          localparam FIXED = 1;
          assign y = NAME == "plus one" ? $signed(a) + BIAS : 0;
        endmodule""")
        self.flow("top.v", "-GW=3", "-G", "NAME=plus one", "-G", "BIAS=-2'sd1", "-o", "out.v")
        self.source("module top(input [2:0] a, output [2:0] y); assign y = a - 1; endmodule", "7.v")
        self.assertEqual(compare(self.folder / "7.v", self.read("out.v").decode()).verdict,
                         Verdict.RIGHT)
        self.assertIn("no parameter 'FIXED'",
                      self.flow("top.v", "-G", "FIXED=2", "-o", "out.v", status=1))
        self.flow("top.v", "-G", "W", "-o", "out.v", status=2)

    def test_options_of_synth_xilinx(self):
        text = """module top(input clk, input [5:0] a, b, output [11:0] p, output [23:0] sum,
                             output q);
          reg [7:0] line = 0;
          always @(posedge clk) line <= {line, a[0]};
          assign p = a * b, sum = {4{a}} + {b, a, ~b, ~a}, q = line[7];
        endmodule"""
        kinds = ("DSP", "[IO]BUF", "BUFG", "SRL", "CARRY", "MUXF")
        netlist, _ = self.simulated(text, "--synth", "-flatten -widemux 5")
        self.assertTrue(all(count(netlist, kind) for kind in kinds[:-1]))
        netlist, _ = self.simulated(text, "--synth", "-nodsp", "--synth",
                                    "-noiopad -noclkbuf -nosrl -nocarry -nowidelut")
        self.assertEqual([kind for kind in kinds if count(netlist, kind)], [])
        for words in ("-retime", "-family xc6s", "-run fine:"):
            self.assertIn(f"cannot honour {words.split()[0]}",
                          self.flow("top.v", "--synth", words, "-o", "out.v", status=2))

    def test_designs_that_yosys_has_read(self):
        self.source(MIXED.replace("4'bz", "b"))
        self.yosys("read_verilog top.v", "write_rtlil raw.il", "prep -top top", "memory_dff",
                   "alumacc", "write_json prepared.json")
        for name in ("raw.il", "prepared.json"):
            self.assertIn("verified: 12 bits", self.flow(name, "-o", "out.v"))
            outcome = compare(self.folder / "top.v", self.read("out.v").decode())
            self.assertEqual(outcome.verdict, Verdict.RIGHT, outcome.detail)
        for name in ("bad.il", "bad.json"):
            self.assertIn(name, self.flow(self.source("[ module\n", name), "-o", "new.v", status=1))

    def test_z_in_a_process(self):
        self.assertEqual(len(cells_of(self.verified(MIXED), "OBUFT")), 4)

    def test_each_file_has_its_own_language(self):
        self.source("module old(input logic, output bit); assign bit = !logic; endmodule", "old.v")
        self.source("module top(input logic a, output logic y); old u(a, y); endmodule", "top.sv")
        self.assertNotIn("slang", self.flow("old.v", "top.sv", "-o", "out.v"))
        self.source("module old(input logic a, output logic y); assign y = a; endmodule", "old.v")
        self.assertNotIn("slang", self.flow("old.v", "top.sv", "-o", "out.v"))

    def test_more_files_than_one_argument_holds(self):
        files = [self.source("", f"{number:0200}.v") for number in range(700)]
        self.source("module top(input a, output y); assign y = !a; endmodule")
        self.assertIn("verified", self.flow("top.v", *files, "-o", "out.v"))

    def test_what_no_cell_can_do_is_named(self):
        for body, expected in [
                ("assign y = a & b; assign y = a | b;", "net 'y.*' has more than one driver"),
                ("""reg m [0:3]; assign y = m[a[1:0] ^ b[1:0]];
                 always @(posedge clk) m[a[1:0]] <= 1; always @(posedge a[7]) m[b[1:0]] <= 0;""",
                 "top.v:2: Yosys has no Xilinx cell for the ports of the memory 'm'")]:
            said = self.flow(self.source(f"{HEAD}{body} endmodule"), "-o", "out.v", status=1)
            self.assertRegex(said, expected)

    def test_slang_reads_what_the_plain_reader_cannot(self):
        self.source("""module top #(parameter type T = logic [3:0], parameter N = 1)(
            input T z, input logic [1:2] b, input clk, output T y, output w);
          (* ASYNC_REG = "TRUE" *) T held;
          always_ff @(posedge clk) held <= z + T'(N);
          assign y = held;
          LUT2 #(.INIT(4'h6)) own(.I0(b[1]), .I1(b[2]), .O(w));
        endmodule""", "my top.sv")
        status = 0 if self.has_slang() else 1
        said = self.flow("my top.sv", "-G", "N=3", "-o", "out.json", status=status)
        self.assertIn("my top.sv:1", said)
        if status == 0:
            self.assertRegex(said, r"read_slang(.|\n)*verified")
            top = json.loads(self.read("out.json"))["modules"]["top"]
            self.assertEqual(list(top["ports"]), ["z", "b", "clk", "y", "w"])
            self.assertEqual(top["cells"]["own"]["parameters"], {"INIT": "0110"})
            self.assertIn("ASYNC_REG", top["cells"]["held_reg[0]"]["attributes"])
