"""Has dualmap map the logic, and puts the cells that it has chosen into the design."""
import re

from .logic import MODEL, PATHS_MODEL, Logic
from .marks import Pairs, mark_for_nextpnr, mark_for_vivado
from .parts import Parts
from .protect import Protection
from .rtlil import Bit, Cell, Design, Module, Signal, constant, is_set, plain, top_of, write_text
from .tools import Statistics, Tools


def map_logic(tools: Tools, design: Design, protection: Protection) -> Statistics:
    """Returns no statistics where there is nothing to map."""
    top = top_of(design)
    parts = Parts(design, protection)
    if not (parts.logic or any(box.model and box.outputs for box in parts.boxes)):
        return {}
    sources = tools.options.sources
    for name in ("logic.blif", "mapped.v"):
        tools.user_terms[str(tools.work / name)] = str(sources[0]) + ", ..." * (len(sources) > 1)
    logic = Logic(top, parts, with_paths=tools.options.lut6_2)
    write_text(tools.work / "logic.blif", logic.text)
    statistics = tools.dualmap("logic.blif", "mapped.v")
    mapped = tools.design(["read_verilog -noblackbox mapped.v"], "mapped.il")["\\" + MODEL]
    for part in parts.logic:
        del top.cells[part.cell.name]
    pairs = Inserter(logic, top).insert(mapped)
    if tools.options.placer == "nextpnr":
        mark_for_nextpnr(pairs, top, protection)
    else:
        mark_for_vivado(pairs, top)
    return statistics


class Inserter:
    def __init__(self, logic: Logic, top: Module) -> None:
        self._logic = logic
        self._top = top
        self._known = {"\\" + name: net for name, net in logic.nets.items()}

    def insert(self, mapped: Module) -> Pairs:
        """Returns the pairs by their LUTNM."""
        pairs: Pairs = {}
        for cell in sorted(mapped.cells.values(), key=lambda cell: (len(cell.name), cell.name)):
            if plain(cell.name) in self._logic.boxes:
                self._reconnect(cell)
            elif not plain(cell.type).startswith(PATHS_MODEL):
                added = self._top.add_cell(cell.type, {
                    plain(port): [self._net_on(cell, plain(port), bit) for bit in signal]
                    for port, signal in cell.pins.items()})
                added.parameters = cell.parameters
                if "\\LUTNM" in cell.attributes:
                    pairs.setdefault(cell.attributes["\\LUTNM"][1:-1], []).append(added)
        for target, source in mapped.connections:
            if self._translate(target) != self._translate(source):
                self._top.connections.append((self._translate(target), self._translate(source)))
        return pairs

    def _translate(self, signal: Signal) -> Signal:
        for bit in signal:
            if not isinstance(bit, str) and bit[0] not in self._known:
                self._known[bit[0]] = self._top.add_wire()[0]
        return [bit if isinstance(bit, str) else self._known[bit[0]] for bit in signal]

    def _reconnect(self, mapped: Cell) -> None:
        """A pin may now have a copy of its LUT, a route-through or a net of another name."""
        box = self._logic.boxes[plain(mapped.name)]
        for pin, net in box.inputs.items():
            port, _, index = pin.rstrip("]").partition("[")
            if box.cell.pin(port) and not isinstance(net, str):
                bit = mapped.pin(port)[int(index or 0)]
                box.cell.pin(port)[int(index or 0)] = self._net_on(mapped, port, bit)

    def _net_on(self, mapped: Cell, port: str, bit: Bit) -> Bit:
        net = self._translate([bit])[0]
        if isinstance(bit, str) or plain(bit[0]) not in self._logic.opened \
                or not re.fullmatch(r"CARRY. S|MUXF7 I.", f"{plain(mapped.type)} {port}"):
            return net
        # dualmap took this net for an input and counted a route-through, but a LUT may drive it.
        buffer = self._top.add_cell("\\LUT1", {"I0": [net], "O": self._top.add_wire()},
                                    INIT=constant("01"))
        return buffer.pin("O")[0]


def remove_unused_wires(module: Module) -> None:
    """Those inside LUTs and shift registers have lost their drivers."""
    signals = [signal for cell in module.cells.values() for signal in cell.pins.values()]
    signals += [signal for connection in module.connections for signal in connection]
    used = {bit[0] for signal in signals for bit in signal}
    module.wires = {name: wire for name, wire in module.wires.items()
                    if name in used or wire.direction or is_set(wire.attributes, "keep")}
