"""The forms of Verilog to which some release of Yosys's own reader gives a wrong meaning.

Verification cannot see these, since its reference comes from the same reader. Where a form occurs,
a small probe tells whether the installed release has the fault.
"""
from collections import ChainMap
from dataclasses import dataclass
from typing import Callable, Iterator, Optional

from ..messages import MisreadSources
from ..rtlil import Design, Module, plain, unquoted, write_text
from ..tools import Tools, YosysFailed
from . import forms
from .outline import Outlines
from .scope import Scope
from .syntax import Node


@dataclass(eq=False)
class Misreading:
    kinds: tuple[str, ...]  # Of the nodes to look at.
    occurs: Callable[[Node, forms.Context], bool]
    text: str
    probe: str  # The body of a module whose output `ok` is 1 after one clock edge.
    is_certain: bool = True  # Otherwise it takes values that the design may never have.


ASSIGNMENTS = ("ASSIGN", "ASSIGN_EQ", "ASSIGN_LE")
MISREADINGS = [
    Misreading(("IDENTIFIER",), forms.reaches_into_instance,
               "a name inside another module; pass the signal through a port",
               "sub u(); assign ok = u.y; endmodule module sub(output y); assign y = 1;"),
    Misreading(("FOR",), forms.counts_in_few_bits,
               "the width of a loop variable; use an integer, and select its bits",
               "reg [1:0] k; reg [2:0] r; always @* for (k = 0; k < 1; k = k + 1) r = {1'b1, k};"
               "assign ok = r[2];"),
    Misreading(("FOR",), forms.counts_with_another_sign,
               "the sign of a loop variable; use an integer and plain decimal numbers",
               "reg [31:0] k; reg r; always @* for (k = 0; k < 1; k = k + 1) r = 2'sb11 < k;"
               "assign ok = !r;"),
    Misreading(("PARAMETER", "LOCALPARAM", "CELL", "FCALL", *ASSIGNMENTS, *forms.OPERATORS),
               forms.fills_constant, "'1 in a constant; write {WIDTH{1'b1}}",
               "localparam [3:0] P = '1; assign ok = P[3] && 4'hf == '1;"),
    Misreading(("PARAMETER", "LOCALPARAM"), forms.signs_parameter_without_range,
               "a signed parameter without a range; give it one",
               "localparam signed P = 2'b11; wire [3:0] w = P; assign ok = w[3];"),
    Misreading(ASSIGNMENTS, forms.wraps_address,
               "an address that wraps in fewer bits than its memory has; put it in a wire",
               "reg m [0:3]; wire a = 1; initial m[0] = 0; always @(posedge clk) m[a + a] <= 1;"
               "assign ok = m[!a];"),
    Misreading(ASSIGNMENTS, forms.may_write_beyond_registers,
               "a write beyond the end of this array, which lands inside it",
               "(* mem2reg *) reg m [0:1]; wire [1:0] a = 2; initial m[0] = 1;"
               "always @(posedge clk) m[a] <= 0; assign ok = m[0];", is_certain=False),
    Misreading(ASSIGNMENTS, forms.writes_part_of_ascending_word,
               "a write to part of a memory word with an ascending range; let it descend",
               "reg [0:1] m [0:1]; wire a = 0; initial m[0] = 0; "
               "always @(posedge clk) m[a][0] <= 1; assign ok = m[a] == 2;"),
    Misreading(ASSIGNMENTS, forms.widens_signed_into_moving_part,
               "a signed value for a wider part at a moving place; widen it in a wire",
               "reg [3:0] r; wire a = 0; wire signed s = 1; "
               "always @* begin r = 0; r[a +: 2] = s; end assign ok = r[1];"),
    Misreading(("BLOCK",), forms.overtakes_nonblocking,
               "= after <= on one variable; use one kind of assignment",
               "reg r; always @(posedge clk) begin r <= 1; r = 0; end assign ok = r;"),
    Misreading(("CONCAT",), forms.joins_empty_string, 'an empty string in a concatenation',
               'wire [8:0] w = {1\'b1, ""}; assign ok = w[8];'),
]


def refuse_misreadings(tools: Tools, design: Design, modules: Outlines) -> None:
    is_read_right: dict[Misreading, bool] = {}
    doubts: dict[str, None] = {}
    for module in (module for module in design.values() if not module.is_box):
        for misreading, node in occurrences(module, modules):
            if misreading not in is_read_right:
                is_read_right[misreading] = passes_probe(tools, misreading.probe)
            if not is_read_right[misreading]:
                text = f"{node.place}: Yosys's reader mistakes {misreading.text}"
                if misreading.is_certain:
                    raise MisreadSources(text)
                doubts[text] = None
    for text in doubts:
        tools.warn(text)


def syntax_of(module: Module, modules: Outlines) -> Optional[Node]:
    written = unquoted(module.attributes.get("\\hdlname", '""'))
    outline = modules.get(module.name) or modules.get("\\" + plain(written))
    return outline.syntax if outline else None


def occurrences(module: Module, modules: Outlines) -> Iterator[tuple[Misreading, Node]]:
    by_kind: dict[str, list[Misreading]] = {}
    for misreading in MISREADINGS:
        for kind in misreading.kinds:
            by_kind.setdefault(kind, []).append(misreading)
    syntax = syntax_of(module, modules)
    for node, scope in Scope(module.parameters, ChainMap()).walk(syntax) if syntax else ():
        for misreading in by_kind.get(node.kind, []):
            if misreading.occurs(node, forms.Context(scope, module, modules)):
                yield misreading, node


def passes_probe(tools: Tools, body: str) -> bool:
    write_text(tools.work / "probe.sv", f"module probe(input clk, output ok); {body} endmodule\n")
    try:
        tools.yosys(["read_verilog -sv probe.sv", "hierarchy -top probe", "proc", "flatten",
                     "memory", "sat -verify -seq 2 -prove-skip 1 -prove ok 1"], silent=True)
    except YosysFailed:
        return False
    return True
