"""Decides for single products and sums whether they go into DSP cells, and how."""
import re
from typing import Iterator, Optional

from ..nets import Nets
from ..protect import must_stay_flip_flops
from ..rtlil import Attributes, Cell, Design, Module, Signal, setting

SOFT = "\\dualmap_soft"  # In LUTs.
HARD = "\\dualmap_hard"  # In a DSP cell, however small.
ALONE = "\\dualmap_alone"  # In a DSP cell that takes no register or adder with it.
OPERATORS = ("$mul", "$add", "$sub")
# The name of an operator lives on inside those of the cells that Yosys makes of it.
TAG = re.compile(r"\$dualmap_operator_\d+_")

HEADER = r"""(A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  (* force_downto *) input [A_WIDTH-1:0] A;
  (* force_downto *) input [B_WIDTH-1:0] B;
  (* force_downto *) output [Y_WIDTH-1:0] Y;
"""
MAPS = {
    # Yosys leaves a product of fewer than nine bits, or with a factor of one bit, to the LUTs.
    "widen_map.v": r"module \$mul " + HEADER + r"""
  wire _TECHMAP_FAIL_ = A_WIDTH > 1 && B_WIDTH > 1 && Y_WIDTH > 8;
  wire [Y_WIDTH+7:0] y;
  \$mul #(.A_SIGNED(A_SIGNED), .B_SIGNED(B_SIGNED), .A_WIDTH(A_WIDTH + (A_WIDTH < 2)),
          .B_WIDTH(B_WIDTH + (B_WIDTH < 2)), .Y_WIDTH(Y_WIDTH + 8)) _TECHMAP_REPLACE_ (
    .A({{(A_WIDTH < 2){A_SIGNED && A[0]}}, A}), .B({{(B_WIDTH < 2){B_SIGNED && B[0]}}, B}), .Y(y));
  assign Y = y;
endmodule
""",
    "fence_map.v": r"module \$mul " + HEADER + r"""
  wire [A_WIDTH-1:0] a;
  wire [B_WIDTH-1:0] b;
  wire [Y_WIDTH-1:0] y;
  \$__fence #(.WIDTH(A_WIDTH + B_WIDTH + Y_WIDTH)) fence (.A({A, B, y}), .Y({a, b, Y}));
  \$__fenced_mul #(.A_SIGNED(A_SIGNED), .B_SIGNED(B_SIGNED), .A_WIDTH(A_WIDTH), .B_WIDTH(B_WIDTH),
                   .Y_WIDTH(Y_WIDTH)) _TECHMAP_REPLACE_ (.A(a), .B(b), .Y(y));
endmodule
""",
    "unfence_map.v": r"""module \$__fence (A, Y);
  parameter WIDTH = 1;
  input [WIDTH-1:0] A;
  output [WIDTH-1:0] Y;
  assign Y = A;
endmodule
""",
    "sum_map.v": '(* techmap_celltype = "$add $sub" *) module hard_sum ' + HEADER + r"""
  parameter _TECHMAP_CELLTYPE_ = "";
  wire _TECHMAP_FAIL_ = _TECHMAP_CELLTYPE_ == "" || Y_WIDTH > 48;
  wire [47:0] a = {{48{A_SIGNED && A[A_WIDTH-1]}}, A}, b = {{48{B_SIGNED && B[B_WIDTH-1]}}, B}, y;
  @CELL #(.ACASCREG(0), .ADREG(0), .ALUMODEREG(0), .AREG(0), .BCASCREG(0), .BREG(0), .CARRYINREG(0),
          .CARRYINSELREG(0), .CREG(0), .DREG(0), .INMODEREG(0), .MREG(0), .OPMODEREG(0), .PREG(0),
          .USE_MULT("NONE")) _TECHMAP_REPLACE_ (
    .C(a), .A(b[47:18]), .B(b[17:0]), .P(y), .OPMODE(@MODE_BITS'b0110011), .INMODE(5'b0),
    .ALUMODE(_TECHMAP_CELLTYPE_ == "$sub" ? 4'b0011 : 4'b0), .CARRYIN(1'b0), .CARRYINSEL(3'b0));
  assign Y = y;
endmodule
"""}
BEFORE_DSP_PACKING = [f"chtype -map $mul $__soft_mul a:{SOFT}",
                      f"techmap -map widen_map.v a:{HARD}", f"techmap -map fence_map.v a:{ALONE}",
                      "chtype -map $__fenced_mul $mul"]
AFTER_DSP_PACKING = ["techmap -map unfence_map.v", f"techmap -map sum_map.v a:{HARD}", "opt_clean"]


def maps_for(family: str) -> dict[str, str]:
    cell, mode_bits = ("DSP48E1", "7") if family == "xc7" else ("DSP48E2", "9")
    return {name: text.replace("@CELL", cell).replace("@MODE_BITS", mode_bits)
            for name, text in MAPS.items()}


def tag_operators(design: Design) -> dict[str, Cell]:
    """Marks those that use_dsp speaks of. Returns all that may reach a DSP cell, by their tags."""
    tagged: dict[str, Cell] = {}
    for module in design.values():
        choices = dict(choices_in(module))
        for wire in module.wires.values():
            if must_stay_flip_flops(wire.attributes):
                isolate_feeding_products(module, wire.bits)
        for cell in [cell for cell in module.cells.values() if cell.type in OPERATORS]:
            choice = (setting(cell.attributes, "use_dsp") or choices.get(cell)
                      or dsp_setting(module.attributes))
            if choice in ("yes", "no"):
                cell.attributes[HARD if choice == "yes" else SOFT] = "1"
            elif choice == "simd" and cell.type != "$mul":
                cell.attributes["\\use_dsp"] = '"simd"'
            if cell.type == "$mul" or choice in ("yes", "simd"):
                module.rename_cell(cell, f"$dualmap_operator_{len(tagged)}_")
                tagged[cell.name] = cell
            if choice == "no" and cell.type != "$mul":
                isolate_feeding_products(module, cell.pin("A") + cell.pin("B"))
    return tagged


def dsp_setting(attributes: Attributes) -> Optional[str]:
    return setting(attributes, "use_dsp") or setting(attributes, "use_dsp48")


def isolate_feeding_products(module: Module, signal: Signal) -> None:
    """A product's DSP cell would take along the adder or the register that reads it."""
    for cell in operators_behind(module, signal):
        if cell.type == "$mul":
            cell.attributes[ALONE] = "1"


def choices_in(module: Module) -> Iterator[tuple[Cell, str]]:
    for wire in module.wires.values():
        if choice := dsp_setting(wire.attributes):
            yield from ((cell, choice) for cell in operators_behind(module, wire.bits))


def operators_behind(module: Module, signal: Signal) -> list[Cell]:
    """Those of the expression that gives the signal its value, through registers and choices."""
    nets = Nets(module)
    drivers = {net: cell for cell in module.cells.values() if cell.type[0] == "$"
               for net in nets.of(cell.pin("Y") + cell.pin("Q"))}
    named = {net for wire in module.wires.values() if wire.name[0] == "\\"
             for net in nets.of(wire.bits)}
    found: dict[Cell, None] = {}
    pending = nets.of(signal)
    while pending:
        cell = drivers.get(pending.pop())
        if cell and cell not in found:
            found[cell] = None
            inputs = nets.of(cell.pin("A") + cell.pin("B") + cell.pin("D"))
            pending += [net for net in inputs if cell.type not in OPERATORS or net not in named]
    return [cell for cell in found if cell.type in OPERATORS]
