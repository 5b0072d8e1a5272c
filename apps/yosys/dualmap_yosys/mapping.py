"""Has dualmap map the logic, and puts its LUTs into the design."""
import re
from dataclasses import dataclass
from typing import Optional

from .boxes import Surroundings
from .gates import take_gates
from .logic import MODEL, Logic, write_logic
from .marks import Pairs, mark_for_nextpnr, mark_for_vivado
from .nets import Nets
from .protect import Protection
from .rtlil import Bit, Cell, Design, Module, Signal, constant, is_set, plain, top_of, write_text
from .slices.adders import form_chains, take_adders
from .slices.choose import Chooser
from .tools import Tools


@dataclass
class Outcome:
    """Of dualmap's part of the netlist. It is incomplete in a quiet run."""
    route_throughs: int = 0  # Those that the placer adds.
    delay: Optional[float] = None


def map_logic(tools: Tools, design: Design, protection: Protection) -> Outcome:
    top = top_of(design)
    chains = form_chains(take_adders(top))
    nets = Nets(top)
    gates = take_gates(top, nets)
    surroundings = Surroundings(design, protection, nets)
    if not (gates.gates or chains or any(box.outputs for box in surroundings.boxes)):
        return Outcome()
    sources = tools.options.sources
    for name in ("trial.blif", "logic.blif", "mapped.v"):
        tools.user_terms[str(tools.work / name)] = str(sources[0]) + ", ..." * (len(sources) > 1)
    draft = Chooser(tools, gates, chains, surroundings).choose()
    top.cells.update({cell.name: cell for cell in draft.cells})
    logic = write_logic(draft, surroundings, with_paths=tools.options.lut6_2)
    write_text(tools.work / "logic.blif", logic.blif)
    said = tools.dualmap("logic.blif", "mapped.v")
    mapped = tools.design(["read_verilog -noblackbox mapped.v"], "mapped.il")["\\" + MODEL]
    pairs = Inserter(logic, top).insert(mapped)
    if tools.options.placer == "nextpnr":
        mark_for_nextpnr(pairs, top, protection)
    else:
        mark_for_vivado(pairs, top)
    summary = "".join(re.findall(rf"{MODEL}: sites .*", said))
    figures = dict(re.findall(r", (route-throughs|delay) ([^ ,]+)", summary))
    return Outcome(int(figures.get("route-throughs", 0)),
                   float(figures["delay"]) if "delay" in figures else None)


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
            elif re.fullmatch(r"\\LUT[1-6](_2)?", cell.type):
                lut = self._top.add_cell(cell.type, {
                    plain(pin): self._translate(signal) for pin, signal in cell.pins.items()})
                lut.parameters = cell.parameters
                if "\\LUTNM" in cell.attributes:
                    pairs.setdefault(cell.attributes["\\LUTNM"][1:-1], []).append(lut)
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
            if not isinstance(net, str):
                bit = mapped.pin(port)[int(index or 0)]
                is_seat = bool(re.fullmatch(r"CARRY. S|MUXF7 I.", f"{box.model} {port}"))
                box.cell.pin(port)[int(index or 0)] = self._driver(bit, is_seat)

    def _driver(self, bit: Bit, is_seat: bool) -> Bit:
        net = self._translate([bit])[0]
        if not is_seat or isinstance(bit, str) or plain(bit[0]) not in self._logic.opened:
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
