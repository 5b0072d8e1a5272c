"""Writes the design that the netlist is compared with: the sources before any pass of Yosys."""
from ..reading.z_bits import hide_z_bits, reveal_z_bits
from ..rtlil import Cell, Design
from ..rtlil_text import read_design, write_design
from ..tools import Tools

REFERENCE = "reference.il"
# Other front ends and earlier passes make these, and the simulation has no models of them.
COMPOUND_CELLS = (
    "$alu", "$fa", "$lcu", "$macc", "$macc_v2", "$sop", "$bmux", "$bwmux", "$demux", "$divfloor",
    "$modfloor", "$concat", "$slice", "$bweqx", "$_NAND_", "$_NOR_", "$_ANDNOT_", "$_ORNOT_",
    "$_NMUX_", "$_AOI3_", "$_OAI3_", "$_AOI4_", "$_OAI4_", "$_MUX4_", "$_MUX8_", "$_MUX16_")


def is_compound(cell: Cell) -> bool:
    if cell.type.startswith("$memrd"):
        return bool(cell.number("CLK_ENABLE") or cell.number("WIDTH") != len(cell.pin("DATA")))
    return cell.type in (*COMPOUND_CELLS, "$mem", "$mem_v2")


def write_reference(tools: Tools, design: Design) -> None:
    path = tools.work / REFERENCE
    write_design(path, design)
    if not any(is_compound(cell) for module in design.values() for cell in module.cells.values()):
        return
    design = read_design(path)
    for module in design.values():
        hide_z_bits(module)
    write_design(path, design)
    gates = " ".join(f"t:{kind}" for kind in COMPOUND_CELLS if kind.startswith("$_"))
    design = tools.design(
        [f"read_rtlil {REFERENCE}", "proc -noopt", "memory_nordff", "memory_narrow",
         "memory_unpack", f"aigmap {gates}", "bmuxmap", "demuxmap",
         "techmap " + " ".join(f"t:{kind}" for kind in COMPOUND_CELLS)], REFERENCE)
    for module in design.values():
        reveal_z_bits(module)
    write_design(path, design)
