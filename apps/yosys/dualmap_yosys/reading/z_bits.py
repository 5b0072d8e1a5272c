"""Yosys 0.23 writes a constant of z bits as x in RTLIL, but not in JSON or Verilog."""
import re
from itertools import groupby
from pathlib import Path
from typing import Any

from ..rtlil import Design, Module, Signal, Wire, plain, read_text
from ..yosys_json import json_name, parse_modules
from .outline import Outlines

STAND_IN = "$dualmap$z"


def may_hold_z(modules: Outlines) -> bool:
    return any(not outline.syntax or any(node.kind == "CONSTANT" and "z" in node.bits
                                         for node in outline.syntax.walk())
               for outline in modules.values())


def show_z_bits(verilog: str) -> list[str]:
    """Commands that put JSON into the log. It cannot hold processes, which the Verilog shows."""
    return ["design -push-copy", 'logger -nowarn "unmapped RTLIL processes"',
            f"write_verilog -noattr -norename {verilog}", "delete p:*", "memory_collect", "json",
            "design -pop"]


def restore_z_bits(design: Design, log: str, verilog: Path) -> None:
    twins = parse_modules(log[log.rindex("\n{\n"):log.rindex("\n}\n") + 2])
    bodies = dict(re.findall(r"^module \\?([^ (]+) ?\((.*?)^endmodule", read_text(verilog),
                             re.MULTILINE | re.DOTALL))
    for module in (module for module in design.values() if not module.is_box):
        restore_in_netlist(module, twins[json_name(module.name)])
        restore_in_processes(module, bodies.get(plain(module.name), ""))


def restore_in_netlist(module: Module, twin: dict[str, Any]) -> None:
    for cell in module.cells.values():
        pins = twin["cells"].get(json_name(cell.name), {}).get("connections", {})
        for pin, signal in cell.pins.items():
            for index, bit in enumerate(pins.get(json_name(pin), [])):
                if bit == "z" and signal[index] == "x":
                    signal[index] = "z"
    for targets, sources in module.connections:
        for index, target in enumerate(targets):
            if sources[index] == "x" and not isinstance(target, str) and \
                    twin["netnames"][json_name(target[0])]["bits"][target[1]] == "z":
                sources[index] = "z"


def restore_in_processes(module: Module, verilog: str) -> None:
    """The assignments to a wire come in the same order in both texts, and so do their constants."""
    written: dict[str, list[str]] = {}
    for name, value in re.findall(r"^ {4,}(?:\{ )?\\(\$\S+) [^=\n]*= (.*);$", verilog, re.M):
        written.setdefault(name, []).append(value)
    for target, source in (assignment for process in module.processes
                           for case in process.body.walk() for assignment in case.assignments):
        if target and (values := written.get(target[-1][0])):
            constants = re.findall(r"(?<!\S)(\d+)'([hb])([xz]+)(?![^ ,])", values.pop(0))
            for run, (_, base, digits) in zip(unknown_runs(source), reversed(constants)):
                for offset, index in enumerate(run):
                    source[index] = digits[::-1][offset // (4 if base == "h" else 1)]


def unknown_runs(signal: Signal) -> list[list[int]]:
    """The positions of each constant that has neither a 0 nor a 1."""
    runs = (list(run) for is_constant, run in groupby(
        range(len(signal)), lambda index: isinstance(signal[index], str)) if is_constant)
    return [run for run in runs if all(signal[index] in ("x", "z") for index in run)]


def hide_z_bits(module: Module) -> None:
    """An undriven wire stands for z while the module passes through Yosys."""
    for signal in module.values():
        if "z" in signal:
            module.wires[STAND_IN] = Wire(STAND_IN)
            signal[:] = [(STAND_IN, 0) if bit == "z" else bit for bit in signal]


def reveal_z_bits(module: Module) -> None:
    if module.wires.pop(STAND_IN, None):
        for signal in module.values():
            signal[:] = ["z" if bit == (STAND_IN, 0) else bit for bit in signal]
