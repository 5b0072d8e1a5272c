"""Has dualmap simulate the written netlist beside the sources. The simulation is lib/simulation."""
import os
from dataclasses import dataclass, field

from ..messages import FlowError, say
from ..output import FINISHED, NETLIST
from ..rtlil import write_text
from ..tools import Tools
from .reference import REFERENCE

READERS = {"verilog": "read_verilog -noblackbox", "json": "read_json"}


@dataclass(frozen=True)
class Divergence:
    """A bit of a wire, or of a pin of an instance, and the step in which it first differed."""
    step: int
    instance: str
    name: str
    bit: int


@dataclass
class Verdict:
    fault: str = ""
    depends_on_start: bool = False
    wrong_outputs: list[Divergence] = field(default_factory=list)
    wrong_registers: list[Divergence] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    obstacle: str = ""  # Why nothing was compared.
    agreement: str = ""


def compare(tools: Tools, top: str, hints: list[str]) -> Verdict:
    """Reads the very file that the user gets, except EDIF, which Yosys cannot read."""
    netlist = FINISHED
    if reader := READERS.get(tools.options.format):
        netlist = "written.il"
        tools.yosys([f"{reader} {NETLIST}", f"write_rtlil {netlist}"], warn=False)
    write_text(tools.work / "hints.txt", "".join(line + "\n" for line in hints))
    done = tools.compare(REFERENCE, netlist, "hints.txt", top)
    if done.returncode != 0:
        cause = os.fsdecode(done.stderr).strip().rpartition("error: ")[2]
        return Verdict(obstacle=cause or "the simulation ended early")
    verdict = Verdict()
    for kind, _, rest in (line.partition(" ") for line in os.fsdecode(done.stdout).split("\n")):
        if kind == "fault":
            verdict.fault = rest
        elif kind == "depends_on_start":
            verdict.depends_on_start = True
        elif kind == "gap":
            verdict.gaps.append(rest)
        elif kind in ("wrong_output", "wrong_register"):
            step, instance, name, bit = rest.split(" ")
            places = verdict.wrong_outputs if kind == "wrong_output" else verdict.wrong_registers
            places.append(Divergence(int(step), instance, name, int(bit)))
        elif kind == "compared":
            bits, runs, cycles = rest.split(" ")
            verdict.agreement = f"{bits} bits agree in {runs} random runs of {cycles} cycles"
            if bits == "0":
                verdict.obstacle = ("no output of the sources ever had a known value; give the "
                                    "registers a reset or an initial value")
    return verdict


def report(tools: Tools, verdict: Verdict) -> None:
    """For a verdict without a fault."""
    if verdict.obstacle and tools.options.verify:
        raise FlowError(f"--verify compared nothing: {verdict.obstacle}")
    if verdict.obstacle:
        tools.warn(f"the netlist is not verified: {verdict.obstacle}")
        return
    for gap in verdict.gaps:
        if tools.options.verify and gap.startswith("there is no model"):
            raise FlowError(f"--verify: {gap}")
        tools.warn(gap)
    if not tools.options.quiet:
        say(f"verified: {verdict.agreement}")
