"""Carry chains, wide multiplexers and the marks of each placer."""
import json
import random
import re
from collections import Counter, defaultdict

from .flow import CASES, FlowTest, cells_of

ARITHMETIC = """
module top(input clk, load, input [11:0] a, b, c, input signed [9:0] p, q, output reg [16:0] count,
           output reg [12:0] total, output [11:0] mixed, difference, output [9:0] flags);
  initial count = 0;
  always @(posedge clk) count <= load ? {a, b[4:0]} : count + 1;
  always @(posedge clk) total <= (load ? a : c) + b + load;
  assign mixed = (a ^ c) + (b & c) + p, difference = (a & {12{load}}) - b;
  assign flags = {a < b, a >= b, a > c, a <= c, p < q, p >= -10'sd7, $signed(a) > p, c < 12'd1000,
                  a[4:0] <= b[2:0], a - c == b};
endmodule
"""


def table_design(seed):
    dice = random.Random(seed)
    rows = "".join(f"{row}: y = {dice.getrandbits(3)};\n" for row in range(256))
    return (f"module top(input [7:0] x, output reg [2:0] y);\n"
            f"always @* case (x)\n{rows}endcase endmodule\n")


def lut_inputs(cell):
    return {bits[0] for pin, bits in cell["connections"].items() if pin[0] == "I"}


def nextpnr_sites(module):
    """The placer's count, for a netlist without wide multiplexers."""
    cells = module["cells"].values()
    readers = defaultdict(list)
    for cell in cells:
        for pin, bits in cell["connections"].items():
            for bit in bits * (cell["port_directions"][pin] == "input"):
                readers[bit].append(pin)
    for port in module["ports"].values():
        for bit in port["bits"]:
            readers[bit].append("port")
    luts = {cell["connections"]["O"][0]: lut_inputs(cell) for cell in cells_of(module, "LUT")}
    movable = {net: pins for net, pins in luts.items() if len(readers[net]) == 1 and len(pins) < 6}
    sites = len(luts) - sum("CONSTR_PARENT" in cell["attributes"] for cell in cells)
    for cell in cells_of(module, "CARRY4"):
        pins = {"CO": [None] * 4, **cell["connections"]}
        for bit, (select, data, carry) in enumerate(zip(pins["S"], pins["DI"], pins["CO"])):
            if len(movable.get(select, {"S"}) | movable.get(data, {"DI"})) <= 5:
                moved = (select in movable) + (data in movable)
            else:
                moved = select in movable and len(movable[select]) < 5
            stays = not readers[carry] or (bit == 3 and readers[carry] in (["CI"], ["CYINIT"]))
            sites += 1 - moved + (not stays)
    return sites


class YosysSlices(FlowTest):
    def mapped(self, text, *options):
        """The verified module, and the sites and period of the summary."""
        said = self.flow(self.source(text), "--verify", "-o", "out.json", *options)
        self.assertIn("verified", said)
        modules = json.loads(self.read("out.json"))["modules"].values()
        sites, period = re.search(r"top: (\d+) sites .*?(?:period (\d+) ps)?$", said, re.M).groups()
        return (next(module for module in modules if "top" in module["attributes"]), int(sites),
                period and int(period))

    def seats(self, module):
        return [net for cell in cells_of(module, "CARRY4") for net in cell["connections"]["S"]]

    def test_no_pair_joins_two_selects_and_route_throughs_are_counted(self):
        module, sites, period = self.mapped(ARITHMETIC, "--", "--prove")
        luts = {cell["connections"]["O"][0]: cell for cell in cells_of(module, "LUT")}
        seats = [net for net in self.seats(module) if isinstance(net, int)]
        self.assertGreater(len(seats), 30)
        pairs = defaultdict(list)
        for net, lut in luts.items():
            pairs[lut["attributes"].get("LUTNM", net)].append(net)
        for nets in pairs.values():
            self.assertLessEqual(sum(net in seats for net in nets), 1)
        self.assertEqual(sites, len(pairs) + len(seats) - len(set(seats) & luts.keys()))
        self.assertGreater(period, 300 + 624 + 530)

    def test_nextpnr_gets_its_own_marks_and_none_on_a_carry_chain(self):
        module, _, _ = self.mapped(ARITHMETIC, "--placer", "nextpnr", "--", "--optimize")
        cells = module["cells"]
        children = {name: cell for name, cell in cells.items()
                    if "CONSTR_PARENT" in cell["attributes"]}
        self.assertTrue(children)
        self.assertFalse([cell for cell in cells.values() if "LUTNM" in cell["attributes"]])
        for name, child in children.items():
            parent = cells[child["attributes"]["CONSTR_PARENT"]]
            self.assertEqual(parent["attributes"]["CONSTR_CHILDREN"], name)
            self.assertEqual([child["attributes"]["CONSTR_" + axis] for axis in "XYZ"],
                             [format(offset, "032b") for offset in (0, 0, 1)])
            self.assertLessEqual(len(lut_inputs(parent) | lut_inputs(child)), 5)
        loads = Counter(net for cell in cells.values() for bits in cell["connections"].values()
                        for net in bits)
        for cell in cells_of(module, "LUT"):
            output = cell["connections"]["O"][0]
            if output in self.seats(module) and loads[output] == 2:
                self.assertFalse({"CONSTR_PARENT", "CONSTR_CHILDREN"} & cell["attributes"].keys())

    def sites_under_nextpnr(self, text, *options):
        module, sites, _ = self.mapped(text, "--placer", "nextpnr", *options)
        self.assertEqual(sites, nextpnr_sites(module))
        return sites

    def test_the_nextpnr_cases_take_the_sites_that_are_reported(self):
        for name, sites in (("five_on_s.v", 16), ("carry_out.v", 17)):
            text = (CASES.with_name("nextpnr") / name).read_text()
            self.assertEqual(self.sites_under_nextpnr(text), sites)
        self.sites_under_nextpnr(ARITHMETIC, "--", "--prove")

    def test_under_nextpnr_a_carry_leaves_by_an_unused_position(self):
        for width, body in ((12, "y = a < b"), (12, "y = a >= b"), (7, "{y, total} = a + b")):
            self.assertEqual(self.sites_under_nextpnr(f"""
                module top(input [{width - 1}:0] a, b, output y, output [6:0] total);
                assign {body}; endmodule"""), 8)

    def test_under_nextpnr_logic_with_time_to_spare_reads_a_carry_from_the_sum(self):
        # A site for each of the 24 positions, and one for y.
        self.assertEqual(self.sites_under_nextpnr("""
            module top(input [7:0] a, b, c, d, input p, q, output [7:0] total, slow, output y);
              wire carry;
              assign {carry, total} = a + b, y = carry ^ (p & q), slow = ((c + d) ^ a) + b;
            endmodule"""), 25)

    def test_nextpnr_pairs_the_luts_of_the_sources_on_a_carry_chain(self):
        self.assertEqual(self.sites_under_nextpnr("""
            module top(input [4:0] a, output [3:0] o, output y);
              wire [3:0] s, d;
              LUT2 #(.INIT(4'h6)) s0(.I0(a[0]), .I1(a[1]), .O(s[0]));
              LUT2 #(.INIT(4'h8)) d0(.I0(a[0]), .I1(a[2]), .O(d[0]));
              LUT2 #(.INIT(4'h6)) s1(.I0(a[2]), .I1(a[3]), .O(s[1]));
              LUT2 #(.INIT(4'h8)) d2(.I0(a[1]), .I1(a[4]), .O(d[2]));
              LUT2 #(.INIT(4'h6)) s3(.I0(a[3]), .I1(a[4]), .O(s[3]));
              assign d[1] = a[0] | a[4], s[2] = a[1] ^ a[3], d[3] = a[2], y = s[3];
              CARRY4 mine(.CI(1'b0), .CYINIT(1'b0), .S(s), .DI(d), .O(o));
            endmodule"""), 5)

    def test_a_comparison_takes_a_site_for_two_bits(self):
        module, sites, _ = self.mapped(
            "module top(input [31:0] a, b, output y); assign y = a >= b; endmodule")
        self.assertEqual((len(cells_of(module, "CARRY4")), sites), (4, 16))

    def test_the_plain_operand_is_the_data(self):
        module, sites, _ = self.mapped("""
            module top(input [15:0] a, b, c, d, e, f, output [15:0] y);
            assign y = (a & b | c ^ d & e) + f; endmodule""")
        self.assertEqual((len(cells_of(module, "LUT6")), sites), (16, 16))

    def test_a_short_chain_becomes_logic_but_an_instance_stays(self):
        module, _, _ = self.mapped("""module top(input [3:0] a, b, output y, output [3:0] o);
            assign y = a[2:0] + 3'd3 == b[2:0];
            CARRY4 mine(.CI(1'b0), .CYINIT(1'b1), .S(a), .DI(b), .O(o)); endmodule""")
        self.assertEqual([name for name, cell in module["cells"].items()
                          if cell["type"] == "CARRY4"], ["mine"])

    def test_a_table_of_eight_inputs_takes_four_sites_for_each_bit(self):
        module, sites, _ = self.mapped(table_design(1))
        self.assertEqual((len(cells_of(module, "MUXF7")), len(cells_of(module, "MUXF8")), sites),
                         (6, 3, 12))

    def test_nowidelut_leaves_wide_multiplexers_out(self):
        module, _, _ = self.mapped(table_design(1), "--synth", "-nowidelut")
        self.assertFalse(cells_of(module, "MUXF"))

    def test_a_loop_through_an_adder_is_opened(self):
        for options in ([], ["--lut6-2"], ["--placer", "nextpnr"]):
            module, _, _ = self.mapped("""module top(input on, input [11:0] a, b, output [11:0] y);
                assign y = (on ? a : y & b) + b; endmodule""", *options, "--", "--prove")
            self.assertFalse([cell for cell in module["cells"].values() if "adder" in cell["type"]])

    def test_a_limit_on_levels_still_counts_levels(self):
        for limit in ("--depth", "--delay"):
            self.assertIsNone(self.mapped(ARITHMETIC, "--", limit, "4")[2])

    def test_nextpnr_takes_no_lut6_2(self):
        said = self.flow(self.source(ARITHMETIC), "--placer", "nextpnr", "--lut6-2", "-o", "out.v",
                         status=2)
        self.assertIn("nextpnr cannot route LUT6_2", said)
