"""Tidies the flat module that synthesis leaves."""
import re

from ..rtlil import Module, bits_of, constant, is_set


def settle_open_values(top: Module) -> None:
    """What the sources leave open is 0 in the inferred cells, so that all simulators agree."""
    for cell in top.cells.values():
        if re.match(r"\\(FD|LD|RAM|URAM|SRL|DSP)", cell.type):
            cell.parameters = {name: constant(bits_of(value).replace("x", "0"))
                               if re.fullmatch(r"\d+'[01x]*x[01x]*", value) else value
                               for name, value in cell.parameters.items()}
            cell.pins = {name: ["0" if bit == "x" else bit for bit in signal]
                         for name, signal in cell.pins.items()}


def drop_aliases(module: Module) -> None:
    """Leaves each net the name that its cells use, and those of ports and kept wires."""
    needed = {bit[0] for cell in module.cells.values() for signal in cell.pins.values()
              for bit in signal}
    needed.update(name for name, wire in module.wires.items()
                  if wire.direction or is_set(wire.attributes, "keep"))
    needed.update([source[0] for targets, sources in module.connections
                   for target, source in zip(targets, sources) if target[0] in needed])
    kept = ([pair for pair in zip(*connection) if pair[0][0] in needed and pair[1][0] in needed
             or pair[0][0] in needed and isinstance(pair[1], str)]
            for connection in module.connections)
    module.connections = [([target for target, _ in pairs], [source for _, source in pairs])
                          for pairs in kept if pairs]
    module.wires = {name: wire for name, wire in module.wires.items() if name in needed}
