"""Runs synth_xilinx up to its LUT mapping, and works round its faults."""
import re

from .messages import FlowError
from .protect import OWN_MODULE, PROBE, SWEEPABLE
from .rtlil import Design, Module, plain, read_design, top_of, write_design, write_text
from .slices.adders import ADDER_BIT, ARITHMETIC_MAP, COMPARISON_MAP, adder_definition
from .tools import READ_BASIC_CELLS, READ_LIBRARY, Tools, YosysFailed

CONFLICT = "multiple conflicting drivers"


def synthesize(tools: Tools, design: Design) -> Design:
    """Returns a flat design of gates, Xilinx cells and sealed instances."""
    synth = f"synth_xilinx -flatten -family {tools.options.family} -run"
    tools.user_terms[OWN_MODULE] = ""
    write_design(tools.work / "protected.il", {**design, ADDER_BIT: adder_definition()})
    write_text(tools.work / "comparison_map.v", COMPARISON_MAP)
    write_text(tools.work / "arithmetic_map.v", ARITHMETIC_MAP)
    library = READ_BASIC_CELLS if tools.options.family == "xc7" else READ_LIBRARY
    commands = ["read_rtlil protected.il", library, f"{synth} prepare:coarse",
                "techmap -map +/cmp2lut.v -D LUT_WIDTH=6", "techmap -map comparison_map.v",
                f"{synth} coarse:map_memory"]
    said = ""
    # The rules for memories take longer to load than all else on a small design.
    if any(cell.type.startswith("$mem") for module in design.values()
           for cell in module.cells.values()):
        said = tools.yosys([*commands, f"{synth} map_memory:map_ffram", "write_rtlil memories.il"])
        design = read_design(tools.work / "memories.il")
        for module in design.values():
            mend_wide_block_rams(module)
        write_design(tools.work / "memories.il", design)
        commands = ["read_rtlil memories.il"]
    commands += [
        f"{synth} map_ffram:fine",
        # The step `fine`, with our own adders.
        "opt -full", "xilinx_srl -variable -minlen 3",
        "techmap -map +/techmap.v -map arithmetic_map.v", "opt -fast",
        f"{synth} map_cells:map_luts",
        # Nothing after this joins registers.
        "setattr -unset keep_hierarchy", "flatten", "delete t:$scopeinfo",
        f"setattr -unset keep a:{SWEEPABLE}", "opt_expr -mux_undef -noclkinv",
        "techmap -map +/xilinx/ff_map.v", "techmap -map +/techmap.v -map +/xilinx/cells_map.v",
        "opt_merge t:$_NOT_", "opt_clean",
        # ABC would drop one of two drivers.
        f'logger -werror "{CONFLICT}" -nowarn "logic loop|has no driver"', "check",
        *([] if tools.options.no_abc else ["abc"]), "opt_clean -purge",
        "clkbufmap -buf BUFG O:I", "opt_clean -purge", "write_rtlil gates.il"]
    try:
        tools.yosys(commands)
    except YosysFailed as failure:
        # The first warning is from before Yosys renamed the net.
        net = re.search(rf"{CONFLICT} for .*?\.\\(.*):$", said + failure.said, re.MULTILINE)
        if net and f"ERROR: {CONFLICT}" in failure.said:
            raise FlowError(f"the net '{net[1]}' has more than one driver") from failure
        raise
    design = read_design(tools.work / "gates.il")
    top = top_of(design)
    top.cells = {name: cell for name, cell in top.cells.items() if not cell.type.startswith(PROBE)}
    return design


def mend_wide_block_rams(module: Module) -> None:
    """Yosys 0.23 gives a 72-bit write port its lower four parity bits twice."""
    for cell in module.cells.values():
        if cell.type in ("\\RAMB36E1", "\\RAMB36E2") and cell.number("WRITE_WIDTH_B") == 72:
            low, high = ("DIPADIP", "DIPBDIP") if cell.type[-1] == "1" else (
                "DINPADINP", "DINPBDINP")
            if cell.pin(low) == cell.pin(high):
                parity = [wire for name, wire in module.wires.items()
                          if name.endswith(plain(cell.name) + ".DIP")]
                if len(parity) != 1:
                    raise FlowError(f"Yosys lost data bits of the memory '{plain(cell.name)}'")
                cell.pins["\\" + high] = parity[0].bits[4:]
