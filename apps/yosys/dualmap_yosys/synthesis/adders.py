"""Keeps Yosys's adders and comparisons as chains of full adders, whose form dualmap chooses."""
from ..protect import box
from ..rtlil import Module, Wire

ADDER_BIT = "$paramod$adder"
# All that Yosys builds of adders.
ARITHMETIC_CELLS = ("t:$alu t:$macc* t:$add t:$sub t:$neg t:$mul t:$div* t:$mod* t:$pow t:$lt "
                    "t:$le t:$gt t:$ge")
RIPPLE = r"""
module \$__ripple (A, B, CI, Y, CO);
  parameter N = 1;
  input [N-1:0] A, B;
  input CI;
  output [N-1:0] Y, CO;
  wire [N:0] carry = {CO, CI};
  genvar i;
  generate for (i = 0; i < N; i = i + 1) begin : each
    \$paramod$adder adder (.A(A[i]), .B(B[i]), .CI(carry[i]), .Y(Y[i]), .CO(CO[i]));
  end endgenerate
endmodule
"""
OPERANDS = r"""
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  (* force_downto *) input [A_WIDTH-1:0] A;
  (* force_downto *) input [B_WIDTH-1:0] B;
  localparam N = @WIDTH;
  wire [N-1:0] a, b;
  \$pos #(.A_SIGNED(A_SIGNED), .A_WIDTH(A_WIDTH), .Y_WIDTH(N)) widen_a (.A(A), .Y(a));
  \$pos #(.A_SIGNED(B_SIGNED), .A_WIDTH(B_WIDTH), .Y_WIDTH(N)) widen_b (.A(B), .Y(b));
"""
# Each is the carry of a subtraction, and so shares its chain with one of the same operands.
COMPARISON_MAP = r"""
(* techmap_celltype = "$lt $le $gt $ge" *)
module _70_comparison (A, B, Y);
""" + OPERANDS.replace("@WIDTH", "A_WIDTH > B_WIDTH ? A_WIDTH : B_WIDTH") + r"""
  parameter _TECHMAP_CELLTYPE_ = "";
  output [Y_WIDTH-1:0] Y;
  parameter [A_WIDTH-1:0] _TECHMAP_CONSTMSK_A_ = 0;
  parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0;
  wire _TECHMAP_FAIL_ = _TECHMAP_CELLTYPE_ == "" || !A_WIDTH || !B_WIDTH;
  localparam FITS_LUT = N <= 3 || N <= 6 && (&_TECHMAP_CONSTMSK_A_ || &_TECHMAP_CONSTMSK_B_);
  localparam SWAPS = _TECHMAP_CELLTYPE_ == "$le" || _TECHMAP_CELLTYPE_ == "$gt";
  localparam IS_STRICT = _TECHMAP_CELLTYPE_ == "$lt" || _TECHMAP_CELLTYPE_ == "$gt";
  localparam [N-1:0] SIGN = A_SIGNED && B_SIGNED ? 1'b1 << (N - 1) : 0;
  wire [N-1:0] differs, sum, carry, left = (SWAPS ? b : a) ^ SIGN, right = ~(SWAPS ? a : b) ^ SIGN;
  generate if (FITS_LUT || !`CHAINS) begin
    wire [N:0] below = {carry, 1'b1};
    genvar i;
    for (i = 0; i < N; i = i + 1)
      assign carry[i] = left[i] & right[i] | (left[i] | right[i]) & below[i];
  end else
    \$alu #(.A_SIGNED(0), .B_SIGNED(0), .A_WIDTH(N), .B_WIDTH(N), .Y_WIDTH(N)) subtraction (
      .A(left), .B(right), .CI(1'b1), .BI(1'b0), .X(differs), .Y(sum), .CO(carry));
  endgenerate
  assign Y = IS_STRICT ? !carry[N-1] : carry[N-1];
endmodule
"""
ARITHMETIC_MAP = RIPPLE + r"""
(* techmap_celltype = "$alu" *)
module _70_alu (A, B, CI, BI, X, Y, CO);
""" + OPERANDS.replace("@WIDTH", "Y_WIDTH") + r"""
  input CI, BI;
  output [N-1:0] X, Y, CO;
  wire _TECHMAP_FAIL_ = N <= 2;
  wire [N-1:0] addend = BI ? ~b : b;
  assign X = a ^ addend;
  \$__ripple #(.N(N)) ripple (.A(a), .B(addend), .CI(CI), .Y(Y), .CO(CO));
endmodule
"""


def adder_definition() -> Module:
    ports = {"A": "input", "B": "input", "CI": "input", "Y": "output", "CO": "output"}
    return box(ADDER_BIT, [Wire("\\" + name, 1, direction, position)
                           for position, (name, direction) in enumerate(ports.items(), 1)])
