"""Writes the netlist, and mends what Yosys's writers get wrong."""
import copy
import os
import re
import shutil
import tempfile
from collections import Counter
from pathlib import Path
from typing import Optional

from .messages import PROGRAM, FlowError
from .options import Options
from .reading.library import USER_BOX
from .rtlil import Attributes, Design, Module, plain, read_text, top_of, write_text
from .rtlil_text import write_design
from .tools import Statistics, Tools
from .yosys_json import restore_json_bytes

FINISHED = "finished.il"
NETLIST = "netlist"
WRITERS = {"verilog": "write_verilog", "json": "write_json",
           "edif": "write_edif -pvector bra -attrprop"}


def describe_sites(design: Design, statistics: Statistics, options: Options) -> str:
    """Counts in the final netlist, which also has the LUTs that the sources instantiate."""
    top = top_of(design)
    cells = [cell for cell in top.cells.values()
             if re.fullmatch(r"\\(LUT[1-6](_2)?|INV)", cell.type)
             and USER_BOX not in design[cell.type].attributes]
    if options.placer == "nextpnr":
        pairs = statistics.get("placer_pairs", 0) + sum(
            "\\CONSTR_PARENT" in cell.attributes for cell in top.cells.values())
    else:
        groups = Counter(cell.attributes.get("\\LUTNM") for cell in cells)
        pairs = sum(size == 2 for group, size in groups.items() if group)
    return summarize(top, len(cells), pairs, statistics.get("route_throughs", 0),
                     statistics.get("least_slices", 0),
                     statistics.get("delay") if options.counts_picoseconds else None)


def summarize(top: Module, cells: int, pairs: int, route_throughs: int, slices: int,
              period: Optional[float]) -> str:
    """A LUT6_2 is one of the cells, and none of the pairs."""
    dual_cells = sum(cell.type == "\\LUT6_2" for cell in top.cells.values())
    return (f"{plain(top.name)}: at least {slices} slice{'s' * (slices > 1)}\n" * bool(slices)
            + f"{plain(top.name)}: {cells - pairs + route_throughs} sites "
            f"({cells + dual_cells} LUTs, {pairs + dual_cells} pairs)"
            + f", {route_throughs} of them route-throughs" * bool(route_throughs)
            + ("" if period is None else f"; estimated period {period:.0f} ps"))


def write_netlist(tools: Tools, design: Design) -> None:
    kind = tools.options.format
    for module in design.values():
        module.attributes.pop(USER_BOX, None)
    fit_box_ports(design, must_fit=kind == "edif")
    write_design(tools.work / FINISHED, design)
    source = FINISHED
    if kind == "edif":
        source = "escaped.il"
        write_design(tools.work / source, escape_for_edif(design))
    tools.yosys([f"read_rtlil {source}", f"{WRITERS[kind]} {NETLIST}"])
    text = read_text(tools.work / NETLIST)
    if kind == "verilog":
        text = restore_one_bit_ranges(text, top_of(design))
    elif kind == "json":
        text = restore_json_bytes(text)
    write_text(tools.work / NETLIST, text)


def fit_box_ports(design: Design, must_fit: bool) -> None:
    """Parameters may change the width of a box's port, and EDIF numbers its pins by that width."""
    widths: dict[tuple[str, str], set[int]] = {}
    for cell in top_of(design).cells.values():
        for pin, signal in cell.pins.items():
            if signal and "\\dynports" in design[cell.type].attributes:
                widths.setdefault((cell.type, pin), set()).add(len(signal))
    for (kind, pin), found in widths.items():
        if len(found) == 1:
            design[kind].wires[pin].width = min(found)
        elif must_fit:
            raise FlowError(f"the port '{plain(pin)}' of '{plain(kind)}' has several widths, "
                            "which EDIF cannot express; write Verilog or JSON")


def escape_for_edif(design: Design) -> Design:
    """Yosys copies names and values into EDIF's strings, where " and % need a code."""
    def name_of(name: str) -> str:
        return name.replace("%", "%37%").replace('"', "%34%")

    def code_of(found: re.Match[str]) -> str:
        return {"%": "%37%", '\\"': "%34%", "\\042": "%34%"}.get(found[0], found[0])

    def values_of(values: Attributes) -> Attributes:
        return {name_of(name): re.sub(r"%|\\(042|.)", code_of, value)
                for name, value in values.items()}

    design = copy.deepcopy(design)
    for module in design.values():
        module.name = name_of(module.name)
        signals = [signal for connection in module.connections for signal in connection]
        for wire in module.wires.values():
            wire.name, wire.attributes = name_of(wire.name), values_of(wire.attributes)
        for cell in module.cells.values():
            cell.name, cell.type = name_of(cell.name), name_of(cell.type)
            cell.parameters = values_of(cell.parameters)
            cell.attributes = values_of(cell.attributes)
            cell.pins = {name_of(pin): signal for pin, signal in cell.pins.items()}
            signals += cell.pins.values()
        for signal in {id(signal): signal for signal in signals}.values():
            signal[:] = [bit if isinstance(bit, str) else (name_of(bit[0]), bit[1])
                         for bit in signal]
    return design


def restore_one_bit_ranges(text: str, top: Module) -> str:
    """Older releases write `input [3:3] a` as `input a`."""
    offsets = {plain(port.name): port.offset for port in top.ports
               if port.width == 1 and port.offset}

    def with_range(found: re.Match[str]) -> str:
        offset = offsets.get(plain(found[2].rstrip(" ")))
        return found[0] if offset is None else f"{found[1]} [{offset}:{offset}] {found[2]};"

    return re.sub(r"^(  (?:input|output|inout|wire)) ([^ \n]+ ?);$", with_range, text,
                  flags=re.MULTILINE)


def publish(netlist: Path, output: Path) -> None:
    """The output appears whole or not at all."""
    target = output.resolve()
    try:
        with tempfile.TemporaryDirectory(prefix=f".{PROGRAM}-", dir=target.parent) as folder:
            staged = Path(folder) / NETLIST
            with staged.open("wb") as file:
                file.write(netlist.read_bytes())
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, staged)
            staged.replace(target)
    except OSError as error:
        raise FlowError(f"{output}: {error.strerror}") from error
