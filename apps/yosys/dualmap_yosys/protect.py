"""Shields from Yosys's optimisations what the user wants kept, and lifts the shields afterwards."""
from dataclasses import dataclass, replace

from .messages import FlowError
from .nets import Nets
from .reading.library import USER_BOX
from .rtlil import Attributes, Cell, Design, Module, Wire, is_set, plain, top_of

# Before the name of each of the user's modules, so that none is taken for a Xilinx cell.
OWN_MODULE = "$paramod$own"
SEALED = "$paramod$sealed"
PROBE = "$paramod$probe"
OLD_KEEP = "\\dualmap_old_keep"
SWEEPABLE = "\\dualmap_sweepable"
NO_VALUE = '"none"'


def is_kept(attributes: Attributes) -> bool:
    return is_set(attributes, "keep", "dont_touch", "mark_debug")


def must_stay_flip_flops(attributes: Attributes) -> bool:
    return is_set(attributes, "async_reg", "iob")


@dataclass
class Instance:
    """What a sealed cell stands for."""
    definition: Module
    original: Cell


class Protection:
    """Edits the elaborated design for synthesis.

    An instance of a box or a Xilinx cell gets a type of its own, which no pass knows. A kept net
    gets a reader, since several passes overlook the attribute.
    """

    def __init__(self, design: Design) -> None:
        self._boxes = {name: module for name, module in design.items() if module.is_box}
        self._instances: dict[str, Instance] = {}
        self._sealed_types: dict[str, str] = {}
        self._modules = {name: module for name, module in design.items() if not module.is_box}
        self._directions = {port.name: port.direction for port in top_of(design).ports}
        self.design: Design = {}
        self._separate_copies(top_of(design), False)
        for module in self._modules.values():
            for cell in module.cells.values():
                if cell.type in self._boxes:
                    self._seal(cell)
                elif cell.type in self._modules:
                    cell.type = OWN_MODULE + cell.type
            self._hold_nets(module)
            module.name = OWN_MODULE + module.name
            self.design[module.name] = module

    def _separate_copies(self, module: Module, hold_registers: bool) -> None:
        """Yosys joins no registers across a kept hierarchy, but finds no tristate port there."""
        for cell in module.cells.values():
            child = self._modules.get(cell.type)
            if child:
                kept = any(is_set(attributes, "keep_hierarchy", "dont_touch")
                           for attributes in (cell.attributes, child.attributes))
                cell.attributes.pop("\\keep_hierarchy", None)
                stays = kept and not self._has_tristate(child)
                if stays:
                    cell.attributes["\\keep_hierarchy"] = "1"
                self._separate_copies(child, hold_registers or (kept and not stays))
            elif hold_registers and cell.type[0] == "$" and cell.pin("Q"):
                pin(cell.attributes)

    def _has_tristate(self, module: Module) -> bool:
        signals = [source for _, source in module.connections]
        signals += [signal for cell in module.cells.values() for signal in cell.pins.values()]
        kinds = {cell.type for cell in module.cells.values()}
        return (any(port.direction == "inout" for port in module.ports) or "$tribuf" in kinds
                or any("z" in signal for signal in signals)
                or any(self._has_tristate(self._modules[kind])
                       for kind in kinds & self._modules.keys()))

    def _seal(self, cell: Cell) -> None:
        definition = self._boxes[cell.type]
        # Parameters may give a port another width than its definition shows.
        ports = [replace(port, width=len(cell.pins.get(port.name, [])) or port.width)
                 for port in definition.ports]
        key = repr((cell.type, cell.parameters, cell.parameter_kinds, [p.width for p in ports]))
        sealed = self._sealed_types.setdefault(key, f"{SEALED}{len(self._instances)}{cell.type}")
        if sealed not in self._instances:
            self._instances[sealed] = Instance(definition, replace(cell))
            self.design[sealed] = box(sealed, ports)
        if not (USER_BOX in definition.attributes or is_kept(cell.attributes)
                or is_kept(definition.attributes)):
            cell.attributes[SWEEPABLE] = "1"
        pin(cell.attributes)
        cell.type, cell.parameters, cell.parameter_kinds = sealed, {}, {}

    def _hold_nets(self, module: Module) -> None:
        module.attributes.pop("\\keep_hierarchy", None)  # The instances say it now.
        kept = {name for name, wire in module.wires.items() if is_kept(wire.attributes)}
        nets = Nets(module)
        held = {net for wire in module.wires.values() if must_stay_flip_flops(wire.attributes)
                for net in nets.of(wire.bits)}
        for cell in (cell for cell in module.cells.values() if cell.type[0] == "$"):
            kept.update(bit[0] for bit in cell.pin("Q") if nets(bit) in held)
            if any(bit[0] in kept for bit in cell.pin("Q")):
                pin(cell.attributes)
        for wire in (wire for wire in list(module.wires.values()) if wire.name in kept):
            pin(wire.attributes)
            if not (wire.direction and "\\top" in module.attributes):
                kind = f"{PROBE}{wire.width}"
                self.design[kind] = box(kind, [Wire("\\A", wire.width, "input", 1)])
                module.add_cell(kind, {"A": wire.bits}).attributes["\\keep"] = "1"

    def definition(self, cell: Cell, design: Design) -> Module:
        instance = self._instances.get(cell.type)
        return instance.definition if instance else design[cell.type]

    def original(self, cell: Cell) -> Cell:
        """The cell with its true type and parameters."""
        if cell.type not in self._instances:
            return cell
        original = self._instances[cell.type].original
        return replace(cell, type=original.type, parameters=original.parameters,
                       parameter_kinds=original.parameter_kinds)

    def lift(self, design: Design) -> Design:
        """Returns the top module, and the definitions of its cells."""
        top = top_of(design)
        top.name = top.name.removeprefix(OWN_MODULE)
        result = {top.name: top}
        for name, cell in top.cells.items():
            definition = self.definition(cell, design)
            if result.setdefault(definition.name, definition) is not definition \
                    and not same_primitive(result[definition.name], definition):
                raise FlowError(f"the module '{plain(definition.name)}' has the name of a Xilinx "
                                "cell that the netlist needs; rename it")
            top.cells[name] = self.original(cell)
            unpin(cell.attributes)
        for wire in top.wires.values():
            unpin(wire.attributes)
        # Yosys changes an inout that is used only one way.
        for name, direction in self._directions.items():
            top.wires[name].direction = direction
        return result


def same_primitive(*modules: Module) -> bool:
    return all(module.is_box and USER_BOX not in module.attributes for module in modules)


def box(name: str, ports: list[Wire]) -> Module:
    return Module(name, {"\\blackbox": "1"}, {port.name: port for port in ports})


def pin(attributes: Attributes) -> None:
    attributes.setdefault(OLD_KEEP, attributes.get("\\keep", NO_VALUE))
    attributes["\\keep"] = "1"


def unpin(attributes: Attributes) -> None:
    """Also removes the flow's other marks."""
    if OLD_KEEP in attributes:
        attributes["\\keep"] = attributes.pop(OLD_KEEP)
        if attributes["\\keep"] == NO_VALUE:
            del attributes["\\keep"]
    for name in [name for name in attributes if name.startswith("\\dualmap_")]:
        del attributes[name]
