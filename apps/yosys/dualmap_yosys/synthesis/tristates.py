"""Yosys finds a tristate driver only in the form `enable ? value : 'z`, and loses any other z."""
from collections import defaultdict

from ..nets import Nets
from ..rtlil import Bit, Cell, Module, Signal


def expose_tristates(module: Module) -> None:
    """Gives that form to each tree of multiplexers that can yield z."""
    nets = Nets(module)
    readers: dict[Bit, list[tuple[Cell, int]]] = defaultdict(list)
    for cell in module.cells.values():
        if cell.type in ("$mux", "$pmux"):
            for index, net in enumerate(nets.of(cell.pin("A") + cell.pin("B"))):
                readers[net].append((cell, index % len(cell.pin("Y"))))
    pending: Signal = ["z"]
    pending += [nets(target) for targets, sources in module.connections
                for target, source in zip(targets, sources) if source == "z"]
    value_and_enable: dict[Bit, tuple[Bit, Bit]] = {net: ("x", "0") for net in pending}
    floating: dict[Cell, set[int]] = defaultdict(set)
    while pending:
        for cell, index in readers[pending.pop()]:
            floating[cell].add(index)
            net = nets(cell.pin("Y")[index])
            if net not in value_and_enable:
                value, enable = module.add_wire(2)
                value_and_enable[net] = value, enable
                pending.append(net)
    drivers: dict[Bit, int] = defaultdict(int)
    for cell, indices in floating.items():
        for index in indices:
            drivers[nets(cell.pin("Y")[index])] += 1
    for cell, indices in floating.items():
        split_multiplexer(module, nets, cell, indices, {
            net: pair for net in nets.of(cell.pin("A") + cell.pin("B") + cell.pin("Y"))
            if (pair := value_and_enable.get(net)) and drivers[net] <= 1})


def split_multiplexer(module: Module, nets: Nets, cell: Cell, floating: set[int],
                      value_and_enable: dict[Bit, tuple[Bit, Bit]]) -> None:
    """The cell then chooses the values, and a twin chooses whether they are driven."""
    outputs = cell.pin("Y")
    values, enables = list(outputs), module.add_wire(len(outputs))
    for index in sorted(floating):
        value, enable = value_and_enable.get(nets(outputs[index])) or module.add_wire(2)
        values[index], enables[index] = value, enable
        module.add_cell("$mux", {"S": [enable], "A": ["z"], "B": [value], "Y": [outputs[index]]},
                        WIDTH=1)
    twin = module.add_cell(cell.type, {"S": cell.pin("S"), "Y": enables})
    twin.parameters = cell.parameters
    cell.pins["\\Y"] = values
    for name in ("\\A", "\\B"):
        pairs = [value_and_enable.get(nets(bit), (bit, "1")) for bit in cell.pins[name]]
        cell.pins[name] = [value for value, _ in pairs]
        twin.pins[name] = [enable for _, enable in pairs]


def switched_off_outputs(top: Module) -> Signal:
    nets = Nets(top)
    off = {nets(target) for targets, sources in top.connections
           for target, source in zip(targets, sources) if source == "z"}
    return [bit for port in top.ports if port.direction != "input"
            for bit in port.bits if nets(bit) in off]


def release_outputs(top: Module, switched_off: Signal) -> None:
    """Yosys drives an output that is always z. One with another driver has no constant buffer."""
    nets = Nets(top)
    pads = set(nets.of(switched_off))
    for cell in top.cells.values():
        if cell.type == "\\OBUF" and nets(cell.pin("O")[0]) in pads \
                and nets(cell.pin("I")[0]) in ("x", "z"):
            cell.type = "\\OBUFT"
            cell.pins.update({"\\I": ["0"], "\\T": ["1"]})
