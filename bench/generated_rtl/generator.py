"""A small synthesisable Verilog-2005 design for each seed: a few blocks, wired to each other."""
from collections.abc import Callable
from dataclasses import dataclass

from . import datapaths, logic, memories, products, sequential
from .block import Block, Module, Signal
from .choices import Choices, Recipe

KINDS: dict[Callable[[Block], Signal], float] = {
    logic.arithmetic: 10,
    logic.thresholds: 7,
    logic.selection: 4,
    logic.function: 3,
    logic.hierarchy: 4,
    datapaths.long_sum: 7,
    datapaths.loop: 5,
    datapaths.alternatives: 7,
    datapaths.division: 4,
    datapaths.checksum: 2,
    products.product: 20,
    memories.single_port: 5,
    memories.simple_dual_port: 7,
    memories.true_dual_port: 2,
    memories.asymmetric: 2,
    memories.rom: 3,
    sequential.register: 6,
    sequential.latch: 1,
    sequential.counter: 5,
    sequential.pipeline: 5,
    sequential.shift_register: 8,
    sequential.state_machine: 8,
}
# Escaped names that mean something in the formats between Yosys and dualmap.
ODD_NAMES = ["y<{}>", "y={}", "#{}", "${}", "y[{}]", "u.{}", "y;{}"]
PRESENT = "present"


@dataclass(frozen=True)
class Design:
    text: str
    choices: dict[str, int]


def design(seed: int) -> str:
    return build(Recipe(seed)).text


def build(recipe: Recipe) -> Design:
    taken: dict[str, int] = {}
    module, source = Module(), Choices(recipe, "", taken).source("kinds")
    blocks = []
    for letter in "abcd"[:source.choice([2, 3, 3, 4])]:
        kind, = source.choices(list(KINDS), list(KINDS.values()))
        block = Block(module, f"{letter}_", Choices(recipe, f"{letter} ", taken))
        blocks.append(block)
        module.results.append(kind(block) if block.choose.take(PRESENT, 1) else None)
    outputs = []
    for index, (block, result) in enumerate(zip(blocks, module.results)):
        # What only other blocks read is free to merge into them.
        if result and (result not in module.read or block.choose.chance("shown", 0.5)):
            outputs.append(output(block, index, result))
    ports = [f"input {port.declaration}" for port in module.inputs.values()] + outputs
    lines = [*module.submodules, "module top(", *wrapped(ports), ");",
             *(f"  {line}" for line in module.lines), "endmodule", ""]
    return Design("\n".join(lines), taken)


def output(block: Block, index: int, result: Signal) -> str:
    """Drives a port, and returns its declaration."""
    name, bits = f"y{index}", [result.width - 1, 0]
    if block.choose.chance("odd name", 0.1):
        name = f"\\{block.choose.pick('name', ODD_NAMES).format(index)} "
    if block.choose.chance("odd range", 0.15):
        offset = block.choose.pick("offset", [0, 1, -3])
        bits = [bit + offset for bit in bits][::block.choose.pick("direction", [-1, 1])]
    block.add(f"assign {name} = {result};")
    return f"output [{bits[0]}:{bits[1]}] {name}"


def wrapped(ports: list[str]) -> list[str]:
    rows = [", ".join(ports[start:start + 4]) for start in range(0, len(ports), 4)]
    return [f"    {row}{',' * (index < len(rows))}" for index, row in enumerate(rows, 1)]
