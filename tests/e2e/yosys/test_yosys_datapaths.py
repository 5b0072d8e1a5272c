"""What dualmap's own generators make of Verilog. Icarus Verilog judges the function."""
import csv
import re

from support import ROOT

from .flow import FlowTest, count

DESIGNS = ROOT / "bench/datapath"


class DatapathsYosysCasesTest(FlowTest):
    def sites(self, text, *options):
        netlist, said = self.simulated(text, *options)
        self.assertNotIn("warning", said)
        self.netlist = netlist
        return int(re.search(r"top: (\d+) sites", said)[1])

    def assert_shares_of_stock(self, shares):
        with (DESIGNS / "reference.tsv").open() as file:
            stock = {row["circuit"]: int(row["silicon"])
                     for row in csv.DictReader(file, delimiter="\t")}
        for name, share in shares.items():
            with self.subTest(name):
                self.assertLessEqual(self.sites((DESIGNS / f"{name}.v").read_text()),
                                     share * stock[name])

    def test_sums_become_heaps(self):
        self.assert_shares_of_stock({"sum8": 0.7, "dot4": 0.8, "distance": 0.7})

    def test_alternatives_share_one_operator(self):
        self.assert_shares_of_stock({"alu": 0.3, "shifter": 0.6})

    def test_a_rotation_takes_one_shifter(self):
        self.assertLessEqual(self.sites("""module top(input [3:0] n, input [15:0] a,
                                                      output [15:0] y);
          assign y = (a << n) | (a >> (16 - n));
        endmodule"""), 32)

    def test_an_unsized_constant_divides_by_tables(self):
        self.assertLessEqual(self.sites("""module top(input signed [9:0] a, input [11:0] b,
                                                      output [9:0] q, output [31:0] r);
          assign q = a / -6, r = b % 10;
        endmodule"""), 45)

    def test_the_rows_of_a_divider_close_no_loop_of_cells(self):
        self.assertLessEqual(self.sites("""module top(input [6:0] a, b, output [6:0] q, r);
          assign q = a / b, r = a % b;
        endmodule""", "--lut6-2"), 48)
        self.assert_no_loop()

    def test_a_product_leaves_its_dsp_only_when_told(self):
        text = """module top(input signed [6:0] a, b, c, output signed [13:0] y);
          assign y = a * b - c;
        endmodule"""
        self.sites(text)
        self.assertEqual(count(self.netlist, "DSP48"), 1)
        self.assertLessEqual(self.sites(text, "--synth", "-nodsp"), 65)
        self.assertEqual(count(self.netlist, "DSP48"), 0)

    def test_sums_with_a_dsp_between_them_stay_two(self):
        self.sites("""module top(input s, input [7:0] a, b, c, output [7:0] y);
          wire [7:0] first = s ? a + b : 8'd0;
          wire [15:0] product = first * c;
          assign y = s ? 8'd0 : a + product[11:4];
        endmodule""")
        self.assertEqual(count(self.netlist, "DSP48"), 1)
        self.assert_no_loop()

    def test_the_summary_counts_slices_by_control_sets(self):
        _, said = self.simulated("""module top(input clk, input [4:0] en, input [1:0] a,
                                               output reg [4:0] q);
          integer i;
          always @(posedge clk) for (i = 0; i < 5; i = i + 1) if (en[i]) q[i] <= ^a;
        endmodule""")
        self.assertIn("top: at least 5 slices\n", said)
