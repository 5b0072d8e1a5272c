"""The attributes that designers write, and the names that constraints look for."""
import json
import re
from collections import Counter

from yosys.flow import FlowTest, cells_of, count

DELAY = """{outer} module top(input clk, d, output q);
  {inner} reg [5:0] line = 6'b010110;
  always @(posedge clk) line <= {{line, d}};
  assign q = line[5];
endmodule"""
PAIRS = "module {}(input [3:0] a, b, output [3:0] x, y); assign x = a & b, y = a ^ b; endmodule"


def flip_flops(top):
    return {name: cell["attributes"] for name, cell in top["cells"].items()
            if cell["type"].startswith("FD")}


class AttributesYosysCasesTest(FlowTest):
    def test_shift_register_styles(self):
        for outer, inner, stages in [
                ("", '(* srl_style = "register" *)', range(6)), ("", '(* srl_style = "srl" *)', []),
                ("", '(* srl_style = "srl_reg" *)', [5]),
                ("", '(* SRL_STYLE = "REG_SRL_REG" *)', [0, 5]),
                ('(* shreg_extract = "no" *)', "", range(6))]:
            netlist, _ = self.simulated(DELAY.format(outer=outer, inner=inner))
            self.assertEqual(re.findall(r"\\line_reg\[(\d)\] +\(", netlist), list(map(str, stages)))
            self.assertEqual(count(netlist, "SRL"), len(stages) < 6)

    def test_a_moving_tap_obeys_too(self):
        for attribute, cells in [("", 1), ('(* shreg_extract = "no" *)', 0)]:
            netlist, _ = self.simulated(f"""module top(input clk, d, input [2:0] tap, output q);
              {attribute} reg [7:0] line = 0;
              always @(posedge clk) line <= {{line, d}};
              assign q = line[tap];
            endmodule""")
            self.assertEqual(count(netlist, "SRL"), cells)

    def test_marked_registers_are_neither_absorbed_nor_merged(self):
        top = self.verified("""module top(input clk, (* IOB = "TRUE" *) input d, input [9:0] a, b,
                                          output [1:0] q, output late, output [19:0] y);
          (* IOB = "TRUE" *) reg [19:0] product;
          (* ASYNC_REG = "TRUE" *) reg one, twin;
          reg [3:0] line;
          always @(posedge clk) {product, one, twin, line} <= {20'd1 * a * b, d, d, line[2:0], d};
          assign y = product, q = {one, twin}, late = line[3];
        endmodule""")
        marked = flip_flops(top)
        self.assertEqual({name for name in marked if "ASYNC_REG" in marked[name]},
                         {"one_reg", "twin_reg"})
        self.assertLessEqual({f"product_reg[{bit}]" for bit in range(20)},
                             {name for name in marked if marked[name].get("IOB") == "TRUE"})
        self.assertFalse(any("keep" in attributes for attributes in marked.values()))
        self.assertEqual(len(cells_of(top, "DSP")), 1)

    def test_registers_are_named_as_in_vivado(self):
        top = self.verified("""module stage(input clk, input [1:0] d, output reg [4:5] q);
          always @(posedge clk) q <= d;
        endmodule
        module top(input clk, input [3:0] a, output [1:0] y, z, output w, output reg last);
          reg [1:0] words [0:1];
          reg flag, flag_reg, scratch;
          always @(posedge clk) begin
            words[0] <= a[3:2]; words[1] <= words[0] ^ a[1:0];
            scratch = ^a; flag <= scratch; flag_reg <= !flag; last <= &a;
          end
          stage u(clk, a[1:0], y);
          assign z = words[1], w = flag_reg;
        endmodule""")
        self.assertEqual(set(flip_flops(top)), {
            "u.q_reg[4]", "u.q_reg[5]", "flag_reg", "flag_reg_reg", "last_reg",
            *(f"words_reg[{word}][{bit}]" for word in (0, 1) for bit in (0, 1))})

    def test_blocks_mapped_apart_keep_their_pairs_apart(self):
        names = []
        for block in ("left", "right"):
            self.flow(self.source(PAIRS.format(block)), "--synth", "-noiopad", "-o", f"{block}.v")
            names.append(set(re.findall(r'LUTNM = "(.*)"', self.read(f"{block}.v").decode())))
        self.assertEqual(len(names[0] | names[1]), 8)
        self.source("""module top(input [3:0] a, b, output [23:0] y);
          left one(a, b, y[3:0], y[7:4]), two(b, ~a, y[11:8], y[15:12]);
          right three(a, ~b, y[19:16], y[23:20]);
        endmodule""")
        self.flow("top.v", "left.v", "right.v", "--top", "top", "-o", "out.json")
        cells = json.loads(self.read("out.json"))["modules"]["top"]["cells"].values()
        sizes = Counter(cell["attributes"]["LUTNM"] for cell in cells
                        if "LUTNM" in cell["attributes"])
        self.assertEqual(set(sizes.values()), {2})
        self.assertGreaterEqual(len(sizes), 12)
