"""Keeps Yosys's adders and comparisons as chains of full adders, whose cells are chosen later."""
from collections import Counter
from dataclasses import dataclass

from ..nets import Nets
from ..protect import box
from ..rtlil import Bit, Module, Wire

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
COMPARISON_MAP = RIPPLE + r"""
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
  wire [N-1:0] carry, left = (SWAPS ? b : a) ^ SIGN, right = ~(SWAPS ? a : b) ^ SIGN;
  generate if (FITS_LUT || !`CHAINS) begin
    wire [N:0] below = {carry, 1'b1};
    genvar i;
    for (i = 0; i < N; i = i + 1)
      assign carry[i] = left[i] & right[i] | (left[i] | right[i]) & below[i];
  end else
    \$__ripple #(.N(N)) ripple (.A(left), .B(right), .CI(1'b1), .CO(carry));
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


@dataclass(frozen=True)
class AdderBit:
    a: Bit
    b: Bit
    carry_in: Bit
    sum: Bit
    carry_out: Bit


Chain = list[AdderBit]


def adder_definition() -> Module:
    ports = {"A": "input", "B": "input", "CI": "input", "Y": "output", "CO": "output"}
    return box(ADDER_BIT, [Wire("\\" + name, 1, direction, position)
                           for position, (name, direction) in enumerate(ports.items(), 1)])


def take_adders(module: Module) -> list[AdderBit]:
    """In the order of their carries. Equal ones become one, by new connections."""
    nets = Nets(module)
    cells = [module.cells.pop(cell.name) for cell in list(module.cells.values())
             if cell.type == ADDER_BIT]
    waiting: dict[Bit, list[AdderBit]] = {}
    for cell in cells:
        bit = AdderBit(*(nets((cell.pin(pin) or module.add_wire())[0])
                         for pin in ("A", "B", "CI", "Y", "CO")))
        waiting.setdefault(bit.carry_in, []).append(bit)
    carries = {bit.carry_out for bits in waiting.values() for bit in bits}
    kept: dict[tuple[frozenset[Bit], Bit], AdderBit] = {}
    # The second half is for carries that close a loop.
    for start in [*(net for net in waiting if net not in carries), *waiting]:
        ready = [(bit, start) for bit in waiting.pop(start, [])]
        for bit, carry_in in ready:
            twin = kept.setdefault((frozenset((bit.a, bit.b)), carry_in), bit)
            if twin is not bit:
                module.connections.append(([bit.sum, bit.carry_out], [twin.sum, twin.carry_out]))
            ready += [(later, twin.carry_out) for later in waiting.pop(bit.carry_out, [])]
    nets = Nets(module)
    return [AdderBit(*nets.of([bit.a, bit.b, bit.carry_in, bit.sum, bit.carry_out]))
            for bit in kept.values()]


def form_chains(bits: list[AdderBit]) -> list[Chain]:
    """Where a carry has several readers, the longest run goes on, and the others start anew."""
    lengths: Counter[Bit] = Counter()
    heirs: dict[Bit, AdderBit] = {}
    for bit in reversed(bits):
        if lengths[bit.carry_out] >= lengths[bit.carry_in]:
            lengths[bit.carry_in], heirs[bit.carry_in] = lengths[bit.carry_out] + 1, bit
    chains: list[Chain] = []
    chain_before: dict[Bit, Chain] = {}
    for bit in bits:
        if heirs.get(bit.carry_in) is not bit or bit.carry_in not in chain_before:
            chains.append([])
            chain_before[bit.carry_out] = chains[-1]
        else:
            chain_before[bit.carry_out] = chain_before[bit.carry_in]
        chain_before[bit.carry_out].append(bit)
    return chains
