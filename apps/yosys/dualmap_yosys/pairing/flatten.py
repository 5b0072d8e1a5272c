"""Flattens a finished netlist. Unlike Yosys's pass, it tells which instance each cell was in."""
from dataclasses import replace

from ..rtlil import Cell, Design, Module, Signal, plain, top_of

Scopes = dict[Cell, str]  # The path of the instance that held a cell; empty in the top module.


def flatten(design: Design) -> Scopes:
    """Names become INSTANCE.NAME. Only the top module and the boxes are left."""
    top = top_of(design)
    scopes = dict.fromkeys(top.cells.values(), "")
    pending = list(top.cells.values())
    while pending:
        instance = pending.pop()
        if instance.type in design and not design[instance.type].is_box:
            del top.cells[instance.name], scopes[instance]
            cells = inline(instance, design[instance.type], top)
            scopes.update(dict.fromkeys(cells, instance.name))
            pending += cells
    for name in [name for name, module in design.items() if not (module is top or module.is_box)]:
        del design[name]
    return scopes


def inline(instance: Cell, module: Module, top: Module) -> list[Cell]:
    def new_name(name: str) -> str:
        path = f"{plain(instance.name)}.{plain(name)}"
        name = ("\\" if instance.name[0] == name[0] == "\\" else "$flatten\\") + path
        while name in top.wires or name in top.cells:
            name += "_"
        return name

    wires = {}
    for wire in module.wires.values():
        wires[wire.name] = name = new_name(wire.name)
        top.wires[name] = replace(wire, name=name, direction="", position=0)

    def moved(signal: Signal) -> Signal:
        return [bit if isinstance(bit, str) else (wires[bit[0]], bit[1]) for bit in signal]

    top.connections += [(moved(target), moved(source)) for target, source in module.connections]
    for port in module.ports:
        outer = instance.pins.get(port.name, [])[:port.width]
        inner = moved(port.bits)[:len(outer)]
        if outer:
            top.connections.append((outer, inner) if port.direction == "output" else (inner, outer))
    cells = []
    for cell in module.cells.values():
        cells.append(replace(cell, name=new_name(cell.name), attributes=dict(cell.attributes),
                             pins={pin: moved(signal) for pin, signal in cell.pins.items()}))
        top.cells[cells[-1].name] = cells[-1]
    return cells
