"""One run of dualmap, ABC or an outside checker on one circuit."""
import json
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .netlist import parse_netlist
from .process import BenchError, measure

ABC_SCRIPTS = {
    "abc-baseline": "read {source}; balance; if -K 6 -C 24 -A 5",
    "abc-if": "read {source}; if -K 6",
    "abc-lf": "{read_gia}; &lf -K 6; &put",
    "abc-dch": "read {source}; balance; dch; if -K 6 -C 16",
}
TUPLE_FIELDS = ("k_single", "k_out", "k_union", "s_min", "s_max")
COUNTS = ("sites", "luts", "pairs", "depth")


@dataclass(frozen=True)
class Result:
    circuit: str
    tool: str  # A dualmap configuration's name, or a key of ABC_SCRIPTS.
    sites: int
    luts: int
    pairs: int
    depth: int
    seconds: float
    megabytes: float
    architecture: str = ""  # As given to dualmap; empty for ABC.
    limits: tuple[int, ...] = ()  # The architecture's five numbers.
    check: str = ""  # "passed" or "proved" once a checker has seen the netlist.


@dataclass(frozen=True)
class Configuration:
    name: str
    options: Sequence[str] = ()


@dataclass(frozen=True)
class Checker:
    """Called as COMMAND SOURCE RESULT --arch TUPLE [--prove SECONDS]; prints COUNTS as JSON."""

    command: Sequence[str]
    prove_seconds: float = 0

    def check(self, source: Path, netlist: Path, limits: Sequence[int],
              claimed: dict[str, int]) -> str:
        command = [*self.command, str(source), str(netlist), "--arch", ",".join(map(str, limits))]
        if self.prove_seconds:
            command += ["--prove", f"{self.prove_seconds:g}"]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
        if done.returncode != 0:
            raise BenchError(f"the checker refuses the netlist: {done.stdout}{done.stderr}".strip())
        try:
            found = json.loads(done.stdout)
            counted = {key: found[key] for key in COUNTS}
        except (ValueError, KeyError, TypeError):
            raise BenchError(f"the checker printed no counts: {done.stdout!r}") from None
        if counted != claimed:
            raise BenchError(f"the statistics say {claimed}, the checker {counted}")
        return "proved" if found.get("proved") else "passed"


@dataclass(frozen=True)
class Runner:
    dualmap: Path
    abc: str = "berkeley-abc"
    repeat: int = 1
    timeout: float | None = None
    checker: Checker | None = None

    def run_dualmap(self, circuit: Path, architecture: str, config: Configuration) -> Result:
        with tempfile.TemporaryDirectory() as folder:
            netlist, stats_file = Path(folder, "out.blif"), Path(folder, "stats.json")
            command = [str(self.dualmap), "-q", "-a", architecture, *config.options, str(circuit),
                       "-o", str(netlist), "--stats", str(stats_file)]
            usage = measure(command, repeat=self.repeat, timeout=self.timeout)
            stats = json.loads(stats_file.read_text())
            counts = {key: stats[key] for key in COUNTS}
            limits = tuple(stats["architecture"][name] for name in TUPLE_FIELDS)
            check = self.checker.check(circuit, netlist, limits, counts) if self.checker else ""
        return Result(circuit.stem, config.name, seconds=usage.seconds, megabytes=usage.megabytes,
                      architecture=architecture, limits=limits, check=check, **counts)

    def run_abc(self, circuit: Path, peer: str) -> Result:
        # A link with a plain name, because ABC splits its script at spaces and semicolons.
        source = "in" + circuit.suffix
        read_gia = f"&r {source}" if circuit.suffix == ".aig" else f"read {source}; strash; &get -n"
        script = ABC_SCRIPTS[peer].format(source=source, read_gia=read_gia)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, source).symlink_to(circuit.resolve())
            usage = measure([self.abc, "-q", f"{script}; write_blif out.blif"], folder=Path(folder),
                            repeat=self.repeat, timeout=self.timeout)
            written = Path(folder, "out.blif")
            if not written.exists():  # ABC's exit status is 0 whatever happens.
                raise BenchError(f"ABC wrote no netlist: {usage.output.strip()}")
            netlist = parse_netlist(written.read_text(encoding="latin1"))
        luts = len(netlist.luts)
        return Result(circuit.stem, peer, sites=luts, luts=luts, pairs=0, depth=netlist.depth,
                      seconds=usage.seconds, megabytes=usage.megabytes)
