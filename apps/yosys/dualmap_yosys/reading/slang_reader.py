"""Elaborates with read_slang, which newer releases of Yosys have and which knows more Verilog."""
import re

from ..rtlil import Design, Module, plain, write_text
from ..tools import Tools, YosysFailed
from .library import USER_BOX, Library
from .outline import outline_module, possible_tops
from .sources import Sources

RESULT = "read.il"
UNSET = '"dualmap_unset"'


def has_slang(tools: Tools) -> bool:
    try:
        tools.yosys(["tee -q -o commands.log help"], silent=True)
    except YosysFailed:
        return False
    return b" read_slang " in (tools.work / "commands.log").read_bytes()


def read_with_slang(sources: Sources, library: Library) -> tuple[Design, str]:
    """Returns the design, with its top marked, and Yosys's warnings."""
    cells: Design = {}
    keeps_modules = True
    while True:
        try:
            design, said = run_slang(sources, cells, keeps_modules)
            break
        except YosysFailed as failure:
            # Its diagnostics go to the log alone.
            failure.said = "".join(re.findall(r"^.*: error: .*\n", sources.take_log(RESULT), re.M)
                                   ) or failure.said
            names = {"\\" + name for name in re.findall(r"unknown module '(\w+)'", failure.said)}
            missing = {name: cell for name in names - cells.keys() if (cell := library.get(name))}
            if keeps_modules and "module boundary" in failure.said:
                keeps_modules = False
            elif not missing:
                raise
            cells.update(missing)
    top = possible_tops({name: outline_module(module) for name, module in design.items()})[-1]
    for name, module in design.items():
        module.attributes.pop("\\top", None)
        if module.is_box:
            module.attributes[USER_BOX] = "1"
        for instance in module.cells.values():
            instance.parameters = {key: value for key, value in instance.parameters.items()
                                   if value != UNSET}
    design.update({name: cell for name, cell in cells.items() if name in design})
    design[top].attributes["\\top"] = "1"
    restore_port_order(design[top])
    return design, said


def run_slang(sources: Sources, cells: Design, keeps_modules: bool) -> tuple[Design, str]:
    options, work = sources.tools.options, sources.tools.work
    write_text(work / "cells.sv", "".join(map(declaration, cells.values())))
    plain_files = [path for path in sources.verilog if path not in sources.system_verilog]
    words = [*["--best-effort-hierarchy"] * keeps_modules, "--single-unit",
             "--allow-use-before-declare", "--allow-toplevel-iface-ports", "--empty-blackboxes",
             "--ignore-timing", "--ignore-assertions", "--timescale=1ns/1ps", "--error-limit=0",
             "-DYOSYS", *sources.flags, *(["--top", options.top] if options.top else []),
             *(f"-G{name}={value}" for name, value in options.parameters.items()),
             *(f"--map-keyword-version=1364-2005+{path}" for path in plain_files),
             "-v", str(work / "cells.sv"), *map(str, sources.verilog)]
    write_text(work / "slang.f", "".join(
        '"' + re.sub(r'["\\]', r"\\\g<0>", word) + '"\n' for word in words))
    return sources.run([*sources.design_commands.values(),
                        f"read_slang -f {sources.one_word(work / 'slang.f')}"], RESULT)


def declaration(cell: Module) -> str:
    """Slang gives an instance every parameter of a box, so the defaults are marked."""
    parameters = "".join(f"parameter {plain(name)} = {UNSET}; " for name in cell.parameters)
    ports = ", ".join(f"{port.direction} [{port.width - 1}:0] {plain(port.name)}"
                      for port in cell.ports)
    return f"(* blackbox *) module {plain(cell.name)}({ports}); {parameters}endmodule\n"


def restore_port_order(top: Module) -> None:
    """Slang numbers the ports in an order of its own, but makes the wires as they are declared."""
    ports = [wire for wire in top.wires.values() if wire.direction]
    for number, port in enumerate(ports, 1):
        port.position = number
