"""Runs the module `top` in Icarus Verilog."""
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

TIMEOUT = 120
TOP_SCOPE = re.compile(r'\.scope module, "top" "top".*\n((?:\s+\..*\n)*)')
PORT = re.compile(r'\.port_info \d+ /(\w+) (\d+) "(.*)";')
RESIZED = re.compile(r"warning: (Port .* expects \d+ bits, got \d+)")
SAMPLE = "sample "


class SimulationError(Exception):
    pass


@dataclass(frozen=True)
class Port:
    direction: str
    width: int


class Simulator:
    """Writes its files to `work`. Includes and memory files are found in `home`."""

    def __init__(self, work: Path, home: Path) -> None:
        self.work, self.home = work, home

    def _run(self, *command: str) -> "subprocess.CompletedProcess[str]":
        try:
            done = subprocess.run(command, cwd=self.home, capture_output=True, text=True,
                                  errors="replace", timeout=TIMEOUT, stdin=subprocess.DEVNULL)
        except subprocess.TimeoutExpired:
            raise SimulationError(f"{command[0]} did not end") from None
        if done.returncode:
            said = [line for line in (done.stderr + done.stdout).splitlines()
                    if not line.startswith(SAMPLE)]
            said = [line for line in said if re.search("error|fatal", line, re.I)] or said
            first = "".join(said[:1]).replace(f"{self.work}/", "")
            raise SimulationError(f"{command[0]}: {first}")
        return done

    def _compile(self, top: str, files: list[Path]) -> str:
        language = "-g2012" if any(file.suffix == ".sv" for file in files) else "-g2005"
        return self._run("iverilog", language, "-gstrict-expr-width", "-s", top, "-o",
                         str(self.work / "simulation"), *map(str, files)).stderr

    def ports(self, files: list[Path]) -> dict[str, Port]:
        self._compile("top", files)
        scope = TOP_SCOPE.search((self.work / "simulation").read_text(errors="replace"))
        return {name: Port(direction.lower(), int(width))
                for direction, width, name in PORT.findall(scope[1] if scope else "")}

    def write_bench(self, ports: dict[str, Port], steps: list[str]) -> None:
        """A step has the bits of the inputs, in the order of `ports`."""
        lines, pins = ["module bench;"], []
        inputs: list[str] = []
        outputs: list[str] = []
        for index, (name, port) in enumerate(ports.items()):
            driven = port.direction == "input"
            lines.append(f"{'reg' if driven else 'wire'} [{port.width - 1}:0] p{index};")
            pins.append(f".\\{name} (p{index})")
            (inputs if driven else outputs).append(f"p{index}")
        (self.work / "steps").write_text("".join(f"{step}0\n" for step in steps))
        lines += [f"top dut({', '.join(pins)});",
                  f"reg [{len(steps[0])}:0] steps [0:{len(steps) - 1}];",
                  "reg spare; integer i;",
                  "initial begin",
                  f'  $readmemb("{self.work / "steps"}", steps);',
                  f"  #1 for (i = 0; i < {len(steps)}; i = i + 1) begin",
                  f"    {{{', '.join([*inputs, 'spare'])}}} = steps[i];",
                  f'    #1 $display("{SAMPLE}{" ".join(["%b"] * len(outputs))}", '
                  f"{', '.join(outputs)});",
                  "  end",
                  "  $finish;",
                  "end",
                  "endmodule\n"]
        (self.work / "bench.v").write_text("\n".join(lines))

    def samples(self, files: list[Path], exact_pins: bool = False) -> list[str]:
        """After each step, the bits of the outputs, with a space between ports."""
        warnings = self._compile("bench", [self.work / "bench.v", *files])
        if exact_pins and (resized := RESIZED.search(warnings)):
            raise SimulationError(resized[1])
        said = self._run("vvp", "-n", str(self.work / "simulation")).stdout
        return [line[len(SAMPLE):] for line in said.splitlines() if line.startswith(SAMPLE)]
