"""The logic apart from the design, where it can be rebuilt before it is mapped."""
from dataclasses import dataclass, field, replace

from .nets import Nets
from .rtlil import Bit, Cell, Module, Signal, bits_of

# The input pins of each gate, and the rows of its cover.
GATES = {
    "$_BUF_": ("A", "1"), "$_NOT_": ("A", "0"), "$_AND_": ("AB", "11"),
    "$_NAND_": ("AB", "0- -0"), "$_OR_": ("AB", "1- -1"), "$_NOR_": ("AB", "00"),
    "$_XOR_": ("AB", "10 01"), "$_XNOR_": ("AB", "11 00"), "$_ANDNOT_": ("AB", "10"),
    "$_ORNOT_": ("AB", "1- -0"), "$_MUX_": ("ABS", "1-0 -11"), "$_NMUX_": ("ABS", "0-0 -01"),
    "$_AOI3_": ("ABC", "0-0 -00"), "$_OAI3_": ("ABC", "00- --0"),
    "$_AOI4_": ("ABCD", "0-0- 0--0 -00- -0-0"), "$_OAI4_": ("ABCD", "00-- --00"),
}


@dataclass(frozen=True)
class Gate:
    inputs: Signal
    output: Bit
    cover: list[str]


@dataclass
class Draft:
    """Gates, and the cells that would join the module beside their LUTs."""
    module: Module
    gates: list[Gate] = field(default_factory=list)
    cells: list[Cell] = field(default_factory=list)

    def joined(self, *others: "Draft") -> "Draft":
        drafts = [self, *others]
        return replace(self, gates=[gate for draft in drafts for gate in draft.gates],
                       cells=[cell for draft in drafts for cell in draft.cells])

    def add(self, kind: str, *inputs: Bit) -> Bit:
        """A gate of GATES, such as XOR, on a new net."""
        output = self.module.add_wire()[0]
        self.gates.append(Gate(list(inputs), output, GATES[f"$_{kind}_"][1].split()))
        return output

    def drive(self, net: Bit, source: Bit, inverted: bool = False) -> None:
        self.gates.append(Gate([source], net, ["0" if inverted else "1"]))

    def add_cell(self, kind: str, **pins: Signal) -> None:
        self.cells.append(Cell("\\" + kind, self.module.new_name(),
                               {"\\" + name: bits for name, bits in pins.items()}))


def table_gate(inputs: Signal, output: Bit, table: int) -> Gate:
    """Bit 0 of the table is the row where all inputs are 0; the first input changes fastest."""
    cover = ["".join("01"[row >> pin & 1] for pin in range(len(inputs)))
             for row in range(1 << len(inputs)) if table >> row & 1]
    return Gate(inputs if cover else [], output, cover)


def take_gates(module: Module, nets: Nets) -> Draft:
    draft = Draft(module)
    for cell in list(module.cells.values()):
        if cell.type == "$lut":
            table = int(bits_of(cell.parameter("LUT"))[::-1].replace("x", "0").replace("z", "0"), 2)
            draft.gates.append(table_gate(nets.of(cell.pin("A")), nets(cell.pin("Y")[0]), table))
        elif cell.type in GATES:
            pins, rows = GATES[cell.type]
            draft.gates.append(Gate([nets(cell.pin(pin)[0]) for pin in pins],
                                    nets(cell.pin("Y")[0]), rows.split()))
        else:
            continue
        del module.cells[cell.name]
    return draft
