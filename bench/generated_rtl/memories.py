"""Memories of each port shape, in the sizes of LUT RAM and of block RAM.

Two ports never write one word at one time, and no shape is forced into a cell that cannot hold it.
"""
from dataclasses import dataclass

from .block import Block, Signal, attribute, literal

MODES = ["read first", "write first", "no change"]


@dataclass(frozen=True)
class Memory:
    name: str
    address_bits: int
    width: int
    lanes: int  # Each has its own write enable.
    filled: bool


def declare(block: Block, large: bool, *, lanes: int = 1, rom: bool = False,
            widths: tuple[int, ...] = (1, 2, 4, 8, 9, 12, 16, 18, 32, 36, 40, 72)) -> Memory:
    choose, name = block.choose, block.prefix + "words"
    if lanes > 1:
        width = lanes * choose.pick("lane", [8, 9, 4] if large else [2, 3, 4])
    else:
        width = choose.pick("width", widths if large else [1, 2, 3, 4, 6, 8])
    if large:
        # At most one RAMB36E1. A table of many words takes Yosys long to read.
        most = min(8 if rom else 14, (36864 // width).bit_length() - 1)
        bits = choose.number("address bits", 5, most)
        style = "block" if width << bits < 8192 or choose.chance("ram_style", 0.3) else ""
    else:
        bits = choose.number("address bits", 2, 8 if width < 3 else 6)
        style = choose.weighted("ram_style", {"": 5, "distributed": 0 if rom else 2,
                                              "registers": width << bits <= 32})
    block.add(f"{attribute('rom_style' if rom else 'ram_style', style)}"
              f"reg [{width - 1}:0] {name} [0:{(1 << bits) - 1}];")
    filled = rom or bits <= 8 and not choose.chance("unset", 0.4)
    source = choose.source("contents")
    step, start = (literal(width, source.getrandbits(width) | 1) for _ in range(2))
    if filled:
        index = block.prefix + "i"
        word = f"{index} * {step} ^ {index} >> 2 ^ {start}"
        block.add(f"integer {index};",
                  f"initial for ({index} = 0; {index} < {1 << bits}; {index} = {index} + 1) "
                  f"{name}[{index}] = {word if rom or choose.chance('pattern', 0.7) else 0};")
    elif choose.chance("ends set", 0.4):
        block.add(f"initial begin {name}[1] = {step}; {name}[{(1 << bits) - 1}] = {start}; end")
    return Memory(name, bits, width, lanes, filled)


def address(block: Block, name: str, memory: Memory) -> Signal:
    """Only addresses straight from ports come back often enough to find what was written."""
    if memory.address_bits <= 4:
        return block.operand(name + "addr", memory.address_bits, known=True)
    return block.input(name + "addr", memory.address_bits)


def write(block: Block, port: str, memory: Memory, where: Signal,
          allowed: str = "") -> tuple[Signal, Signal, str]:
    """The data, the write enables and the statement."""
    data = block.operand(port + "d", memory.width, known=True)
    enables = block.input(port + "we", memory.lanes)
    if allowed:
        enables = block.wire(port + "writes", f"{allowed} ? {enables} : 0", memory.lanes)
    if memory.lanes == 1:
        return data, enables, f"if ({enables}) {memory.name}[{where}] <= {data};"
    size = memory.width // memory.lanes
    parts = [f"[{lane * size} +: {size}]" for lane in range(memory.lanes)]
    return data, enables, " ".join(
        f"if ({enables}[{lane}]) {memory.name}[{where}]{part} <= {data}{part};"
        for lane, part in enumerate(parts))


def read(block: Block, port: str, value: str, width: int, known: bool, edge: str,
         enable: str, condition: str = "") -> Signal:
    """The register of a synchronous read."""
    initial = block.initial(port + "q", width)
    output = block.variable(port + "q", width, False, known and initial is not None, initial)
    reset = block.choose.weighted(port + "reset", {"none": 6, "under enable": 2, "sync": 1})
    clear = ""
    if reset != "none":
        constant = literal(width, block.choose.bits(port + "preset", width, 0.4))
        clear = f"if ({block.port('rst')}) {output} <= {constant}; else "
    guard = clear + enable if reset == "sync" else enable + clear
    block.add(f"always @({edge}) {guard}{condition}{output} <= {value};")
    return output


def read_and_write(block: Block, port: str, memory: Memory, where: Signal, edge: str, mode: str,
                   allowed: str = "") -> Signal:
    enable = block.enable(port + "port")
    data, enables, statement = write(block, port, memory, where, allowed)
    block.add(f"always @({edge}) {enable}begin {statement} end")
    value = f"{memory.name}[{where}]"
    if mode == "write first":
        size = memory.width // memory.lanes
        parts = [f"[{lane * size} +: {size}]" * (memory.lanes > 1) for lane in range(memory.lanes)]
        lanes = [f"{enables.bit(lane)} ? {data}{part} : {value}{part}"
                 for lane, part in enumerate(parts)]
        value = f"{{{', '.join(reversed(lanes))}}}"
    return read(block, port, value, memory.width, memory.filled, edge, enable,
                f"if (!{enables}) " * (mode == "no change"))


def joined(block: Block, outputs: list[Signal]) -> Signal:
    """The ports' outputs side by side, at times behind an output register."""
    width = sum(output.width for output in outputs)
    known = all(output.known for output in outputs)
    value = f"{{{', '.join(map(str, outputs))}}}"
    if width <= 36 and block.choose.chance("output register", 0.25):
        return block.register("out", value, width, known=known)
    return outputs[0] if len(outputs) == 1 else block.wire("out", value, width, known=known)


def byte_lanes(block: Block) -> int:
    return block.choose.weighted("lanes", {1: 6, 2: 1.5, 4: 1})


def single_port(block: Block) -> Signal:
    memory = declare(block, block.choose.chance("large", 0.6), lanes=byte_lanes(block))
    return joined(block, [read_and_write(block, "", memory, address(block, "", memory),
                                         block.edge(), block.choose.pick("mode", MODES))])


def simple_dual_port(block: Block) -> Signal:
    """One port writes, and others read."""
    choose = block.choose
    large = choose.chance("large", 0.45)
    memory = declare(block, large, lanes=byte_lanes(block))
    written = address(block, "w", memory)
    data, enables, statement = write(block, "", memory, written)
    block.add(f"always @({block.edge()}) begin {statement} end")
    outputs = []
    for port in "rst"[:choose.weighted("readers", {1: 6, 2: 2, 3: not large})]:
        shared = not large and choose.chance(port + " shares", 0.2)
        where = written if shared else address(block, port, memory)
        kind = choose.weighted(port + " kind", {"registered": 3, "address held": 1, "bypassed": 1,
                                                "own clock": 1, "direct": 0 if large else 5})
        value, known = f"{memory.name}[{where}]", memory.filled
        if kind == "address held":
            held = block.variable(port + "held", where.width, known=False)
            block.add(f"always @({block.edge()}) {block.enable(port)}{held} <= {where};")
            value, known = f"{memory.name}[{held}]", False
        if kind in ("direct", "address held"):
            outputs.append(block.wire(port + "q", value, memory.width, known=known))
            continue
        if kind == "bypassed" and memory.lanes == 1:
            value = f"{enables} && {written} == {where} ? {data} : {value}"
        edge = block.edge(port + " edge" if kind == "own clock" else "edge")
        outputs.append(read(block, port, value, memory.width, known, edge, block.enable(port)))
    return joined(block, outputs)


def true_dual_port(block: Block) -> Signal:
    choose = block.choose
    memory = declare(block, True, lanes=choose.weighted("lanes", {1: 5, 2: 1}),
                     widths=(1, 4, 8, 9, 16, 18, 32))
    first, second = address(block, "a", memory), address(block, "b", memory)
    edge = f"posedge {block.port('clk')}"
    if choose.chance("two clocks", 0.6):
        # Between unrelated clocks, a 7-series block RAM is not safe in read-first mode.
        return joined(block, [
            read_and_write(block, "a", memory, first, edge, choose.pick("a mode", MODES[1:])),
            read_and_write(block, "b", memory, second, f"posedge {block.port('clk2')}",
                           choose.pick("b mode", MODES[1:]))])
    # On one clock, a block RAM shows the other port the old word only in this mode.
    return joined(block, [
        read_and_write(block, "a", memory, first, edge, "read first"),
        read_and_write(block, "b", memory, second, edge, "read first", f"{first} != {second}")])


def asymmetric(block: Block) -> Signal:
    """One port is two or four words wide."""
    choose = block.choose
    memory = declare(block, True, widths=(2, 4, 8, 9, 16, 18))
    extra = choose.number("ratio", 1, 2)
    written, wanted = address(block, "w", memory), address(block, "r", memory)

    def words(where: Signal) -> str:
        upper = f"{where}[{where.width - 1}:{extra}]"
        return "{" + ", ".join(f"{memory.name}[{{{upper}, {extra}'d{index}}}]"
                               for index in reversed(range(1 << extra))) + "}"

    wide = memory.width << extra
    if choose.chance("wide read", 0.5):
        statement, value, width = write(block, "", memory, written)[2], words(wanted), wide
    else:
        statement = f"if ({block.input('we')}) {words(written)} <= {block.input('d', wide)};"
        value, width = f"{memory.name}[{wanted}]", memory.width
    block.add(f"always @({block.edge()}) {statement}")
    edge = block.edge("read edge" if choose.chance("own clock", 0.4) else "edge")
    return read(block, "", value, width, memory.filled, edge, block.enable("read"))


def rom(block: Block) -> Signal:
    large = block.choose.chance("large", 0.4)
    memory = declare(block, large, rom=True, widths=(4, 8, 9, 16, 18, 36))
    value = f"{memory.name}[{block.operand('index', memory.address_bits, known=True)}]"
    if not large and not block.choose.chance("registered", 0.5):
        return block.wire("q", value, memory.width)
    return joined(block, [read(block, "", value, memory.width, True, block.edge(),
                               block.enable("read"))])
