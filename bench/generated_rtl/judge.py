"""Takes a design through a flow, and compares the netlist with it in Icarus Verilog.

Icarus shares no code with Yosys, so a fault of Yosys's reader shows too. Wherever the source gives
0 or 1, the netlist must give the same.
"""
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from . import cells, stimulus
from .icarus import Port, SimulationError, Simulator

FLOW_TIMEOUT = 300
WARNINGS_SHOWN = 3


class Verdict(Enum):
    RIGHT = "right"
    WARNED = "right with a warning"
    REFUSED = "refused"
    CRASHED = "crashed"
    WRONG = "wrong with status 0"
    UNJUDGED = "not judged"


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    detail: str = ""
    known: float = 0  # The share of the source's output bits that could be compared.

    def __str__(self) -> str:
        return f"{self.verdict.value}: {self.detail}" if self.detail else self.verdict.value


@dataclass(frozen=True)
class Flow:
    """A program with the command line of dualmap-yosys."""
    program: str
    options: Sequence[str] = ()

    def judge_text(self, text: str) -> Outcome:
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder) / "top.v"
            source.write_text(text)
            return self.judge(source)

    def judge(self, source: Path) -> Outcome:
        with tempfile.TemporaryDirectory() as folder:
            netlist = Path(folder) / "netlist.v"
            command = [self.program, "--top", "top", source.name, "-o", str(netlist), *self.options]
            try:
                done = subprocess.run(command, cwd=source.parent, stdin=subprocess.DEVNULL,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                                      errors="replace", timeout=FLOW_TIMEOUT)
            except subprocess.TimeoutExpired:
                return Outcome(Verdict.CRASHED, f"no end after {FLOW_TIMEOUT} s")
            if done.returncode:
                return failure(done.returncode, done.stdout)
            if not netlist.exists():
                return Outcome(Verdict.WRONG, "there is no netlist")
            outcome = compare(source, netlist.read_text(errors="replace"))
        warnings = lines_with("warning", done.stdout)
        if warnings and outcome.verdict == Verdict.RIGHT:
            return Outcome(Verdict.WARNED, " | ".join(warnings[:WARNINGS_SHOWN]), outcome.known)
        return outcome


def lines_with(word: str, text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if re.search(rf"\b{word}:", line, re.I)]


def failure(status: int, said: str) -> Outcome:
    message = " | ".join(lines_with("error", said) or said.strip().splitlines()[-1:])
    if status == 1 and "Traceback (most recent call last)" not in said:
        return Outcome(Verdict.REFUSED, message)
    return Outcome(Verdict.CRASHED, f"status {status}: {message}")


def compare(source: Path, netlist: str) -> Outcome:
    """Both have the top module `top`."""
    text = source.read_text(errors="replace")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        simulator = Simulator(work, source.parent)
        source_files, netlist_files = [source.absolute(), work / "cells.v"], [work / "netlist.v"]
        try:
            (work / "cells.v").write_text(cells.models_for(text))
            (work / "netlist.v").write_text(cells.configured(netlist) + cells.models_for(netlist))
            ports = simulator.ports(source_files)
            inputs = {name: port.width for name, port in ports.items() if port.direction == "input"}
            cycles, steps = zip(*stimulus.steps(inputs, text))
            simulator.write_bench(ports, list(steps))
            expected = simulator.samples(source_files)
        except SimulationError as error:
            return Outcome(Verdict.UNJUDGED, str(error))
        try:
            found = simulator.samples(netlist_files, exact_pins=True)
        except SimulationError as error:
            return Outcome(Verdict.WRONG, str(error))
    return compare_samples(ports, cycles, expected, found)


def compare_samples(ports: dict[str, Port], cycles: Sequence[int], expected: list[str],
                    found: list[str]) -> Outcome:
    bits = "".join(expected).replace(" ", "")
    known = (bits.count("0") + bits.count("1")) / max(1, len(bits))
    if not known:
        return Outcome(Verdict.UNJUDGED, "no output of the source is ever known")
    if len(found) < len(expected):
        return Outcome(Verdict.WRONG, "the netlist's simulation ends early", known)
    outputs = [name for name, port in ports.items() if port.direction != "input"]
    for cycle, wanted_row, found_row in zip(cycles, expected, found):
        if wanted_row == found_row:
            continue
        for name, wanted, got in zip(outputs, wanted_row.split(), found_row.split()):
            if any(bit in "01" and bit != other for bit, other in zip(wanted, got)):
                return Outcome(Verdict.WRONG, f"{name} is {got}, not {wanted}, in cycle {cycle}",
                               known)
    return Outcome(Verdict.RIGHT, known=known)
