"""Has dualmap map the logic, and puts its LUTs into the design."""
import re

from .logic import MODEL, Logic
from .rtlil import Bit, Module, Signal, is_set, plain, quoted, write_text
from .tools import Tools


def map_logic(tools: Tools, logic: Logic, top: Module) -> None:
    write_text(tools.work / "logic.blif", logic.blif)
    sources = tools.options.sources
    for name in ("logic.blif", "mapped.v"):
        tools.user_terms[str(tools.work / name)] = str(sources[0]) + ", ..." * (len(sources) > 1)
    tools.dualmap("logic.blif", "mapped.v")
    mapped = tools.design(["read_verilog -noblackbox mapped.v"], "mapped.il")["\\" + MODEL]
    insert_luts(mapped, {"\\" + name: net for name, net in logic.nets.items()}, top)


def insert_luts(mapped: Module, known: dict[str, Bit], top: Module) -> None:
    def translate(signal: Signal) -> Signal:
        for bit in signal:
            if not isinstance(bit, str) and bit[0] not in known:
                known[bit[0]] = top.add_wire()[0]
        return [bit if isinstance(bit, str) else known[bit[0]] for bit in signal]

    # The sources may hold pairs that an earlier run named.
    taken = {value for cell in top.cells.values() for name, value in cell.attributes.items()
             if name.upper() in ("\\LUTNM", "\\HLUTNM")}
    for lut in mapped.cells.values():
        if re.fullmatch(r"\\LUT[1-6](_2)?", lut.type):
            cell = top.add_cell(lut.type, {plain(pin): translate(signal)
                                           for pin, signal in lut.pins.items()})
            cell.parameters = lut.parameters
            if "\\LUTNM" in lut.attributes:
                site = lut.attributes["\\LUTNM"][1:-1]
                while quoted(site) in taken:
                    site += "_"
                cell.attributes["\\LUTNM"] = quoted(site)
    for target, source in mapped.connections:
        if translate(target) != translate(source):
            top.connections.append((translate(target), translate(source)))


def remove_unused_wires(module: Module) -> None:
    """Those inside LUTs and shift registers have lost their drivers."""
    signals = [signal for cell in module.cells.values() for signal in cell.pins.values()]
    signals += [signal for connection in module.connections for signal in connection]
    used = {bit[0] for signal in signals for bit in signal}
    module.wires = {name: wire for name, wire in module.wires.items()
                    if name in used or wire.direction or is_set(wire.attributes, "keep")}
