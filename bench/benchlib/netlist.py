"""Counts a mapped BLIF netlist by dualmap's rules, whichever tool wrote it."""
from dataclasses import dataclass, field
from graphlib import TopologicalSorter


@dataclass
class Gate:
    inputs: list[str]
    rows: list[list[str]] = field(default_factory=list)

    @property
    def is_buffer(self) -> bool:
        return self.rows in ([["1", "1"]], [["0", "0"]])

    @property
    def is_lut(self) -> bool:
        return bool(self.inputs and self.rows) and not self.is_buffer


@dataclass
class Netlist:
    inputs: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    gates: dict[str, Gate] = field(default_factory=dict)
    pairs: list[tuple[str, str]] = field(default_factory=list)

    @property
    def luts(self) -> dict[str, Gate]:
        return {net: gate for net, gate in self.gates.items() if gate.is_lut}

    @property
    def sites(self) -> int:
        return len(self.luts) - len(self.pairs)

    @property
    def depth(self) -> int:
        """Raises graphlib.CycleError for a loop."""
        levels: dict[str, int] = {}
        fanins = {net: gate.inputs for net, gate in self.gates.items()}
        for net in TopologicalSorter(fanins).static_order():
            latest = max((levels[fanin] for fanin in fanins.get(net, [])), default=0)
            levels[net] = latest + (net in self.gates and self.gates[net].is_lut)
        return max(levels.values(), default=0)


def parse_netlist(text: str) -> Netlist:
    """Reads the first model. Latches and boxes only end paths, so they are skipped."""
    netlist = Netlist()
    gate = Gate([])
    for line in text.replace("\\\n", " ").split("\n"):
        words = line.split()
        if words[:2] == ["#", "pair"]:
            netlist.pairs.append((words[2], words[3]))
        elif not words or words[0].startswith("#"):
            continue
        elif words[0] == ".inputs":
            netlist.inputs += words[1:]
        elif words[0] == ".outputs":
            netlist.outputs += words[1:]
        elif words[0] == ".names":
            if words[-1] in netlist.gates:
                raise ValueError(f"{words[-1]} has two drivers")
            gate = netlist.gates[words[-1]] = Gate(words[1:-1])
        elif words[0] == ".end":
            break
        elif not words[0].startswith("."):
            gate.rows.append(words)
    return netlist
