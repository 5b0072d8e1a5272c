"""Every tool on every circuit."""
import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from .process import BenchError, TimedOut
from .tools import Checker, Configuration, Result, Runner


@dataclass(frozen=True)
class Plan:
    circuits: Sequence[Path]
    architectures: Sequence[str]
    configurations: Sequence[Configuration]
    peers: Sequence[str] = ()


@dataclass
class Outcome:
    results: list[Result] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    timeouts: list[str] = field(default_factory=list)


def find_circuits(folder: Path, names: Sequence[str] = ()) -> list[Path]:
    """The folder's .aig and .blif files, or those of them with the given stems."""
    found: dict[str, Path] = {}
    for path in sorted(folder.iterdir()):
        if path.suffix in (".aig", ".blif") and found.setdefault(path.stem, path) != path:
            raise BenchError(f"{folder} has two circuits named {path.stem}")
    if unknown := [name for name in names if name not in found]:
        raise BenchError(f"{folder} has no circuit named {', '.join(unknown)}")
    if not found:
        raise BenchError(f"{folder} has no .aig or .blif file")
    return [path for name, path in found.items() if not names or name in names]


def run_suite(plan: Plan, runner: Runner,
              progress: Callable[[str], None] = lambda line: None) -> Outcome:
    """Times one process at a time, then checks the results on every core.

    A failed run is recorded, and the others go on.
    """
    if not runner.checker:
        return _time_jobs(plan, runner, progress)
    with tempfile.TemporaryDirectory() as scratch:
        unchecked = replace(runner, checker=None, store=runner.store or Path(scratch))
        outcome = _time_jobs(plan, unchecked, progress)
        _check_results(outcome, plan, runner.checker, progress)
    return outcome


def _check_results(outcome: Outcome, plan: Plan, checker: Checker,
                   progress: Callable[[str], None]) -> None:
    sources = {circuit.stem: circuit for circuit in plan.circuits}

    def check(result: Result) -> Result | None:
        if not result.architecture:
            return result
        label = f"{result.circuit}, {result.architecture}, {result.tool}"
        try:
            checked = checker.check(sources[result.circuit], result)
        except BenchError as error:
            outcome.failures.append(f"{label}: {error}")
            progress(f"{label}: {error}")
            return None
        progress(f"{label}: {checked.check}")
        return checked

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcome.results = [result for result in pool.map(check, outcome.results) if result]


def _time_jobs(plan: Plan, runner: Runner, progress: Callable[[str], None]) -> Outcome:
    outcome = Outcome()
    for label, job in _jobs(plan, runner):
        try:
            result = job()
        except BenchError as error:
            record = outcome.timeouts if isinstance(error, TimedOut) else outcome.failures
            record.append(f"{label}: {error}")
            progress(record[-1])
        else:
            outcome.results.append(result)
            progress(f"{label}: {result.sites} sites, depth {result.depth}, {result.seconds:.2f} s")
    return outcome


def _jobs(plan: Plan, runner: Runner) -> Iterator[tuple[str, Callable[[], Result]]]:
    # Circuit by circuit, so that a change in the machine's load reaches all tools alike.
    for circuit in plan.circuits:
        for architecture in plan.architectures:
            for config in plan.configurations:
                yield (f"{circuit.stem}, {architecture}, {config.name}",
                       partial(runner.run_dualmap, circuit, architecture, config))
        for peer in plan.peers:
            yield f"{circuit.stem}, {peer}", partial(runner.run_abc, circuit, peer)
