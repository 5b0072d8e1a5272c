"""A model of the multi-port LUT memories. Yosys's own turns into thousands of gates for each."""
from ..rtlil import Cell, Module, bits_of, constant
from .block_ram import MEMORY

# The ports of each cell, of which the last gives the write address, and the width of a word.
LUT_RAMS = {"\\RAM32M": ("ABCD", 2), "\\RAM32M16": ("ABCDEFGH", 2),
            "\\RAM64M": ("ABCD", 1), "\\RAM64M8": ("ABCDEFGH", 1)}


def replace_lut_ram(module: Module, cell: Cell) -> None:
    del module.cells[cell.name]
    ports, width = LUT_RAMS[cell.type]
    for port in ports:
        if cell.pin(f"DO{port}"):
            module.add_cell(MEMORY, {
                "RD_ADDR": cell.pin(f"ADDR{port}"), "RD_DATA": cell.pin(f"DO{port}"),
                "WR_CLK": cell.pin("WCLK"), "WR_ADDR": cell.pin(f"ADDR{ports[-1]}"),
                "WR_EN": cell.pin("WE") * width,
                "WR_DATA": cell.pin(f"DI{port}") or module.add_wire(width)},
                SIZE=64 // width, WIDTH=width, RD_PORTS=1, WR_PORTS=1, WR_CLK_ENABLE=1,
                INIT=constant(bits_of(cell.parameter(f"INIT_{port}"))),
                WR_CLK_POLARITY=1 - cell.number("IS_WCLK_INVERTED"))
