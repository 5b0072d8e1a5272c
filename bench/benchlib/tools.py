"""One run of dualmap, its proof, ABC or an outside checker on one circuit."""
import hashlib
import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from .netlist import parse_netlist
from .process import BenchError, Usage, measure

ABC_PASS = "strash; ifraig; dc2; dch -f; if -K 6; mfs2"
ABC_SCRIPTS = {
    "abc-baseline": "read {source}; balance; if -K 6 -C 24 -A 5",
    "abc-if": "read {source}; if -K 6",
    "abc-if7": "read {source}; if -K 7",
    "abc-if8": "read {source}; if -K 8",
    "abc-lf": "{read_gia}; &lf -K 6; &put",
    "abc-dch": "read {source}; balance; dch; if -K 6 -C 16",
    "abc-once": f"read {{source}}; {ABC_PASS}",
    "abc-ten": "; ".join(["read {source}", *[ABC_PASS] * 10]),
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
    phases: Mapping[str, float] = field(default_factory=dict)  # dualmap's own times.
    netlist: Path | None = None  # Outlives the run only in a Runner's store.
    proof_seconds: float | None = None  # Of dualmap's own proof, if it made one.
    timed: bool = True  # False if other runs shared the machine, so `seconds` says little.


@dataclass(frozen=True)
class Configuration:
    name: str
    options: Sequence[str] = ()


@dataclass(frozen=True)
class Checker:
    """Called as COMMAND SOURCE RESULT --arch TUPLE [--prove SECONDS]; prints COUNTS as JSON."""

    command: Sequence[str]
    prove_seconds: float = 0
    remember: bool = False  # Reuse a verdict that lies beside the netlist.

    def check(self, source: Path, result: Result) -> Result:
        command = [*self.command, str(source), str(result.netlist),
                   "--arch", ",".join(map(str, result.limits))]
        if self.prove_seconds:
            command += ["--prove", f"{self.prove_seconds:g}"]
        proved, _ = _judge("the checker", command, result, self.remember)
        return replace(result, check="proved" if proved else result.check or "passed")


def pack(packer: Path, architecture: str, run: Result) -> Result:
    """Pairs another mapper's LUTs by a maximum matching, and adds the time that that takes."""
    packed = json.loads(measure([str(packer), architecture, str(run.netlist)]).output)
    return replace(run, sites=packed["sites"], pairs=packed["pairs"],
                   seconds=run.seconds + packed["seconds"])


def _judge(judge: str, command: Sequence[str], result: Result, remember: bool,
           timeout: float | None = None) -> tuple[bool, float]:
    """Whether the command proved the netlist, and its seconds. Raises if it objects."""
    assert result.netlist
    record = result.netlist.with_name(f"verdict-{_fingerprint(command, command)}.json")
    if remember and record.exists():
        proved, seconds = json.loads(record.read_text())
        return proved, seconds
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, errors="replace",
                          timeout=timeout)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise BenchError(f"{judge} refuses the netlist: {done.stdout}{done.stderr}".strip())
    try:
        found = json.loads(done.stdout)
        counted = {key: found[key] for key in COUNTS}
    except (ValueError, KeyError, TypeError):
        raise BenchError(f"{judge} printed no counts: {done.stdout!r}") from None
    claimed = {key: getattr(result, key) for key in COUNTS}
    if counted != claimed:
        raise BenchError(f"the statistics say {claimed}, {judge} {counted}")
    proved = bool(found.get("proved"))
    if remember:
        _write_record(record, [proved, seconds])
    return proved, seconds


def _fingerprint(settings: object, words: Sequence[str]) -> str:
    """Takes in each word that names a file, so a rebuilt program or an edited file is run again."""
    key = hashlib.sha256(repr(settings).encode())
    for file in (shutil.which(words[0]) or words[0], *words[1:]):
        if os.path.isfile(file):
            key.update(Path(file).read_bytes())
    return key.hexdigest()[:20]


def _write_record(record: Path, content: object) -> None:
    """Whole or not at all, since a store must survive an interrupt."""
    partial = record.with_suffix(".partial")
    partial.write_text(json.dumps(content))
    partial.replace(record)


@dataclass(frozen=True)
class Runner:
    dualmap: Path
    abc: str = "berkeley-abc"
    repeat: int = 1
    timeout: float | None = None
    checker: Checker | None = None
    store: Path | None = None  # Keeps each run's files. A run that it holds is not made again.
    proves: bool = False  # Whether `check` runs dualmap's proof.
    timed: bool = True  # As in Result.
    proof_timeout: float | None = None  # After this a result stays unproved, and does not fail.

    def run_dualmap(self, circuit: Path, architecture: str, config: Configuration) -> Result:
        arguments = ["-q", "-a", architecture, *config.options]
        with self._folder(str(self.dualmap), circuit, arguments) as folder:
            netlist, stats_file = folder / "out.blif", folder / "stats.json"
            usage = self._measure([str(self.dualmap), *arguments, str(circuit), "-o", str(netlist),
                                   "--stats", str(stats_file)], folder)
            stats = json.loads(stats_file.read_text())
            result = Result(
                circuit.stem, config.name, seconds=usage.seconds, megabytes=usage.megabytes,
                architecture=architecture, netlist=netlist, **{key: stats[key] for key in COUNTS},
                limits=tuple(stats["architecture"][name] for name in TUPLE_FIELDS),
                phases={name: time for name, time in stats["seconds"].items() if name != "total"},
                check="proved" if stats.get("proved") else "",
                proof_seconds=stats["seconds"].get("prove"), timed=self.timed)
            return self.check(circuit, result)

    def check(self, source: Path, result: Result) -> Result:
        if self.proves:
            command = [str(self.dualmap), "check", "--prove", "-q", "-a", result.architecture,
                       "--stats", "-", str(source), str(result.netlist)]
            with suppress(subprocess.TimeoutExpired):
                proved, seconds = _judge("the proof", command, result, True, self.proof_timeout)
                if not proved:
                    raise BenchError("`dualmap check --prove` reports no proof")
                result = replace(result, check="proved", proof_seconds=seconds)
        return self.checker.check(source, result) if self.checker else result

    def run_abc(self, circuit: Path, peer: str) -> Result:
        # A link with a plain name, because ABC splits its script at spaces and semicolons.
        source = "in" + circuit.suffix
        read_gia = f"&r {source}" if circuit.suffix == ".aig" else f"read {source}; strash; &get -n"
        script = ABC_SCRIPTS[peer].format(source=source, read_gia=read_gia)
        with self._folder(self.abc, circuit, [script]) as folder:
            (folder / source).unlink(missing_ok=True)
            (folder / source).symlink_to(circuit.resolve())
            usage = self._measure([self.abc, "-q", f"{script}; write_blif out.blif"], folder,
                                  inside=True)
            written = folder / "out.blif"
            if not written.exists():  # ABC's exit status is 0 whatever happens.
                raise BenchError(f"ABC wrote no netlist: {usage.output.strip()}")
            netlist = parse_netlist(written.read_text(encoding="latin1"))
        luts = len(netlist.luts)
        return Result(circuit.stem, peer, sites=luts, luts=luts, pairs=0, depth=netlist.depth,
                      seconds=usage.seconds, megabytes=usage.megabytes, netlist=written,
                      timed=self.timed)

    @contextmanager
    def _folder(self, program: str, circuit: Path, arguments: Sequence[str]) -> Iterator[Path]:
        if not self.store:
            with tempfile.TemporaryDirectory() as scratch:
                yield Path(scratch)
            return
        settings = (circuit.name, arguments, self.repeat, self.timed)
        folder = self.store.resolve() / _fingerprint(settings, [program, str(circuit), *arguments])
        folder.mkdir(parents=True, exist_ok=True)
        yield folder

    def _measure(self, command: Sequence[str], folder: Path, inside: bool = False) -> Usage:
        record = folder / "usage.json"
        if record.exists() and (folder / "out.blif").exists():
            return Usage(**json.loads(record.read_text()))
        usage = measure(command, folder=folder if inside else None, repeat=self.repeat,
                        timeout=self.timeout)
        _write_record(record, asdict(usage))
        return usage
