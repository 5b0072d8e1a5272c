"""dualmap-yosys keeps what the sources name or mark."""
from yosys.flow import FlowTest, cells_of

GATE = "module top(input a, b, output y); assign y = a {} b; endmodule"


class YosysNamesTest(FlowTest):
    def test_a_file_name_is_no_pattern_or_command(self):
        self.source("not Verilog", "core1.v")
        for name in ("core[1].v", "./-é *?\\ \"q\"; help #'.v"):
            self.assertIn("top: 1 sites",
                          self.flow(self.source(GATE.format("&"), name), "-o", "out.v"))

    def test_odd_modules_ports_and_ranges(self):
        text = r"""module \t*"; (input [0:3] \a<0> , input [8:1] \a?0? , input [3:3] b,
                               output [-1:-4] \é#= , output \$y );
          INV \u[0]; (\a<0> , \a?0? [4:1], \é#= ); assign \$y = b & \a?0? [8];
        endmodule
        module INV(input [3:0] a, b, output [3:0] y); assign y = a + b; endmodule
        module unused(input a, output y); assign y = a; endmodule"""
        ports = self.verified(text, "--top", 't*";')["ports"]
        self.assertEqual([(name, port.get("offset", 0), port.get("upto", 0))
                          for name, port in ports.items()][:4],
                         [("a<0>", 0, 1), ("a?0?", 1, 0), ("b", 3, 0), ("é#=", -4, 0)])
        self.flow("top.v", "--verify", "--lut6-2", "-o", "out.v")
        self.assertIn(b"input [3:3] b;", self.read("out.v"))
        self.flow("top.v", "-o", "out.edif")
        self.assertIn(b'"t*%34%;"', self.read("out.edif"))

    def test_boxes_keep_parameters_and_attributes_and_are_no_xilinx_cells(self):
        self.source("""(* blackbox *) module LUT3 #(parameter W = 1, S = "", parameter real R = 1.0)
                       (input [0:W-1] a, output [W-1:0] y); endmodule
        module watcher(input a); endmodule
        module top(input [3:0] a, output [2:0] y, z);
          (* note = "a; b" *) LUT3 #(.W(3), .S("01"), .R(2.5)) one(a[2:0] ^ {3{a[3]}}, y);
          LUT3 #(.W(3), .S("01"), .R(2.5)) two(a[2:0] ^ {3{a[3]}}, z);
          watcher unread(a[0]);
        endmodule""")
        self.assertIn("top: 2 sites", self.flow("top.v", "--verify", "-o", "out.v"))
        for part in (') one (', ') two (', 'watcher unread (', 'note = "a; b"', '.S("01")',
                     '.R(2.5'):
            self.assertIn(part, self.read("out.v").decode())
        self.assertNotIn(b"dualmap_old", self.read("out.v"))

    def test_kept_nets_survive_inference(self):
        top = self.verified("""module sub(input clk, input [3:0] a, b, output [3:0] y, output q);
          (* DONT_TOUCH = "true" *) wire [4:1] sum = a + b;
          (* dont_touch *) wire [1:0] unread = {a[0] & b[1], 1'b1};
          (* keep *) reg [3:0] chain = 0;
          always @(posedge clk) chain <= {chain, a[0]};
          assign y = sum + a, q = chain[3];
        endmodule
        module top(input clk, input [3:0] a, b, output [3:0] y, output q);
          sub u(clk, a, b, y, q);
        endmodule""")
        self.assertLessEqual({"u.sum", "u.unread", "u.chain"}, set(top["netnames"]))

    def test_copies_of_a_register_stay(self):
        top = self.verified("""module flop(input clk, d, output reg q);
          always @(posedge clk) q <= d;
        endmodule
        (* keep_hierarchy *) module copy(input clk, d, output q); flop f(clk, d, q); endmodule
        module top(input clk, d, output [3:0] q);
          copy a(clk, d, q[0]), b(clk, d, q[1]);
          (* KEEP_HIERARCHY = "yes" *) flop c(clk, d, q[2]);
          flop e(clk, d, q[3]);
        endmodule""")
        self.assertEqual(len(cells_of(top, "FD")), 4)

    def test_no_false_loop_through_a_box(self):
        self.write("box.v", b"(* blackbox *) module FDRE_like(input a, output y); endmodule")
        self.source("""module top(input a, b, output y);
          wire t; FDRE_like u(a ^ b, t); assign y = t & b;
        endmodule""")
        self.assertIn("top: 1 sites", self.flow("top.v", "box.v", "-o", "out.v"))
        self.assertIn("top: 2 sites", self.flow("top.v", "box.v", "--lut6-2", "-o", "out.v"))
        self.assert_no_loop("read_verilog box.v")

    def test_errors_name_the_users_file_or_net(self):
        for text, options, expected in [
                ("module top(", [], "my top.v:1"),
                (GATE.format("& b; assign y = a |"), [], "net 'y'"),
                (GATE.format("&"), ["--top", "other"], "no module 'other'"),
                ("module top(input [8:0] a, output y); assign y = ^a; endmodule",
                 ["--", "--depth", "1"], "depth")]:
            said = self.flow(self.source(text, "my top.v"), "-o", "out.v", *options, status=1)
            self.assertIn(expected, said)
            self.assertNotRegex(said, r"dualmap-yosys-|\.blif|\.il\b|paramod")
            self.assertFalse((self.folder / "out.v").exists())
