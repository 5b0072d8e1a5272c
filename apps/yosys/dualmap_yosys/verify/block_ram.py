"""A model of the block RAM cells, as far as Yosys uses them. Its own library has none."""
from dataclasses import dataclass

from ..rtlil import Bit, Cell, Module, Signal, bits_of, constant

# Like $mem_v2, without the parameters that Yosys would ask for.
MEMORY = "\\dualmap_memory"
# The data and parity pins of port P, in and out, by the cell's generation.
DATA_PINS = {"1": ("DI{P}DI", "DIP{P}DIP", "DO{P}DO", "DOP{P}DOP"),
             "2": ("DIN{P}DIN", "DINP{P}DINP", "DOUT{P}DOUT", "DOUTP{P}DOUTP")}
CONTROL_PINS = {"A": ("CLKARDCLK", "ENARDEN", "RSTRAMARSTRAM", "ADDRARDADDR", "WEA"),
                "B": ("CLKBWRCLK", "ENBWREN", "RSTRAMB", "ADDRBWRADDR", "WEBWE")}


@dataclass
class Write:
    clock: Bit
    address: Signal
    enables: Signal
    data: Signal


def plane_width(port_width: int, is_parity: bool) -> int:
    parity = port_width // 9
    return parity if is_parity else port_width - parity


def fit(signal: Signal, width: int) -> Signal:
    padding: Signal = ["0"] * width
    return (signal + padding)[:width]


class Plane:
    """The data bits of a block RAM, or its parity bits. A word is as wide as the narrowest port."""

    def __init__(self, module: Module, cell: Cell, is_parity: bool) -> None:
        self._module, self._cell, self._is_parity = module, cell, is_parity
        self._half = 36 if "36" in cell.type else 18  # The most that one port's pins carry.
        self._address_bits = 15 if self._half == 36 else 14
        self._reads: list[tuple[Signal, Signal]] = []
        self._writes: list[Write] = []
        widths = [self._width(way, port) for way in ("READ", "WRITE") for port in "AB"]
        self._word = min(filter(None, widths), default=0)

    def _width(self, way: str, port: str) -> int:
        return plane_width(self._cell.number(f"{way}_WIDTH_{port}"), self._is_parity)

    def _ports_of(self, way: str, port: str) -> str:
        """A port of double width takes the pins of both."""
        return "AB" if self._cell.number(f"{way}_WIDTH_{port}") > self._half else port

    def _data(self, way: str, port: str) -> Signal:
        pin = DATA_PINS[self._cell.type[-1]][2 * (way == "READ") + self._is_parity]
        width = plane_width(self._half, self._is_parity)
        return [bit for each in self._ports_of(way, port)
                for bit in (self._cell.pin(pin.format(P=each))
                            + self._module.add_wire(width))[:width]][:self._width(way, port)]

    def _register_value(self, name: str, port: str) -> Signal:
        ports = self._ports_of("READ", port)
        width = self._cell.number(f"READ_WIDTH_{port}") // len(ports)
        data = plane_width(width, False)
        values = (fit(list(bits_of(self._cell.parameter(f"{name}_{each}"))), width)
                  for each in ports)
        return [bit for value in values for bit in (value[data:] if self._is_parity
                                                    else value[:data])]

    def _addresses(self, address: Signal, width: int) -> list[Signal]:
        """Of the words that one access covers."""
        bits = fit(address, self._address_bits)[3 * self._is_parity + width.bit_length() - 1:]
        count = width // self._word
        return [[*format(word, "07b")[::-1][:count.bit_length() - 1], *bits]
                for word in range(count)]

    def _gate(self, kind: str, a: Signal, b: Signal) -> Bit:
        result = self._module.add_wire()
        self._module.add_cell(kind, {"A": a, "B": b, "Y": result}, A_SIGNED=0, B_SIGNED=0,
                              A_WIDTH=len(a), B_WIDTH=len(b), Y_WIDTH=1)
        return result[0]

    def _register(self, clock: Bit, enable: Bit, data: Signal, initial: Signal) -> Signal:
        module = self._module
        state = module.add_wire(len(data))
        module.wires[state[0][0]].attributes["\\init"] = constant("".join(map(str, initial)))
        module.add_cell("$dff", {"CLK": [clock], "D": module.add_mux(enable, state, data),
                                 "Q": state}, WIDTH=len(data), CLK_POLARITY=1)
        return state

    def _add_port(self, port: str) -> None:
        module, cell, size = self._module, self._cell, self._word
        clock, enable, reset = (fit(cell.pin(pin), 1)[0] for pin in CONTROL_PINS[port][:3])
        address, byte_enables = (fit(cell.pin(pin), 16) for pin in CONTROL_PINS[port][3:])
        # Of two cascaded cells, the highest address bit chooses one.
        half = {'"LOWER"': "0", '"UPPER"': "1"}.get(cell.parameter(f"RAM_EXTENSION_{port}"))
        chosen = self._gate("$eq", [address[15]], [half]) if half else "1"
        writes = []
        if width := self._width("WRITE", port):
            may_write = self._gate("$and", [enable], [chosen])
            active_bytes = [self._gate("$and", [may_write], [bit]) for bit in byte_enables[:8]]
            enables = [active_bytes[bit if self._is_parity else bit // 8] for bit in range(width)]
            data = self._data("WRITE", port)
            writes = [Write(clock, word, enables[start:start + size], data[start:start + size])
                      for start, word in zip(range(0, width, size),
                                             self._addresses(address, width))]
            self._writes += writes
        if not (width := self._width("READ", port)):
            return
        mode = cell.parameter(f"WRITE_MODE_{port}", '"WRITE_FIRST"')
        found: Signal = []
        for word in self._addresses(address, width):
            value = module.add_wire(size)
            self._reads.append((word, value))
            for write in writes if mode == '"WRITE_FIRST"' else []:
                written = [module.add_mux(active, [old], [new])[0]
                           for active, old, new in zip(write.enables, value, write.data)]
                value = module.add_mux(self._gate("$eq", word, write.address), value, written)
            found += value
        loads = enable
        if mode == '"NO_CHANGE"' and cell.number(f"WRITE_WIDTH_{port}"):
            used = byte_enables[:max(cell.number(f"WRITE_WIDTH_{port}") // 9, 1)]
            idle = self._gate("$eq", used, ["0"])
            loads = self._gate("$and", [enable], [self._gate("$or", [idle], [reset])])
        result = self._register(
            clock, loads, module.add_mux(reset, found, self._register_value("SRVAL", port)),
            self._register_value("INIT", port))
        if half == "0":
            module.connections.append((cell.pin(f"CASCADEOUT{port}"), result[:1]))
        elif half == "1":
            is_upper = self._register(clock, enable, [chosen], ["0"])[0]
            result = module.add_mux(is_upper, cell.pin(f"CASCADEIN{port}"), result[:1])
        module.connections.append((self._data("READ", port), result))

    def build(self) -> None:
        if not self._word:
            return
        for port in "AB":
            self._add_port(port)
        if not self._reads:
            return
        bits = 1 << self._address_bits - 3 * self._is_parity
        prefix = "INITP" if self._is_parity else "INIT"
        initial = "".join(bits_of(self._cell.parameter(f"{prefix}_{row:02X}")).ljust(256, "0")
                          for row in range(bits // 256))
        every_write = constant("1" * len(self._writes))
        self._module.add_cell(MEMORY, {
            "RD_ADDR": [bit for address, _ in self._reads for bit in address],
            "RD_DATA": [bit for _, data in self._reads for bit in data],
            "WR_CLK": [write.clock for write in self._writes],
            "WR_ADDR": [bit for write in self._writes for bit in write.address],
            "WR_EN": [bit for write in self._writes for bit in write.enables],
            "WR_DATA": [bit for write in self._writes for bit in write.data]},
            SIZE=bits // self._word, WIDTH=self._word, INIT=constant(initial),
            RD_PORTS=len(self._reads), WR_PORTS=len(self._writes), WR_CLK_ENABLE=every_write,
            WR_CLK_POLARITY=every_write)


def replace_block_ram(module: Module, cell: Cell) -> None:
    del module.cells[cell.name]
    for is_parity in (False, True):
        Plane(module, cell, is_parity).build()
