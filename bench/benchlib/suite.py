"""Every tool on every circuit."""
import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from .process import BenchError, TimedOut
from .tools import Configuration, Result, Runner

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Plan:
    circuits: Sequence[Path]
    architectures: Sequence[str]
    configurations: Sequence[Configuration]
    peers: Sequence[str] = ()
    timed: bool = True  # If not, the runs share the cores.
    checked: bool = True  # False for netlists of cells, which the checks cannot read.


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


def run_suite(plan: Plan, runner: Runner, progress: Progress = lambda line: None) -> Outcome:
    return run_suites([plan], runner, progress)[0]


def run_suites(plans: Sequence[Plan], runner: Runner, progress: Progress) -> list[Outcome]:
    """Times one process at a time, then makes the untimed runs and the checks on every core.

    A failed run is recorded, and the others go on.
    """
    checks = bool(runner.checker or runner.proves)
    with tempfile.TemporaryDirectory() as scratch:
        store = runner.store or (Path(scratch) if checks else None)
        unchecked = replace(runner, checker=None, proves=False, store=store)
        jobs_by_plan = [list(_jobs(plan, replace(unchecked, timed=plan.timed))) for plan in plans]
        jobs = [job for plan_jobs in jobs_by_plan for job in plan_jobs]
        for job in jobs:
            if job.plan.timed:
                job.run(progress)
        _on_every_core([job for job in jobs if not job.plan.timed], lambda job: job.run(progress))
        if checks:
            _check(jobs, runner, progress)
    return [_outcome(plan_jobs) for plan_jobs in jobs_by_plan]


@dataclass(eq=False)
class _Job:
    plan: Plan
    circuit: Path
    label: str
    make: Callable[[], Result]
    result: Result | None = None
    error: BenchError | None = None

    def run(self, progress: Progress) -> None:
        try:
            self.result = run = self.make()
            progress(f"{self.label}: {run.sites} sites, depth {run.depth}, {run.seconds:.2f} s")
        except BenchError as error:
            self.fail(error, progress)

    def fail(self, error: BenchError, progress: Progress) -> None:
        self.result, self.error = None, error
        progress(f"{self.label}: {error}")


def _jobs(plan: Plan, runner: Runner) -> Iterator[_Job]:
    # Circuit by circuit, so that a change in the machine's load reaches all tools alike.
    for circuit in plan.circuits:
        for architecture in plan.architectures:
            for config in plan.configurations:
                yield _Job(plan, circuit, f"{circuit.stem}, {architecture}, {config.name}",
                           partial(runner.run_dualmap, circuit, architecture, config))
        for peer in plan.peers:
            yield _Job(plan, circuit, f"{circuit.stem}, {peer}",
                       partial(runner.run_abc, circuit, peer))


def _on_every_core(jobs: Sequence[_Job], work: Callable[[_Job], None]) -> None:
    # The largest first, so that no core waits long at the end.
    ordered = sorted(jobs, key=lambda job: -job.circuit.stat().st_size)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(work, ordered))


def _check(jobs: Sequence[_Job], runner: Runner, progress: Progress) -> None:
    """Runs with the same netlist and counts, as for any number of threads, share one check."""
    groups: dict[object, list[tuple[_Job, Result]]] = {}
    for job in jobs:
        if (run := job.result) and run.architecture and run.netlist and job.plan.checked:
            key = (job.circuit, run.architecture, run.sites, run.luts, run.pairs, run.depth,
                   hashlib.sha256(run.netlist.read_bytes()).digest())
            groups.setdefault(key, []).append((job, run))
    by_first_job = {group[0][0]: group for group in groups.values()}

    def check(first: _Job) -> None:
        group = by_first_job[first]
        try:
            checked = runner.check(first.circuit, group[0][1])
        except BenchError as error:
            for job, _ in group:
                job.fail(error, progress)
            return
        for job, run in group:
            job.result = replace(run, check=checked.check, proof_seconds=checked.proof_seconds)
            progress(f"{job.label}: {checked.check}")

    _on_every_core(list(by_first_job), check)


def _outcome(jobs: Sequence[_Job]) -> Outcome:
    outcome = Outcome()
    for job in jobs:
        if job.result:
            outcome.results.append(job.result)
        else:
            record = outcome.timeouts if isinstance(job.error, TimedOut) else outcome.failures
            record.append(f"{job.label}: {job.error}")
    return outcome
